//! The outcome of timing one job.

use crate::report::figure;

/// What the runs of one job on one network came to, in milliseconds.
#[derive(Clone, Debug)]
pub enum Timing {
    /// Every run so far, in order.
    Finished(Vec<f64>),
    CutOff(f64),
    /// A peer crashed or gave up.
    Failed,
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
        }
    }
}

/// `values` must not be empty.
pub fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0
}
