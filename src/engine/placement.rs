//! Lays the core out for the side that moves, and carries the flow found there back.

use num_traits::PrimInt;

use super::imbalance::Imbalance;
use super::pseudoflow::Pseudoflow;
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::{Forward, Side, amount_above};
use crate::order::{Core, Offer, Shape};

/// What visiting a node costs, in scans of an arc.
pub(super) const NODE_COST: usize = 8;

/// Where the methods work: on a copy of the core that is numbered by `ord`, or in place.
pub(super) struct Placement<W> {
    core: Core<W>,
    apart: Option<Apart<W>>,
}

/// What lies behind a copy. The core's offers then have the copy's names.
struct Apart<W> {
    whole: Forward<W>,
    /// Each copied arc's original.
    originals: Buffer<u32>,
    /// The copy's nodes, which are named downstream first.
    order: Buffer<u32>,
}

impl<W: PrimInt> Placement<W> {
    /// About the most memory that a solve takes beyond its links.
    pub fn bytes_for(node_count: usize, arc_count: usize) -> usize {
        (64 + 16 * size_of::<W>()) * node_count + (24 + 4 * size_of::<W>()) * arc_count
    }

    /// Also returns the empty flow to start from. If the methods can work `against` the arcs, no copy
    /// is made just to turn those round.
    pub fn new(
        mut whole: Forward<W>,
        mut core: Core<W>,
        side: Side,
        against: bool,
    ) -> (Self, Pseudoflow<W>) {
        if whole.two_way {
            whole.side = side;
        }
        let size = |nodes: usize, arcs: usize| NODE_COST * nodes + arcs;
        let is_small = size(core.nodes.len(), core.arc_count)
            < size(whole.node_count(), whole.arc_count()) / 2;
        let pays =
            (is_small || core.has_better_numbering()) && !whole.two_way && ingredients::EXCERPT;
        let is_copied = pays || (side != whole.side && !against);
        core.sort_by_ord(is_copied);
        let (mut arcs, apart) = if is_copied {
            let (copy, originals) = copy(&mut whole, &mut core, side);
            (copy, Some(Apart { whole, originals, order: (0..core.nodes.len() as u32).collect() }))
        } else {
            (whole, None)
        };
        if core.shape == Shape::Paired && arcs.uniform != Some(W::max_value()) {
            arcs.join_opposites();
        }
        let mut imbalance = Imbalance::new(arcs.node_count());
        for &Offer { node, amounts: [supply, demand] } in core.offers.iter() {
            let (own, other) = arcs.side.orient(supply, demand);
            let amount = amount_above(own, other) | amount_above(other, own);
            imbalance.set(node as usize, (amount, other > own));
        }
        let flow = Pseudoflow { arcs, carriers: Buffer::default(), imbalance, strays: [false; 2] };
        (Self { core, apart }, flow)
    }

    /// Throws the flow away, and returns what [`new`](Self::new) was given.
    pub fn undo(self, flow: Pseudoflow<W>) -> (Forward<W>, Core<W>) {
        let (Self { mut core, apart }, Pseudoflow { mut arcs, carriers, imbalance, .. }) =
            (self, flow);
        drop((carriers, imbalance));
        if let Some(Apart { mut whole, originals, .. }) = apart {
            core.offers.iter_mut().for_each(|offer| offer.node = core.nodes[offer.node as usize]);
            if arcs.side != whole.side {
                core.nodes.reverse();
            }
            whole.take_capacities(&arcs, &originals);
            arcs = whole;
        } else {
            arcs.clear_marks();
        }
        (arcs, core)
    }

    /// The nodes that take part, downstream first, and what is known of their arcs.
    pub fn scope(&self) -> (&[u32], Shape) {
        (self.apart.as_ref().map_or(&self.core.nodes, |apart| &apart.order), self.core.shape)
    }

    /// Which of the two amounts a sweep down `ord` should carry before excess scaling moves `side`, if
    /// either.
    pub fn sweep(&self, flow: &Pseudoflow<W>, side: Side) -> Option<Side> {
        let Core { nodes, offers, shape, is_staggered, .. } = &self.core;
        let (side, [excess, demand]) = (side.seen_from(flow.arcs.side), flow.imbalance.totals());
        let (own, other) = side.orient(excess, demand);
        // A sweep passes early demands by, and where no arc can fill it has nothing to go by.
        if !shape.is_acyclic() || *is_staggered || flow.arcs.none_fills_with(own) {
            return None;
        }
        // With offers all over, the side that has more serves most of the other on the spot.
        let is_served = offers.len() > nodes.len() / 2 && own < other && other < W::max_value();
        Some(if is_served { side.opposite() } else { side })
    }

    /// By the names that the methods know the nodes by.
    pub fn offers(&self) -> &[Offer<W>] {
        &self.core.offers
    }

    /// A node's name in the whole network, given the one that the methods know it by.
    #[inline]
    pub fn original(&self, node: u32) -> u32 {
        if self.apart.is_some() { self.core.nodes[node as usize] } else { node }
    }

    /// The whole network, without the flow on a copy.
    pub fn into_whole(self, arcs: Forward<W>) -> Forward<W> {
        self.apart.map_or(arcs, |apart| apart.whole)
    }

    /// The whole network, with the flows that are set on `arcs`.
    pub fn write_back(mut self, arcs: Forward<W>) -> Forward<W> {
        if let Some(Apart { whole, originals, .. }) = &mut self.apart {
            whole.take_flows(&arcs, originals);
        }
        self.into_whole(arcs)
    }
}

/// Names each of the core's nodes by its place, downstream first as seen from `side`.
fn copy<W: PrimInt>(
    whole: &mut Forward<W>,
    core: &mut Core<W>,
    side: Side,
) -> (Forward<W>, Buffer<u32>) {
    if side != whole.side {
        core.nodes.reverse();
    }
    let mut names = Buffer::filled(whole.node_count() + 1, core.nodes.len() as u32);
    core.nodes.iter().zip(0..).for_each(|(&node, name)| names[node as usize] = name);
    core.offers.iter_mut().for_each(|offer| offer.node = names[offer.node as usize]);
    whole.excerpt((&core.nodes, &mut names), core.arc_count, side)
}
