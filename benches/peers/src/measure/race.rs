//! Entrants that take turns on the same networks, each for its best time.

use anyhow::{Result, ensure};

use super::child::{Entrant, Runner};
use super::pages::Pages;
use super::protocol::Mode;
use super::row::Row;
use crate::case::Case;
use crate::report::timing::Timing;
use crate::selection::{Sample, Set, positive};
use crate::solvers::job::Job;
use crate::solvers::peer::Peer;

/// A peer's run is cut off once it has taken this many times as long as the best C or C++ peer.
const MARGIN: f64 = 1.5;
/// A race is long if its best peer takes this many milliseconds. Such times vary less and cost more.
const LONG: f64 = 200.0;

#[derive(clap::Args)]
pub struct Budget {
    /// Processes for each solver, and as many again for equal pages; the best counts [default: 4 for everyday, else 2]
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    runs: Option<u32>,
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
    fn runs(&self, mode: Mode) -> u32 {
        self.runs.unwrap_or(if mode == Mode::InTurn { 4 } else { 2 })
    }

    pub fn describe(&self, mode: Mode) -> String {
        let processes = self.runs(mode) as usize * self.pages.mallocs().len();
        format!("The best of up to {processes} processes, with {}.", self.pages.words())
    }

    /// What is measured, and how.
    pub fn introduce(&self, sample: &Sample) -> String {
        format!("{} {}", sample.description, self.describe(mode_for(sample)))
    }

    pub fn measure(&self, sample: &Sample, entrants: &[Entrant]) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        if mode_for(sample) == Mode::InTurn {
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
        for run in 0..self.runs(Mode::InTurn) {
            for &malloc in self.pages.mallocs() {
                for (column, entrant) in entrants.iter().enumerate() {
                    // Each of its processes takes as long as those of all the others together.
                    if run > 0 && entrant.job == Job::Peer(Peer::Dinics) {
                        continue;
                    }
                    let timings = runner.run(entrant, malloc, 1000.0 * self.limit)?;
                    for (row, timing) in rows.iter_mut().zip(timings) {
                        row.timings[column] = row.timings[column].better(timing);
                    }
                }
            }
        }
        Ok(rows)
    }

    /// Each solve is the first of a fresh process. In a long race, nobody has more than one run
    /// with each `malloc`.
    pub fn alone(&self, case: Case, entrants: &[Entrant]) -> Result<Row> {
        self.pages.enforce()?;
        let mut row =
            Row { label: case.label.clone(), timings: vec![Timing::NotRun; entrants.len()] };
        let mut runner = Runner::new(vec![case], Mode::Once)?;
        let limit = 1000.0 * self.limit;
        let mut allowance = limit;
        for run in 0..self.runs(Mode::Once) {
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
                    let runs_again = match peer {
                        Some(_) => is_in_contention(*best, allowance, run),
                        None => matches!(best, Timing::NotRun | Timing::Finished(_)),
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
            if allowance < limit && is_long(allowance) {
                break;
            }
        }
        Ok(row)
    }
}

fn mode_for(sample: &Sample) -> Mode {
    if sample.set == Set::Everyday { Mode::InTurn } else { Mode::Once }
}

fn is_long(allowance: f64) -> bool {
    allowance > MARGIN * LONG
}

/// A peer stays in while it is within the margin. In a short race, where warm memory can matter
/// more than huge pages, it also gets to try each `malloc` unless it is twice as far behind.
fn is_in_contention(best: Timing, allowance: f64, run: u32) -> bool {
    match best {
        Timing::NotRun => true,
        Timing::Finished(time) if time <= allowance => true,
        Timing::Finished(time) | Timing::CutOff(time) => {
            run == 0 && !is_long(allowance) && time <= 2.0 * allowance
        }
        Timing::Failed | Timing::DoesNotApply => false,
    }
}

#[test]
fn a_peer_that_is_behind_gets_a_second_chance_only_in_a_short_race() {
    assert!(is_in_contention(Timing::Finished(900.0), 1000.0, 1));
    assert!(is_in_contention(Timing::CutOff(10.0), 10.0, 0));
    assert!(!is_in_contention(Timing::CutOff(10.0), 10.0, 1));
    assert!(!is_in_contention(Timing::CutOff(30.0), 10.0, 0));
    assert!(!is_in_contention(Timing::CutOff(1000.0), 1000.0, 0));
}
