//! A number for each link, in one of the words that flows are computed in.

use num_traits::PrimInt;

use super::cast::cast;
use crate::hints::Buffer;

/// The numbers are of type `W`, and none is negative. The engine is compiled for the first three
/// words, whatever `W` is.
#[derive(Clone)]
pub(crate) enum Words<W> {
    Short(Buffer<u32>),
    Long(Buffer<u64>),
    Wide(Buffer<u128>),
    /// The engine takes these only if `W` has over 128 bits.
    Own(Buffer<W>),
}

impl<W: PrimInt> Words<W> {
    #[inline(always)]
    pub fn get(&self, index: usize) -> W {
        match self {
            Self::Short(words) => cast(words[index]),
            Self::Long(words) => cast(words[index]),
            Self::Wide(words) => cast(words[index]),
            Self::Own(words) => words[index],
        }
    }

    /// Adds the first numbers to as many `totals`.
    pub fn add_to(&self, totals: &mut [W]) {
        fn add<T: PrimInt, W: PrimInt>(words: &[T], totals: &mut [W]) {
            totals.iter_mut().zip(words).for_each(|(total, &word)| *total = *total + cast(word));
        }
        match self {
            Self::Short(words) => add(words, totals),
            Self::Long(words) => add(words, totals),
            Self::Wide(words) => add(words, totals),
            Self::Own(words) => add(words, totals),
        }
    }

    fn len(&self) -> usize {
        match self {
            Self::Short(words) => words.len(),
            Self::Long(words) => words.len(),
            Self::Wide(words) => words.len(),
            Self::Own(words) => words.len(),
        }
    }

    /// The numbers in their own type, which they are kept in from then on.
    #[inline]
    pub(super) fn make_own(&mut self) -> &mut [W] {
        if !matches!(self, Self::Own(_)) {
            let mut own = Buffer::zeros(self.len());
            self.add_to(&mut own);
            *self = Self::Own(own);
        }
        let Self::Own(words) = self else { unreachable!("they have just been made so") };
        words
    }
}
