//! Topological order, through petgraph's `toposort`.

use petgraph::algo::toposort;

use super::view::View;
use crate::hints::Buffer;
use crate::network::Adjacency;

/// A node on a cycle.
#[derive(Debug)]
pub(crate) struct CycleAt(pub usize);

/// The nodes with each before its successors, and each node's place in that list. An order that
/// they already have is kept.
pub(crate) fn topological_order(
    successors: &Adjacency,
) -> Result<(Buffer<u32>, Buffer<u32>), CycleAt> {
    let (nodes, count) = (0..successors.node_count() as u32, successors.node_count());
    if successors.pairs().all(|(tail, head)| tail < head) {
        return Ok((nodes.clone().collect(), nodes.collect()));
    } else if successors.pairs().all(|(tail, head)| tail > head) {
        return Ok((nodes.clone().rev().collect(), nodes.rev().collect()));
    }
    let order = toposort(&View { successors, predecessors: None }, None)
        .map_err(|cycle| CycleAt(cycle.node_id() as usize))?;
    let mut places = Buffer::zeros(count);
    (0..).zip(&order).for_each(|(place, &node)| places[node as usize] = place);
    // The order is a depth-first search's, so a link that goes back in it closes a cycle.
    match successors.pairs().find(|&(tail, head)| places[head as usize] < places[tail as usize]) {
        Some((tail, _)) => Err(CycleAt(tail as usize)),
        None => Ok((order.into_iter().collect(), places)),
    }
}
