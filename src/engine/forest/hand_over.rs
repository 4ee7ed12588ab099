//! A forest's state, in a form that the residual network can take over.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::pseudoflow::Forest;
use crate::engine::imbalance::Imbalance;
use crate::network::{Links, Network, Side};

/// A flow within the capacities, and by how much it leaves each node out of balance.
pub(in crate::engine) struct Pseudoflow<W> {
    full: FixedBitSet,
    /// The other links with flow, and how much.
    partial: Vec<(u32, W)>,
    imbalance: Imbalance<W>,
    /// The side whose amounts have been moving.
    pub side: Side,
}

impl<W: PrimInt> Forest<W> {
    /// The links, empty and with their capacities, and the flow that they had.
    pub fn hand_over(self) -> (Links<W>, Pseudoflow<W>) {
        let Self { ways, trees, levels, .. } = self;
        drop(levels);
        let mut forward = ways.into_forward();
        let mut partial = Vec::with_capacity(trees.ways().count());
        for (way, room) in trees.ways() {
            let (arc, flow) = way.flow(room, &forward);
            // This is what makes a two-way link point along its flow.
            forward.mark(arc, true, false);
            partial.push((forward.link(arc) as u32, flow));
        }
        let (side, mut imbalance) = (forward.side(), trees.imbalance());
        drop(trees);
        imbalance.mirror_for(side);
        let mut links = forward.into_links();
        let mut full = FixedBitSet::with_capacity(links.len());
        full.extend((0..links.len()).filter(|&link| links.head(link).is_full()));
        links.clear_flow();
        (links, Pseudoflow { full, partial, imbalance, side })
    }
}

impl<W: PrimInt> Pseudoflow<W> {
    pub(super) fn add(&mut self, links: &Links<W>, link: usize, flow: W) {
        if flow == links.capacity(link) {
            self.full.insert(link);
        } else {
            self.partial.push((link as u32, flow));
        }
    }

    /// Adds the flow to a network of the same links, given each link's arc there and each node's
    /// name here. Returns the imbalance in the network's names.
    pub fn put_on(
        self,
        network: &mut Network<W>,
        arc_of: impl Fn(&Network<W>, usize) -> Option<usize>,
        name_here: impl Fn(&Network<W>, usize) -> usize,
    ) -> Imbalance<W> {
        let partial = self.partial.into_iter().map(|(link, flow)| (link as usize, Some(flow)));
        for (link, flow) in self.full.ones().map(|link| (link, None)).chain(partial) {
            let Some(arc) = arc_of(network, link) else { continue };
            let flow = flow.unwrap_or(network.residual(arc));
            if !flow.is_zero() {
                network.push(network.tail(arc), arc, flow);
            }
        }
        let balance = |node| self.imbalance.balance(name_here(network, node));
        let imbalance = Imbalance::from_balances((0..network.node_count()).map(balance));
        debug_assert!(imbalance.describes(network), "the flow is handed over whole");
        imbalance
    }
}
