//! `bipartite_matching` against SciPy, igraph and petgraph.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::value_parser;
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use crate::bipartite::{Bipartite, with_ordflow, with_petgraph};
use crate::case::Case;
use crate::child::{Budget, Runner};
use crate::files::{citations, published, read_with};
use crate::job::Job;
use crate::peer::Peer;
use crate::report::{Destination, Table, grouped};
use crate::statistics::Ratio;
use crate::timing::{Timing, fastest, timed_pass};

/// A graph with fewer edges is solved too soon for a fresh process to time it.
const BATCH_EDGES: u32 = 100_000;

#[derive(clap::Args)]
pub struct Matching {
    /// The sizes of the random graphs, separated by commas
    #[arg(long, value_delimiter = ',', default_value = "100,1000,10000,100000,1000000", value_parser = value_parser!(u32).range(1..1 << 28))]
    edges: Vec<u32>,
    /// Their mean degrees, separated by commas
    #[arg(long, value_delimiter = ',', default_value = "2,3,5,10", value_parser = value_parser!(u32).range(1..))]
    degrees: Vec<u32>,
    /// Seeds the random graphs
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// A graph in GRAIL's .gra format, plain or .gz, in which to match citing nodes to cited ones
    #[arg(long, value_name = "FILE")]
    citations: Option<PathBuf>,
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    destination: Destination,
}

impl Matching {
    pub fn run(&self) -> Result<()> {
        let caption = format!(
            "Milliseconds, best of {}; \"> x\" was cut off at x. Below {} edges, the time is for as many different graphs as have that many together. Seed {}.",
            self.budget.runs,
            grouped(BATCH_EDGES as usize),
            self.seed,
        );
        let mut titles = vec!["edges".to_string()];
        titles.extend(Self::jobs().into_iter().map(Job::title));
        titles.extend(["speed-up over SciPy and igraph", "over petgraph"].map(String::from));
        let mut table = Table::new(self.destination.file("matching.md")?, &caption, &titles);
        if let Some(path) = &self.citations {
            let graph = Bipartite::doubling(read_with(path, citations::read)?);
            let name = published::words_for(path);
            table.row(&name, cells(graph.edges.len(), &self.in_children(&name, &graph)?));
        }
        for &edges in &self.edges {
            for &degree in &self.degrees {
                let name = format!("random, degree {degree}");
                let mut random = Pcg64Mcg::seed_from_u64(self.seed);
                let mut draw = || Bipartite::random(edges, degree, &mut random);
                let timings = if edges < BATCH_EDGES {
                    self.in_batches((0..BATCH_EDGES / edges).map(|_| draw()))?
                } else {
                    self.in_children(&name, &draw())?
                };
                table.row(&name, cells(edges as usize, &timings));
            }
        }
        table.save()
    }

    /// Ours, SciPy, igraph and petgraph.
    fn jobs() -> Vec<Job> {
        [Job::Matching].into_iter().chain(Peer::MATCHERS.map(Job::Peer)).collect()
    }

    fn in_children(&self, name: &str, graph: &Bipartite) -> Result<Vec<(Job, Timing)>> {
        let case = Case::new(name.into(), graph.reduction());
        self.budget.race(1.0).best_times(&mut Runner::new(&case)?, &Self::jobs())
    }

    fn in_batches(&self, graphs: impl Iterator<Item = Bipartite>) -> Result<Vec<(Job, Timing)>> {
        let graphs: Vec<_> = graphs.map(|graph| graph.to_graph()).collect();
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        for _ in 0..self.budget.runs {
            let sizes = timed_pass(&graphs, with_ordflow, &mut ours)?;
            let expected = timed_pass(&graphs, with_petgraph, &mut theirs)?;
            ensure!(sizes == expected, "bipartite_matching and petgraph differ on a size");
        }
        let best =
            |runs: Vec<f64>| Timing::Finished(vec![runs.into_iter().fold(f64::MAX, f64::min)]);
        let timings = [best(ours), Timing::DoesNotApply, Timing::DoesNotApply, best(theirs)];
        Ok(Self::jobs().into_iter().zip(timings).collect())
    }
}

fn cells(edges: usize, timings: &[(Job, Timing)]) -> Vec<String> {
    let mut cells = vec![grouped(edges)];
    cells.extend(timings.iter().map(|(_, timing)| timing.cell()));
    let rivals = [fastest(&timings[1..3]), &timings[3]];
    cells.extend(rivals.map(|(_, rival)| Ratio::of(rival, &timings[0].1).to_string()));
    cells
}
