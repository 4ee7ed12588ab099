//! The links' capacities, in the narrowest word that serves.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::batch::BATCH;
use super::cast::cast;
use super::mask;
use super::words::Words;
use crate::hints::Buffer;
use crate::ingredients;

/// A short word holds this *stand-in* for every amount from here up. Two such still add up within
/// the word.
pub(crate) const LARGE: u32 = i32::MAX as u32;
/// The stand-in of a long word, where the amounts' own type is wider.
pub(crate) const LARGE_LONG: u64 = i64::MAX as u64;

/// Amounts start short whatever `W` is, which halves most networks' memory. A flow below the
/// stand-in cannot tell it from the capacity that it stands for.
#[derive(Clone)]
pub(crate) struct Amounts<W> {
    words: Words<W>,
    /// What the stand-ins stand for, in order.
    large: Vec<Run<W>>,
}

/// Stand-ins in a row that have one value.
#[derive(Clone, Copy)]
struct Run<W> {
    value: W,
    count: u32,
}

impl<W: PrimInt> Amounts<W> {
    /// Whether a long word holds every `W`, and so has no stand-in.
    pub const LONG_IS_ENOUGH: bool = size_of::<W>() <= size_of::<u64>();
    pub const WIDE_IS_ENOUGH: bool = size_of::<W>() <= size_of::<u128>();

    pub fn with_capacity(room: usize) -> Self {
        Self { words: Words::Short(Buffer::with_capacity(room)), large: Vec::new() }
    }

    /// Starts in the narrowest word that can be trusted with a flow of this value.
    pub fn for_flow_of(value: W, room: usize) -> Self {
        let words = if cast::<_, u32>(value) < LARGE {
            Words::Short(Buffer::with_capacity(room))
        } else if cast::<_, u64>(value) < LARGE_LONG || Self::LONG_IS_ENOUGH {
            Words::Long(Buffer::with_capacity(room))
        } else if Self::WIDE_IS_ENOUGH {
            Words::Wide(Buffer::with_capacity(room))
        } else {
            Words::Own(Buffer::with_capacity(room))
        };
        Self { words, large: Vec::new() }
    }

    #[inline]
    pub fn words(&self) -> &Words<W> {
        &self.words
    }

    /// None may be negative.
    pub fn extend(&mut self, amounts: &[W]) {
        let count = match &mut self.words {
            Words::Short(words) => extend_below(LARGE, words, &mut self.large, amounts),
            Words::Long(words) if Self::LONG_IS_ENOUGH => return extend_exactly(words, amounts),
            Words::Long(words) => extend_below(LARGE_LONG, words, &mut self.large, amounts),
            Words::Wide(words) => return extend_exactly(words, amounts),
            Words::Own(words) => return words.extend_from_slice(amounts),
        };
        let is_unwanted = !ingredients::SHORT_WORDS && matches!(self.words, Words::Short(_));
        if self.large.len() > 16 + count / 64 || is_unwanted {
            self.widen();
        }
    }

    /// Adds each amount twice in a row.
    pub fn extend_twice(&mut self, amounts: &[W]) {
        let mut pairs = [[W::zero(); 2]; BATCH];
        for amounts in amounts.chunks(BATCH) {
            pairs.iter_mut().zip(amounts).for_each(|(pair, &amount)| *pair = [amount; 2]);
            self.extend(pairs[..amounts.len()].as_flattened());
        }
    }

    /// Moves the amounts from a word with a stand-in to the next wider one.
    #[cold]
    pub fn widen(&mut self) {
        let large = core::mem::take(&mut self.large);
        self.words = match &self.words {
            Words::Short(words) if Self::LONG_IS_ENOUGH => {
                Words::Long(restored(words, LARGE, &large, cast))
            }
            Words::Short(words) if Self::WIDE_IS_ENOUGH => {
                let stand_in = cast(LARGE_LONG);
                self.large = large.iter().filter(|run| run.value >= stand_in).copied().collect();
                Words::Long(restored(words, LARGE, &large, |value| cast(value.min(stand_in))))
            }
            Words::Short(words) => Words::Own(restored(words, LARGE, &large, |value| value)),
            Words::Long(words) if !Self::LONG_IS_ENOUGH => {
                Words::Wide(restored(words, LARGE_LONG, &large, cast))
            }
            _ => unreachable!("only a word with a stand-in can be too narrow"),
        };
    }

    /// The amounts in their own type, which they are kept in from then on. The engine may not be given
    /// them after that.
    #[inline]
    pub fn make_exact(&mut self) -> &mut [W] {
        if !matches!(self.words, Words::Own(_)) {
            let narrow = core::mem::replace(self, Self::with_capacity(0));
            self.words = Words::Own(narrow.into_exact());
        }
        self.words.make_own()
    }

    /// The amounts in their own type.
    pub fn into_exact(self) -> Buffer<W> {
        match self.words {
            Words::Short(words) => restored(&words, LARGE, &self.large, |value| value),
            Words::Long(words) if Self::LONG_IS_ENOUGH => {
                words.iter().map(|&word| cast(word)).collect()
            }
            Words::Long(words) => restored(&words, LARGE_LONG, &self.large, |value| value),
            Words::Wide(words) => words.iter().map(|&word| cast(word)).collect(),
            Words::Own(words) => words,
        }
    }
}

fn extend_exactly<W: PrimInt, T: PrimInt>(words: &mut Buffer<T>, amounts: &[W]) {
    words.extend(amounts.iter().map(|&amount| cast::<_, T>(amount)));
}

/// Adds the amounts to words that have this stand-in, and returns how many words there are then.
fn extend_below<W: PrimInt, T: PrimInt>(
    stand_in: T,
    words: &mut Buffer<T>,
    large: &mut Vec<Run<W>>,
    amounts: &[W],
) -> usize {
    // Masking lets the compiler see that the cast cannot fail.
    let limit = cast::<_, W>(stand_in);
    let low_bits = |amount: W| cast::<_, T>(amount & limit);
    // No amount is above the union of their bits.
    if amounts.iter().fold(W::zero(), |bits, &amount| bits | amount) < limit
        || cast::<_, T>(W::max_value()) < stand_in
    {
        words.extend(amounts.iter().map(|&amount| low_bits(amount)));
        return words.len();
    }
    // Mostly one value stands for "unlimited" throughout, and the others are small.
    if let Some(run) = large.last_mut() {
        let unless_repeat = |amount: W| amount & mask(amount != run.value);
        if amounts.iter().fold(W::zero(), |bits, &amount| bits | unless_repeat(amount)) < limit {
            let start = words.len();
            // Only a repeat has a digit this high. Comparing instead would leave a branch.
            let digits = |amount: W| (W::zero().count_zeros() - amount.leading_zeros()) as usize;
            let top = (digits(run.value) - 1).max(digits(limit));
            let word = |amount: W| low_bits(amount) | (low_bits(amount >> top) * stand_in);
            words.extend(amounts.iter().map(|&amount| word(amount)));
            run.count +=
                words[start..].iter().map(|&word| u32::from(word == stand_in)).sum::<u32>();
            return words.len();
        }
    }
    for &amount in amounts {
        words.push(low_bits(amount.min(limit)));
        match large.last_mut() {
            _ if amount < limit => {}
            Some(run) if run.value == amount => run.count += 1,
            _ => large.push(Run { value: amount, count: 1 }),
        }
    }
    words.len()
}

/// The words in a wider type, with what `convert` makes of each stand-in's value.
fn restored<W: PrimInt, S: PrimInt, T: PrimInt>(
    words: &Buffer<S>,
    stand_in: S,
    large: &[Run<W>],
    convert: impl Fn(W) -> T,
) -> Buffer<T> {
    let mut wider = Buffer::with_capacity(words.capacity());
    let first = large.first().map_or(T::zero(), |run| convert(run.value));
    wider.extend(words.iter().map(|&word| if word == stand_in { first } else { cast(word) }));
    if large.len() > 1 {
        let mut slots = wider.iter_mut().zip(words.iter()).filter(|&(_, &word)| word == stand_in);
        for run in large {
            for (slot, _) in slots.by_ref().take(run.count as usize) {
                *slot = convert(run.value);
            }
        }
    }
    wider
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
            assert_eq!(matches!(amounts.words, Words::Short(_)), is_short);
            assert_eq!(*amounts.into_exact(), batches.concat());
        }
    }

    #[test]
    fn a_repeated_large_amount_comes_back_exactly_in_any_type() {
        fn check<W: PrimInt + core::fmt::Debug>(large: W) {
            let given = [large, W::one(), cast(LARGE - 1), large, W::zero()];
            let mut amounts = Amounts::with_capacity(0);
            (0..3).for_each(|_| amounts.extend(&given));
            assert_eq!(amounts.large.len(), 1);
            assert_eq!(*amounts.into_exact(), [given; 3].concat());
        }
        check(i32::MAX);
        check(u32::MAX);
        check(u64::from(LARGE));
        check(1_u64 << 31);
        check(i64::MAX);
        check(u128::MAX);
    }

    #[test]
    fn amounts_of_128_bits_pass_through_the_long_word() {
        let long = u128::from(LARGE_LONG);
        let given = [u128::MAX, 5, 1 << 40, long, long - 1, u128::MAX, 1 << 90];
        let mut amounts = Amounts::with_capacity(0);
        amounts.extend(&given);
        amounts.widen();
        amounts.extend(&given);
        assert!(matches!(amounts.words, Words::Long(_)));
        assert_eq!(*amounts.clone().into_exact(), [given, given].concat());
        amounts.widen();
        assert!(matches!(amounts.words, Words::Wide(_)));
        assert_eq!(*amounts.into_exact(), [given, given].concat());
    }
}
