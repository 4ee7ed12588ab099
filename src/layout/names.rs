//! The ids of a graph's nodes and edges, for a result that outlives the graph.

use core::hash::Hash;

use super::ids::IdTable;
use super::reader::GraphReader;

#[derive(Clone)]
pub(crate) struct Names<N, E> {
    pub nodes: IdTable<N>,
    pub edges: IdTable<E>,
    /// Each edge's other id, in the graphs that give two.
    second_ids: IdTable<E>,
}

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash> Names<N, E> {
    /// A solve does not need the edges' ids, so copying them after it keeps them out of its peak of
    /// memory.
    pub fn new(reader: GraphReader<'_, N, E>, edge_count: usize) -> Self {
        Self {
            edges: IdTable::new(reader.edge_ids(edge_count)),
            second_ids: IdTable::new(reader.second_ids().into_iter().collect()),
            nodes: reader.nodes,
        }
    }

    #[inline]
    pub fn edge_position(&self, edge: E) -> Option<usize> {
        self.edges.position(edge).or_else(|| self.second_ids.position(edge))
    }
}
