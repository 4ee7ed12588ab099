//! Picks items out of a list without a branch on each, where which ones cannot be predicted.
//!
//! A *set* of places has one word for every [`LANES`] items, which the compiler tests together with
//! vector instructions.

use num_traits::PrimInt;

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

/// The places of a word's ones, lowest first.
#[inline(always)]
pub(crate) fn members<S: PrimInt>(mut word: S) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let member = (!word.is_zero()).then(|| word.trailing_zeros() as usize)?;
        word = word & (word - S::one());
        Some(member)
    })
}

/// Goes on for as long as `visit` says so, and returns whether that was to the end.
#[inline(always)]
pub(super) fn all_members(set: &[u32], mut visit: impl FnMut(usize) -> bool) -> bool {
    let mut words = set.iter().enumerate();
    words.all(|(place, &word)| members(word).all(|lane| visit(place * LANES + lane)))
}
