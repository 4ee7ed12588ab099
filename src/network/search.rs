//! Reachability over open arcs, which is where cuts come from.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::{Network, OPEN, Target};

/// Which end of the network a search works from: forwards from the source's side, or backwards
/// from the sink's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Source,
    Sink,
}

impl Side {
    pub fn opposite(self) -> Self {
        match self {
            Self::Source => Self::Sink,
            Self::Sink => Self::Source,
        }
    }

    /// Whether a search from this side can go from an arc's tail to its head.
    #[inline]
    pub fn can_follow(self, target: Target) -> bool {
        target.0 & (OPEN >> self as u32) != 0
    }
}

impl<W: PrimInt> Network<W> {
    /// The nodes that a search from `side` finds, starting at all of `starts`.
    pub fn reachable(&self, side: Side, starts: impl IntoIterator<Item = usize>) -> FixedBitSet {
        let mut found = FixedBitSet::with_capacity(self.node_count());
        let mut queue: Vec<u32> = Vec::with_capacity(self.node_count());
        queue.extend(starts.into_iter().filter(|&node| !found.put(node)).map(|node| node as u32));
        let mut next = 0;
        while let Some(&node) = queue.get(next) {
            next += 1;
            for target in self.targets(self.arcs(node as usize)) {
                if side.can_follow(target) && !found.put(target.node()) {
                    queue.push(target.node() as u32);
                }
            }
        }
        found
    }

    /// The nodes that the source can still send to.
    pub fn source_side(&self) -> FixedBitSet {
        self.reachable(Side::Source, [self.source()])
    }
}
