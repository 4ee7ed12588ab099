//! Copies a graph as bare lists of heads, for the jobs that have no capacities.

use petgraph::visit::EdgeRef;

use super::graph::{FlowGraph, GraphError, GraphReader};
use crate::error::Error;
use crate::hints::Buffer;
use crate::network::{Adjacency, MAX_LINKS, MAX_NODES};

impl<G: FlowGraph> GraphReader<G> {
    /// At most how many arcs there are, with this many for each edge.
    ///
    /// The sizes leave room for a job to give each node two halves, and each half a link to a
    /// terminal and a way back.
    pub fn arc_bound(&self, arcs_per_edge: usize) -> Result<usize, GraphError<G>> {
        let (nodes, arcs) = (self.node_count(), self.edge_bound().saturating_mul(arcs_per_edge));
        if nodes >= MAX_NODES / 2 || arcs.saturating_add(2 * nodes) >= MAX_LINKS / 2 {
            return Err(Error::TooLarge);
        }
        Ok(arcs)
    }

    /// Visits each edge once, as its id and the positions of its source and target.
    #[inline(always)]
    pub fn for_each_edge_id(
        &self,
        mut visit: impl FnMut(G::EdgeId, usize, usize) -> Result<(), GraphError<G>>,
    ) -> Result<(), GraphError<G>> {
        self.for_each_edge(|edge, from, to| visit(edge.id(), from, to))
    }

    /// Each node's successors, by position. An undirected edge leads both ways.
    pub fn successors(&self) -> Result<Adjacency, GraphError<G>> {
        let (node_count, directed) = (self.node_count(), self.graph.is_directed());
        let arc_bound = self.arc_bound(2 - usize::from(directed))?;
        if let Some(lists) = directed.then(|| self.listed_in_order(arc_bound)).flatten() {
            return Ok(lists);
        }
        let mut outcome = Ok(());
        let lists = Adjacency::from_visits(node_count, |lists| {
            outcome = self.for_each_edge(|_, from, to| {
                lists.add(from, to);
                if !directed {
                    lists.add(to, from);
                }
                Ok(())
            });
        });
        outcome.map(|()| lists)
    }

    /// The lists in one pass, if the edges come in the order of their sources.
    #[inline(never)]
    fn listed_in_order(&self, edge_bound: usize) -> Option<Adjacency> {
        let mut starts = Buffer::with_capacity(self.node_count() + 1);
        let mut heads = Buffer::with_capacity(edge_bound);
        let outcome = self.for_each_edge::<Option<GraphError<G>>>(
            #[inline(always)]
            |_, from, to| {
                if from + 1 != starts.len() {
                    if from < starts.len() {
                        return Err(None);
                    }
                    (starts.len()..=from).for_each(|_| starts.push(heads.len() as u32));
                }
                heads.push(to as u32);
                Ok(())
            },
        );
        outcome.ok()?;
        (starts.len()..=self.node_count()).for_each(|_| starts.push(heads.len() as u32));
        Some(Adjacency::from_parts(starts, heads))
    }
}
