//! Bare neighbour lists, and the petgraph traits that let `toposort` run on them.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::Copied;
use core::ops::Range;
use core::slice;

use fixedbitset::FixedBitSet;
use petgraph::Direction;
use petgraph::visit::{
    GraphBase, IntoNeighbors, IntoNeighborsDirected, IntoNodeIdentifiers, Visitable,
};

use crate::hints::on_huge_pages;

/// For each node, a list of nodes.
pub(crate) struct Adjacency {
    /// Once filled, a node's list is `neighbors[ends[node]..ends[node + 1]]`. While filling,
    /// `ends[node + 1]` is where its next entry goes.
    ends: Vec<u32>,
    neighbors: Vec<u32>,
}

impl Adjacency {
    /// Room for lists of these lengths, to be filled by [`add`](Self::add).
    pub fn with_degrees(degrees: &[u32]) -> Self {
        let mut ends = Vec::with_capacity(degrees.len() + 1);
        ends.push(0);
        let mut total = 0;
        for degree in degrees {
            ends.push(total);
            total += degree;
        }
        Self { ends, neighbors: on_huge_pages(vec![0; total as usize]) }
    }

    pub fn from_pairs(node_count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut degrees = vec![0; node_count];
        pairs.clone().for_each(|(node, _)| degrees[node as usize] += 1);
        let mut lists = Self::with_degrees(&degrees);
        pairs.for_each(|(node, neighbor)| lists.add(node as usize, neighbor as usize));
        lists
    }

    #[inline]
    pub fn add(&mut self, node: usize, neighbor: usize) {
        let end = &mut self.ends[node + 1];
        self.neighbors[*end as usize] = neighbor as u32;
        *end += 1;
    }

    pub fn node_count(&self) -> usize {
        self.ends.len() - 1
    }

    #[inline]
    pub fn of(&self, node: usize) -> &[u32] {
        &self.neighbors[self.ends[node] as usize..self.ends[node + 1] as usize]
    }
}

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
