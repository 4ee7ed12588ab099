//! Reads a petgraph graph: its nodes by position, and each of its edges once.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::Hash;

use petgraph::visit::{EdgeRef, GraphProp, IntoEdges, IntoNodeIdentifiers, NodeIndexable};

use super::IdTable;
use crate::Error;
use crate::network::{MAX_NODES, NONE};

/// The graphs that this crate accepts: references to `Graph`, `StableGraph`, `GraphMap`,
/// `MatrixGraph`, `Csr` and `adj::List`, and petgraph's adaptors over them.
///
/// It is only a name for its bounds, and every type that meets them has it. The graph must list
/// the same edges each time it is asked.
///
/// # Example
/// ```
/// fn disjoint_paths<G: ordflow::FlowGraph>(graph: G, from: G::NodeId, to: G::NodeId) -> u32 {
///     ordflow::max_flow(graph, from, to, |_| 1).map_or(0, |flow| flow.value())
/// }
/// let ring = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0)]);
/// assert_eq!(disjoint_paths(&ring, 0.into(), 2.into()), 2);
/// ```
pub trait FlowGraph:
    IntoEdges<NodeId: Hash, EdgeId: Hash> + NodeIndexable + IntoNodeIdentifiers + GraphProp
{
}

impl<G> FlowGraph for G where
    G: IntoEdges<NodeId: Hash, EdgeId: Hash> + NodeIndexable + IntoNodeIdentifiers + GraphProp
{
}

pub(crate) type GraphError<G> =
    Error<<G as petgraph::visit::GraphBase>::NodeId, <G as petgraph::visit::GraphBase>::EdgeId>;

/// How a graph identifies an edge.
#[derive(Clone, Copy, PartialEq)]
enum EdgeIds {
    One,
    /// Undirected, with another id from each end: `GraphMap` and `MatrixGraph`.
    Two,
    /// The same, and `edge_references` yields both: `Csr`.
    TwoBothListed,
}

/// A node's *position* is its place in `node_identifiers`, so positions have no holes.
pub(crate) struct GraphReader<G: FlowGraph> {
    pub graph: G,
    pub nodes: IdTable<G::NodeId>,
    /// Empty if each node's index is its position.
    position_by_index: Vec<u32>,
    edge_ids: EdgeIds,
}

impl<G: FlowGraph> GraphReader<G> {
    pub fn new(graph: G) -> Result<Self, GraphError<G>> {
        let bound = graph.node_bound();
        if bound > MAX_NODES {
            return Err(Error::TooLarge);
        }
        let mut ids = Vec::with_capacity(bound);
        ids.extend(graph.node_identifiers());
        let mut position_by_index = Vec::new();
        if !ids.iter().map(|&node| graph.to_index(node)).eq(0..ids.len()) {
            position_by_index = vec![NONE; bound];
            for (position, &node) in ids.iter().enumerate() {
                let slot = position_by_index.get_mut(graph.to_index(node));
                *slot.ok_or(Error::MissingNode { node })? = position as u32;
            }
        }
        Ok(Self { graph, nodes: IdTable::new(ids), position_by_index, edge_ids: edge_ids(graph) })
    }

    pub fn node_count(&self) -> usize {
        self.nodes.ids().len()
    }

    /// The position of a node that the user names. `to_index` may panic on a missing one.
    pub fn position(&self, node: G::NodeId) -> Result<usize, GraphError<G>> {
        self.nodes.position(node).ok_or(Error::MissingNode { node })
    }

    /// The position of a node that the graph itself gave.
    #[inline]
    fn end_position(&self, node: G::NodeId) -> Result<usize, GraphError<G>> {
        let index = self.graph.to_index(node);
        match self.position_by_index.get(index) {
            None if index < self.node_count() => Ok(index),
            Some(&position) if position != NONE => Ok(position as usize),
            _ => Err(Error::MissingNode { node }),
        }
    }

    /// Visits each edge once, with the positions of its source and target.
    #[inline]
    pub fn for_each_edge<X: From<GraphError<G>>>(
        &self,
        mut visit: impl FnMut(G::EdgeRef, usize, usize) -> Result<(), X>,
    ) -> Result<(), X> {
        let listed_twice = !self.graph.is_directed() && self.edge_ids == EdgeIds::TwoBothListed;
        for edge in self.graph.edge_references() {
            let ends = (self.end_position(edge.source())?, self.end_position(edge.target())?);
            if !(listed_twice && ends.0 > ends.1) {
                visit(edge, ends.0, ends.1)?;
            }
        }
        Ok(())
    }

    /// Each edge's second id, in the order of [`for_each_edge`](Self::for_each_edge), or nothing
    /// if edges have only one. Graphs with two ids have no parallel edges, so ends identify them.
    pub fn second_ids(&self) -> Result<Vec<G::EdgeId>, GraphError<G>> {
        let mut second_ids = Vec::new();
        if self.edge_ids == EdgeIds::One {
            return Ok(second_ids);
        }
        let mut by_ends = Vec::new();
        for edge in self.nodes.ids().iter().flat_map(|&node| self.graph.edges(node)) {
            let ends = (self.end_position(edge.source())?, self.end_position(edge.target())?);
            by_ends.push((ends, edge.id()));
        }
        by_ends.sort_unstable_by_key(|&(ends, _)| ends);
        self.for_each_edge::<GraphError<G>>(|edge, from, to| {
            let found = by_ends.binary_search_by_key(&(to, from), |&(ends, _)| ends);
            second_ids.push(found.map_or(edge.id(), |index| by_ends[index].1));
            Ok(())
        })?;
        Ok(second_ids)
    }
}

/// No trait says how a graph identifies its edges, so look at one from its other end.
fn edge_ids<G: FlowGraph>(graph: G) -> EdgeIds {
    if graph.is_directed() {
        return EdgeIds::One;
    }
    let is_listed = |id| graph.edge_references().any(|edge| edge.id() == id);
    for edge in graph.edge_references().filter(|edge| edge.source() != edge.target()) {
        if graph.edges(edge.target()).any(|back| back.id() == edge.id()) {
            return EdgeIds::One;
        }
        if let Some(back) = graph.edges(edge.target()).find(|back| back.target() == edge.source()) {
            return if is_listed(back.id()) { EdgeIds::TwoBothListed } else { EdgeIds::Two };
        }
    }
    EdgeIds::One
}
