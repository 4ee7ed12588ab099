//! Peak memory beyond the user's graph.

use anyhow::{Context, Result};

use crate::case::Case;
use crate::measure::child::{Entrant, Runner};
use crate::measure::pages::Malloc;
use crate::measure::protocol::Mode;
use crate::measure::resident::resident_bytes;
use crate::report::figures::{figure, grouped};
use crate::report::table::{Destination, Page};
use crate::selection::{Sample, Selection};
use crate::solvers::call::Call;
use crate::solvers::job::Job;

const BYTES_A_NODE: f64 = 64.0;
const LIMIT_MS: f64 = 600_000.0;

#[derive(clap::Args)]
pub struct Memory {
    #[command(flatten)]
    selection: Selection,
    /// Calls to measure, separated by commas
    #[arg(long, value_delimiter = ',', default_value = "max_flow,floats,whole_floats,wide_u128")]
    calls: Vec<Call>,
    /// Also solves the first network so many times, and shows what the process then holds
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    repeats: Option<u32>,
    #[command(flatten)]
    destination: Destination,
}

impl Memory {
    pub fn run(&self) -> Result<()> {
        self.selection.samples()?.iter().try_for_each(|sample| self.report(sample))
    }

    fn report(&self, sample: &Sample) -> Result<()> {
        let caption = format!(
            "The megabytes that a call adds to the peak resident memory of a fresh process, its result included. In brackets are the bytes an edge beyond {BYTES_A_NODE} a node."
        );
        let mut titles = vec!["nodes", "edges"];
        titles.extend(self.calls.iter().map(|call| call.title()));
        let mut page = Page::default();
        page.introduce(&sample.description);
        page.table(&caption, "network", &titles);
        for case in sample.cases() {
            let case = case?;
            page.row(&case.label.name.clone(), self.measure(case)?);
        }
        self.destination.save(&format!("memory-{}.md", sample.name), page.text())?;
        match self.repeats {
            Some(repeats) => repeat(sample.cases().next().context("no network")??, repeats),
            None => Ok(()),
        }
    }

    fn measure(&self, case: Case) -> Result<Vec<String>> {
        let nodes = case.instance.nodes as usize;
        let edges = case.label.edges;
        let mut cells = vec![grouped(nodes), grouped(edges)];
        let mut runner = Runner::new(vec![case], Mode::Peak)?;
        for &call in &self.calls {
            let peak = runner.run(&Entrant::new(Job::Call(call)), Malloc::Plain, LIMIT_MS)?[0];
            cells.push(peak.finished().map_or(peak.cell(), |megabytes| {
                let for_edges = 1e6 * megabytes - BYTES_A_NODE * nodes as f64;
                format!("{} ({:.0})", figure(megabytes), for_edges / edges as f64)
            }));
        }
        Ok(cells)
    }
}

/// Keeps a small result from each of many solves, which is what fragments a heap.
fn repeat(case: Case, repeats: u32) -> Result<()> {
    let task = Call::MaxFlow.prepare(&case.instance, Vec::new()).context("no max_flow")?;
    let mut kept = Vec::new();
    for solves in 1..=repeats {
        let answer = task()?;
        kept.push(vec![answer.value; 100]);
        if solves == 1 || solves == repeats {
            let megabytes = figure(resident_bytes()? as f64 / 1e6);
            println!(
                "After solve {solves} of {}, the process holds {megabytes} MB.",
                case.label.name
            );
        }
    }
    Ok(())
}
