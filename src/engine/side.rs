//! Which side's offers move, under either method.
//!
//! The scarcer side should: most of it finds its counterpart, while the other would pile up at the
//! bottleneck and have to be proved stuck, at up to twenty times the work. The core's totals tell
//! which is scarcer unless they are close. Then the first choice is on trial. If the core shows a
//! bottleneck that neither side fits through, the side nearer to it moves.

use num_traits::PrimInt;

use crate::ingredients;
use crate::network::Side;
use crate::order::Core;
use crate::progress::Counters;

/// Why a method stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stop {
    /// No excess can reach a demand.
    Finished,
    OutOfBudget,
    /// The [`Trial`] has changed sides.
    WrongSide,
}

pub(super) struct Trial<W> {
    pub side: Side,
    /// What the side has to move.
    offered: W,
    /// The counters at the start.
    before: Counters,
    /// How many pushes and relabels in all call for the next review. There is none once the sides
    /// have changed, so at most one start is wasted.
    next_review: Option<u64>,
    is_forced: bool,
}

impl<W: PrimInt> Trial<W> {
    /// The `native` side is the one that the arcs are seen from, which may spare a copy. If
    /// `forced_after` is given, the sides change after so many operations whatever they achieve.
    pub fn new(core: &Core<W>, native: Side, forced_after: Option<u64>, before: Counters) -> Self {
        let totals = core.net_totals();
        let (own, other) = native.orient(totals[0], totals[1]);
        // The more the offers had to be lowered, the looser the totals are as bounds.
        let doubt = if ingredients::SCARCER_SIDE {
            (own.min(core.lowered) >> 2).max(own >> 8)
        } else {
            own
        };
        // A total at the largest word may be more, and could not move without overflow. If both are,
        // the source is rationed to just that.
        let side = match ([own, other].map(|total| total < W::max_value()), core.nearer_side) {
            ([false, false], _) => Side::Source,
            ([true, true], Some(nearer)) => nearer,
            ([true, _], _) if other >= own - doubt => native,
            _ => native.opposite(),
        };
        let (offered, waiting) = side.orient(totals[0], totals[1]);
        let is_close = waiting >> 1 <= offered && core.nearer_side.is_none() && ingredients::TRIAL;
        let first_review = forced_after.or(is_close.then_some(core.nodes.len() as u64 + 1024));
        let next_review = first_review.filter(|_| waiting < W::max_value());
        Self { side, offered, before, next_review, is_forced: forced_after.is_some() }
    }

    /// How many more pushes and relabels there may be before a [review](Self::changes_sides).
    pub fn patience(&self, counters: Counters) -> u64 {
        self.next_review.map_or(u64::MAX, |review| {
            review.saturating_sub(counters.operations() - self.before.operations())
        })
    }

    /// The wrong side climbs more than it moves, while nearly all of it is still `undecided`:
    /// neither delivered nor known to be stranded. Reviews come after twice as long each time.
    pub fn changes_sides(&mut self, counters: Counters, undecided: impl FnOnce() -> W) -> bool {
        if self.patience(counters) > 0 {
            return false;
        }
        let operations = counters.operations() - self.before.operations();
        let climbs = 3 * (counters.relabels - self.before.relabels) > operations;
        let is_open = self.is_forced || undecided() > self.offered - (self.offered >> 3);
        let is_wrong = is_open && (climbs || self.is_forced);
        self.next_review = (is_open && !is_wrong).then_some(2 * operations);
        self.side = if is_wrong { self.side.opposite() } else { self.side };
        is_wrong
    }
}

#[cfg(test)]
impl Trial<u32> {
    /// One that never changes sides.
    pub fn closed() -> Self {
        let before = Counters::default();
        Self { side: Side::Source, offered: 0, before, next_review: None, is_forced: false }
    }
}
