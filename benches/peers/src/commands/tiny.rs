//! Many tiny graphs, where the fixed cost of a call is what counts.

use std::hint::black_box;
use std::ops::Range;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use petgraph::graph::{Graph, NodeIndex};

use crate::families::Instance;
use crate::files::{read_with, splice};
use crate::measure::stopwatch::timed_pass;
use crate::report::figures::grouped;
use crate::report::ratio::Ratio;
use crate::report::table::{Destination, Page};
use crate::report::timing::Timing;

/// The rows, by the number of edges.
const SIZES: [(&str, Range<usize>); 4] = [
    ("under 10 edges", 0..10),
    ("10 to 99 edges", 10..100),
    ("100 edges or more", 100..usize::MAX),
    ("all", 0..usize::MAX),
];

type Network = (Graph<(), u64>, (NodeIndex, NodeIndex));

#[derive(clap::Args)]
pub struct Tiny {
    /// Graphs in the .grp format of flowpaths, plain or .gz
    file: PathBuf,
    /// Passes over the graphs by each solver; the table gives the best
    #[arg(long, default_value_t = 11, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    #[command(flatten)]
    destination: Destination,
}

impl Tiny {
    pub fn run(&self) -> Result<()> {
        let instances = read_with(&self.file, splice::read)?;
        let caption = format!(
            "Milliseconds to solve all the graphs of a row, best of {}. A speed-up is the time of petgraph's `dinics` over ours.",
            self.runs,
        );
        let titles = ["graphs", "edges", "max_flow", "dinics", "speed-up"];
        let mut page = Page::default();
        page.introduce("Tiny graphs.");
        page.table(&caption, "size", &titles);
        for (label, size) in SIZES {
            let chosen = instances.iter().filter(|instance| size.contains(&instance.edges.len()));
            let build = |instance: &Instance| (instance.to_graph(), instance.terminals());
            let networks: Vec<Network> = chosen.map(build).collect();
            if !networks.is_empty() {
                page.row(label, self.measure(&networks)?);
            }
        }
        self.destination.save("tiny.md", page.text())
    }

    fn measure(&self, networks: &[Network]) -> Result<[String; 5]> {
        let (mut ours, mut theirs) = (Timing::NotRun, Timing::NotRun);
        for _ in 0..self.runs {
            let values = timed_pass(networks, with_ordflow, &mut ours)?;
            let expected = timed_pass(networks, with_dinics, &mut theirs)?;
            ensure!(values == expected, "max_flow and dinics differ on a value");
        }
        Ok([
            grouped(networks.len()),
            grouped(networks.iter().map(|(graph, _)| graph.edge_count()).sum()),
            ours.cell(),
            theirs.cell(),
            Ratio::of(theirs, ours).to_string(),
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
