//! Picks items out of a list without a branch on each, where which ones cannot be predicted.
//!
//! A *set* of places has one word for every [`LANES`] items, which the compiler tests together with
//! vector instructions.

use super::mask;
use crate::hints::Buffer;

pub(super) const LANES: usize = u32::BITS as usize;

const BITS: [u32; LANES] = {
    let (mut bits, mut lane) = ([0; LANES], 0);
    while lane < LANES {
        bits[lane] = 1 << lane;
        lane += 1;
    }
    bits
};

/// One word of a set, from whether each place is a member.
#[inline(always)]
pub(super) fn word_of(are_members: impl Iterator<Item = bool>) -> u32 {
    are_members.zip(&BITS).fold(0, |word, (is_member, bit)| word | (bit & mask::<u32>(is_member)))
}

/// The set of places at which the two items make a member. Both lists are as long.
#[inline(always)]
pub(super) fn set_of(
    one: &[u32],
    other: &[u32],
    mut is_member: impl FnMut(u32, u32) -> bool,
) -> Buffer<u32> {
    let mut word = |one: &[u32], other: &[u32]| {
        word_of(one.iter().zip(other).map(|(&one, &other)| is_member(one, other)))
    };
    let mut set = Buffer::with_capacity(one.len() / LANES + 2);
    let (ones, others) = (one.chunks_exact(LANES), other.chunks_exact(LANES));
    let rest = (ones.remainder(), others.remainder());
    ones.zip(others).for_each(|(one, other)| set.push(word(one, other)));
    set.push(word(rest.0, rest.1));
    set
}

/// Goes on for as long as `visit` says so, and returns whether that was to the end.
#[inline(always)]
pub(super) fn all_members(
    set: impl Iterator<Item = u32>,
    mut visit: impl FnMut(usize) -> bool,
) -> bool {
    for (place, mut word) in set.enumerate() {
        while word != 0 {
            if !visit(place * LANES + word.trailing_zeros() as usize) {
                return false;
            }
            word &= word - 1;
        }
    }
    true
}

/// Visits the place of each item that is wanted, in order.
#[inline(always)]
pub(super) fn for_each_where<T>(
    items: &[T],
    is_wanted: impl Fn(&T) -> bool,
    mut visit: impl FnMut(usize),
) {
    let set = items.chunks(LANES).map(|few| word_of(few.iter().map(&is_wanted)));
    all_members(set, |place| {
        visit(place);
        true
    });
}
