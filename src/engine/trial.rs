//! Tells early that a run of the forest is getting nowhere, so that it can start again in another way.

use num_traits::PrimInt;

use crate::network::Oriented;

/// Before the first review there is a merge or relabel for each node, and this many more.
const SLACK: u64 = 1024;

/// At each review, one part in two to this power of the excess should be decided. A review comes after
/// twice as many operations as the one before.
const SHARES: [usize; 2] = [3, 2];

/// From flat labels, long walks through the trees may waste this many passes.
const WASTED_PASSES_IF_FLAT: u64 = 6;

pub(super) struct Trial<W> {
    fault: Fault,
    /// All the excess at the start.
    excess: W,
    /// How many merges and relabels call for the next review.
    next_review: u64,
    /// Those of [`SHARES`] that are yet to be asked for.
    shares: &'static [usize],
}

/// What a run fails by.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fault {
    /// Too little of the excess is decided, or much work is wasted. From flat labels, it has far to go and
    /// no guide.
    Slow,
    /// Too little is decided, and it climbs more than it moves. From distances, that is how the wrong side behaves.
    SlowAndClimbing,
    /// Anything, for tests.
    Any,
    Nothing,
}

impl<W: PrimInt> Trial<W> {
    pub fn new(fault: Fault, network: &Oriented<'_, W>) -> Self {
        let next_review = network.node_count() as u64 + SLACK;
        Self { fault, excess: network.totals.excess, next_review, shares: &SHARES }
    }

    pub fn failing_after(operations: u64) -> Self {
        Self { fault: Fault::Any, excess: W::zero(), next_review: operations, shares: &SHARES }
    }

    /// One that never fails.
    pub fn none() -> Self {
        Self { fault: Fault::Nothing, excess: W::zero(), next_review: 0, shares: &[] }
    }

    /// How many more merges and relabels there may be before a [review](Self::fails).
    pub fn patience(&self, operations: u64) -> u64 {
        if self.shares.is_empty() { u64::MAX } else { self.next_review.saturating_sub(operations) }
    }

    /// Whether so much `wasted` work fails it, between reviews too. A try with better labels is still to come.
    pub fn fails_by_waste(&self, wasted: u64, pass: u64) -> bool {
        self.fault == Fault::Slow && wasted > WASTED_PASSES_IF_FLAT * pass
    }

    /// `undecided` gives the excess that is neither delivered nor known to be stuck.
    pub fn fails(&mut self, merges: u64, relabels: u64, undecided: impl FnOnce() -> W) -> bool {
        let operations = merges + relabels;
        if self.patience(operations) > 0 {
            return false;
        }
        let expected = self.excess >> self.shares[0];
        self.shares = &self.shares[1..];
        self.next_review = 2 * operations;
        match self.fault {
            Fault::SlowAndClimbing if 2 * relabels <= merges => false,
            Fault::Slow | Fault::SlowAndClimbing => undecided() > self.excess - expected,
            Fault::Any => true,
            Fault::Nothing => false,
        }
    }
}
