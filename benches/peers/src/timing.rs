//! The outcome of timing one job.

use std::time::Instant;

use anyhow::Result;

use crate::report::figure;

/// What the runs of one job on one network came to, in milliseconds.
#[derive(Clone, Debug)]
pub enum Timing {
    /// Every run so far, in order.
    Finished(Vec<f64>),
    CutOff(f64),
    /// A peer crashed or gave up.
    Failed,
    /// The solver is not made for this network, and was not run.
    DoesNotApply,
}

impl Timing {
    pub fn median(&self) -> Option<f64> {
        match self {
            Timing::Finished(runs) => Some(median(runs)),
            _ => None,
        }
    }

    pub fn cell(&self) -> String {
        match self {
            Timing::Finished(runs) => figure(median(runs)),
            Timing::CutOff(limit) => format!("> {}", figure(*limit)),
            Timing::Failed => "failed".into(),
            Timing::DoesNotApply => "n/a".into(),
        }
    }
}

/// The fastest to finish, or else one that was cut off, whose time is at least a bound.
/// `entrants` must not be empty.
pub fn fastest<Name>(entrants: &[(Name, Timing)]) -> &(Name, Timing) {
    let finished = entrants.iter().filter_map(|entrant| Some((entrant, entrant.1.median()?)));
    let winner = finished.min_by(|one, other| one.1.total_cmp(&other.1));
    let cut_off = entrants.iter().find(|entrant| matches!(entrant.1, Timing::CutOff(_)));
    winner.map(|(entrant, _)| entrant).or(cut_off).unwrap_or(&entrants[0])
}

/// `values` must not be empty.
pub fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0
}

/// Gives each input's answer, and adds the milliseconds that all took to `times`.
pub fn timed_pass<Input, Answer>(
    inputs: &[Input],
    solve: impl Fn(&Input) -> Result<Answer>,
    times: &mut Vec<f64>,
) -> Result<Vec<Answer>> {
    let start = Instant::now();
    let answers = inputs.iter().map(solve).collect();
    times.push(start.elapsed().as_secs_f64() * 1000.0);
    answers
}
