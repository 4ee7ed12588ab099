//! The same networks with a source, a sink and a capacity on every link, for excess scaling.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::engine::imbalance::Imbalance;
use crate::engine::scaling::{Preflow, Start};
use crate::network::{Adjacency, Links, Network, Side};
use crate::order::numbering;
use crate::progress::Monitor;

/// A first round leaves out this many of each weight's low bits, so that all the rest fit a word.
const COARSE_BITS: usize = 32;

/// More than all the low bits of all weights, which is the most that a second round can add.
const AMPLE: u128 = 1 << (2 * COARSE_BITS);

/// As [`super::reached`]. One side's total must fit a word.
pub(super) fn reached<W: PrimInt>(
    arcs: &Adjacency,
    imbalance: &Imbalance<W>,
    side: Side,
) -> FixedBitSet {
    nodes_reached(&solve(arcs, imbalance.balances(), &[]), side)
}

/// Each arc's tail, head and positive flow in a maximum flow.
pub(super) fn flows<W: PrimInt>(arcs: &Adjacency, imbalance: &Imbalance<W>) -> Vec<(u32, u32, W)> {
    carriers(arcs, &solve(arcs, imbalance.balances(), &[])).collect()
}

/// As [`reached`], whatever the totals. The high bits are solved first. What their flow leaves to do
/// is small, so in the second round any larger amount can be capped without changing a cut.
pub(super) fn reached_in_two_rounds(
    arcs: &Adjacency,
    imbalance: &Imbalance<u128>,
    side: Side,
) -> FixedBitSet {
    let coarse =
        solve(arcs, imbalance.balances().map(|(size, lacks)| (size >> COARSE_BITS, lacks)), &[]);
    let capped = |flow: u128| flow.min(AMPLE) << COARSE_BITS;
    let ways_back: Vec<_> =
        carriers(arcs, &coarse).map(|(tail, head, flow)| (head, tail, capped(flow))).collect();
    let left = imbalance.balances().enumerate().map(|(node, (size, lacks))| {
        let placed = flow_on(&coarse, arcs.all().len() + node) << COARSE_BITS;
        ((size - placed).min(AMPLE), lacks)
    });
    nodes_reached(&solve(arcs, left, &ways_back), side)
}

/// A maximum flow, which must fit a word. The links are the arcs, one for each node, and `more`.
fn solve<W: PrimInt>(
    arcs: &Adjacency,
    balances: impl Iterator<Item = (W, bool)>,
    more: &[(u32, u32, W)],
) -> Network<W> {
    let (source, sink) = (arcs.node_count(), arcs.node_count() + 1);
    let mut links = Links::new(sink + 1, source, sink, arcs.all().len() + source + more.len());
    arcs.pairs().for_each(|(tail, head)| links.push(tail as usize, head as usize, W::max_value()));
    for (node, (size, lacks)) in balances.enumerate() {
        let (tail, head) = if lacks { (node, sink) } else { (source, node) };
        links.push(tail, head, size);
    }
    more.iter().for_each(|&(tail, head, size)| links.push(tail as usize, head as usize, size));
    let names = numbering(&links, links.len());
    let (mut network, monitor) = (Network::new(links, names), &mut Monitor::default());
    let solved = Preflow::new(&mut network, W::max_value(), Start::Zero, monitor)
        .and_then(|preflow| preflow.settle(&mut network, Start::Zero, monitor));
    debug_assert!(solved.is_ok(), "there is no callback to cancel");
    network
}

fn flow_on<W: PrimInt>(network: &Network<W>, link: usize) -> W {
    network.arc_of(link).map_or_else(W::zero, |arc| network.flow(arc))
}

fn carriers<W: PrimInt>(
    arcs: &Adjacency,
    network: &Network<W>,
) -> impl Iterator<Item = (u32, u32, W)> {
    let flows =
        arcs.pairs().enumerate().map(|(link, (tail, head))| (tail, head, flow_on(network, link)));
    flows.filter(|(_, _, flow)| !flow.is_zero())
}

/// Without the source and the sink.
fn nodes_reached<W: PrimInt>(network: &Network<W>, side: Side) -> FixedBitSet {
    let (reached, count) =
        (network.reachable(side, [network.terminal(side)]), network.node_count() - 2);
    let mut nodes = FixedBitSet::with_capacity(count);
    nodes.extend(reached.ones().map(|node| network.old_name(node)).filter(|&node| node < count));
    nodes
}
