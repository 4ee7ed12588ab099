//! The second phase: from a finished forest to a flow in which nothing circles.

use alloc::vec::Vec;
use core::ops::Range;

use num_traits::PrimInt;

use super::pseudoflow::Forest;
use super::tree::Trees;
use crate::engine::cycles::{FlowArcs, untangle};
use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::Forward;

impl<W: PrimInt> Forest<W> {
    /// Sets every arc's flow. What is then out of balance lies at the nodes where it began.
    pub(super) fn settle(self) -> (Forward<W>, Imbalance<W>) {
        let Self { ways, trees, levels, order, .. } = self;
        drop(levels);
        let has_only_tree_flow = !ways.may_have_full_arcs();
        let mut forward = ways.into_forward();
        for (way, room) in trees.ways() {
            let (arc, flow) = way.flow(room, &forward);
            forward.set_flow(arc, flow, flow == forward.capacity(arc));
        }
        let mut imbalance = trees.imbalance();
        if has_only_tree_flow {
            return_down_trees(&trees, &mut forward, &mut imbalance);
            return (forward, imbalance);
        }
        drop(trees);
        let mut stranded = Stranded::new(imbalance);
        match order {
            Some(_) if !stranded.has_excess.contains(&true) => {}
            Some(order) => order.nodes().for_each(|node| stranded.take_back(&mut forward, node)),
            None => untangle(&mut forward, |forward, node| stranded.take_back(forward, node)),
        }
        (forward, stranded.imbalance)
    }
}

/// If no arc outside the trees has flow, none circles, and what entered a root came from its
/// children. The same holds for each child that sent some, so no other node is visited.
fn return_down_trees<W: PrimInt>(
    trees: &Trees<W>,
    forward: &mut Forward<W>,
    imbalance: &mut Imbalance<W>,
) {
    let mut holders = Vec::new();
    for root in (0..trees.nodes().len() as u32).filter(|&node| !trees.excess(node).is_zero()) {
        holders.push(root);
        while let Some(node) = holders.pop() {
            for child in trees.children(node) {
                let (way, excess) = (trees[child].way, imbalance.excess(node as usize));
                if excess.is_zero() {
                    break;
                } else if !way.is_against() && forward.head(way.arc()).carries() {
                    let amount = excess.min(forward.amount(way.arc()));
                    forward.take_back(child as usize, way.arc(), amount);
                    imbalance.shift(node as usize, child as usize, amount);
                    holders.push(child);
                }
            }
        }
    }
}

struct Stranded<W> {
    imbalance: Imbalance<W>,
    /// Smaller than the amounts, and read for every arc.
    has_excess: Buffer<bool>,
}

impl<W: PrimInt> Stranded<W> {
    fn new(imbalance: Imbalance<W>) -> Self {
        let has_excess = imbalance.balances().map(|(amount, lacks)| !lacks & !amount.is_zero());
        Self { has_excess: has_excess.collect(), imbalance }
    }

    /// The node takes back what it sent to nodes with excess, which have already done the same.
    #[inline(always)]
    fn take_back(&mut self, forward: &mut Forward<W>, node: usize) {
        let Self { imbalance, has_excess } = self;
        let mut arcs = forward.arcs(node);
        while let Some(arc) = forward.first_with_flow(arcs.clone(), |head| has_excess[head]) {
            arcs.start = arc + 1;
            let head = forward.far_end(arc);
            let amount = imbalance.excess(head).min(forward.amount(arc));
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
        self.amount(arc)
    }

    #[inline]
    fn take_back(&mut self, _: usize, arc: usize, amount: W) {
        self.set_flow(arc, self.amount(arc) - amount, false);
    }
}
