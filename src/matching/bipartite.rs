//! The call for a matching, and its answer in the user's ids.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::Hash;

use fixedbitset::FixedBitSet;

use super::largest::largest_pairing;
use super::pairing::{Candidate, Pairing};
use crate::error::Error;
use crate::hints::Buffer;
use crate::layout::{FlowGraph, GraphReader, IdTable};

/// The answer of [`bipartite_matching`]; there is an example there. It does not borrow the graph.
#[derive(Clone)]
pub struct Matching<N, E> {
    nodes: IdTable<N>,
    /// By position; beyond the last position for a node without a mate.
    mates: Buffer<u32>,
    cover: FixedBitSet,
    edges: Vec<E>,
}

impl<N: Copy + PartialEq + Hash, E: Copy> Matching<N, E> {
    /// How many edges it has, in O(1) time.
    pub fn len(&self) -> usize {
        self.edges.len()
    }

    /// Whether it has no edge, which is when the graph has none.
    pub fn is_empty(&self) -> bool {
        self.edges.is_empty()
    }

    /// The node that this one is matched with, in O(1) time on average. `None` if it is unmatched,
    /// or was not in the graph.
    pub fn mate(&self, node: N) -> Option<N> {
        self.nodes.ids().get(self.mates[self.nodes.position(node)?] as usize).copied()
    }

    /// Its edges, in the graph's order.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = E> + Clone {
        self.edges.iter().copied()
    }

    /// The fewest nodes that touch every edge of the graph, in the graph's order, in O(n) time for
    /// all. There is one on each edge of the matching, so each proves the other the best. The
    /// other nodes are a largest independent set.
    pub fn vertex_cover(&self) -> impl Iterator<Item = N> {
        self.cover.ones().map(|position| self.nodes.ids()[position])
    }
}

impl<N, E: Debug> Debug for Matching<N, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matching").field("edges", &self.edges).finish_non_exhaustive()
    }
}

/// Finds the most edges that share no node, where every edge joins a left node to a right one:
/// workers to tasks, or rows to columns.
///
/// # Arguments
/// - `graph`: directed or undirected. An edge's direction does not matter.
/// - `is_left`: which side a node is on. It is called once for each node.
///
/// # Returns
/// A largest matching, the same on every run, with a smallest vertex cover.
///
/// # Errors
/// [`Error::EdgeWithinSide`] for the first edge whose ends are on one side; a self-loop is one.
/// Also [`Error::AmbiguousEdge`] and [`Error::TooLarge`].
///
/// # Complexity
/// That of [`max_flow`](crate::max_flow) with unit capacities. Most graphs take only a few passes.
///
/// # Example
/// ```
/// use petgraph::graphmap::UnGraphMap;
///
/// let skills = UnGraphMap::<_, ()>::from_edges([('A', 'x'), ('B', 'x'), ('C', 'x'), ('C', 'y')]);
/// let matching = ordflow::bipartite_matching(&skills, char::is_uppercase)?;
/// assert_eq!((matching.len(), matching.mate('y')), (2, Some('C')));
/// assert!(matching.vertex_cover().any(|node| node == 'x'));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn bipartite_matching<G, F>(
    graph: G,
    mut is_left: F,
) -> Result<Matching<G::NodeId, G::EdgeId>, Error<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    F: FnMut(G::NodeId) -> bool,
{
    let reader = GraphReader::new(&graph)?;
    let on_left: Buffer<bool> = reader.nodes.ids().iter().map(|&node| is_left(node)).collect();
    let edge_bound = reader.arc_bound(1)?;
    let mut candidates = Buffer::with_capacity(edge_bound);
    let mut are_across = true;
    reader.read_ends(&mut |tails, heads| {
        are_across = add_candidates(&mut candidates, &on_left, tails, heads);
        are_across
    })?;
    let ids = reader.edge_ids(edge_bound);
    if !are_across {
        return Err(Error::EdgeWithinSide { edge: ids[candidates.len()] });
    }
    let Pairing { mates, edges, cover } = largest_pairing(on_left.len(), &mut candidates);
    let mut matched = Vec::with_capacity(edges.count_ones(..));
    matched.extend(edges.ones().map(|edge| ids[edge]));
    Ok(Matching { nodes: reader.nodes, mates, cover, edges: matched })
}

/// Returns whether all the edges lead across. It stops before the first that does not.
fn add_candidates(
    candidates: &mut Buffer<Candidate>,
    on_left: &[bool],
    tails: &[u32],
    heads: &[u32],
) -> bool {
    let is_left = |node: u32| on_left[node as usize];
    let ends = tails.iter().zip(heads);
    let across = ends.clone().take_while(|&(&from, &to)| is_left(from) != is_left(to)).count();
    let candidate = |((&from, &to), edge)| {
        let left = if is_left(from) { from } else { to };
        // The other end, without a second branch.
        let right = left ^ from ^ to;
        Candidate { edge, left, right }
    };
    let first = candidates.len() as u32;
    candidates.extend(ends.zip(first..first + across as u32).map(candidate));
    across == tails.len()
}
