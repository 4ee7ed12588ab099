//! The residual network: links with a flow, seen through their arcs.

use core::ops::Range;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::incidence::Incidence;
use crate::network::{Carriers, FlowEdit, Search, Side, Target};

/// The amounts stay with the links, where a result reads them.
pub(crate) struct Network<'a, W> {
    pub links: FlowEdit<'a, W>,
    /// It must have been made from these links.
    pub index: &'a mut Incidence,
}

impl<W: PrimInt> Network<'_, W> {
    pub(super) fn terminal(&self, side: Side) -> usize {
        self.links.frame.terminal(side)
    }

    #[inline]
    pub(super) fn arcs(&self, node: usize) -> Range<usize> {
        self.index.at(node)
    }

    #[inline]
    pub(super) fn target(&self, arc: usize) -> Target {
        self.index.target(arc)
    }

    #[inline]
    pub(super) fn targets(&self, arcs: Range<usize>) -> impl Iterator<Item = Target> {
        self.index.targets(arcs)
    }

    #[inline]
    pub(super) fn twin(&self, arc: usize) -> usize {
        self.index.twin(arc)
    }

    #[inline]
    pub(super) fn head(&self, arc: usize) -> usize {
        self.target(arc).node()
    }

    #[inline]
    pub(super) fn tail(&self, arc: usize) -> usize {
        let owner = self.index.owner(arc);
        let ends = if owner.is_back() { self.links.heads } else { self.links.tails };
        ends[owner.link()] as usize
    }

    /// How much can be sent along an arc.
    #[inline]
    pub(super) fn residual(&self, arc: usize) -> W {
        let owner = self.index.owner(arc);
        if owner.is_back() { self.links.flows[owner.link()] } else { self.links.room(owner.link()) }
    }

    /// Sends an amount along an arc, at most its residual.
    #[inline]
    pub(super) fn push(&mut self, arc: usize, amount: W) {
        let owner = self.index.owner(arc);
        let flow = self.links.flows[owner.link()];
        self.set_flow(owner.link(), if owner.is_back() { flow - amount } else { flow + amount });
    }

    /// The flow must not be above the link's capacity.
    #[inline]
    pub fn set_flow(&mut self, link: usize, flow: W) {
        self.links.flows[link] = flow;
        self.index.mark(link, flow != self.links.capacities[link], !flow.is_zero());
    }

    /// The nodes that the source can still send to.
    pub(super) fn source_side(&self) -> FixedBitSet {
        reachable(self.index, self.links.frame.source)
    }

    /// Removes all flow that goes round in a cycle.
    pub fn cancel_cycles(&mut self) {
        if !self.index.is_acyclic {
            let FlowEdit { frame, tails, heads, flows, .. } = &self.links;
            self.cancel_among(Carriers::of_links(frame.node_count, tails, heads, flows));
        }
    }

    /// The carriers must include all links that are on a cycle of flow, with their numbers as ids.
    pub(super) fn cancel_among(&mut self, mut carriers: Carriers<W>) {
        carriers.remove_cycles();
        for carrier in carriers.all.iter() {
            if carrier.amount != self.links.flows[carrier.id as usize] {
                self.set_flow(carrier.id as usize, carrier.amount);
            }
        }
    }
}

fn reachable(index: &Incidence, start: usize) -> FixedBitSet {
    Search::run(index.node_count(), [start], |node, search| {
        let open = index.targets(index.at(node)).filter(|target| target.is_open());
        open.for_each(|target| search.reach(target.node()));
    })
}
