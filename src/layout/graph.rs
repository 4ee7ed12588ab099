//! The one module that touches petgraph's traits. It is all that is compiled for each graph type.

use alloc::vec::Vec;
use core::any::type_name;
use core::hash::Hash;
use core::ptr;

use num_traits::Zero;
use petgraph::visit::{EdgeRef, GraphProp, IntoEdges, IntoNodeIdentifiers, NodeIndexable};

use crate::error::Error;
use crate::hints::Buffer;
use crate::network::{Batch, MAX_LINKS};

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

/// Pushes each of `edge_references`: the indices of its ends, and its amount.
pub(crate) type Lister<'a, A> = &'a mut dyn FnMut(&mut Batch<'_, A>);

pub(crate) fn lister<G: FlowGraph, A: Copy + Zero>(
    graph: G,
    mut amount: impl FnMut(G::EdgeRef) -> A,
) -> impl FnMut(&mut Batch<'_, A>) {
    move |batch| {
        batch.send(graph.edge_references(), |edge| {
            (graph.to_index(edge.source()), graph.to_index(edge.target()), amount(edge))
        });
    }
}

/// An edge as the graph gives it.
#[derive(Clone, Copy)]
pub(crate) struct Entry<N, E> {
    pub id: E,
    pub source: N,
    pub target: N,
    /// Where its weight is kept.
    pub address: usize,
}

/// A [`FlowGraph`] of whatever type.
pub(crate) trait AnyGraph<N, E> {
    fn type_name(&self) -> &'static str;
    fn is_directed(&self) -> bool;
    fn node_bound(&self) -> usize;
    /// May panic on a node that is not in the graph.
    fn index(&self, node: N) -> usize;
    /// Adds `node_identifiers`, and returns whether each one's index is its place there.
    fn add_nodes(&self, ids: &mut Buffer<N>) -> bool;
    /// How many items `edge_references` has, counted no further than is too many.
    fn edge_bound(&self) -> usize;
    fn add_edges(&self, ids: &mut Buffer<E>);
    /// Adds the ids at these places in `edge_references`, which are in rising order.
    fn add_edges_at(&self, listings: &[u32], ids: &mut Vec<E>);
    /// Pushes the indices of their ends, with amounts of zero.
    fn push_ends(&self, batch: &mut Batch<'_, u8>);
    /// Visits `edge_references` for as long as `visit` says so.
    fn listed(&self, visit: &mut dyn FnMut(Entry<N, E>) -> bool);
    /// Visits `edges(node)`.
    fn shown(&self, node: N, visit: &mut dyn FnMut(Entry<N, E>));
}

impl<G: FlowGraph> AnyGraph<G::NodeId, G::EdgeId> for G {
    fn type_name(&self) -> &'static str {
        type_name::<G>()
    }

    fn is_directed(&self) -> bool {
        GraphProp::is_directed(self)
    }

    fn node_bound(&self) -> usize {
        NodeIndexable::node_bound(self)
    }

    fn index(&self, node: G::NodeId) -> usize {
        self.to_index(node)
    }

    fn add_nodes(&self, ids: &mut Buffer<G::NodeId>) -> bool {
        ids.extend_with(self.node_identifiers(), |node| node);
        let mut differences = 0;
        for (place, &node) in ids.iter().enumerate() {
            differences |= place ^ self.to_index(node);
        }
        differences == 0
    }

    fn edge_bound(&self) -> usize {
        let mut listings = self.edge_references();
        match listings.size_hint() {
            (least, Some(most)) if least == most => return most,
            _ => {}
        }
        let mut count = 0;
        while count < MAX_LINKS && listings.next().is_some() {
            count += 1;
        }
        count
    }

    fn add_edges(&self, ids: &mut Buffer<G::EdgeId>) {
        ids.extend_with(self.edge_references(), |edge| edge.id());
    }

    fn add_edges_at(&self, listings: &[u32], ids: &mut Vec<G::EdgeId>) {
        let mut rest = self.edge_references();
        let mut passed = 0;
        for &listing in listings {
            let Some(edge) = rest.nth((listing - passed) as usize) else { return };
            ids.push(edge.id());
            passed = listing + 1;
        }
    }

    fn push_ends(&self, batch: &mut Batch<'_, u8>) {
        lister(*self, |_| 0)(batch);
    }

    fn listed(&self, visit: &mut dyn FnMut(Entry<G::NodeId, G::EdgeId>) -> bool) {
        for edge in self.edge_references() {
            if !visit(entry(edge)) {
                break;
            }
        }
    }

    fn shown(&self, node: G::NodeId, visit: &mut dyn FnMut(Entry<G::NodeId, G::EdgeId>)) {
        for edge in self.edges(node) {
            visit(entry(edge));
        }
    }
}

fn entry<R: EdgeRef>(edge: R) -> Entry<R::NodeId, R::EdgeId> {
    let address = ptr::from_ref(edge.weight()).addr();
    Entry { id: edge.id(), source: edge.source(), target: edge.target(), address }
}
