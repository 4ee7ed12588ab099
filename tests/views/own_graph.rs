//! An undirected graph type that is not petgraph's, which lists and shows what it is told to.

use std::iter::Copied;
use std::ops::Range;
use std::{slice, vec};

use petgraph::visit;

use crate::model::{Listing, NODES};

/// Holds its weight by value, unlike petgraph's edge references.
#[derive(Clone, Copy)]
pub struct Entry {
    pub id: usize,
    pub edge: Listing,
}

pub struct OwnGraph {
    pub listed: Vec<Entry>,
    /// Each is in `edges(node)` of its source.
    pub shown: Vec<Entry>,
}

impl visit::EdgeRef for Entry {
    type NodeId = usize;
    type EdgeId = usize;
    type Weight = usize;

    fn source(&self) -> usize {
        self.edge.from
    }

    fn target(&self) -> usize {
        self.edge.to
    }

    fn weight(&self) -> &usize {
        &self.edge.number
    }

    fn id(&self) -> usize {
        self.id
    }
}

impl visit::GraphBase for OwnGraph {
    type EdgeId = usize;
    type NodeId = usize;
}

impl visit::Data for OwnGraph {
    type EdgeWeight = usize;
    type NodeWeight = ();
}

impl visit::GraphProp for OwnGraph {
    type EdgeType = petgraph::Undirected;
}

impl visit::NodeIndexable for OwnGraph {
    fn node_bound(&self) -> usize {
        NODES
    }

    /// Backwards, so that nodes are not in the order of their indices.
    fn to_index(&self, node: usize) -> usize {
        NODES - 1 - node
    }

    fn from_index(&self, index: usize) -> usize {
        NODES - 1 - index
    }
}

impl visit::IntoNodeIdentifiers for &OwnGraph {
    type NodeIdentifiers = Range<usize>;

    fn node_identifiers(self) -> Range<usize> {
        0..NODES
    }
}

impl<'a> visit::IntoEdgeReferences for &'a OwnGraph {
    type EdgeRef = Entry;
    type EdgeReferences = Copied<slice::Iter<'a, Entry>>;

    fn edge_references(self) -> Self::EdgeReferences {
        self.listed.iter().copied()
    }
}

impl visit::IntoEdges for &OwnGraph {
    type Edges = vec::IntoIter<Entry>;

    fn edges(self, node: usize) -> Self::Edges {
        let from_node = self.shown.iter().filter(|entry| entry.edge.from == node);
        Vec::from_iter(from_node.copied()).into_iter()
    }
}

impl visit::IntoNeighbors for &OwnGraph {
    type Neighbors = vec::IntoIter<usize>;

    fn neighbors(self, node: usize) -> Self::Neighbors {
        Vec::from_iter(visit::IntoEdges::edges(self, node).map(|entry| entry.edge.to)).into_iter()
    }
}
