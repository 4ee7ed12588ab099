//! A graph beyond 32-bit indices is refused before any memory is set aside for it.

use std::iter::{Empty, empty};
use std::ops::Range;

use ordflow::{Error, Violation, max_flow, ord, verify};
use petgraph::visit;

/// Every `usize` but the last is a node, and there are no edges.
#[derive(Clone, Copy)]
struct Vast;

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
        usize::MAX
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
        0..usize::MAX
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
    type EdgeReferences = Empty<Edge>;

    fn edge_references(self) -> Empty<Edge> {
        empty()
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
    assert_eq!(max_flow(Vast, 0, 1, |_| 1_u8).err(), Some(Error::TooLarge));
    assert_eq!(ord(Vast, 1).err(), Some(Error::TooLarge));
    assert_eq!(verify(Vast, 0, 1, |_| 1_u8, |_| 0), Err(Violation::Invalid(Error::TooLarge)));
}
