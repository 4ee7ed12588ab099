//! The residual network.
//!
//! A connection is stored as two *arcs*, twins of each other: one at its tail with the room that is
//! left, one at its head with the flow that can be taken back. An arc with a positive residual is
//! *open*.

use core::ops::Range;

use num_traits::PrimInt;

use crate::hints::{Buffer, prefetch};
use crate::network::Target;

pub(super) struct Residual<W> {
    /// A node's arcs are `first[node]..first[node + 1]`: those of the connections that leave it,
    /// and then those of the ones that enter it.
    pub first: Buffer<u32>,
    /// Their flags always agree with `residuals`.
    pub targets: Buffer<Target>,
    pub twins: Buffer<u32>,
    /// A twin pair's sum is constant under pushes, and fits `W`.
    pub residuals: Buffer<W>,
}

impl<W: PrimInt> Residual<W> {
    pub fn node_count(&self) -> usize {
        self.first.len() - 1
    }

    pub fn arc_count(&self) -> usize {
        self.targets.len()
    }

    #[inline]
    pub fn arcs(&self, node: usize) -> Range<usize> {
        let bounds = &self.first[node..node + 2];
        bounds[0] as usize..bounds[1] as usize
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
}
