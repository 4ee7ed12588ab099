//! A matching and a vertex cover, by positions, while they are being built.

use fixedbitset::FixedBitSet;

use crate::hints::Buffer;
use crate::network::NONE;

/// An edge that may yet be matched: its number, and its ends.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub edge: u32,
    pub left: u32,
    pub right: u32,
}

pub(super) struct Pairing {
    /// `NONE` for a node without one.
    pub mates: Buffer<u32>,
    /// The edges that are known to be in the answer.
    pub edges: FixedBitSet,
    /// One end of each of those edges. It touches every edge that is no longer a candidate.
    pub cover: FixedBitSet,
}

impl Pairing {
    pub fn empty(node_count: usize, edge_count: usize) -> Self {
        Self {
            mates: Buffer::filled(node_count, NONE),
            edges: FixedBitSet::with_capacity(edge_count),
            cover: FixedBitSet::with_capacity(node_count),
        }
    }

    /// Takes an edge between each pair of mates, and König's cover: its right end if that is `reached`
    /// by an alternating path from an unmatched left node, and otherwise its left end.
    pub fn choose_edges(&mut self, candidates: &[Candidate], reached: impl Fn(u32) -> bool) {
        let mut matched = Buffer::with_capacity(self.mates.len().min(candidates.len()) + 1);
        for &candidate in candidates {
            matched.push_if(candidate, self.mates[candidate.left as usize] == candidate.right);
        }
        for &Candidate { edge, left, right } in matched.iter() {
            let end = if reached(right) { right } else { left };
            // Only the first of parallel edges finds its end missing.
            let is_first = !self.cover.put(end as usize);
            self.edges.set(edge as usize, is_first);
        }
    }
}

/// Makes two nodes each other's mates.
#[inline]
pub(super) fn join(mates: &mut [u32], left: u32, right: u32) {
    mates[left as usize] = right;
    mates[right as usize] = left;
}
