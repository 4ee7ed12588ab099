//! The way in for networks whose arcs are all unlimited, and whose nodes have supply or demand.
//!
//! They need only each arc's head, and their answers can be read without recovering a flow.

mod contraction;
mod rounds;
#[cfg(test)]
mod tests;
mod weights;

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::cut::Search;
use super::forest::Stop;
use super::offers::{Offer, balances};
use super::route::Routed;
use super::scratch::pool_for;
use super::settings::Engine;
use super::side::with_scarcer_side;
use crate::hints::Buffer;
use crate::network::{Adjacency, Arcs, Oriented, Side, totals};
use crate::progress::Cancelled;
use contraction::Contracted;
pub(crate) use weights::Weights;

/// A heaviest set that no arc leaves: the smallest of them, or from the sink's side the largest.
pub(crate) fn heaviest_closed_set(heads: &Adjacency, weights: &Weights, side: Side) -> FixedBitSet {
    Engine::default().closed_set(heads, weights, side)
}

/// Tails, heads and flows that leave as little demand unmet as can be, where each node has a supply
/// of one or, if it `lacks`, a demand of one. What cannot be placed may be left anywhere on its way.
pub(crate) fn unit_flows(heads: Adjacency, lacks: impl Fn(usize) -> bool) -> Vec<(u32, u32, u32)> {
    let unit = |node| Offer::new(u32::from(!lacks(node)), u32::from(lacks(node)));
    let offers: Buffer<_> = (0..heads.node_count()).map(unit).collect();
    Engine::default().unit_flows(&heads, &offers)
}

impl Engine<'_> {
    pub(super) fn closed_set(
        &mut self,
        heads: &Adjacency,
        weights: &Weights,
        side: Side,
    ) -> FixedBitSet {
        // With a word to spare for twice the lesser total, either side can move if they are close.
        let mut nodes = match weights.lesser_total().leading_zeros() {
            98.. => self.reached::<u32>(heads, weights, side),
            66.. => self.reached::<u64>(heads, weights, side),
            1.. => self.reached::<u128>(heads, weights, side),
            0 => rounds::reached(self, heads, weights, side),
        };
        if side == Side::Sink {
            nodes.toggle_range(..);
        }
        nodes
    }

    /// The nodes that supply left over has a path to or, from the sink's side, those with a path to
    /// demand left over.
    fn reached<W: PrimInt>(
        &mut self,
        heads: &Adjacency,
        weights: &Weights,
        side: Side,
    ) -> FixedBitSet {
        let _pool = pool_for::<W>(heads.node_count(), heads.all().len());
        self.reached_by_offers(heads, &weights.offers::<W>(), side)
    }

    fn reached_by_offers<W: PrimInt>(
        &mut self,
        heads: &Adjacency,
        offers: &[Offer<W>],
        side: Side,
    ) -> FixedBitSet {
        let (network, stop) = uncancelled(self.by_the_forest(oriented(heads, offers)));
        // Most networks never repay a search for cycles, but one that the forest fails on does.
        if !matches!(stop, Stop::Finished(_)) && !network.arcs.slope.is_order {
            if let Some(contracted) = Contracted::of(heads, offers) {
                drop((network, stop));
                let reached = self.reached_by_offers(&contracted.heads, &contracted.offers, side);
                return contracted.members(&reached);
            }
        }
        let search = Search::from_leftovers(side, offers, &uncancelled(self.finish(network, stop)));
        match side {
            Side::Source => search.finish(Some(heads)),
            Side::Sink => search.finish(Some(&heads.reversed())),
        }
    }

    fn unit_flows(&mut self, heads: &Adjacency, offers: &[Offer<u32>]) -> Vec<(u32, u32, u32)> {
        let _pool = pool_for::<u32>(heads.node_count(), heads.all().len());
        let Routed { network, flow } = uncancelled(self.route(oriented(heads, offers)));
        let original = |node: u32| network.original(node as usize) as u32;
        let flows = flow.flows.iter().map(|flow| {
            let (tail, head) = network.side.orient(flow.tail, flow.head);
            (original(tail), original(head), flow.amount)
        });
        flows.collect()
    }
}

/// One side's total must be below the largest word.
fn oriented<'a, W: PrimInt>(heads: &'a Adjacency, offers: &[Offer<W>]) -> Oriented<'a, W> {
    let balances = balances(offers, Side::Source);
    with_scarcer_side(Oriented {
        side: Side::Source,
        arcs: Arcs::unlimited(heads),
        totals: totals(&balances),
        balances,
        originals: None,
    })
}

fn uncancelled<T>(result: Result<T, Cancelled>) -> T {
    result.unwrap_or_else(|_| unreachable!("there is no callback to cancel"))
}
