//! The second phase: from a preflow to a flow in which nothing circles.

use core::ops::Range;

use num_traits::PrimInt;

use crate::engine::cycles::{FlowArcs, untangle};
use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::Network;

/// Sends all excess back to the source in one sweep against the flow, and all demand on to the
/// sink in one sweep along it.
pub(in crate::engine) fn restore_balance<W: PrimInt>(
    network: &mut Network<W>,
    imbalance: &mut Imbalance<W>,
) {
    if network.is_sorted() {
        sweep(network, imbalance, 0..network.node_count());
    } else {
        let mut upstream_first = Buffer::with_capacity(network.node_count());
        untangle(network, |_, node| upstream_first.push(node as u32));
        sweep(network, imbalance, upstream_first.iter().map(|&node| node as usize));
    }
}

/// Removes all flow that goes round in a cycle.
pub(crate) fn cancel_cycles<W: PrimInt>(network: &mut Network<W>) {
    if !network.is_sorted() {
        untangle(network, |_, _| {});
    }
}

fn sweep<W: PrimInt>(
    network: &mut Network<W>,
    imbalance: &mut Imbalance<W>,
    upstream_first: impl DoubleEndedIterator<Item = usize> + Clone,
) {
    let terminals = [network.source(), network.sink()];
    let inner_nodes = upstream_first.filter(|node| !terminals.contains(node));
    for node in inner_nodes.clone().rev() {
        for arc in network.inflow_arcs(node) {
            let left = imbalance.excess(node);
            if left.is_zero() {
                break;
            }
            let target = network.target(arc);
            let amount = if target.is_open() { network.inflow(arc).min(left) } else { W::zero() };
            if !amount.is_zero() {
                network.push(node, arc, amount);
                imbalance.shift(node, target.node(), amount);
            }
        }
        debug_assert!(imbalance.excess(node).is_zero(), "a node's inflow covers its excess");
    }
    for node in inner_nodes {
        if !imbalance.has_demand(node) {
            continue;
        }
        for arc in network.outflow_arcs(node) {
            let (head, amount) = (network.head(arc), network.flow(arc).min(imbalance.demand(node)));
            if !amount.is_zero() {
                network.push(head, network.twin(arc), amount);
                imbalance.shift(head, node, amount);
            }
        }
        debug_assert!(!imbalance.has_demand(node), "a node's outflow covers its demand");
    }
}

/// Followed upstream.
impl<W: PrimInt> FlowArcs<W> for Network<W> {
    fn node_count(&self) -> usize {
        self.node_count()
    }

    #[inline]
    fn arcs(&self, node: usize) -> Range<usize> {
        self.inflow_arcs(node)
    }

    #[inline]
    fn first_with_flow(&self, arcs: Range<usize>, wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let found = arcs.clone().zip(self.targets(arcs)).find(|&(arc, target)| {
            // On a one-way link, an open arc back is proof of flow.
            (target.is_open() & wanted(target.node()))
                && !(self.is_two_way() && self.inflow(arc).is_zero())
        });
        found.map(|(arc, _)| arc)
    }

    #[inline]
    fn far_end(&self, arc: usize) -> usize {
        self.head(arc)
    }

    #[inline]
    fn flow(&self, arc: usize) -> W {
        self.inflow(arc)
    }

    #[inline]
    fn take_back(&mut self, node: usize, arc: usize, amount: W) {
        self.push(node, arc, amount);
    }
}
