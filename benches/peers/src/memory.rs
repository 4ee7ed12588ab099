//! Peak memory beyond the user's graph.

use std::time::Instant;

use anyhow::{Context, Result, anyhow};
use petgraph::graph::EdgeReference;
use petgraph::visit::EdgeRef;

use crate::case::Case;
use crate::families::Family;
use crate::report::{Destination, Table, figure, grouped};
use crate::resident::{peak_bytes, resident_bytes};
use crate::selection::Selection;

/// The budgets: where the first method finishes alone, and where it hands over to a second.
const BYTES_PER_EDGE: [usize; 2] = [24, 48];
const BYTES_PER_NODE: usize = 64;

#[derive(clap::Args)]
pub struct Memory {
    #[command(flatten)]
    selection: Selection,
    /// Edges of the large network in the last row (in proportion below scale 1); 0 leaves it out
    #[arg(long, default_value_t = 30_000_000)]
    large_edges: u32,
    /// Also solves the first network so many times, and shows what the process then holds
    #[arg(long, default_value_t = 0)]
    repeats: u32,
    /// Family of the large network
    #[arg(long, default_value = "scheduling")]
    large_family: String,
    #[command(flatten)]
    destination: Destination,
}

impl Memory {
    pub fn run(&self) -> Result<()> {
        let large = Family::named(&self.large_family)
            .with_context(|| format!("no family is named {}", self.large_family))?;
        let [tight, loose] = BYTES_PER_EDGE;
        let caption = format!(
            "Peak resident bytes added by `max_flow` with u64, its result included, against budgets of {tight} and of {loose} an edge, each with {BYTES_PER_NODE} a node. {}",
            self.selection.describe(),
        );
        let titles = [
            "nodes",
            "edges",
            "peak MB",
            &format!("bytes an edge beyond {BYTES_PER_NODE} a node"),
            &format!("share of {tight} + {BYTES_PER_NODE}"),
            &format!("share of {loose} + {BYTES_PER_NODE}"),
            "ms, one run",
        ];
        let mut table = Table::new(self.destination.file("memory.md")?, &caption, &titles);
        for case in self.selection.cases("all") {
            let case = case?;
            table.row(&case.label(), measure(&case)?);
        }
        if self.large_edges > 0 {
            let (scale, seed) = (self.selection.scale.min(1.0), self.selection.seed);
            let sample_edges = large.generate(scale, seed).edges.len() as f64;
            // Edge counts vary by chance; one percent more keeps clear of falling short.
            let growth = 1.01 * f64::from(self.large_edges) * scale / sample_edges;
            let case = self.selection.generate(large, scale * growth);
            table.row(&format!("{}, large", case.label()), measure(&case)?);
        }
        table.save()?;
        self.repeat()
    }

    /// Keeps a small result from each of many solves, which is what fragments a heap.
    fn repeat(&self) -> Result<()> {
        let Some(case) = self.selection.cases("all").next().filter(|_| self.repeats > 0) else {
            return Ok(());
        };
        let instance = case?.instance;
        let (graph, (source, sink)) = (instance.to_graph::<u64>(), instance.terminals());
        let (mut kept, mut resident) = (Vec::new(), Vec::new());
        for _ in 0..self.repeats {
            let flow = ordflow::max_flow(&graph, source, sink, |edge| *edge.weight())?;
            kept.push(vec![flow.value(); 100]);
            resident.push(figure(resident_bytes()? as f64 / 1e6));
        }
        let (first, last) = (&resident[0], &resident[kept.len() - 1]);
        println!("\nResident after the first solve: {first} MB; after {}: {last} MB.", kept.len());
        Ok(())
    }
}

fn measure(case: &Case) -> Result<[String; 7]> {
    let (graph, (source, sink)) = (case.instance.to_graph::<u64>(), case.instance.terminals());
    let start = Instant::now();
    let (flow, peak) =
        peak_bytes(|| ordflow::max_flow(&graph, source, sink, |edge| *edge.weight()))?;
    let elapsed = start.elapsed();

    // No peer vouches for these answers, so check them.
    let flow = flow?;
    let edge_flow = |edge: EdgeReference<u64>| flow.edge_flow(edge.id());
    ordflow::verify(&graph, source, sink, |edge| *edge.weight(), edge_flow)
        .map_err(|violation| anyhow!("wrong flow on {}: {violation}", case.name))?;

    let for_nodes = BYTES_PER_NODE * graph.node_count();
    let [tight, loose] = BYTES_PER_EDGE.map(|per_edge| {
        let budget = per_edge * graph.edge_count() + for_nodes;
        let verdict = if peak > budget { " (over)" } else { "" };
        format!("{:.0}%{verdict}", 100.0 * peak as f64 / budget as f64)
    });
    Ok([
        grouped(graph.node_count()),
        grouped(graph.edge_count()),
        figure(peak as f64 / 1e6),
        format!("{:.1}", (peak as f64 - for_nodes as f64) / graph.edge_count() as f64),
        tight,
        loose,
        figure(elapsed.as_secs_f64() * 1000.0),
    ])
}
