//! Entrants that take turns on the same networks, each for its best time.

use anyhow::{Result, ensure};

use super::child::{Entrant, Runner};
use super::pages::Pages;
use super::protocol::Mode;
use super::row::Row;
use crate::case::Case;
use crate::report::timing::Timing;
use crate::selection::{Sample, Set, positive};
use crate::solvers::peer::Peer;

/// A peer's run is cut off once it has taken this many times as long as the best C or C++ peer.
const MARGIN: f64 = 1.5;

#[derive(clap::Args)]
pub struct Budget {
    /// Processes for each solver, and as many again for equal pages; the best counts
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Who gets huge pages
    #[arg(long, default_value = "equal")]
    pages: Pages,
    /// Seconds allowed for one process
    #[arg(long, default_value_t = 30.0, value_parser = positive)]
    limit: f64,
    /// Seconds that petgraph's dinics and maximum_matching get on a large network, however far behind they are
    #[arg(long, default_value_t = 1.0, value_parser = positive)]
    patience: f64,
}

impl Budget {
    pub fn describe(&self) -> String {
        let processes = self.runs as usize * self.pages.mallocs().len();
        format!("The best of {processes} processes, with {}.", self.pages.words())
    }

    /// Everyday networks are solved in turn, and others alone.
    pub fn measure(&self, sample: &Sample, entrants: &[Entrant]) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        if sample.set == Set::Everyday {
            rows = self.in_turn(sample.cases().collect::<Result<_>>()?, entrants)?;
        } else {
            for case in sample.cases() {
                let case = case?;
                eprintln!("measuring {}", case.label.name);
                rows.push(self.alone(case, entrants)?);
            }
        }
        ensure!(!rows.is_empty(), "every network has more than --most-edges");
        Ok(rows)
    }

    fn in_turn(&self, cases: Vec<Case>, entrants: &[Entrant]) -> Result<Vec<Row>> {
        self.pages.enforce()?;
        let row = |case: &Case| Row {
            label: case.label.clone(),
            timings: vec![Timing::NotRun; entrants.len()],
        };
        let mut rows: Vec<Row> = cases.iter().map(row).collect();
        let mut runner = Runner::new(cases, Mode::InTurn)?;
        for _ in 0..self.runs {
            for &malloc in self.pages.mallocs() {
                for (column, entrant) in entrants.iter().enumerate() {
                    let timings = runner.run(entrant, malloc, 1000.0 * self.limit)?;
                    for (row, timing) in rows.iter_mut().zip(timings) {
                        row.timings[column] = row.timings[column].better(timing);
                    }
                }
            }
        }
        Ok(rows)
    }

    /// Each solve is the first of a fresh process. Unless it is hopeless, a peer has one run with
    /// each `malloc`. It has the further runs only while it is within the margin.
    pub fn alone(&self, case: Case, entrants: &[Entrant]) -> Result<Row> {
        self.pages.enforce()?;
        let mut row =
            Row { label: case.label.clone(), timings: vec![Timing::NotRun; entrants.len()] };
        let mut runner = Runner::new(vec![case], Mode::Once)?;
        let limit = 1000.0 * self.limit;
        let mut allowance = limit;
        for run in 0..self.runs {
            for &malloc in self.pages.mallocs() {
                for (entrant, best) in entrants.iter().zip(&mut row.timings) {
                    let peer = entrant.job.peer();
                    let allowed = match peer {
                        None => limit,
                        Some(Peer::Dinics | Peer::MaximumMatching) => {
                            allowance.max(1000.0 * self.patience)
                        }
                        Some(_) => allowance,
                    };
                    let runs_again = match *best {
                        Timing::NotRun => true,
                        Timing::Finished(_) if peer.is_none() => true,
                        Timing::Finished(time) if run == 0 => !is_hopeless(time, allowance),
                        Timing::Finished(time) => time <= allowance,
                        Timing::CutOff(at) => run == 0 && at < limit && !is_hopeless(at, allowance),
                        Timing::Failed | Timing::DoesNotApply => false,
                    };
                    if !runs_again {
                        continue;
                    }
                    *best = best.better(runner.run(entrant, malloc, allowed)?[0]);
                    if let Some(time) = best.finished()
                        && peer.is_some_and(|peer| !peer.is_petgraph())
                    {
                        allowance = allowance.min(MARGIN * time);
                    }
                }
            }
        }
        Ok(row)
    }
}

/// Whether a run is so far behind that the other kind of pages cannot make up for it.
fn is_hopeless(time: f64, allowance: f64) -> bool {
    time > 2.0 * allowance
}
