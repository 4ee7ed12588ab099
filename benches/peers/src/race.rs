//! Jobs that take turns on one network, each for its best time.

use anyhow::Result;

use crate::child::Runner;
use crate::job::Job;
use crate::timing::Timing;

/// A peer's run is cut off once it has taken this many times as long as the best of any peer.
pub const MARGIN: f64 = 1.5;

pub struct Race {
    pub runs: u32,
    pub limit_ms: f64,
    /// Whether peers get the whole limit, however far behind they are.
    pub exhaustive: bool,
}

impl Race {
    /// Each job's best run, in the order given. A peer that was cut off for being behind still has
    /// its later runs, so the margin never changes which peer is the fastest, or its time.
    pub fn best_times(&self, runner: &mut Runner, jobs: &[Job]) -> Result<Vec<(Job, Timing)>> {
        let mut best: Vec<Option<Timing>> = vec![None; jobs.len()];
        let mut allowance = self.limit_ms;
        for _ in 0..self.runs {
            for (&job, best) in jobs.iter().zip(&mut best) {
                let goes_on = match best {
                    None | Some(Timing::Finished(_)) => true,
                    Some(Timing::CutOff(at)) => *at < self.limit_ms,
                    Some(Timing::Failed | Timing::DoesNotApply) => false,
                };
                if goes_on {
                    let has_margin = job.peer().is_some() && !self.exhaustive;
                    let run =
                        runner.run(job, if has_margin { allowance } else { self.limit_ms })?;
                    if let Some(time) = run.median().filter(|_| has_margin) {
                        allowance = allowance.min(MARGIN * time);
                    }
                    *best = Some(best.take().into_iter().fold(run, better));
                }
            }
        }
        Ok(jobs.iter().copied().zip(best.into_iter().flatten()).collect())
    }
}

/// The better of two single runs. Limits only fall, so the later of two bounds holds for both.
fn better(later: Timing, earlier: Timing) -> Timing {
    match (later.median(), earlier.median()) {
        (Some(new), Some(old)) if old < new => earlier,
        (None, Some(_)) => earlier,
        _ => later,
    }
}

#[test]
fn the_best_run_counts_whenever_it_comes() {
    let (took, cut_off) = (|time| Timing::Finished(vec![time]), Timing::CutOff);
    for (earlier, later, cell) in [
        (took(2.0), took(3.0), "2.00"),
        (took(3.0), took(2.0), "2.00"),
        (cut_off(3.0), took(2.0), "2.00"),
        (took(4.0), cut_off(3.0), "4.00"),
        (cut_off(4.0), cut_off(3.0), "> 3.00"),
    ] {
        assert_eq!(better(later, earlier).cell(), cell);
    }
}
