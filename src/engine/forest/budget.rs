//! How long the forest may work, all in counted work and none of it by the clock.

use num_traits::PrimInt;

use super::search::{Forest, Tally};
use crate::engine::placement::NODE_COST;
use crate::engine::side::{Stop, Trial};
use crate::ingredients;
use crate::progress::{Cancelled, Monitor};

/// The passes over the network that the forest is given at the start.
const FREE_PASSES: u64 = 2;
/// What it earns each time that excess leaves a tree. Where the method suits an acyclic network a
/// merge takes well under this, and at its cliffs many times more.
const WORK_PER_MERGE: u64 = 400;
/// The most passes that it can earn, which keeps its time linear.
const MOST_PASSES: u64 = 400;
/// The most relabels for each node. More mean that much excess is climbing together, which a
/// global search, as excess scaling has, ends at once.
const RELABELS_PER_NODE: u64 = 24;

/// Distances leave no label empty, so excess that is cut off climbs past them all before a gap
/// shows. That is taken to be so once a stretch of work has this many relabels for each merge.
const RELABELS_PER_MERGE: u64 = 16;

/// The work between two reports to the monitor.
const SLICE: u64 = 1 << 15;

impl<W: PrimInt> Forest<'_, W> {
    /// Moves excess to demand, for no more work than `cap` if that is given.
    pub fn run(
        &mut self,
        cap: Option<u64>,
        trial: &mut Trial<W>,
        monitor: &mut Monitor<'_>,
    ) -> Result<Stop, Cancelled> {
        let forward = &self.ways.forward;
        let pass = (forward.arc_count() + NODE_COST * forward.node_count()) as u64;
        let most_relabels = RELABELS_PER_NODE * forward.node_count() as u64;
        let (mut reviewed, mut next_review) = (Tally::default(), pass);
        let stop = loop {
            let earned = FREE_PASSES * pass + WORK_PER_MERGE * self.tally.merges;
            let (work, before) = (self.work(), self.tally);
            let stalls = work >= earned && self.shape.is_acyclic() && self.waiting.is_empty();
            if work >= cap.unwrap_or(MOST_PASSES * pass)
                || before.relabels > most_relabels
                || stalls
            {
                break Stop::OutOfBudget;
            } else if trial.changes_sides(monitor.counters, || self.undecided()) {
                break Stop::WrongSide;
            } else if work >= next_review {
                self.flatten_if_climbing(reviewed);
                (reviewed, next_review) = (self.tally, work + pass);
            }
            let slice =
                SLICE.min(trial.patience(monitor.counters).saturating_mul(NODE_COST as u64));
            let finished =
                self.work_until((work + slice).min(next_review).min(cap.unwrap_or(u64::MAX)));
            self.report(work, before, monitor)?;
            if finished && !self.admit_stage() {
                break Stop::Finished;
            }
        };
        if cfg!(debug_assertions) {
            self.check_invariants(stop == Stop::Finished);
        }
        Ok(stop)
    }

    fn flatten_if_climbing(&mut self, since: Tally) {
        let Tally { relabels, merges, .. } = self.tally;
        let climbing = relabels - since.relabels > RELABELS_PER_MERGE * (merges - since.merges);
        if self.from_distances && climbing && ingredients::FLATTENING {
            self.levels.flatten(&mut self.trees);
            self.from_distances = false;
        }
    }

    fn report(&self, work: u64, since: Tally, monitor: &mut Monitor<'_>) -> Result<(), Cancelled> {
        let fills = self.tally.fills - since.fills;
        monitor.counters.saturating_pushes += fills;
        monitor.counters.non_saturating_pushes += self.tally.merges - since.merges - fills;
        monitor.counters.relabels += self.tally.relabels - since.relabels;
        monitor.spend(((self.work() - work) / 32) as usize)
    }
}
