//! The fewest paths that visit every node.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, Debug};

use super::halves::{Halves, is_entry};
use crate::engine::unit_flows;
use crate::error::Error;
use crate::layout::{FlowGraph, GraphError, GraphReader};
use crate::network::Adjacency;

/// The answer of [`min_path_cover`] or [`min_disjoint_path_cover`]; there are examples there. It
/// does not borrow the graph, and takes O(n) memory however long its paths are.
#[derive(Clone)]
pub struct PathCover<N> {
    /// In topological order. Elsewhere a node is its place here.
    nodes: Vec<N>,
    /// Where each path starts.
    starts: Vec<u32>,
    /// The edges in use: each one's head, and how many paths take it.
    steps: Vec<(u32, u32)>,
    /// Each node's steps. No more paths leave a node than start at it or enter it.
    steps_from: Adjacency,
}

impl<N: Copy> PathCover<N> {
    /// The paths, each as its nodes in order. Each node is joined to the next by an edge.
    ///
    /// The call takes O(n) time, and `len()` is the number of paths. Each path is then found when
    /// asked for, in time proportional to its length.
    pub fn paths(
        &self,
    ) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = N> + DoubleEndedIterator + Clone>
    {
        let (mut steps, mut used_up) = (self.steps.clone(), vec![0_u32; self.nodes.len()]);
        self.starts.iter().map(move |&start| {
            let mut node = start as usize;
            let mut path = vec![self.nodes[node]];
            while let Some(&step) = self.steps_from.of(node).get(used_up[node] as usize) {
                let (head, left) = &mut steps[step as usize];
                *left -= 1;
                used_up[node] += u32::from(*left == 0);
                node = *head as usize;
                path.push(self.nodes[node]);
            }
            path.into_iter()
        })
    }
}

impl<N> Debug for PathCover<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PathCover").field("paths", &self.starts.len()).finish_non_exhaustive()
    }
}

/// Finds the fewest paths that together visit every node, and may share nodes: the vehicles for a
/// timetable, or the test runs that reach every state.
///
/// # Arguments
/// - `graph`: directed and acyclic. A node without edges is a path by itself.
///
/// # Errors
/// [`Error::Cycle`]; a self-loop is one, and so is an undirected edge. Also [`Error::TooLarge`].
///
/// # Complexity
/// That of [`max_flow`](crate::max_flow) on twice the nodes.
///
/// # Example
/// ```
/// use petgraph::graphmap::DiGraphMap;
///
/// let cross = DiGraphMap::<_, ()>::from_edges([('a', 'x'), ('b', 'x'), ('x', 'y'), ('x', 'z')]);
/// let cover = ordflow::min_path_cover(&cross)?;
/// assert_eq!(cover.paths().len(), 2);
/// assert!(cover.paths().all(|mut path| path.nth(1) == Some('x')));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn min_path_cover<G: FlowGraph>(
    graph: G,
) -> Result<PathCover<G::NodeId>, Error<G::NodeId, G::EdgeId>> {
    cover(graph, true)
}

/// [`min_path_cover`], but each node is on exactly one path.
///
/// # Example
/// ```
/// use petgraph::graphmap::DiGraphMap;
///
/// let cross = DiGraphMap::<_, ()>::from_edges([('a', 'x'), ('b', 'x'), ('x', 'y'), ('x', 'z')]);
/// assert_eq!(ordflow::min_disjoint_path_cover(&cross)?.paths().len(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn min_disjoint_path_cover<G: FlowGraph>(
    graph: G,
) -> Result<PathCover<G::NodeId>, Error<G::NodeId, G::EdgeId>> {
    cover(graph, false)
}

fn cover<G: FlowGraph>(graph: G, may_share: bool) -> Result<PathCover<G::NodeId>, GraphError<G>> {
    let reader = GraphReader::new(&graph)?;
    let Halves { arcs, positions } = Halves::new(&reader, may_share)?;
    let nodes = positions.iter().map(|&position| reader.nodes.ids()[position as usize]).collect();
    let (starts, steps, steps_from) = routes(arcs, may_share);
    Ok(PathCover { nodes, starts, steps, steps_from })
}

/// The flow need not be conserved. A unit left on its way is a path that goes further than it has
/// to, which does no harm if paths may share nodes; if not, its last edge is dropped.
fn routes(arcs: Adjacency, may_share: bool) -> (Vec<u32>, Vec<(u32, u32)>, Adjacency) {
    let node_count = arcs.node_count() / 2;
    let (mut entering, mut leaving) = (vec![0_u32; node_count], vec![0_u32; node_count]);
    let (mut tails, mut steps) = (Vec::with_capacity(node_count), Vec::with_capacity(node_count));
    for (exit, entry, flow) in unit_flows(arcs, is_entry) {
        let (tail, head) = (exit as usize / 2, entry as usize / 2);
        if tail != head && (may_share || leaving[tail] + entering[head] == 0) {
            leaving[tail] += flow;
            entering[head] += flow;
            tails.push(tail as u32);
            steps.push((head as u32, flow));
        }
    }
    let starting = |node: usize| leaving[node].max(1).saturating_sub(entering[node]) as usize;
    let starts = (0..node_count).flat_map(|node| core::iter::repeat_n(node as u32, starting(node)));
    (starts.collect(), steps, Adjacency::from_pairs(node_count, tails.iter().copied().zip(0..)))
}
