//! Turns the arcs of the source and the sink into excess and demand at their neighbours.
//!
//! The two nodes of highest degree then take no part in the work.

use num_traits::PrimInt;

use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::{Network, Side};

/// What each node is to take from the source and give to the sink. Lowering these is sound as
/// long as the maximum flow stays the same. Amounts stop at the largest word, which is all the
/// flow there can be.
pub(super) struct Quotas<W> {
    pub supply: Buffer<W>,
    pub demand: Buffer<W>,
}

/// Fills the arcs straight from the source to the sink, up to `budget`. Returns how much they took.
pub(super) fn fill_direct_arcs<W: PrimInt>(network: &mut Network<W>, budget: W) -> W {
    let (source, mut left) = (network.source(), budget);
    for arc in network.arcs(source) {
        if network.head(arc) == network.sink() {
            let amount = network.residual(arc).min(left);
            if !amount.is_zero() {
                network.push(source, arc, amount);
                left = left - amount;
            }
        }
    }
    budget - left
}

impl<W: PrimInt> Quotas<W> {
    /// All that the terminals' arcs have room for. The direct arcs must be full.
    pub fn new(network: &Network<W>) -> Self {
        let mut supply = Buffer::<W>::zeros(network.node_count());
        let mut demand = Buffer::<W>::zeros(network.node_count());
        for arc in network.arcs(network.source()) {
            let supply = &mut supply[network.head(arc)];
            *supply = supply.saturating_add(network.residual(arc));
        }
        for back in network.arcs(network.sink()) {
            let demand = &mut demand[network.head(back)];
            *demand = demand.saturating_add(network.residual(network.twin(back)));
        }
        Self { supply, demand }
    }

    /// All the supply, unless that is over the budget.
    pub fn total_within(&self, budget: W) -> Option<W> {
        let total = self.supply.iter().try_fold(W::zero(), |total, part| total.checked_add(part));
        total.filter(|&total| total <= budget)
    }

    /// Supplies no node with more than its own arcs can pass on, which is what lets "unlimited"
    /// source arcs fit a budget.
    pub fn trim_to_outlets(&mut self, network: &Network<W>) {
        for (node, supply) in self.supply.iter_mut().enumerate() {
            if !supply.is_zero() {
                let onward =
                    network.arcs(node).filter(|&arc| network.head(arc) != network.source());
                let outlet =
                    onward.map(|arc| network.residual(arc)).fold(W::zero(), W::saturating_add);
                *supply = outlet.min(*supply);
            }
        }
    }

    /// Sends each node's demand to the sink in advance, leaving the node short of that much.
    pub fn draw_demand(&mut self, network: &mut Network<W>, imbalance: &mut Imbalance<W>) {
        for back in network.arcs(network.sink()) {
            let (node, arc) = (network.head(back), network.twin(back));
            if !self.demand[node].is_zero() && network.target(back).twin_is_open() {
                let amount = network.residual(arc).min(self.demand[node]);
                self.demand[node] = self.demand[node] - amount;
                network.push(node, arc, amount);
                imbalance.add_demand(node, amount);
            }
        }
    }

    /// Sends each node its supply.
    pub fn send_supply(mut self, network: &mut Network<W>, imbalance: &mut Imbalance<W>) {
        let source = network.source();
        for arc in network.arcs(source) {
            let node = network.head(arc);
            let amount = network.residual(arc).min(self.supply[node]);
            if !amount.is_zero() {
                self.supply[node] = self.supply[node] - amount;
                network.push(source, arc, amount);
                imbalance.add_excess(node, amount);
            }
        }
    }
}

/// Takes what is left of one side's amounts back off that terminal's arcs.
pub(super) fn refund<W: PrimInt>(
    network: &mut Network<W>,
    imbalance: &mut Imbalance<W>,
    side: Side,
) {
    let (terminal, back) = (network.terminal(side), side.opposite());
    let arcs = network.arcs(terminal);
    for place in 0..arcs.len() {
        // The source's outgoing links come first and the sink's incoming ones last: use those.
        let arc = side.orient(arcs.start + place, arcs.end - 1 - place).0;
        let node = network.head(arc);
        let left = imbalance.on(side, node);
        if !left.is_zero() && network.target(arc).is_open_from(back) {
            let amount = network.room_from(back, arc).min(left);
            network.push_from(back, terminal, arc, amount);
            imbalance.add_on(back, node, amount);
        }
    }
}
