//! Which side's offers move.
//!
//! The scarcer side should. Most of it finds its counterpart, while the other would pile up at the
//! bottleneck and have to be proved stuck, at up to twenty times the work.
//!
//! A total at the largest word may be more, and could not move without overflow. If both are there, the
//! source has been rationed to just that.

use num_traits::PrimInt;

use crate::ingredients;
use crate::network::{Balance, Oriented, Side};

/// Totals that differ by less than one part in two to this power count as equal.
const TIE_DIGITS: usize = 8;

/// The side with the lesser total, given those of the source's side. In a tie it is the one that is
/// `cheaper` to lay out.
pub(super) fn scarcer_side<W: PrimInt>(totals: Balance<W>, cheaper: Side) -> Side {
    let (own, other) = cheaper.orient(totals.excess, totals.deficit);
    if own == W::max_value() {
        if other == W::max_value() { Side::Source } else { cheaper.opposite() }
    } else if other < own - (own >> TIE_DIGITS) && ingredients::SCARCER_SIDE {
        cheaper.opposite()
    } else {
        cheaper
    }
}

pub(super) fn with_scarcer_side<W: PrimInt>(network: Oriented<'_, W>) -> Oriented<'_, W> {
    let (supply, demand) = network.side.orient(network.totals.excess, network.totals.deficit);
    let side = scarcer_side(Balance { excess: supply, deficit: demand }, network.side);
    if side == network.side { network } else { network.turned() }
}

/// Whether the other side could move instead.
pub(super) fn can_turn<W: PrimInt>(totals: Balance<W>) -> bool {
    totals.deficit < W::max_value()
}

/// Whether the other side has at most twice as much, and so might be the better one after all.
pub(super) fn is_close<W: PrimInt>(totals: Balance<W>) -> bool {
    totals.deficit >> 1 <= totals.excess
}

/// Whether one total is over eight times the other, so that tighter bounds would hardly change the
/// choice.
pub(super) fn is_lopsided<W: PrimInt>(totals: Balance<W>) -> bool {
    let (less, more) = (totals.excess.min(totals.deficit), totals.excess.max(totals.deficit));
    less < more >> 3 && more < W::max_value()
}
