//! From one integer type to another, for amounts that are not negative.

use core::any::type_name;

use num_traits::PrimInt;

/// The amount in `B`, or the largest `B` if it does not fit.
#[inline(always)]
pub(crate) fn cast<A: PrimInt, B: PrimInt>(amount: A) -> B {
    checked_cast(amount).unwrap_or_else(B::max_value)
}

/// Only the built-in types are trusted with `NumCast`: some others, such as bnum's, panic in it.
/// Their names tell them apart without a `'static` bound, and a wrong "no" only costs time.
#[inline(always)]
pub(crate) fn checked_cast<A: PrimInt, B: PrimInt>(amount: A) -> Option<B> {
    let are_built_in = type_name::<A>().len().max(type_name::<B>().len()) <= "usize".len();
    if are_built_in { B::from(amount) } else { bit_by_bit(amount) }
}

fn bit_by_bit<A: PrimInt, B: PrimInt>(mut rest: A) -> Option<B> {
    let width = B::max_value().count_ones();
    let mut built = B::zero();
    while !rest.is_zero() {
        let place = rest.trailing_zeros();
        if place >= width {
            return None;
        }
        built = built | B::one() << place as usize;
        rest = rest & (rest - A::one());
    }
    Some(built)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_agree() {
        for amount in (0..=u16::MAX).step_by(7).chain([127, 128, 255, 256]) {
            assert_eq!(bit_by_bit::<_, i8>(amount), checked_cast(amount));
            assert_eq!(bit_by_bit::<_, u8>(amount), checked_cast(amount));
            assert_eq!(bit_by_bit::<_, i128>(amount), Some(amount.into()));
        }
    }
}
