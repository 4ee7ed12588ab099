//! `ord`, the longest path to the sink, through petgraph's `toposort`.

use alloc::vec;
use alloc::vec::Vec;

use num_traits::PrimInt;
use petgraph::algo::toposort;

use super::sort::CycleAt;
use super::view::View;
use crate::network::{Adjacency, Network};

/// The label of a node that cannot reach the sink.
pub(crate) const UNREACHED: u32 = u32::MAX;

/// `ord` of every node of the graph with these `(tail, head)` links.
pub(crate) fn ord_of_links(
    node_count: usize,
    links: &[(u32, u32)],
    sink: usize,
) -> Result<Vec<u32>, CycleAt> {
    let successors = Adjacency::from_pairs(node_count, links.iter().copied());
    let predecessors = Adjacency::from_pairs(node_count, links.iter().map(|&(a, b)| (b, a)));
    let view = View { successors: &successors, predecessors: Some(&predecessors) };
    let order = toposort(&view, None).map_err(|cycle| CycleAt(cycle.node_id() as usize))?;
    let order = order.iter().map(|&node| node as usize);
    Ok(longest_paths(order, sink, |node| successors.of(node).iter().map(|&head| head as usize)))
}

/// `ord` of every node of a network, whatever its capacities.
pub(crate) fn ord_labels<W: PrimInt>(network: &Network<W>) -> Result<Vec<u32>, CycleAt> {
    let nodes = 0..network.node_count();
    let heads = |node| network.targets(network.outgoing(node)).map(|target| target.node());
    if network.is_sorted() {
        return Ok(longest_paths(nodes, network.sink(), heads));
    }
    if let Some(node) = nodes.clone().find(|&node| network.is_two_way() && heads(node).len() > 0) {
        return Err(CycleAt(node));
    }
    let links: Vec<_> =
        nodes.flat_map(|node| heads(node).map(move |head| (node as u32, head as u32))).collect();
    ord_of_links(network.node_count(), &links, network.sink())
}

fn longest_paths<H: Iterator<Item = usize>>(
    topological_order: impl DoubleEndedIterator<Item = usize> + ExactSizeIterator,
    sink: usize,
    heads: impl Fn(usize) -> H,
) -> Vec<u32> {
    let mut ord = vec![UNREACHED; topological_order.len()];
    ord[sink] = 0;
    for node in topological_order.rev().filter(|&node| node != sink) {
        ord[node] = ord_before(heads(node).map(|head| ord[head]));
    }
    ord
}

/// The `ord` of a node whose links lead to nodes with these.
#[inline]
pub(crate) fn ord_before(successors: impl Iterator<Item = u32>) -> u32 {
    // Adding one wraps `UNREACHED` to zero, below every real path.
    let longest = successors.fold(0, |longest, ord| longest.max(ord.wrapping_add(1)));
    if longest > 0 { longest } else { UNREACHED }
}
