//! The flow that is to be checked.

use fixedbitset::FixedBitSet;

use crate::hints::Buffer;
use crate::solution::flow::DirectedFlow;

pub(crate) struct Claim<'a, A> {
    /// The listings that only repeat another's edge.
    repeats: &'a FixedBitSet,
    /// By edge.
    pub(super) amounts: Buffer<A>,
    pub(super) is_backward: Buffer<bool>,
}

impl<'a, A: Copy> Claim<'a, A> {
    pub(super) fn new(repeats: &'a FixedBitSet, listing_count: usize) -> Self {
        Self {
            repeats,
            amounts: Buffer::with_capacity(listing_count),
            is_backward: Buffer::with_capacity(listing_count),
        }
    }

    /// Whether the item at this place in `edge_references` stands for an edge.
    #[inline]
    pub fn wants(&self, listing: usize) -> bool {
        !self.repeats.contains(listing)
    }

    #[inline]
    pub fn add(&mut self, flow: DirectedFlow<A>) {
        let (DirectedFlow::Forward(amount) | DirectedFlow::Backward(amount)) = flow;
        self.amounts.push(amount);
        self.is_backward.push(matches!(flow, DirectedFlow::Backward(_)));
    }
}
