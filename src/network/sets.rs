//! Picks links out of a list without a branch on each, where which ones cannot be predicted.

use num_traits::PrimInt;

use super::mask;
use crate::hints::Buffer;

/// How many places one word of a set stands for. The compiler tests as many together, with vector
/// instructions.
pub(crate) const LANES: usize = u32::BITS as usize;

const BITS: [u32; LANES] = {
    let mut bits = [0; LANES];
    let mut lane = 0;
    while lane < LANES {
        bits[lane] = 1 << lane;
        lane += 1;
    }
    bits
};

/// One word of a set, from whether each place is a member.
#[inline(always)]
pub(crate) fn word_of(are_members: impl Iterator<Item = bool>) -> u32 {
    are_members.zip(&BITS).fold(0, |word, (is_member, bit)| word | (bit & mask::<u32>(is_member)))
}

/// One word each of up to eight sets, from a byte for each place with a bit for each set.
///
/// Several calls of [`word_of`] on the same arrays are not reliably vectorised, and this one loop is.
#[inline(always)]
pub(crate) fn words_of<const N: usize>(memberships: impl Iterator<Item = u8>) -> [u32; N] {
    const LOWEST_BITS: u64 = 0x0101_0101_0101_0101;
    // Multiplying by this gathers those eight bits in the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut bytes = [[0; 8]; LANES / 8];
    for (byte, membership) in bytes.as_flattened_mut().iter_mut().zip(memberships) {
        *byte = membership;
    }
    core::array::from_fn(|set| {
        let gathered =
            |bytes| ((u64::from_le_bytes(bytes) >> set) & LOWEST_BITS).wrapping_mul(GATHER);
        u32::from_le_bytes(bytes.map(|bytes| (gathered(bytes) >> 56) as u8))
    })
}

/// The places of a word's ones, lowest first.
#[inline(always)]
pub(crate) fn members<S: PrimInt>(mut word: S) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        if word.is_zero() {
            return None;
        }
        let member = word.trailing_zeros() as usize;
        word = word & (word - S::one());
        Some(member)
    })
}

/// Some of a network's links.
#[derive(Clone)]
pub(crate) struct LinkSet {
    /// A word for every [`LANES`] links.
    pub words: Buffer<u32>,
}

impl LinkSet {
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether the `ends` of a few links from all over are in rising order.
    pub fn seem_sorted_by(&self, ends: &[u32]) -> bool {
        let words = self.words.iter().enumerate().step_by(self.words.len() / 16 + 1);
        let sample = words.flat_map(|(place, &word)| {
            members(word).take(2).map(move |lane| ends[place * LANES + lane])
        });
        sample.is_sorted()
    }

    #[inline]
    pub fn remove_if(&mut self, link: usize, is_removed: bool) {
        self.words[link / LANES] &= !(u32::from(is_removed) << (link % LANES));
    }

    /// Visits the links in rising order.
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(usize)) {
        self.all(|link| {
            visit(link);
            true
        });
    }

    /// Goes on for as long as `visit` says so, and returns whether that was to the end.
    #[inline(always)]
    pub fn all(&self, mut visit: impl FnMut(usize) -> bool) -> bool {
        for (place, &word) in self.words.iter().enumerate() {
            for lane in members(word) {
                if !visit(place * LANES + lane) {
                    return false;
                }
            }
        }
        true
    }
}
