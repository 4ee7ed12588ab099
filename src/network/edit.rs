//! One-way links with a flow, while both are being changed.

use num_traits::PrimInt;

use super::links::Frame;

/// No flow is above its capacity, but nodes may be out of balance.
pub(crate) struct FlowEdit<'a, W> {
    pub frame: Frame,
    pub tails: &'a [u32],
    pub heads: &'a [u32],
    pub capacities: &'a mut [W],
    pub flows: &'a mut [W],
}

impl<W: PrimInt> FlowEdit<'_, W> {
    /// A link's tail and head.
    #[inline]
    pub fn ends(&self, link: usize) -> (usize, usize) {
        (self.tails[link] as usize, self.heads[link] as usize)
    }

    /// How much more a link can carry.
    #[inline]
    pub fn room(&self, link: usize) -> W {
        self.capacities[link] - self.flows[link]
    }
}
