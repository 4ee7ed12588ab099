//! An amount for each link, in a word that this crate has compiled the engine for.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::cast;
use crate::hints::Buffer;
use crate::ingredients;

/// A short word holds this for every amount from here up. Two such still add up within the word.
pub(crate) const LARGE: u32 = i32::MAX as u32;

/// Amounts start short whatever `W` is, which halves most networks' memory. A flow below [`LARGE`]
/// cannot tell a large capacity from its stand-in.
#[derive(Clone)]
pub(crate) enum Amounts<W> {
    /// With the true values of the large ones, in order: each value, and how many in a row have it.
    Short(Buffer<u32>, Vec<(W, u32)>),
    Long(Buffer<u64>),
    Wide(Buffer<u128>),
    /// Only for a `W` of over 128 bits.
    Own(Buffer<W>),
}

impl<W: PrimInt> Amounts<W> {
    pub fn with_capacity(room: usize) -> Self {
        Self::Short(Buffer::with_capacity(room), Vec::new())
    }

    /// None may be negative.
    pub fn extend(&mut self, amounts: &[W]) {
        match self {
            Self::Short(words, large) => {
                let shortened = |amount: W| amount.to_u32().map_or(LARGE, |word| word.min(LARGE));
                // No amount is above the union of their bits.
                if shortened(amounts.iter().fold(W::zero(), |bits, &amount| bits | amount)) < LARGE
                {
                    words.extend(amounts.iter().map(|amount| amount.to_u64().unwrap_or(0) as u32));
                } else {
                    extend_with_large(words, large, amounts);
                }
                if large.len() > 16 + words.len() / 64 || !ingredients::SHORT_WORDS {
                    self.widen();
                }
            }
            Self::Long(words) => words.extend(amounts.iter().map(|&amount| cast::<_, u64>(amount))),
            Self::Wide(words) => {
                words.extend(amounts.iter().map(|&amount| cast::<_, u128>(amount)))
            }
            Self::Own(words) => words.extend_from_slice(amounts),
        }
    }

    /// Moves short capacities to a word that holds any `W`. No flow may have been set.
    #[cold]
    pub fn widen(&mut self) {
        if let Self::Short(words, large) = self {
            *self = if const { size_of::<W>() <= size_of::<u64>() } {
                Self::Long(restored(words, large))
            } else if const { size_of::<W>() <= size_of::<u128>() } {
                Self::Wide(restored(words, large))
            } else {
                Self::Own(restored(words, large))
            };
        }
    }

    /// The capacities, exactly. No flow may have been set.
    pub fn into_exact(self) -> Buffer<W> {
        match self {
            Self::Short(words, large) => restored(&words, &large),
            Self::Long(words) => words.iter().map(|&word| cast(word)).collect(),
            Self::Wide(words) => words.iter().map(|&word| cast(word)).collect(),
            Self::Own(words) => words,
        }
    }

    /// A large amount in a short word reads as [`LARGE`].
    #[inline(always)]
    pub fn get(&self, index: usize) -> W {
        match self {
            Self::Short(words, _) => cast(words[index]),
            Self::Long(words) => cast(words[index]),
            Self::Wide(words) => cast(words[index]),
            Self::Own(words) => words[index],
        }
    }
}

fn extend_with_large<W: PrimInt>(
    words: &mut Buffer<u32>,
    large: &mut Vec<(W, u32)>,
    amounts: &[W],
) {
    // Mostly one value stands for "unlimited" throughout, and the others are small.
    let (start, limit) = (words.len(), cast::<_, W>(LARGE));
    let (mut repeats, mut other_bits) = (0, W::zero());
    let known = large.last().map_or(limit, |&(value, _)| value);
    words.extend(amounts.iter().map(|&amount| {
        let other = if amount == known { W::zero() } else { amount };
        (repeats, other_bits) = (repeats + (amount == known) as u32, other_bits | other);
        if amount == known { LARGE } else { amount.to_u64().unwrap_or(0) as u32 }
    }));
    if let Some((_, count)) = large.last_mut().filter(|_| other_bits < limit) {
        return *count += repeats;
    }
    for (&amount, word) in amounts.iter().zip(&mut words[start..]) {
        *word = cast::<_, u32>(amount).min(LARGE);
        match large.last_mut() {
            _ if *word < LARGE => {}
            Some((value, count)) if *value == amount => *count += 1,
            _ => large.push((amount, 1)),
        }
    }
}

fn restored<W: PrimInt, T: PrimInt>(words: &Buffer<u32>, large: &[(W, u32)]) -> Buffer<T> {
    let mut values = large.iter().flat_map(|&(value, count)| (0..count).map(move |_| value));
    let mut exact = Buffer::with_capacity(words.capacity());
    for &word in words.iter() {
        exact.push(if word == LARGE { values.next().map_or(T::zero(), cast) } else { cast(word) });
    }
    exact
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_amounts_come_back_exactly_and_widen_only_if_many_differ() {
        let few = [7, 1 << 40, 1 << 40, 0, LARGE as u64, 1 << 40, LARGE as u64 - 1];
        let many: Vec<_> = (0..40).map(|step| (1 << 31) + step).collect();
        for (batches, is_short) in
            [([&few[..], &few[..3], &few], true), ([&few, &many, &few], false)]
        {
            let mut amounts = Amounts::with_capacity(0);
            batches.iter().for_each(|batch| amounts.extend(batch));
            assert_eq!(matches!(amounts, Amounts::Short(..)), is_short);
            assert_eq!(*amounts.into_exact(), batches.concat());
        }
    }
}
