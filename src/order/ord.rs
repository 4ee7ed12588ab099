//! `ord`, the longest path to the sink.

use alloc::vec;
use alloc::vec::Vec;

use super::sort::{CycleAt, sort};
use crate::network::Adjacency;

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

/// The least `ord` of a node with a link to one that has this. It is zero for `UNREACHED`, which is
/// below every real path.
#[inline]
pub(crate) fn ord_before(successor: u32) -> u32 {
    successor.wrapping_add(1)
}
