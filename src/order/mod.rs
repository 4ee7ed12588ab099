//! Topological order and `ord`, the longest path to the sink, through petgraph's `toposort`.

mod adjacency;

use alloc::vec;
use alloc::vec::Vec;

use num_traits::PrimInt;
use petgraph::algo::toposort;

use crate::network::Network;
pub(crate) use adjacency::Adjacency;
use adjacency::View;

/// The label of a node that cannot reach the sink.
pub(crate) const UNREACHED: u32 = u32::MAX;

/// A node on a cycle.
#[derive(Debug)]
pub(crate) struct CycleAt(pub usize);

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
        // Adding one wraps `UNREACHED` to zero, below every real path.
        let longest = heads(node).map(|head| ord[head].wrapping_add(1)).max();
        ord[node] = longest.filter(|&length| length > 0).unwrap_or(UNREACHED);
    }
    ord
}

/// New names for the nodes under which every link goes upwards, or `None` if there is a cycle.
///
/// Nodes are named by falling length of their longest path onwards. That puts each layer of a
/// network together in memory, which `toposort`'s depth-first order does not.
pub(crate) fn topological_names(successors: &Adjacency) -> Option<Vec<u32>> {
    let order = toposort(&View { successors, predecessors: None }, None).ok()?;
    let mut height = vec![UNREACHED; order.len()];
    let mut next_name = vec![0; order.len()];
    for &node in order.iter().rev() {
        let mut own = 0;
        for &head in successors.of(node as usize) {
            // A head without a height comes earlier in the order: the link closes a cycle.
            own = own.max(height[head as usize].checked_add(1)?);
        }
        height[node as usize] = own;
        next_name[own as usize] += 1;
    }
    let mut named = 0;
    for slot in next_name.iter_mut().rev() {
        named += core::mem::replace(slot, named);
    }
    for slot in &mut height {
        let name = &mut next_name[*slot as usize];
        *slot = *name;
        *name += 1;
    }
    Some(height)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(links: &[(u32, u32)]) -> Option<Vec<u32>> {
        topological_names(&Adjacency::from_pairs(5, links.iter().copied()))
    }

    #[test]
    fn nodes_are_named_layer_by_layer_unless_there_is_a_cycle() {
        assert_eq!(names(&[(4, 1), (4, 3), (1, 0), (3, 0), (0, 2)]).unwrap(), [3, 1, 4, 2, 0]);
        assert_eq!(names(&[(4, 1), (1, 0), (0, 2), (2, 1)]), None);
    }
}
