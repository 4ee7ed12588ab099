//! Makes one node of each strong component, since a closed set has all of it or none.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::engine::offers::Offer;
use crate::hints::Buffer;
use crate::network::{Adjacency, NONE, Side};
use crate::order::group_components;

/// An acyclic network with the same closed sets as the one that it was made from.
pub(super) struct Contracted<W> {
    pub heads: Adjacency,
    pub offers: Buffer<Offer<W>>,
    /// By node of the first network, its node in this one.
    components: Buffer<u32>,
}

impl<W: PrimInt> Contracted<W> {
    /// `None` if there is no cycle of two nodes or more.
    pub fn of(heads: &Adjacency, offers: &[Offer<W>]) -> Option<Self> {
        let mut components = Buffer::filled(heads.node_count(), NONE);
        let count = group_components(heads, &heads.reversed(), 0, &mut components) as usize;
        if count == heads.node_count() {
            return None;
        }
        let mut sums = Buffer::filled(count, Offer::new(W::zero(), W::zero()));
        for (offer, &component) in offers.iter().zip(components.iter()) {
            for side in [Side::Source, Side::Sink] {
                // A sum that stops at the largest word is still above the other side's total.
                let sum = sums[component as usize].on_mut(side);
                *sum = sum.saturating_add(offer.on(side));
            }
        }
        for sum in sums.iter_mut() {
            let net = sum.balance(Side::Source);
            *sum = Offer::new(net.excess, net.deficit);
        }
        let component = |node: u32| components[node as usize];
        let arcs = heads.pairs().map(|(tail, head)| (component(tail), component(head)));
        let heads = Adjacency::from_pairs(count, arcs.filter(|(tail, head)| tail != head));
        Some(Self { heads, offers: sums, components })
    }

    /// The nodes of the first network that are in the chosen components.
    pub fn members(&self, chosen: &FixedBitSet) -> FixedBitSet {
        let mut nodes = FixedBitSet::with_capacity(self.components.len());
        for (node, &component) in self.components.iter().enumerate() {
            nodes.set(node, chosen[component as usize]);
        }
        nodes
    }
}
