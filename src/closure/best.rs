//! The heaviest closed set.

use num_traits::PrimInt;

use crate::engine::{Weights, heaviest_closed_set};
use crate::error::Error;
use crate::layout::{FlowGraph, GraphError, GraphReader};
use crate::network::Side;
use crate::solution::NodeSet;

/// Finds the heaviest set of nodes that no edge leaves: the blocks of an open pit, or the projects
/// worth their prerequisites.
///
/// # Arguments
/// - `graph`: an edge u → v means that u needs v. Cycles are allowed, and the ends of an undirected
///   edge need each other. Only each edge's head is stored, so a type that computes its edges on
///   the fly can have very many; the `open_pit` example has one.
/// - `weight`: each node's weight, in any integer type. It is called once for each node.
///
/// # Returns
/// The smallest of the best sets, which every other one contains. It may be empty.
///
/// # Errors
/// [`Error::WeightOverflow`] if that set's weight does not fit `C`; no other sum needs to. Also
/// [`Error::AmbiguousEdge`] and [`Error::TooLarge`].
///
/// # Complexity
/// That of [`max_flow`](crate::max_flow).
///
/// # Example
/// ```
/// use petgraph::graph::DiGraph;
///
/// let mut blocks = DiGraph::<i32, ()>::new();
/// let [soil, ore, rock, gem] = [-2, 5, -9, 4].map(|value| blocks.add_node(value));
/// blocks.extend_with_edges([(ore, soil), (rock, soil), (gem, rock)]);
///
/// let pit = ordflow::max_closure(&blocks, |block| blocks[block])?;
/// assert_eq!(pit.weight(), 3);
/// assert!(pit.nodes().eq([soil, ore]) && !pit.contains(gem));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn max_closure<G, C, F>(
    graph: G,
    weight: F,
) -> Result<NodeSet<G::NodeId, C>, Error<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    C: PrimInt,
    F: FnMut(G::NodeId) -> C,
{
    closure_nearest(Side::Source, graph, weight)
}

/// [`max_closure`], but the largest of the best sets, which contains every other one.
///
/// # Example
/// ```
/// let graph = petgraph::graphmap::DiGraphMap::<i32, ()>::from_edges([(4, -4)]);
/// assert_eq!(ordflow::max_closure(&graph, |node| node)?.nodes().count(), 0);
/// assert_eq!(ordflow::largest_max_closure(&graph, |node| node)?.nodes().count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn largest_max_closure<G, C, F>(
    graph: G,
    weight: F,
) -> Result<NodeSet<G::NodeId, C>, Error<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    C: PrimInt,
    F: FnMut(G::NodeId) -> C,
{
    closure_nearest(Side::Sink, graph, weight)
}

fn closure_nearest<G: FlowGraph, C: PrimInt>(
    side: Side,
    graph: G,
    mut weight: impl FnMut(G::NodeId) -> C,
) -> Result<NodeSet<G::NodeId, C>, GraphError<G>> {
    let reader = GraphReader::new(&graph)?;
    let needs = reader.successors()?;
    let weights = Weights::new(reader.nodes.ids().iter().map(|&node| (weight(node), false)));
    let set = heaviest_closed_set(&needs, &weights, side);
    let total = weights.total(&set);
    NodeSet::new(reader.nodes, set, total)
}
