//! The outcome of timing one job.

use super::figures::figure;

/// What the runs of one job on one network came to, in milliseconds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Timing {
    /// The best run.
    Finished(f64),
    /// Every run would have taken longer than this.
    CutOff(f64),
    /// A peer crashed or gave up.
    Failed,
    /// The solver is not made for this network.
    DoesNotApply,
    NotRun,
}

impl Timing {
    pub fn finished(self) -> Option<f64> {
        match self {
            Timing::Finished(time) => Some(time),
            _ => None,
        }
    }

    /// The faster to finish, or else the bound that holds for both.
    pub fn better(self, other: Timing) -> Timing {
        use Timing::{CutOff, Finished, NotRun};
        match (self, other) {
            (Finished(one), Finished(two)) => Finished(one.min(two)),
            (Finished(time), _) | (_, Finished(time)) => Finished(time),
            (CutOff(one), CutOff(two)) => CutOff(one.min(two)),
            (CutOff(limit), _) | (_, CutOff(limit)) => CutOff(limit),
            (NotRun, _) => other,
            _ => self,
        }
    }

    pub fn cell(self) -> String {
        match self {
            Timing::Finished(time) => figure(time),
            Timing::CutOff(limit) => format!("> {}", figure(limit)),
            Timing::Failed => "failed".into(),
            Timing::DoesNotApply => "n/a".into(),
            Timing::NotRun => "–".into(),
        }
    }
}

#[test]
fn the_best_run_counts_whenever_it_comes() {
    use Timing::{CutOff, DoesNotApply, Finished, NotRun};
    for (one, other, cell) in [
        (Finished(2.0), Finished(3.0), "2.00"),
        (Finished(4.0), CutOff(3.0), "4.00"),
        (CutOff(4.0), CutOff(3.0), "> 3.00"),
        (CutOff(4.0), DoesNotApply, "> 4.00"),
        (NotRun, DoesNotApply, "n/a"),
    ] {
        assert_eq!(one.better(other).cell(), cell);
        assert_eq!(other.better(one).cell(), cell);
    }
}
