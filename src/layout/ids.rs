//! A list of the user's ids that can be searched in constant time without the graph.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use crate::hints::Buffer;
use crate::network::NONE;

#[derive(Clone)]
pub(crate) struct IdTable<T> {
    ids: Buffer<T>,
    lookup: Lookup,
}

/// How an id's [`key`] leads to its position. The first two cost next to no memory.
#[derive(Clone)]
enum Lookup {
    /// The key is the position, as in `Graph`.
    Direct,
    /// Keys rise with gaps, as in `StableGraph` and filtered graphs.
    Ranked(Vec<Block>),
    /// Positions in an open-addressed table that is at most half full.
    Hashed(Vec<u32>),
}

/// Covers 32 keys.
#[derive(Clone, Copy)]
struct Block {
    /// A bit for each.
    present: u32,
    /// The position of the first that is present.
    first: u32,
}

impl<T: Copy + PartialEq + Hash> IdTable<T> {
    pub fn new(ids: Buffer<T>) -> Self {
        let keys = ids.iter().map(key);
        let differences =
            (0..).zip(keys.clone()).fold(0, |bits, (place, key)| bits | (place ^ key));
        let lookup = if differences == 0 {
            Lookup::Direct
        } else if keys.clone().all(|key| key / 32 <= ids.len() as u64)
            && keys.is_sorted_by(|a, b| a < b)
        {
            Lookup::Ranked(Self::ranked(&ids))
        } else {
            Lookup::Hashed(Self::hashed(&ids))
        };
        Self { ids, lookup }
    }

    fn ranked(ids: &[T]) -> Vec<Block> {
        let mut blocks = Vec::new();
        for (position, key) in ids.iter().map(key).enumerate() {
            let block = (key / 32) as usize;
            blocks.resize(block + 1, Block { present: 0, first: position as u32 });
            blocks[block].present |= 1 << (key % 32);
        }
        blocks
    }

    fn hashed(ids: &[T]) -> Vec<u32> {
        let mut slots = vec![NONE; 2 * ids.len()];
        for (position, id) in ids.iter().enumerate() {
            for (step, slot) in probes(key(id), slots.len()).enumerate() {
                if slots[slot] == NONE {
                    slots[slot] = position as u32;
                    break;
                } else if step >= LONG_PROBE && ids[slots[slot] as usize] == *id {
                    break;
                }
            }
        }
        slots
    }

    pub fn ids_at(&self, positions: &[u32]) -> Vec<T> {
        positions.iter().map(|&position| self.ids[position as usize]).collect()
    }

    /// The position of an id whose key is its position, as all of a `Graph`'s are.
    #[inline]
    pub fn direct_position(&self, id: T) -> Option<usize> {
        Some(key(&id) as usize).filter(|&position| self.ids.get(position) == Some(&id))
    }

    #[inline]
    pub fn position(&self, id: T) -> Option<usize> {
        let key = key(&id);
        let holds = |position: &usize| self.ids.get(*position) == Some(&id);
        match &self.lookup {
            Lookup::Direct => self.direct_position(id),
            Lookup::Ranked(blocks) => {
                let &Block { present, first } = blocks.get((key / 32) as usize)?;
                let before = (present & ((1 << (key % 32)) - 1)).count_ones();
                Some((first + before) as usize).filter(holds)
            }
            Lookup::Hashed(slots) => probes(key, slots.len())
                .map(|slot| slots[slot])
                .take_while(|&position| position != NONE)
                .map(|position| position as usize)
                .find(holds),
        }
    }
}

impl<T> IdTable<T> {
    pub fn ids(&self) -> &[T] {
        &self.ids
    }
}

/// From this step on, an insertion stops at an equal id, which would hide it anyway. Otherwise k
/// equal ids would take k² steps; comparing from the first step would cost every table cache misses.
const LONG_PROBE: usize = 8;

/// 2⁶⁴ divided by the golden ratio: multiplying by it spreads nearby keys over the high bits.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

fn probes(key: u64, slot_count: usize) -> impl Iterator<Item = usize> {
    let mixed = (key ^ (key >> 32)).wrapping_mul(SPREAD);
    let start = ((u128::from(mixed) * slot_count as u128) >> 64) as usize;
    (start..slot_count).chain(0..start)
}

/// A hash under which an id that is one integer, like petgraph's indices, is that integer.
#[inline]
fn key<T: Hash>(id: &T) -> u64 {
    let mut hasher = KeyHasher(0);
    id.hash(&mut hasher);
    hasher.0
}

struct KeyHasher(u64);

impl Hasher for KeyHasher {
    fn finish(&self) -> u64 {
        self.0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn write_u16(&mut self, value: u16) {
        self.write_u64(value.into());
    }

    #[inline]
    fn write_u32(&mut self, value: u32) {
        self.write_u64(value.into());
    }

    #[inline]
    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }

    #[inline]
    fn write_u64(&mut self, value: u64) {
        self.0 = self.0.wrapping_mul(SPREAD).wrapping_add(value);
    }
}
