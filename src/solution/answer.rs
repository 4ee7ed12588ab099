//! A flow in a model's links and units.

use num_traits::PrimInt;

use crate::layout::Model;
use crate::network::LinkFlow;

#[derive(Clone)]
pub(crate) struct Answer<W> {
    /// On each link, what its edge carries above the lower bound.
    pub flow: LinkFlow<W>,
    pub value: W,
    /// Whether the value is the problem's limit, so that no cut need be full.
    pub at_limit: bool,
}

impl<W: PrimInt> Answer<W> {
    /// What a solver holds until it has solved. It has no links, and is never shown.
    pub fn none() -> Self {
        Self { flow: LinkFlow::none(0), value: W::zero(), at_limit: false }
    }

    /// The link that an edge's flow runs along, and the amount with its lower bound.
    #[inline]
    pub(super) fn use_of(&self, model: &Model<W>, edge: usize) -> (usize, W) {
        let links = model.layout.links_of_edge(edge);
        let forward = self.flow.amounts.get(links.start) + model.lower_bound(edge);
        if links.len() == 1 || !forward.is_zero() {
            return (links.start, forward);
        }
        (links.start + 1, self.flow.amounts.get(links.start + 1))
    }
}
