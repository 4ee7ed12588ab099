//! Reads a petgraph graph: its nodes by position, and each of its edges once.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::Hash;
use core::ptr;

use num_traits::Zero;
use petgraph::visit::{EdgeRef, GraphProp, IntoEdges, IntoNodeIdentifiers, NodeIndexable};

use super::bundles::{Bundles, Seen, Sighting};
use super::ids::IdTable;
use super::listings::Listings;
use super::view::{Storage, View};
use crate::error::Error;
use crate::hints::Buffer;
use crate::network::{MAX_LINKS, MAX_NODES, NONE};

/// The graphs that this crate accepts: references to `Graph`, `StableGraph`, `GraphMap`,
/// `MatrixGraph`, `Csr` and `adj::List`, and any other type that meets its bounds.
///
/// petgraph's filters meet them over any such graph. `Reversed` and `UndirectedAdaptor` need
/// incoming edges, which `Csr`, `adj::List`, an undirected `MatrixGraph` and `UndirectedAdaptor`
/// itself do not give. The graph must list the same edges each time it is asked.
///
/// # Which edges
/// **A graph has the edges that `edge_references` lists, except that where an undirected graph
/// lists its edges from both ends, as `Csr` does, two opposite listings are one edge.**
///
/// So a filter on an undirected graph decides by the direction in which an edge is listed,
/// whatever `edges(node)` shows, and removes an edge of a `Csr` only by refusing both listings.
/// Two listings of one edge must have the same capacity, or the error is
/// [`Error::AmbiguousEdge`].
///
/// An undirected type that is not petgraph's is taken to list from both ends if every listing has
/// an opposite and each `edges(node)` shows just the listings from that node. If `edges(node)`
/// shows no more than those, and only some have an opposite, that is `AmbiguousEdge` too.
///
/// # Which ids
/// An id from the graph's `edge_references` always names its edge, and cuts, paths and errors give
/// such ids. The ids from `edges(node)` work too, with two limits. Use `edge_references` there.
///
/// - Under `Reversed` or `UndirectedAdaptor`, a directed `MatrixGraph` may show the edge `(a, b)`
///   as `(b, a)`. That id names the opposite edge if the view has one, and else this one.
/// - In a type that is not petgraph's, ids must be distinct. A second id is found only if the
///   graph is undirected and each end shows the edge once, parallel edges in the same order.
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

/// A node's *position* is its place in `node_identifiers`, so positions have no holes.
pub(crate) struct GraphReader<G: FlowGraph> {
    pub graph: G,
    pub nodes: IdTable<G::NodeId>,
    /// Empty if each node's index is its position.
    position_by_index: Vec<u32>,
    listings: Listings<G::EdgeId>,
}

impl<G: FlowGraph> GraphReader<G> {
    pub fn new(graph: G) -> Result<Self, GraphError<G>> {
        let bound = graph.node_bound();
        if bound > MAX_NODES {
            return Err(Error::TooLarge);
        }
        let mut ids = Buffer::with_capacity(bound);
        ids.extend(graph.node_identifiers());
        let mut position_by_index = Vec::new();
        if !ids.iter().map(|&node| graph.to_index(node)).eq(0..ids.len()) {
            position_by_index = vec![NONE; bound];
            for (position, &node) in ids.iter().enumerate() {
                let Some(slot) = position_by_index.get_mut(graph.to_index(node)) else {
                    return Err(Error::MissingNode { node });
                };
                *slot = position as u32;
            }
        }
        let (nodes, listings) = (IdTable::new(ids), Listings::distinct());
        let mut reader = Self { graph, nodes, position_by_index, listings };
        if !graph.is_directed() {
            reader.listings = reader.undirected_listings()?;
        }
        Ok(reader)
    }

    fn undirected_listings(&self) -> Result<Listings<G::EdgeId>, GraphError<G>> {
        let view = View::of::<G>();
        if !matches!(view.storage, Storage::Csr | Storage::Unknown) {
            return Ok(Listings::distinct());
        }
        let mut sightings = self.listed()?;
        let ids = sightings.iter().map(|edge| edge.id).collect();
        if view.storage == Storage::Csr {
            return Ok(Listings::mirrored(ids, &Bundles::new(self.node_count(), sightings)));
        }
        sightings.extend(self.shown());
        let read =
            if view.made_undirected { Listings::listed_once } else { Listings::by_behaviour };
        read(ids, &Bundles::new(self.node_count(), sightings))
            .map_err(|edge| Error::AmbiguousEdge { edge })
    }

    /// All of `edge_references`, in order.
    pub(super) fn listed(&self) -> Result<Vec<Sighting<G::EdgeId>>, GraphError<G>> {
        let mut sightings = Vec::new();
        for edge in self.graph.edge_references() {
            let listing = sightings.len() as u32;
            if listing == NONE {
                return Err(Error::TooLarge);
            }
            let (from, to) = (self.end_position(edge.source())?, self.end_position(edge.target())?);
            sightings
                .push(Sighting { listing, ..Sighting::new(edge.id(), Seen::Listed, from, to) });
        }
        Ok(sightings)
    }

    /// All of every `edges(node)`. Adaptors may show an edge back to front, or one that leads to a
    /// node that is filtered out; the latter is left out.
    pub(super) fn shown(&self) -> impl Iterator<Item = Sighting<G::EdgeId>> {
        self.nodes.ids().iter().enumerate().flat_map(move |(near, &node)| {
            self.graph.edges(node).filter_map(move |edge| {
                let other = if edge.source() == node { edge.target() } else { edge.source() };
                Some(Sighting::new(edge.id(), Seen::Shown, near, self.nodes.position(other)?))
            })
        })
    }

    pub fn node_count(&self) -> usize {
        self.nodes.ids().len()
    }

    /// How many listings of edges there are, counted no further than is too many.
    pub fn edge_bound(&self) -> usize {
        let listings = self.graph.edge_references();
        match listings.size_hint() {
            (least, Some(most)) if least == most => most,
            _ => listings.take(MAX_LINKS).count(),
        }
    }

    /// The position of a node that the user names. `to_index` may panic on a missing one.
    pub fn position(&self, node: G::NodeId) -> Result<usize, GraphError<G>> {
        self.nodes.position(node).ok_or(Error::MissingNode { node })
    }

    /// The position of a node that the graph itself gave.
    #[inline(always)]
    fn end_position(&self, node: G::NodeId) -> Result<usize, GraphError<G>> {
        let index = self.graph.to_index(node);
        match self.position_by_index.get(index) {
            None if index < self.node_count() => Ok(index),
            Some(&position) if position != NONE => Ok(position as usize),
            _ => Err(Error::MissingNode { node }),
        }
    }

    /// Visits each edge once, with the positions of its source and target.
    #[inline(always)]
    pub fn for_each_edge<X: From<GraphError<G>>>(
        &self,
        mut visit: impl FnMut(G::EdgeRef, usize, usize) -> Result<(), X>,
    ) -> Result<(), X> {
        let mut edges = each_edge_once(self.graph, &self.listings);
        // The usual case has a loop of its own, so that it looks nothing up.
        if self.position_by_index.is_empty() {
            let count = self.node_count();
            // Not `ok_or`: an unused error is dropped, and the compiler may leave that as a call.
            let position = |node| match self.graph.to_index(node) {
                index if index < count => Ok(index),
                _ => Err(Error::MissingNode { node }),
            };
            return edges.try_for_each(|edge| {
                visit(edge, position(edge.source())?, position(edge.target())?)
            });
        }
        edges.try_for_each(|edge| {
            visit(edge, self.end_position(edge.source())?, self.end_position(edge.target())?)
        })
    }

    pub(super) fn into_parts(self) -> (IdTable<G::NodeId>, EdgeList<G>) {
        (self.nodes, EdgeList { graph: self.graph, listings: self.listings })
    }

    /// Refuses an edge whose two listings differ in capacity. Calls `capacity` once for each
    /// listing if any edge has two, and otherwise never.
    pub fn check_listings_agree<A: Copy + PartialOrd + Zero>(
        &self,
        mut capacity: impl FnMut(G::EdgeRef) -> A,
    ) -> Result<(), GraphError<G>> {
        if !self.listings.has_repeats() {
            return Ok(());
        }
        let all: Vec<_> =
            self.graph.edge_references().map(|edge| (edge.id(), capacity(edge))).collect();
        self.listings.check_capacities(&all).map_err(|edge| Error::AmbiguousEdge { edge })
    }

    /// Each edge's second id or else its own, in the order of
    /// [`for_each_edge`](Self::for_each_edge), or nothing if edges have only one. An id that is
    /// also another edge's own belongs to that edge.
    pub fn second_ids(&self) -> Result<Vec<G::EdgeId>, GraphError<G>> {
        let directed = self.graph.is_directed();
        // A matrix's id is a pair of nodes. Reading the type's name would slow a tiny solve.
        if directed && size_of::<G::EdgeId>() < size_of::<[G::NodeId; 2]>() {
            return Ok(Vec::new());
        }
        let view = View::of::<G>();
        Ok(match view.storage {
            Storage::GraphMap | Storage::Matrix if !directed => self.second_ids_by_weight(),
            Storage::Matrix if view.reversed => self.second_ids_by_weight(),
            _ => self.listings.second_ids(),
        })
    }

    /// `GraphMap` and `MatrixGraph` keep each weight, even `()`, in a slot of its own. So its
    /// address identifies the edge, whatever adaptors have done to its ends and its id.
    fn second_ids_by_weight(&self) -> Vec<G::EdgeId> {
        let address = |edge: &G::EdgeRef| ptr::from_ref(edge.weight()).addr();
        let (own_ids, addresses): (Vec<_>, Buffer<_>) =
            self.graph.edge_references().map(|edge| (edge.id(), address(&edge))).unzip();
        let addresses = IdTable::new(addresses);
        let mut second_ids = Vec::new();
        for edge in self.nodes.ids().iter().flat_map(|&node| self.graph.edges(node)) {
            let position = addresses.position(address(&edge));
            if let Some(position) = position.filter(|&position| own_ids[position] != edge.id()) {
                if second_ids.is_empty() {
                    second_ids.clone_from(&own_ids);
                }
                second_ids[position] = edge.id();
            }
        }
        second_ids
    }
}

/// What is left of a reader without its nodes.
pub(super) struct EdgeList<G: FlowGraph> {
    graph: G,
    listings: Listings<G::EdgeId>,
}

impl<G: FlowGraph> EdgeList<G> {
    /// In the order of [`GraphReader::for_each_edge`].
    pub fn ids(&self, edge_bound: usize) -> Buffer<G::EdgeId> {
        let mut ids = Buffer::with_capacity(edge_bound);
        if self.listings.has_repeats() {
            ids.extend(each_edge_once(self.graph, &self.listings).map(|edge| edge.id()));
        } else {
            ids.extend(self.graph.edge_references().map(|edge| edge.id()));
        }
        ids
    }
}

#[inline(always)]
fn each_edge_once<G: FlowGraph>(
    graph: G,
    listings: &Listings<G::EdgeId>,
) -> impl Iterator<Item = G::EdgeRef> {
    let has_repeats = !graph.is_directed() && listings.has_repeats();
    let numbered = graph.edge_references().enumerate();
    numbered
        .filter(move |&(listing, _)| !(has_repeats && listings.is_repeat(listing)))
        .map(|(_, edge)| edge)
}
