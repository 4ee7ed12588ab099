//! Topological order, through petgraph's `toposort`.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use petgraph::Direction;
use petgraph::algo::toposort;
use petgraph::visit::{
    GraphBase, IntoNeighbors, IntoNeighborsDirected, IntoNodeIdentifiers, Visitable,
};

use crate::hints::Buffer;
use crate::network::{Adjacency, Ends};

/// A node on a cycle.
#[derive(Debug)]
pub(crate) struct CycleAt(pub usize);

/// The nodes that `starts` lead to, each before its successors.
///
/// `toposort` asks for incoming neighbours only to look for cycles. If it is given none, only a
/// loop is an error, and the order is right but for the arcs that close a cycle.
pub(super) fn sort<I: Iterator<Item = u32>>(
    node_count: usize,
    starts: impl Iterator<Item = u32> + Clone,
    neighbours: impl Fn(usize, Direction) -> I,
) -> Result<Vec<u32>, CycleAt> {
    toposort(&View { node_count, starts, neighbours }, None)
        .map_err(|cycle| CycleAt(cycle.node_id() as usize))
}

/// The nodes with each before its successors, and each node's place in that list. An order that
/// they already have is kept.
pub(crate) fn topological_order(
    successors: &Adjacency,
) -> Result<(Buffer<u32>, Buffer<u32>), CycleAt> {
    let (nodes, count) = (0..successors.node_count() as u32, successors.node_count());
    if successors.pairs().all(|(tail, head)| tail < head) {
        return Ok((nodes.clone().collect(), nodes.collect()));
    } else if successors.pairs().all(|(tail, head)| tail > head) {
        return Ok((nodes.clone().rev().collect(), nodes.rev().collect()));
    }
    let order = sort(count, nodes, |node, direction| {
        if direction == Direction::Outgoing { successors.of(node) } else { &[] }.iter().copied()
    })?;
    let mut places = Buffer::zeros(count);
    (0..).zip(&order).for_each(|(place, &node)| places[node as usize] = place);
    // The order is a depth-first search's, so a link that goes back in it closes a cycle.
    match successors.pairs().find(|&(tail, head)| places[head as usize] < places[tail as usize]) {
        Some((tail, _)) => Err(CycleAt(tail as usize)),
        None => Ok((order.into_iter().collect(), places)),
    }
}

/// Whether the first `count` of these one-way links have no cycle but loops.
pub(crate) fn is_acyclic(ends: &Ends, count: usize) -> bool {
    let pairs = ends.all().take(count).map(|(tail, head)| (tail as u32, head.node() as u32));
    let pairs = pairs.filter(|(tail, head)| tail != head);
    topological_order(&Adjacency::from_pairs(ends.frame.node_count, pairs)).is_ok()
}

/// The petgraph traits that let `toposort` run on bare lists of neighbours.
struct View<S, F> {
    node_count: usize,
    starts: S,
    neighbours: F,
}

impl<S, F> GraphBase for View<S, F> {
    type NodeId = u32;
    type EdgeId = ();
}

impl<S, F> Visitable for View<S, F> {
    type Map = FixedBitSet;

    fn visit_map(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.node_count)
    }

    fn reset_map(&self, map: &mut FixedBitSet) {
        map.clear();
        map.grow(self.node_count);
    }
}

impl<S: Iterator<Item = u32> + Clone, F> IntoNodeIdentifiers for &View<S, F> {
    type NodeIdentifiers = S;

    fn node_identifiers(self) -> S {
        self.starts.clone()
    }
}

impl<S, F: Fn(usize, Direction) -> I, I: Iterator<Item = u32>> IntoNeighbors for &View<S, F> {
    type Neighbors = I;

    #[inline]
    fn neighbors(self, node: u32) -> I {
        (self.neighbours)(node as usize, Direction::Outgoing)
    }
}

impl<S, F: Fn(usize, Direction) -> I, I: Iterator<Item = u32>> IntoNeighborsDirected
    for &View<S, F>
{
    type NeighborsDirected = I;

    #[inline]
    fn neighbors_directed(self, node: u32, direction: Direction) -> I {
        (self.neighbours)(node as usize, direction)
    }
}
