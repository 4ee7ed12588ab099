//! A graph beyond 32-bit indices is refused before any memory is set aside for it.

use std::iter::{Empty, RepeatN, empty, repeat_n};
use std::ops::Range;

use ordflow::{Error, Violation, max_closure, max_flow, ord, verify};
use petgraph::visit;

/// Every edge is a loop at node 0.
#[derive(Clone, Copy)]
struct Vast {
    nodes: usize,
    edges: usize,
}

type Edge = (usize, usize, &'static ());

impl visit::GraphBase for Vast {
    type NodeId = usize;
    type EdgeId = (usize, usize);
}

impl visit::GraphRef for Vast {}

impl visit::GraphProp for Vast {
    type EdgeType = petgraph::Directed;
}

impl visit::Data for Vast {
    type NodeWeight = ();
    type EdgeWeight = ();
}

impl visit::NodeIndexable for Vast {
    fn node_bound(&self) -> usize {
        self.nodes
    }

    fn to_index(&self, node: usize) -> usize {
        node
    }

    fn from_index(&self, index: usize) -> usize {
        index
    }
}

impl visit::IntoNodeIdentifiers for Vast {
    type NodeIdentifiers = Range<usize>;

    fn node_identifiers(self) -> Range<usize> {
        0..self.nodes
    }
}

impl visit::IntoNeighbors for Vast {
    type Neighbors = Empty<usize>;

    fn neighbors(self, _: usize) -> Empty<usize> {
        empty()
    }
}

impl visit::IntoEdgeReferences for Vast {
    type EdgeRef = Edge;
    type EdgeReferences = RepeatN<Edge>;

    fn edge_references(self) -> RepeatN<Edge> {
        repeat_n((0, 0, &()), self.edges)
    }
}

impl visit::IntoEdges for Vast {
    type Edges = Empty<Edge>;

    fn edges(self, _: usize) -> Empty<Edge> {
        empty()
    }
}

#[test]
fn too_many_nodes_are_refused() {
    let vast = Vast { nodes: usize::MAX, edges: 0 };
    assert_eq!(max_flow(vast, 0, 1, |_| 1_u8).err(), Some(Error::TooLarge));
    assert_eq!(ord(vast, 1).err(), Some(Error::TooLarge));
    assert_eq!(verify(vast, 0, 1, |_| 1_u8, |_| 0), Err(Violation::Invalid(Error::TooLarge)));
}

#[test]
fn too_many_edges_are_refused() {
    let vast = Vast { nodes: 2, edges: 1 << 31 };
    assert_eq!(max_flow(vast, 0, 1, |_| 1_u8).err(), Some(Error::TooLarge));
    // A job may add two links for each node.
    let vast = Vast { nodes: 1000, edges: (1 << 30) - 2000 };
    assert_eq!(max_closure(vast, |_| 1_i8).err(), Some(Error::TooLarge));
}
