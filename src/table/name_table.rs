//! A hash table from names to nodes, whose look-ups can wait for memory together.
//!
//! With many names, nearly all of a look-up is that wait, and it grows with the table. General
//! hash tables cannot be asked to fetch ahead, and keep every name at a second place.

use std::collections::TryReserveError;
use std::hash::BuildHasher;
use std::hint::black_box;
use std::mem;
use std::vec::Vec;

use foldhash::quality::RandomState;
use petgraph::graph::NodeIndex;

/// A slot's bits, from the top: 32 for the node, 8 for the kind, and 88 for the name.
///
/// - Kind 0 is an empty slot.
/// - A kind up to `SHORT` is the length of a name that is in the slot itself.
/// - Kind `LONG` has 40 bits for the name's start in the text, 16 for its length and 32 of hash.
type Slot = u128;

const NODE_SHIFT: u32 = 96;
const KIND_SHIFT: u32 = 88;
const START_SHIFT: u32 = 48;
const LENGTH_SHIFT: u32 = 32;
const SHORT: usize = 11;
const LONG: Slot = 0xff << KIND_SHIFT;
const START: Slot = (1 << KIND_SHIFT) - (1 << START_SHIFT);
const WITHOUT_NODE: Slot = (1 << NODE_SHIFT) - 1;

/// A name, ready to be looked up.
#[derive(Clone, Copy)]
pub(super) struct Key {
    /// Its slot, but for the node and the start.
    bits: Slot,
    hash: u32,
}

/// Open addressing with linear probing. The names' text is kept by the caller.
#[derive(Default)]
pub(super) struct NameTable {
    /// At most five eighths are filled, so every probe ends.
    slots: Vec<Slot>,
    hasher: RandomState,
}

fn is_long(slot: Slot) -> bool {
    slot & LONG == LONG
}

fn start_of(slot: Slot) -> usize {
    ((slot & START) >> START_SHIFT) as usize
}

impl NameTable {
    /// A name too long for the 16 bits is never found, as none such is inserted.
    #[inline]
    pub(super) fn key(&self, name: &[u8]) -> Key {
        let bits = if name.len() <= SHORT {
            let mut bytes = [0; 16];
            bytes[..name.len()].copy_from_slice(name);
            Slot::from_le_bytes(bytes) | (name.len() as Slot) << KIND_SHIFT
        } else {
            let length = u16::try_from(name.len()).unwrap_or(u16::MAX);
            LONG | Slot::from(length) << LENGTH_SHIFT
                | Slot::from(self.hasher.hash_one(name) as u32)
        };
        Key { bits, hash: self.hash(bits) }
    }

    #[inline]
    fn hash(&self, slot: Slot) -> u32 {
        if is_long(slot) { slot as u32 } else { self.hasher.hash_one(slot & WITHOUT_NODE) as u32 }
    }

    /// It rises with the hash, so that growing moves through both tables in order.
    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    /// The position of the first slot from the hash's home that is empty or `fits`.
    #[inline]
    fn probe(&self, hash: u32, fits: impl Fn(Slot) -> bool) -> usize {
        let mut at = self.home(hash);
        while self.slots[at] != 0 && !fits(self.slots[at]) {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    /// Makes room for `count` names in all. It must precede any look-up.
    pub(super) fn try_reserve(&mut self, count: usize) -> Result<(), TryReserveError> {
        let length = (count / 5 * 8 + 8).next_power_of_two();
        if length > self.slots.len() {
            let mut slots = Vec::new();
            slots.try_reserve_exact(length)?;
            slots.resize(length, 0);
            for slot in mem::replace(&mut self.slots, slots).into_iter().filter(|&slot| slot != 0) {
                let at = self.probe(self.hash(slot), |_| false);
                self.slots[at] = slot;
            }
        }
        Ok(())
    }

    /// Brings into the cache what looking up the `keys` will read. The loops that wait have no
    /// branch on what they load, so the waits overlap.
    pub(super) fn fetch(&self, keys: impl Iterator<Item = Key> + Clone, text: &[u8]) {
        let homes: Vec<_> = keys.clone().map(|key| self.home(key.hash)).collect();
        // Only a slot's top half is read, since a shorter loop has more loads under way.
        let top = |at: usize| self.slots.get(at).map_or(0, |slot| (slot >> 64) as u64);
        black_box(homes.into_iter().fold(0, |bits, at| bits | top(at) | top(at + 1)));
        let slot_of = |key: Key| self.slots[self.probe(key.hash, |slot| slot as u32 == key.hash)];
        let starts: Vec<_> =
            keys.filter(|key| is_long(key.bits)).map(slot_of).map(start_of).collect();
        // A comparison reads 32 bytes at a time, which may lie in two cache lines.
        let bytes = starts.iter().flat_map(|&start| [text.get(start), text.get(start + 31)]);
        black_box(bytes.flatten().fold(0, |bits, byte| bits | byte));
    }

    /// The node, or else the position to [`insert`](Self::insert) it at.
    #[inline]
    pub(super) fn find(&self, key: Key, name: &[u8], text: &[u8]) -> Result<NodeIndex, usize> {
        let at = self.probe(key.hash, |slot| match is_long(key.bits) {
            false => slot & WITHOUT_NODE == key.bits,
            true => {
                slot & WITHOUT_NODE & !START == key.bits && text[start_of(slot)..].starts_with(name)
            }
        });
        match self.slots[at] {
            0 => Err(at),
            slot => Ok(NodeIndex::from((slot >> NODE_SHIFT) as u32)),
        }
    }

    /// The name is not empty, and lies at `start` in the text.
    #[inline]
    pub(super) fn insert(&mut self, at: usize, key: Key, node: NodeIndex, start: usize) {
        let start = if is_long(key.bits) { (start as Slot) << START_SHIFT } else { 0 };
        self.slots[at] = (node.index() as Slot) << NODE_SHIFT | key.bits | start;
    }
}
