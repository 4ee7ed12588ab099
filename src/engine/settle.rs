//! The second phase: from a pseudoflow to a flow in which nothing circles.

use core::ops::Range;

use num_traits::PrimInt;

use super::cycles::{FlowArcs, untangle};
use super::imbalance::Imbalance;
use super::pseudoflow::{Carrier, Pseudoflow};
use crate::hints::Buffer;
use crate::network::Forward;
use crate::order::Shape;

/// Sets every arc's flow. What is then out of balance lies at the nodes where it began.
pub(super) fn settle<W: PrimInt>(
    Pseudoflow { mut arcs, carriers, imbalance, strays: [excess_strays, demand_strays] }: Pseudoflow<W>,
    (order, shape): (&[u32], Shape),
) -> (Forward<W>, Imbalance<W>) {
    arcs.make_room_for_flows();
    for &Carrier { arc, flow, .. } in carriers.iter() {
        arcs.set_flow(arc as usize, flow, flow == arcs.capacity(arc as usize));
    }
    drop(carriers);
    let has_excess = imbalance.balances().map(|(amount, lacks)| !lacks & !amount.is_zero());
    let mut stranded = Stranded { has_excess: has_excess.collect(), imbalance };
    if !shape.is_acyclic() {
        untangle(&mut arcs, |arcs, node| stranded.take_back(arcs, node));
    } else if excess_strays && stranded.has_excess.contains(&true) {
        order.iter().for_each(|&node| stranded.take_back(&mut arcs, node as usize));
    }
    if demand_strays {
        for &node in order.iter().rev() {
            pass_demand_on(&mut arcs, &mut stranded.imbalance, node as usize);
        }
    }
    (arcs, stranded.imbalance)
}

/// The node sends less for as long as it lacks any. The nodes before it have already done the same.
fn pass_demand_on<W: PrimInt>(arcs: &mut Forward<W>, imbalance: &mut Imbalance<W>, node: usize) {
    for arc in arcs.arcs(node) {
        if !imbalance.has_demand(node) {
            return;
        } else if arcs.head(arc).carries() {
            let amount = arcs.flow(arc).min(imbalance.demand(node));
            arcs.take_back(node, arc, amount);
            imbalance.shift(arcs.head(arc).node(), node, amount);
        }
    }
}

struct Stranded<W> {
    imbalance: Imbalance<W>,
    /// Smaller than the amounts, and read for every arc.
    has_excess: Buffer<bool>,
}

impl<W: PrimInt> Stranded<W> {
    /// The node takes back what it sent to nodes with excess, which have already done the same.
    #[inline(always)]
    fn take_back(&mut self, forward: &mut Forward<W>, node: usize) {
        let Self { imbalance, has_excess } = self;
        let mut arcs = forward.arcs(node);
        while let Some(arc) = forward.first_with_flow(arcs.clone(), |head| has_excess[head]) {
            arcs.start = arc + 1;
            let head = forward.far_end(arc);
            let amount = imbalance.excess(head).min(forward.flow(arc));
            forward.take_back(node, arc, amount);
            imbalance.shift(head, node, amount);
            (has_excess[node], has_excess[head]) = (true, !imbalance.excess(head).is_zero());
        }
    }
}

/// Followed downstream.
impl<W: PrimInt> FlowArcs<W> for Forward<W> {
    fn node_count(&self) -> usize {
        self.node_count()
    }

    #[inline]
    fn arcs(&self, node: usize) -> Range<usize> {
        self.arcs(node)
    }

    #[inline]
    fn first_with_flow(&self, arcs: Range<usize>, wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let place = self.heads(arcs.clone()).position(|head| head.carries() & wanted(head.node()));
        place.map(|place| arcs.start + place)
    }

    #[inline]
    fn far_end(&self, arc: usize) -> usize {
        self.head(arc).node()
    }

    #[inline]
    fn flow(&self, arc: usize) -> W {
        self.flow(arc)
    }

    #[inline]
    fn take_back(&mut self, _: usize, arc: usize, amount: W) {
        self.set_flow(arc, self.flow(arc) - amount, false);
    }
}
