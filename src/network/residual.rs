//! The residual network.
//!
//! A connection is stored as two *arcs*, twins of each other: one at its tail with the room that is
//! left, one at its head with the flow that can be taken back. An arc with a positive residual is
//! *open*.

use core::ops::Range;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::lists::Search;
use super::{MAX_NODES, Side};
use crate::hints::{Buffer, prefetch};

const OPEN: u32 = 1 << 31;
const TWIN_OPEN: u32 = OPEN >> Side::Sink as u32;

/// An arc's head, with whether the arc and its twin are open. Searches in either direction read
/// these four bytes and nothing else of the arc.
#[derive(Clone, Copy)]
pub(crate) struct Target(u32);

impl Target {
    #[inline]
    pub(super) fn new(head: usize, open: bool, twin_open: bool) -> Self {
        Self(head as u32 | (OPEN * u32::from(open)) | (TWIN_OPEN * u32::from(twin_open)))
    }

    #[inline]
    pub fn node(self) -> usize {
        self.0 as usize & MAX_NODES
    }

    #[inline]
    pub fn is_open(self) -> bool {
        self.0 & OPEN != 0
    }

    #[inline]
    pub fn twin_is_open(self) -> bool {
        self.0 & TWIN_OPEN != 0
    }

    /// Whether a search from this side can go from the arc's tail to its head.
    #[inline]
    pub fn is_open_from(self, side: Side) -> bool {
        self.0 & (OPEN >> side as u32) != 0
    }
}

#[derive(Clone)]
pub(crate) struct Residual<W> {
    /// A node's arcs are `first[node]..first[node + 1]`: those of the connections that leave it,
    /// then from `first_incoming[node]` those of the ones that enter it.
    pub(super) first: Buffer<u32>,
    pub(super) first_incoming: Buffer<u32>,
    /// Their flags always agree with `residuals`.
    pub(super) targets: Buffer<Target>,
    pub(super) twins: Buffer<u32>,
    /// A twin pair's sum is constant under pushes, and fits `W`.
    pub(super) residuals: Buffer<W>,
}

impl<W: PrimInt> Residual<W> {
    pub fn node_count(&self) -> usize {
        self.first_incoming.len()
    }

    pub fn arc_count(&self) -> usize {
        self.targets.len()
    }

    #[inline]
    pub fn arcs(&self, node: usize) -> Range<usize> {
        self.first[node] as usize..self.first[node + 1] as usize
    }

    /// The arcs of the links that leave `node`.
    #[inline]
    pub fn outgoing(&self, node: usize) -> Range<usize> {
        self.first[node] as usize..self.first_incoming[node] as usize
    }

    /// Prepares for scans of the nodes at the front of a queue, a stage at a time.
    #[inline]
    pub fn prefetch_queue(&self, queue: &[u32]) {
        if let Some(&far) = queue.get(16) {
            prefetch(&self.first, far as usize);
        }
        if let Some(&near) = queue.get(8) {
            let arcs = self.arcs(near as usize);
            prefetch(&self.targets, arcs.start);
            prefetch(&self.targets, arcs.end.wrapping_sub(1));
        }
    }

    /// Prepares for a push along `arc` or its twin.
    #[inline]
    pub fn prefetch_twin(&self, arc: usize) {
        prefetch(&self.targets, self.twin(arc));
        prefetch(&self.residuals, self.twin(arc));
    }

    #[inline]
    pub fn target(&self, arc: usize) -> Target {
        self.targets[arc]
    }

    #[inline]
    pub fn targets(
        &self,
        arcs: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = Target> + ExactSizeIterator {
        self.targets[arcs].iter().copied()
    }

    #[inline]
    pub fn head(&self, arc: usize) -> usize {
        self.target(arc).node()
    }

    #[inline]
    pub fn tail(&self, arc: usize) -> usize {
        self.head(self.twin(arc))
    }

    #[inline]
    pub fn twin(&self, arc: usize) -> usize {
        self.twins[arc] as usize
    }

    #[inline]
    pub fn residual(&self, arc: usize) -> W {
        self.residuals[arc]
    }

    /// The arcs of the connections that enter `node`.
    #[inline]
    pub fn incoming(&self, node: usize) -> Range<usize> {
        self.first_incoming[node] as usize..self.first[node + 1] as usize
    }

    /// Prepares for a look at `arc` and its twin.
    #[inline]
    pub(super) fn prefetch(&self, arc: usize) {
        prefetch(&self.targets, arc);
        prefetch(&self.twins, arc);
        prefetch(&self.residuals, arc);
    }

    /// Sends a positive `amount`, at most its residual, along `arc`, which leaves `tail`.
    #[inline]
    pub fn push(&mut self, tail: usize, arc: usize, amount: W) {
        // A push of nothing would mark a closed twin as open.
        debug_assert!(amount > W::zero());
        let (head, twin, left) = (self.head(arc), self.twin(arc), self.residuals[arc] - amount);
        self.residuals[arc] = left;
        self.residuals[twin] = self.residuals[twin] + amount;
        self.targets[arc] = Target::new(head, !left.is_zero(), true);
        self.targets[twin] = Target::new(tail, true, !left.is_zero());
    }

    /// Makes each arc's residual its twin's, which is how the other side sees the network.
    pub fn turn(&mut self) {
        for node in 0..self.node_count() {
            for arc in self.outgoing(node) {
                let twin = self.twin(arc);
                self.residuals.swap(arc, twin);
            }
        }
        for target in self.targets.iter_mut() {
            *target = Target::new(target.node(), target.twin_is_open(), target.is_open());
        }
    }

    /// The nodes that a search from `side` finds over open arcs, starting at all of `starts`.
    pub fn reachable(&self, side: Side, starts: impl IntoIterator<Item = usize>) -> FixedBitSet {
        Search::run(self.node_count(), starts, |node, search| {
            let open = self.targets(self.arcs(node)).filter(|target| target.is_open_from(side));
            open.for_each(|target| search.reach(target.node()));
        })
    }
}
