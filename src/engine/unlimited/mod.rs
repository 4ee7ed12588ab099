//! The way in for networks whose arcs are all unlimited, and whose nodes have supply or demand.
//!
//! They need only each arc's head, and their answers can be read without settling the flow.

mod rounds;
#[cfg(test)]
mod tests;
mod weights;

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::Engine;
use super::placement::Placement;
use super::pseudoflow::{Carrier, Pseudoflow};
use crate::hints::{Buffer, Pool};
use crate::network::{Adjacency, Forward, Search, Side};
use crate::order::{Core, Offer};
pub(crate) use weights::Weights;

/// A heaviest set that no arc leaves: the smallest of them, or from the sink's side the largest.
/// The arcs are only borrowed.
pub(crate) fn heaviest_closed_set(
    arcs: &mut Adjacency,
    weights: &Weights,
    side: Side,
) -> FixedBitSet {
    Engine::default().closed_set(arcs, weights, side)
}

/// Tails, heads and flows that leave as little demand unmet as can be, where each node has a supply
/// of one or, if it `lacks`, a demand of one. What cannot be placed may be left anywhere on its way.
pub(crate) fn unit_flows(arcs: Adjacency, lacks: impl Fn(usize) -> bool) -> Vec<(u32, u32, u32)> {
    let unit = |node| [u32::from(!lacks(node)), u32::from(lacks(node))];
    let offers = (0..arcs.node_count()).map(unit).collect();
    Engine::default().unit_flows(arcs, offers)
}

impl Engine<'_> {
    fn closed_set(&mut self, arcs: &mut Adjacency, weights: &Weights, side: Side) -> FixedBitSet {
        let _pool = Pool::open(Placement::<u32>::bytes_for(weights.len(), arcs.all().len()));
        // With a word to spare for twice the lesser total, either side can move if they are close.
        let mut nodes = match weights.lesser_total().leading_zeros() {
            98.. => reached::<u32>(self, arcs, weights, side),
            66.. => reached::<u64>(self, arcs, weights, side),
            1.. => reached::<u128>(self, arcs, weights, side),
            0 => rounds::reached(self, arcs, weights, side),
        };
        if side == Side::Sink {
            nodes.toggle_range(..);
        }
        nodes
    }

    fn unit_flows(&mut self, arcs: Adjacency, offers: Buffer<[u32; 2]>) -> Vec<(u32, u32, u32)> {
        let _pool = Pool::open(Placement::<u32>::bytes_for(offers.len(), arcs.all().len()));
        let arcs = Forward::unlimited(arcs);
        let core = Core::of(&arcs, &offers, self.sorting());
        drop(offers);
        let (placement, flow) = self.route_unwatched(arcs, core);
        flows(&placement, &flow).collect()
    }

    /// One side's total must be below the largest word.
    fn route_unwatched<W: PrimInt>(
        &mut self,
        arcs: Forward<W>,
        core: Core<W>,
    ) -> (Placement<W>, Pseudoflow<W>) {
        self.route(arcs, core).unwrap_or_else(|_| unreachable!("there is no callback to cancel"))
    }
}

/// The tail, head and positive flow of each arc with any.
fn flows<W: PrimInt>(
    placement: &Placement<W>,
    flow: &Pseudoflow<W>,
) -> impl Iterator<Item = (u32, u32, W)> + Clone {
    flow.carriers.iter().map(|&Carrier { tail, arc, flow: amount }| {
        let (tail, head) = flow.arcs.side.orient(tail, flow.arcs.head(arc as usize).node() as u32);
        (placement.original(tail), placement.original(head), amount)
    })
}

/// The nodes that supply left over has a path to or, from the sink's side, those with a path to
/// demand left over.
fn reached<W: PrimInt>(
    engine: &mut Engine<'_>,
    lists: &mut Adjacency,
    weights: &Weights,
    side: Side,
) -> FixedBitSet {
    let (arcs, offers) = (Forward::unlimited(core::mem::take(lists)), weights.offers::<W>());
    let core = Core::of(&arcs, &offers, engine.sorting());
    let mut left_over: Buffer<bool> =
        offers.iter().map(|offer| !offer[side as usize].is_zero()).collect();
    for &Offer { node, amounts } in core.offers.iter() {
        left_over[node as usize] = amounts[side as usize] < offers[node as usize][side as usize];
    }
    drop(offers);
    let (placement, flow) = engine.route_unwatched(arcs, core);
    let seen_as = side.seen_from(flow.arcs.side);
    for &node in placement.scope().0 {
        left_over[placement.original(node) as usize] |=
            !flow.imbalance.on(seen_as, node as usize).is_zero();
    }
    let back = flows(&placement, &flow).map(|(tail, head, _)| side.orient(head, tail));
    let back = Adjacency::from_pairs(weights.len(), back);
    *lists = placement.into_whole(flow.arcs).into_lists();
    let reversed = (side == Side::Sink).then(|| lists.reversed());
    let onward = reversed.as_ref().unwrap_or(lists);
    let starts = (0..weights.len()).filter(|&node| left_over[node]);
    Search::run(weights.len(), starts, |node, search| {
        for lists in [onward, &back] {
            lists.of(node).iter().for_each(|&next| search.reach(next as usize));
        }
    })
}
