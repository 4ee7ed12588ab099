//! Which side's amounts move through the forest.
//!
//! The scarcer side should: most of it finds its counterpart nearby, while the other would flock to
//! the last few and have to be proved stuck. The wrong choice can take twenty times the work.

use num_traits::PrimInt;

use crate::hints::Buffer;
use crate::ingredients;
use crate::network::{Links, Side, Span};

/// The side to move, and the links' runs from there if they have any. `totals` has what each side
/// offers, if it may move.
pub(super) fn choose<W: PrimInt>(
    links: &Links<W>,
    totals: [Option<W>; 2],
    unlimited: [bool; 2],
) -> Option<(Side, Option<Buffer<Span>>)> {
    let (side, is_clear) = match totals {
        [None, None] => return None,
        [Some(_), None] => (Side::Source, true),
        [None, Some(_)] => (Side::Sink, true),
        [Some(supply), Some(demand)] => scarcer([supply, demand], unlimited),
    };
    let in_place = |side| links.runs(side).map(|runs| (side, Some(runs)));
    let other = || if is_clear { None } else { in_place(side.opposite()) };
    in_place(side).or_else(other).or(Some((side, None)))
}

/// Whether one total is the lower by so much that trimming both is unlikely to change which, yet not
/// by so much that the other looks unlimited.
pub(in crate::engine) fn is_plain<W: PrimInt>([supply, demand]: [W; 2]) -> bool {
    let (less, more) = (supply.min(demand), supply.max(demand));
    more < W::max_value() && (more >> 6..more >> 1).contains(&less)
}

/// The scarcer side, and whether it is so by enough to be worth a sort.
///
/// An `unlimited` side's total only adds up the capacities of the links beside it, which can rarely
/// all be filled. So it counts for an eighth less, and two such totals differ by as much by chance.
pub(in crate::engine) fn scarcer<W: PrimInt>(totals: [W; 2], unlimited: [bool; 2]) -> (Side, bool) {
    if !ingredients::SCARCER_SIDE {
        return (Side::Source, true);
    }
    let discount = |side: usize| if unlimited[side] { totals[side] >> 3 } else { W::zero() };
    let [supply, demand] = [0, 1].map(|side| totals[side] - discount(side));
    let (less, more) = (supply.min(demand), supply.max(demand));
    // In two halves, because a byte cannot be shifted by all its digits.
    let margin = if unlimited == [true; 2] { more >> 3 } else { more >> 4 >> 4 };
    (if supply == less { Side::Source } else { Side::Sink }, more - less > margin)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_difference_is_clear_only_between_real_amounts() {
        assert_eq!(scarcer([1019, 1024], [false; 2]), (Side::Source, true));
        assert_eq!(scarcer([1024, 1019], [false; 2]), (Side::Sink, true));
        assert_eq!(scarcer([1024, 1020], [false; 2]), (Side::Sink, false));
        assert_eq!(scarcer([80_u8, 80], [false; 2]), (Side::Source, false));
        assert_eq!(scarcer([80_u8, 72], [true; 2]), (Side::Sink, false));
        assert_eq!(scarcer([80_u8, 64], [true; 2]), (Side::Sink, true));
    }

    #[test]
    fn an_unlimited_side_counts_for_less() {
        assert_eq!(scarcer([71_u8, 80], [false, true]), (Side::Sink, true));
        assert_eq!(scarcer([69_u8, 80], [false, true]), (Side::Source, true));
    }
}
