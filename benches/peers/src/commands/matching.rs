//! `bipartite_matching` against SciPy, igraph and petgraph.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::value_parser;
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use crate::bipartite::{Bipartite, with_ordflow, with_petgraph};
use crate::case::Case;
use crate::files::{citations, read_with, stem};
use crate::measure::child::Entrant;
use crate::measure::protocol::Mode;
use crate::measure::race::Budget;
use crate::measure::stopwatch::timed_pass;
use crate::report::figures::grouped;
use crate::report::ratio::Ratio;
use crate::report::table::{Destination, Page};
use crate::report::timing::Timing;
use crate::solvers::job::Job;
use crate::solvers::peer::Peer;

/// A graph with fewer edges is solved too soon for a fresh process to time it.
const BATCH_EDGES: u32 = 100_000;
/// Passes over a batch of such graphs, of which the best counts.
const PASSES: u32 = 5;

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
            "Milliseconds, where \"> x\" was cut off at x. Below {} edges, the time is for as many different graphs as have that many together. Seed {}.",
            grouped(BATCH_EDGES as usize),
            self.seed,
        );
        let mut titles = vec!["edges".to_string()];
        titles.extend(Self::jobs().into_iter().map(Job::title));
        titles.extend(["speed-up over SciPy and igraph", "over petgraph"].map(String::from));
        let mut page = Page::default();
        page.introduce(&self.budget.describe(Mode::Once));
        page.table(&caption, "graph", &titles);
        if let Some(path) = &self.citations {
            let graph = Bipartite::doubling(read_with(path, citations::read)?);
            let name = stem(path);
            page.row(&name, cells(graph.edges.len(), &self.in_children(&name, &graph)?));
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
                page.row(&name, cells(edges as usize, &timings));
            }
        }
        self.destination.save("matching.md", page.text())
    }

    /// Ours, SciPy, igraph and petgraph.
    fn jobs() -> Vec<Job> {
        [Job::Matching].into_iter().chain(Peer::MATCHERS.map(Job::Peer)).collect()
    }

    fn in_children(&self, name: &str, graph: &Bipartite) -> Result<Vec<Timing>> {
        let case = Case::new(name.into(), "matching", graph.reduction());
        let entrants: Vec<_> = Self::jobs().into_iter().map(Entrant::new).collect();
        Ok(self.budget.alone(case, &entrants)?.timings)
    }

    fn in_batches(&self, graphs: impl Iterator<Item = Bipartite>) -> Result<Vec<Timing>> {
        let graphs: Vec<_> = graphs.map(|graph| graph.to_graph()).collect();
        let (mut ours, mut theirs) = (Timing::NotRun, Timing::NotRun);
        for _ in 0..PASSES {
            let sizes = timed_pass(&graphs, with_ordflow, &mut ours)?;
            let expected = timed_pass(&graphs, with_petgraph, &mut theirs)?;
            ensure!(sizes == expected, "bipartite_matching and petgraph differ on a size");
        }
        Ok(vec![ours, Timing::DoesNotApply, Timing::DoesNotApply, theirs])
    }
}

fn cells(edges: usize, timings: &[Timing]) -> Vec<String> {
    let mut cells = vec![grouped(edges)];
    cells.extend(timings.iter().map(|timing| timing.cell()));
    let rivals = [timings[1].better(timings[2]), timings[3]];
    cells.extend(rivals.map(|rival| Ratio::of(rival, timings[0]).to_string()));
    cells
}
