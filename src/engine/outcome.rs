//! What a solve in one word is asked for, and what it gives.

use fixedbitset::FixedBitSet;

use crate::hints::Buffer;

/// The most that a flow's value may be.
#[derive(Clone, Copy)]
pub(super) enum Ceiling<W> {
    /// The flow is to stop at this value.
    Limit(W),
    /// The most that the word can be trusted with. A solve that might reach it has no answer.
    Word(W),
}

impl<T: Copy> Ceiling<T> {
    pub fn most(self) -> T {
        let (Self::Limit(most) | Self::Word(most)) = self;
        most
    }
}

pub(super) struct FlowInWord<W> {
    pub value: W,
    /// By link.
    pub amounts: Buffer<W>,
    /// The two-way links whose flow runs from head to tail. It may be empty if there are none.
    pub backward: FixedBitSet,
}

/// The minimum cut with the smallest source side.
pub(crate) struct CutInWord<W> {
    pub value: W,
    /// By node.
    pub source_side: FixedBitSet,
}
