//! Moving one solver from pair to pair, against a fresh call for each.

use anyhow::{Context, Result, ensure};
use ordflow::Problem;
use petgraph::EdgeType;
use petgraph::graph::{Graph, NodeIndex, UnGraph};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::measure::stopwatch::timed;
use crate::report::figures::figure;
use crate::report::ratio::{Ratio, mean};
use crate::report::table::{Destination, Page};
use crate::selection::{Sample, Selection};

#[derive(clap::Args)]
pub struct Pairs {
    #[command(flatten)]
    selection: Selection,
    /// Pairs of nodes, drawn at random
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..))]
    pairs: u32,
    #[command(flatten)]
    destination: Destination,
}

type Pair = (NodeIndex, NodeIndex);

impl Pairs {
    pub fn run(&self) -> Result<()> {
        self.selection.samples()?.iter().try_for_each(|sample| self.report(sample))
    }

    fn report(&self, sample: &Sample) -> Result<()> {
        let caption = format!(
            "Milliseconds for {} random pairs, and then for the network's own. The set-up is the copy and one first pair. A speed-up is the mean fresh time over the mean moved time. Undirected, an edge that follows its opposite is dropped.",
            self.pairs,
        );
        let titles = [
            "set-up",
            "fresh mean",
            "moved mean",
            "moved worst",
            "speed-up",
            "own: fresh",
            "own: moved",
            "own: speed-up",
        ];
        let mut page = Page::default();
        page.introduce(&sample.description);
        page.table(&caption, "network", &titles);
        for case in sample.cases() {
            let mut case = case?;
            let (label, own) = (case.label.name, case.instance.terminals());
            let directed = case.instance.to_graph::<u64>();
            page.row(&label, self.measure(&directed, own).context(label.clone())?);

            case.instance.edges.dedup_by(|next, edge| (next.1, next.0, next.2) == *edge);
            let undirected: UnGraph<(), u64> = case.instance.to_graph().into_edge_type();
            let label = format!("{label}, undirected");
            page.row(&label, self.measure(&undirected, own).context(label.clone())?);
        }
        self.destination.save(&format!("pairs-{}.md", sample.name), page.text())
    }

    fn measure<Ty: EdgeType>(&self, graph: &Graph<(), u64, Ty>, own: Pair) -> Result<Vec<String>> {
        let mut random = Pcg64::seed_from_u64(self.selection.seed);
        let count = graph.node_count();
        let mut draw = || {
            let source = random.random_range(0..count);
            let sink = (source + random.random_range(1..count)) % count;
            (NodeIndex::new(source), NodeIndex::new(sink))
        };
        let (source, sink) = draw();
        let (mut solver, set_up) = timed(|| {
            let problem = Problem::new(graph, |edge| *edge.weight());
            let mut solver = problem.source(source).sink(sink).solver()?;
            solver.set_terminals(source, sink)?;
            solver.solve()?;
            Ok(solver)
        })?;

        let (mut fresh, mut moved) = (Vec::new(), Vec::new());
        for (source, sink) in (0..self.pairs).map(|_| draw()).chain([own]) {
            // The fresh call comes first, so that the solver starts with cold caches.
            let (expected, time) = timed(|| {
                Ok(ordflow::max_flow(graph, source, sink, |edge| *edge.weight())?.value())
            })?;
            fresh.push(time);
            let (value, time) = timed(|| {
                solver.set_terminals(source, sink)?;
                Ok(solver.solve()?.value())
            })?;
            moved.push(time);
            ensure!(
                value == expected,
                "{source:?} to {sink:?}: {value} moved but {expected} fresh"
            );
        }
        let [(fresh, own_fresh), (moved, own_moved)] =
            [&fresh, &moved].map(|times| times.split_at(self.pairs as usize));
        let speed_up = |fresh, moved| Ratio::Exactly(mean(fresh) / mean(moved)).to_string();
        let worst = moved.iter().copied().fold(0.0, f64::max);
        let mut cells = [set_up, mean(fresh), mean(moved), worst].map(figure).to_vec();
        cells.extend([
            speed_up(fresh, moved),
            figure(own_fresh[0]),
            figure(own_moved[0]),
            speed_up(own_fresh, own_moved),
        ]);
        Ok(cells)
    }
}
