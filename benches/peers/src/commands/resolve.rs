//! Solving again after a few capacity changes, against solving from nothing.

use std::time::Instant;

use anyhow::{Context, Result, ensure};
use ordflow::Problem;
use petgraph::graph::{EdgeIndex, Graph};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::families::Instance;
use crate::report::figures::figure;
use crate::report::ratio::{Ratio, mean};
use crate::report::table::{Destination, Page};
use crate::selection::{Sample, Selection};

const CHANGES_PER_ROUND: usize = 10;

#[derive(clap::Args)]
pub struct Resolve {
    #[command(flatten)]
    selection: Selection,
    /// Rounds of changes, each building on the last
    #[arg(long, default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    #[command(flatten)]
    destination: Destination,
}

/// The edges that changes are drawn from. In many networks most edges are idle, and changing
/// those costs next to nothing, so the edges in use are measured too.
#[derive(Clone, Copy, PartialEq)]
enum Pool {
    AnyEdge,
    CarryingFlow,
}

/// Milliseconds, round by round.
#[derive(Default)]
struct Rounds {
    cold: Vec<f64>,
    warm: Vec<f64>,
}

impl Resolve {
    pub fn run(&self) -> Result<()> {
        self.selection.samples()?.iter().try_for_each(|sample| self.report(sample))
    }

    fn report(&self, sample: &Sample) -> Result<()> {
        let caption = format!(
            "Milliseconds over {} rounds of {CHANGES_PER_ROUND} changes, to any edges or to edges that carry flow. A speed-up is the mean cold time over the mean warm time.",
            self.rounds,
        );
        let titles = [
            "cold",
            "any: warm mean",
            "any: warm worst",
            "carrying: warm mean",
            "carrying: warm worst",
            "any: speed-up",
            "carrying: speed-up",
        ];
        let mut page = Page::default();
        page.introduce(&sample.description);
        page.table(&caption, "network", &titles);
        let mut speed_ups = Vec::new();
        for case in sample.cases() {
            let case = case?;
            let measure =
                |pool| self.measure(&case.instance, pool).context(case.label.name.clone());
            let pools = [measure(Pool::AnyEdge)?, measure(Pool::CarryingFlow)?];
            let ratios = pools
                .each_ref()
                .map(|rounds| Ratio::Exactly(mean(&rounds.cold) / mean(&rounds.warm)));

            let mut cells = vec![figure(mean(&pools.each_ref().map(|rounds| mean(&rounds.cold))))];
            for Rounds { warm, .. } in &pools {
                cells.extend([mean(warm), warm.iter().copied().fold(0.0, f64::max)].map(figure));
            }
            cells.extend(ratios.map(|ratio| ratio.to_string()));
            page.row(&case.label.name, cells);
            speed_ups.push(ratios);
        }
        let overall = |pool: usize| Ratio::geometric_mean(speed_ups.iter().map(|row| row[pool]));
        page.row("geometric mean", [0, 1].map(|pool| overall(pool).to_string()));
        self.destination.save(&format!("resolve-{}.md", sample.name), page.text())
    }

    fn measure(&self, instance: &Instance, pool: Pool) -> Result<Rounds> {
        let (original, (source, sink)) = (instance.to_graph::<u64>(), instance.terminals());
        let mut changed = original.clone();
        let mut random = Pcg64::seed_from_u64(self.selection.seed);
        let problem = Problem::new(&original, |edge| *edge.weight());
        let mut solver = problem.source(source).sink(sink).solver()?;
        let mut flow = solver.solve()?;
        let mut rounds = Rounds::default();
        for round in 1..=self.rounds {
            let mut candidates: Vec<EdgeIndex> = original.edge_indices().collect();
            // Changes can cut the last path, which leaves no edge with flow to choose.
            if pool == Pool::CarryingFlow && flow.value() > 0 {
                candidates.retain(|&edge| flow.edge_flow(edge) > 0);
            }
            let edges = change_capacities(&mut changed, &candidates, &mut random);

            let start = Instant::now();
            for edge in edges {
                solver.set_capacity(edge, changed[edge])?;
            }
            flow = solver.solve()?;
            let warm_value = flow.value();
            rounds.warm.push(start.elapsed().as_secs_f64() * 1000.0);

            let start = Instant::now();
            let cold = ordflow::max_flow(&changed, source, sink, |edge| *edge.weight())?;
            rounds.cold.push(start.elapsed().as_secs_f64() * 1000.0);
            ensure!(
                warm_value == cold.value(),
                "round {round}: the value is {warm_value} warm but {} cold",
                cold.value()
            );
        }
        Ok(rounds)
    }
}

/// Alternately lowers a capacity, as far as zero, and raises one, as far as double.
fn change_capacities(
    graph: &mut Graph<(), u64>,
    candidates: &[EdgeIndex],
    random: &mut Pcg64,
) -> Vec<EdgeIndex> {
    let edges: Vec<EdgeIndex> = candidates.sample(random, CHANGES_PER_ROUND).copied().collect();
    for (turn, &edge) in edges.iter().enumerate() {
        let capacity = graph[edge];
        let step = random.random_range(1..=capacity.max(1));
        graph[edge] = match turn % 2 {
            0 => capacity.saturating_sub(step),
            _ => capacity.saturating_add(step),
        };
    }
    edges
}
