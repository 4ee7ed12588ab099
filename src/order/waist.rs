//! The narrowest cut between two layers of the core.
//!
//! The side that moves works on all the nodes between itself and the minimum cut. Where that lies
//! inside the network, the nearer side should move, whichever offers less.

use num_traits::PrimInt;

use super::arrivals::Bound;
use super::core::Core;
use crate::hints::Buffer;
use crate::network::{Forward, Side};

/// What a node's bound counts for beside an offer, which is the tighter of the two.
const TRUST: f64 = 2.0 / 3.0;

/// A cut that leaves a side under one node in this many says no more than that side's offers.
const MARGIN: usize = 16;

/// The side nearer to a cut that is narrower than either side's offers, if there is one. The layers
/// are counted from each end in turn: by the longest path to a node, and by its `ord`.
#[inline(never)]
pub(super) fn nearer_side<W: PrimInt>(
    arcs: &Forward<W>,
    core: &Core<W>,
    (bounds, deepest): (&[Bound<W>], u32),
) -> Option<Side> {
    let roughly = |amount: W| amount.to_f64().unwrap_or(f64::MAX);
    let (totals, count) = (core.totals.map(roughly), core.nodes.len());
    let mut narrowest = (totals[0].min(totals[1]), None);
    // Unless most of a cut is arcs that skip layers, the layers are too wide to be worth a pass.
    let all: f64 = core.nodes.iter().map(|&node| roughly(bounds[node as usize].amount)).sum();
    if 2.0 * all >= narrowest.0 * f64::from(deepest) {
        return None;
    }
    // By layer and end: its nodes, and how much wider the cut is behind it than before it.
    let mut layers = Buffer::filled(deepest as usize + 1, [(0, 0.0); 2]);
    // By node: the first layer with an arc to it, and its own.
    let (mut depths, pass) = (Buffer::filled(bounds.len(), [deepest, 0]), arcs.pass());
    let (layers, depths) = (&mut *layers, pass.with_spare(&mut depths));
    let order: Buffer<u32> = core.nodes.iter().rev().copied().collect();
    let mut offers = core.offers.iter().rev().peekable();
    for (place, &node) in order.iter().enumerate() {
        pass.prefetch(&order, place, depths, bounds);
        let (Bound { amount, ord }, [first, depth]) =
            (bounds[node as usize], depths[node as usize]);
        let mut lowest = ord;
        pass.for_each_arc(node as usize, |_, head, _| {
            let [first, own] = &mut depths[head];
            (*first, *own, lowest) =
                (depth.min(*first), (depth + 1).max(*own), lowest.min(bounds[head].ord));
        });
        let gain = offers.next_if(|offer| offer.node == node).map_or(0.0, |offer| {
            let (own, other) = arcs.side.orient(offer.amounts[0], offer.amounts[1]);
            roughly(own) - roughly(other)
        });
        let mut add = |end: usize, [first, own]: [u32; 2], passing: f64, offered: f64| {
            layers[first as usize][end].1 += TRUST * passing;
            let (nodes, change) = &mut layers[own as usize][end];
            (*nodes, *change) = (*nodes + 1, *change - offered - TRUST * passing);
        };
        add(0, [first.min(depth), depth], roughly(amount), gain);
        add(1, [lowest, ord], roughly(amount) + gain, -gain);
    }
    for (end, side) in [arcs.side, arcs.side.opposite()].into_iter().enumerate() {
        let (mut before, mut width) = (0, totals[side as usize]);
        for (nodes, change) in layers.iter().map(|layer| layer[end]) {
            (before, width) = (before + nodes, width + change);
            if width < narrowest.0 && before.min(count - before) > count / MARGIN {
                narrowest = (width, Some(if 2 * before < count { side } else { side.opposite() }));
            }
        }
    }
    narrowest.1
}
