//! Many small graphs, where the fixed cost of a call is what counts.

use std::hint::black_box;
use std::ops::Range;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use petgraph::graph::{Graph, NodeIndex};

use crate::families::Instance;
use crate::files::read_splice_graphs;
use crate::report::{Destination, Table, grouped};
use crate::statistics::Ratio;
use crate::timing::{Timing, timed_pass};

/// The rows, by the number of edges.
const SIZES: [(&str, Range<usize>); 4] = [
    ("under 10 edges", 0..10),
    ("10 to 99 edges", 10..100),
    ("100 edges or more", 100..usize::MAX),
    ("all", 0..usize::MAX),
];

type Network = (Graph<(), u64>, (NodeIndex, NodeIndex));

#[derive(clap::Args)]
pub struct Small {
    /// Graphs in the .grp format of flowpaths, plain or .gz
    file: PathBuf,
    /// Passes over the graphs by each solver; the table gives the median
    #[arg(long, default_value_t = 11, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    #[command(flatten)]
    destination: Destination,
}

impl Small {
    pub fn run(&self) -> Result<()> {
        let instances = read_splice_graphs(&self.file)?;
        let caption = format!(
            "Milliseconds to solve all the graphs of a row, median of {}. A speed-up is the time of petgraph's `dinics` over ours.",
            self.runs,
        );
        let titles = ["graphs", "edges", "max_flow", "dinics", "speed-up"];
        let mut table = Table::new(self.destination.file("small.md")?, &caption, &titles);
        for (label, size) in SIZES {
            let chosen = instances.iter().filter(|instance| size.contains(&instance.edges.len()));
            let build = |instance: &Instance| (instance.to_graph(), instance.terminals());
            let networks: Vec<Network> = chosen.map(build).collect();
            if !networks.is_empty() {
                table.row(label, self.measure(&networks)?);
            }
        }
        table.save()
    }

    fn measure(&self, networks: &[Network]) -> Result<[String; 5]> {
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        for _ in 0..self.runs {
            let values = timed_pass(networks, with_ordflow, &mut ours)?;
            let expected = timed_pass(networks, with_dinics, &mut theirs)?;
            ensure!(values == expected, "max_flow and dinics differ on a value");
        }
        let (ours, theirs) = (Timing::Finished(ours), Timing::Finished(theirs));
        Ok([
            grouped(networks.len()),
            grouped(networks.iter().map(|(graph, _)| graph.edge_count()).sum()),
            ours.cell(),
            theirs.cell(),
            Ratio::of(&theirs, &ours).to_string(),
        ])
    }
}

fn with_ordflow((graph, (source, sink)): &Network) -> Result<u64> {
    let flow = ordflow::max_flow(graph, *source, *sink, |edge| *edge.weight())?;
    black_box(graph.edge_indices().map(|edge| flow.edge_flow(edge)).sum::<u64>());
    Ok(flow.value())
}

fn with_dinics((graph, (source, sink)): &Network) -> Result<u64> {
    let (value, flows) = petgraph::algo::dinics(graph, *source, *sink);
    black_box(flows.iter().sum::<u64>());
    Ok(value)
}
