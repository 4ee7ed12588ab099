//! The heaviest set of nodes of which none leads to another.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::halves::{Halves, is_entry};
use crate::engine::{Weights, heaviest_closed_set};
use crate::error::Error;
use crate::layout::{FlowGraph, GraphReader};
use crate::network::{Adjacency, Side};
use crate::solution::NodeSet;

/// Finds the heaviest set of nodes with no path from one to another: the most that tasks can use of
/// a resource at once, in any schedule.
///
/// With unit weights it has one node on each path of [`min_path_cover`](crate::min_path_cover), so
/// each proves the other the best.
///
/// # Arguments
/// - `graph`: directed and acyclic.
/// - `weight`: each node's weight, in any integer type. It is called once for each node. A node
///   whose weight is zero or less is never chosen.
///
/// # Errors
/// [`Error::Cycle`]; a self-loop is one, and so is an undirected edge. [`Error::WeightOverflow`] if
/// the set's weight does not fit `C`; no other sum needs to. Also [`Error::TooLarge`].
///
/// # Complexity
/// That of [`max_flow`](crate::max_flow) on twice the nodes.
///
/// # Example
/// ```
/// use petgraph::graph::DiGraph;
///
/// let mut tasks = DiGraph::<u32, ()>::new();
/// let [fetch, build, lint, ship] = [1, 8, 2, 9].map(|memory| tasks.add_node(memory));
/// tasks.extend_with_edges([(fetch, build), (fetch, lint), (build, ship), (lint, ship)]);
///
/// let peak = ordflow::max_antichain(&tasks, |task| tasks[task])?;
/// assert_eq!(peak.weight(), 10);
/// assert!(peak.nodes().eq([build, lint]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn max_antichain<G, C, F>(
    graph: G,
    mut weight: F,
) -> Result<NodeSet<G::NodeId, C>, Error<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    C: PrimInt,
    F: FnMut(G::NodeId) -> C,
{
    let reader = GraphReader::new(&graph)?;
    let Halves { arcs, positions } = Halves::new(&reader, true)?;
    let by_position: Vec<C> =
        reader.nodes.ids().iter().map(|&node| weight(node).max(C::zero())).collect();
    let of_half = |half: usize| (by_position[positions[half / 2] as usize], is_entry(half));
    let weights = Weights::new((0..arcs.node_count()).map(of_half));
    let (members, closed) = heaviest_antichain(arcs, &positions, &weights);
    NodeSet::new(reader.nodes, members, weights.total(&closed))
}

/// Its nodes by position, and the closed set of halves that weighs the same.
fn heaviest_antichain(
    arcs: Adjacency,
    positions: &[u32],
    weights: &Weights,
) -> (FixedBitSet, FixedBitSet) {
    // A closed set has both halves of all nodes after any whose exit it has, and those cancel. So
    // its weight is that of the nodes with only their exit in it, and they are an antichain.
    let closed = heaviest_closed_set(&arcs, weights, Side::Source);
    let lone_exits = closed.ones().filter(|&half| !is_entry(half) && !closed[half - 1]);
    let mut members = FixedBitSet::with_capacity(positions.len());
    members.extend(lone_exits.map(|exit| positions[exit / 2] as usize));
    (members, closed)
}
