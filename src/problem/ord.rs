//! `ord` on the user's graph.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::Hash;

use crate::error::Error;
use crate::layout::{FlowGraph, GraphReader, IdTable};
use crate::network::MAX_LINKS;
use crate::order::{CycleAt, UNREACHED, ord_of_links};

/// The result of [`ord`]; there is an example there.
#[derive(Clone)]
pub struct OrdLabels<N> {
    nodes: IdTable<N>,
    labels: Vec<u32>,
}

impl<N: Copy + PartialEq + Hash> OrdLabels<N> {
    /// The number of edges on the longest path from `node` to the sink, in O(1) time. `None` if
    /// there is no path, or the node was not in the graph.
    pub fn get(&self, node: N) -> Option<usize> {
        let label = self.labels[self.nodes.position(node)?];
        (label != UNREACHED).then_some(label as usize)
    }
}

impl<N: Copy + PartialEq + Hash + Debug> Debug for OrdLabels<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.nodes.ids().iter().map(|&node| (node, self.get(node)))).finish()
    }
}

/// The paper's `ord` function: the longest path from each node of an acyclic graph to `sink`,
/// computed with petgraph's `toposort`.
///
/// # Errors
/// [`Error::Cycle`] if the graph has a cycle anywhere; a self-loop is one, and so is an
/// undirected edge. Also [`Error::MissingNode`] and [`Error::TooLarge`].
///
/// # Complexity
/// O(n + m) time and memory.
///
/// # Example
/// ```
/// use petgraph::graphmap::DiGraphMap;
///
/// let graph = DiGraphMap::<_, ()>::from_edges([('s', 'a'), ('a', 't'), ('s', 't'), ('a', 'x')]);
/// let ord = ordflow::ord(&graph, 't')?;
/// assert_eq!(['s', 'a', 't', 'x'].map(|node| ord.get(node)), [Some(2), Some(1), Some(0), None]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn ord<G: FlowGraph>(
    graph: G,
    sink: G::NodeId,
) -> Result<OrdLabels<G::NodeId>, Error<G::NodeId, G::EdgeId>> {
    ord_of_graph(GraphReader::new(&graph)?, sink)
}

fn ord_of_graph<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash>(
    reader: GraphReader<'_, N, E>,
    sink: N,
) -> Result<OrdLabels<N>, Error<N, E>> {
    let sink = reader.position(sink)?;
    let mut links = Vec::new();
    reader.for_each_listing(&mut |_, from, to| {
        links.push((from as u32, to as u32));
        if !reader.is_directed {
            Err(Error::Cycle { node: reader.nodes.ids()[from] })
        } else if links.len() > MAX_LINKS {
            Err(Error::TooLarge)
        } else {
            Ok(())
        }
    })?;
    let labels = ord_of_links(reader.node_count(), &links, sink)
        .map_err(|CycleAt(node)| Error::Cycle { node: reader.nodes.ids()[node] })?;
    Ok(OrdLabels { nodes: reader.nodes, labels })
}
