//! Which side's amounts move through the forest.
//!
//! The scarcer side should: most of it finds its counterpart nearby, while the other would flock to
//! the last few and have to be proved stuck. The wrong choice can take twenty times the work.

use num_traits::PrimInt;

use crate::hints::Buffer;
use crate::ingredients::{Ingredient, is_used};
use crate::network::{Links, Side, Span};

/// The side to move, and the links' runs from there if they have any. `totals` has what each side
/// offers, if it may move; `tap_count` is how many links those come by.
pub(in crate::engine) fn choose<W: PrimInt>(
    links: &Links<W>,
    totals: [Option<W>; 2],
    tap_count: usize,
) -> Option<(Side, Option<Buffer<Span>>)> {
    let scarcer = match totals {
        [None, None] => return None,
        [Some(_), None] => Some(Side::Source),
        [None, Some(_)] => Some(Side::Sink),
        [Some(supply), Some(demand)] => {
            scarcer(supply, demand, tap_count >= links.node_count() / 8)
        }
    };
    if let Some(side) = scarcer {
        return Some((side, links.runs(side)));
    }
    let in_place = |side| links.runs(side).map(|runs| (side, Some(runs)));
    in_place(Side::Source).or_else(|| in_place(Side::Sink)).or(Some((Side::Source, None)))
}

/// With terminals at few nodes the bottleneck mostly lies between them, far below either total, so
/// a small difference says nothing.
pub(in crate::engine) fn scarcer<W: PrimInt>(
    supply: W,
    demand: W,
    scattered: bool,
) -> Option<Side> {
    let margin = if scattered { W::zero() } else { supply.max(demand) >> 3 };
    if !is_used(Ingredient::ScarcerSide) || supply.max(demand) - supply.min(demand) <= margin {
        None
    } else {
        Some(if supply < demand { Side::Source } else { Side::Sink })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_difference_counts_only_where_terminals_are_scattered() {
        assert_eq!(scarcer(79_u8, 80, true), Some(Side::Source));
        assert_eq!(scarcer(80_u8, 79, true), Some(Side::Sink));
        assert_eq!(scarcer(80_u8, 80, true), None);
        assert_eq!(scarcer(80_u8, 70, false), None);
        assert_eq!(scarcer(80_u8, 69, false), Some(Side::Sink));
    }
}
