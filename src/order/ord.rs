//! `ord`, the longest path to the sink.

use alloc::vec;
use alloc::vec::Vec;

use num_traits::PrimInt;

use super::sort::{CycleAt, sort};
use crate::network::{Adjacency, Network};

/// The label of a node that cannot reach the sink.
pub(crate) const UNREACHED: u32 = u32::MAX;

/// `ord` of every node of the graph with these `(tail, head)` links.
pub(crate) fn ord_of_links(
    node_count: usize,
    links: &[(u32, u32)],
    sink: usize,
) -> Result<Vec<u32>, CycleAt> {
    let successors = Adjacency::from_slice(node_count, links);
    let predecessors = Adjacency::from_pairs(node_count, links.iter().map(|&(a, b)| (b, a)));
    let order = sort(node_count, 0..node_count as u32, |node, direction| {
        [&successors, &predecessors][direction.index()].of(node).iter().copied()
    })?;
    let mut ord = vec![UNREACHED; node_count];
    ord[sink] = 0;
    for node in order.iter().rev().map(|&node| node as usize).filter(|&node| node != sink) {
        let longest = successors.of(node).iter().map(|&head| ord_before(ord[head as usize])).max();
        ord[node] = longest.filter(|&longest| longest > 0).unwrap_or(UNREACHED);
    }
    Ok(ord)
}

/// `ord` of every node of a network, whatever its capacities.
pub(crate) fn ord_labels<W: PrimInt>(network: &Network<W>) -> Result<Vec<u32>, CycleAt> {
    let mut links = Vec::with_capacity(network.link_count());
    for node in 0..network.node_count() {
        for arc in network.outgoing(node) {
            links.push((node as u32, network.head(arc) as u32));
        }
    }
    match links.first() {
        Some(&(node, _)) if network.frame.two_way => Err(CycleAt(node as usize)),
        _ => ord_of_links(network.node_count(), &links, network.sink()),
    }
}

/// The least `ord` of a node with a link to one that has this. It is zero for `UNREACHED`, which is
/// below every real path.
#[inline]
pub(crate) fn ord_before(successor: u32) -> u32 {
    successor.wrapping_add(1)
}
