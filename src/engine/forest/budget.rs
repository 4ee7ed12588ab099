//! How long the forest may work, all in counted work and none of it by the clock.
//!
//! A *pass* is the work of visiting every node and arc once.

use num_traits::PrimInt;

use super::search::{Forest, NODE_COST, Tally};
use super::start::Start;
use crate::engine::trial::Trial;
use crate::ingredients;
use crate::order::Proportions;
use crate::progress::{Cancelled, Monitor};

/// The most passes in all, which keeps the forest's time linear.
const MOST_PASSES: u64 = 400;

/// The most relabels are so many for each node and so many for each merge. More mean that much excess is
/// climbing together, which a global search, as excess scaling has, ends at once.
const RELABELS_PER_NODE: u64 = 4;
const RELABELS_PER_MERGE: u64 = 24;

/// Where the method suits a network, a merge visits well under this many nodes. On a long thin one the
/// trees grow long too, and each small amount walks all of one by itself.
const VISITS_PER_MERGE: u64 = 40;
/// The forest has *stalled* once the visits beyond that come to this many passes. Fewer are enough where its
/// trees grow long for certain, or where the variant would start by gathering, which is quick.
const STALLED_PASSES: u64 = 24;
const STALLED_PASSES_IF_THIN: u64 = 4;
const STALLED_PASSES_IF_GATHERING: u64 = 6;

/// Distances leave no label empty, so excess that is cut off climbs past them all before a gap shows.
/// That is taken to be so once half a pass has this many relabels for each merge.
const FLATTENING_RATIO: u64 = 8;

/// Added to the size of a network, so that a small one is never stopped for a trifle.
const SLACK: u64 = 128;

/// The work between two reports to the monitor.
const SLICE: u64 = 1 << 15;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum End {
    Finished,
    OutOfBudget,
    Stalled,
    TrialFailed,
}

impl<W: PrimInt> Forest<'_, W> {
    /// Moves excess to deficits, for no more work than `cap` if that is given.
    pub fn run(
        &mut self,
        start: Start,
        cap: Option<u64>,
        mut trial: Trial<W>,
        monitor: &mut Monitor<'_>,
    ) -> Result<End, Cancelled> {
        let nodes = self.balances.len() as u64 + SLACK;
        let pass = self.residual.arc_count() as u64 + NODE_COST * nodes;
        let budget = cap.unwrap_or(MOST_PASSES * pass);
        let mut may_flatten = !matches!(start, Start::Flat) && ingredients::FLATTENING;
        let mut reviewed = Tally::default();
        let mut wasted = 0;
        // Found out only when it matters.
        let mut stalled_passes = None;
        self.admit(&start);
        loop {
            let before = self.tally;
            if trial.fails_by_waste(wasted, pass) {
                return Ok(End::TrialFailed);
            }
            if wasted > STALLED_PASSES_IF_THIN * pass
                && wasted > *stalled_passes.get_or_insert_with(|| self.stalled_passes()) * pass
            {
                return Ok(End::Stalled);
            }
            let most_relabels = RELABELS_PER_NODE * nodes + RELABELS_PER_MERGE * before.merges;
            let is_spent = before.work() >= budget || before.relabels > most_relabels;
            if is_spent || self.residual.is_nearly_out_of_room() {
                // Halfway to a stall, the excess is already scattered.
                let is_scattered = wasted > STALLED_PASSES / 2 * pass;
                return Ok(if is_scattered { End::Stalled } else { End::OutOfBudget });
            }
            if trial.fails(before.merges, before.relabels, || self.undecided()) {
                return Ok(End::TrialFailed);
            }
            if before.since(reviewed).work() >= pass / 2 {
                let recent = before.since(reviewed);
                if may_flatten && recent.relabels > FLATTENING_RATIO * recent.merges {
                    self.labels.flatten(&mut self.trees);
                    may_flatten = false;
                }
                reviewed = before;
            }

            let patience =
                trial.patience(before.merges + before.relabels).saturating_mul(NODE_COST);
            let next_stop = (before.work() + SLICE.min(patience)).min(reviewed.work() + pass / 2);
            let is_done = self.work_until(next_stop.min(budget));
            let slice = self.tally.since(before);
            let visits = slice.relabels + slice.steps;
            wasted += NODE_COST * visits.saturating_sub(VISITS_PER_MERGE * slice.merges);
            report(slice, monitor)?;
            if is_done && !self.admit(&start) {
                return Ok(End::Finished);
            }
        }
    }

    /// How many wasted passes make a stall on this network.
    fn stalled_passes(&self) -> u64 {
        let count = self.balances.len();
        // A zigzag has no long path, and shows by its few arcs.
        if self.residual.arc_count() <= count {
            return STALLED_PASSES_IF_THIN;
        }
        if !self.slope.is_order {
            return STALLED_PASSES;
        }
        let proportions = Proportions::of(count, self.slope, |node| self.residual.heads_of(node));
        if proportions.is_thin() {
            STALLED_PASSES_IF_THIN
        } else if proportions.is_long() && self.no_arc_can_fill {
            STALLED_PASSES_IF_GATHERING
        } else {
            STALLED_PASSES
        }
    }
}

fn report(slice: Tally, monitor: &mut Monitor<'_>) -> Result<(), Cancelled> {
    monitor.counters.saturating_pushes += slice.fills;
    monitor.counters.non_saturating_pushes += slice.merges - slice.fills;
    monitor.counters.relabels += slice.relabels;
    // The monitor's unit is a push of excess scaling, which takes about as long as four visits.
    monitor.spend((slice.work() / (4 * NODE_COST)) as usize)
}
