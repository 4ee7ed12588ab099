//! The petgraph traits that let `toposort` run on bare lists of neighbours.

use core::iter::Copied;
use core::ops::Range;
use core::slice;

use fixedbitset::FixedBitSet;
use petgraph::Direction;
use petgraph::visit::{
    GraphBase, IntoNeighbors, IntoNeighborsDirected, IntoNodeIdentifiers, Visitable,
};

use crate::network::Adjacency;

/// A graph for `toposort`.
pub(super) struct View<'a> {
    pub successors: &'a Adjacency,
    /// `toposort` reads these only to check its result. A caller that checks for itself leaves
    /// them out and saves building them.
    pub predecessors: Option<&'a Adjacency>,
}

impl GraphBase for View<'_> {
    type NodeId = u32;
    type EdgeId = ();
}

impl Visitable for View<'_> {
    type Map = FixedBitSet;

    fn visit_map(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.successors.node_count())
    }

    fn reset_map(&self, map: &mut FixedBitSet) {
        map.clear();
        map.grow(self.successors.node_count());
    }
}

impl IntoNodeIdentifiers for &View<'_> {
    type NodeIdentifiers = Range<u32>;

    fn node_identifiers(self) -> Range<u32> {
        0..self.successors.node_count() as u32
    }
}

impl<'a> IntoNeighbors for &View<'a> {
    type Neighbors = Copied<slice::Iter<'a, u32>>;

    #[inline]
    fn neighbors(self, node: u32) -> Self::Neighbors {
        self.neighbors_directed(node, Direction::Outgoing)
    }
}

impl<'a> IntoNeighborsDirected for &View<'a> {
    type NeighborsDirected = Copied<slice::Iter<'a, u32>>;

    #[inline]
    fn neighbors_directed(self, node: u32, direction: Direction) -> Self::NeighborsDirected {
        let lists = match direction {
            Direction::Outgoing => Some(self.successors),
            Direction::Incoming => self.predecessors,
        };
        lists.map_or(&[][..], |lists| lists.of(node as usize)).iter().copied()
    }
}
