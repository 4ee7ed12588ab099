//! Topological order, through petgraph's `toposort`.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;
use petgraph::Direction;
use petgraph::algo::toposort;
use petgraph::visit::{
    GraphBase, IntoNeighbors, IntoNeighborsDirected, IntoNodeIdentifiers, Visitable,
};

use crate::hints::Buffer;
use crate::network::{Adjacency, Arcs};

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

/// The nodes that `starts` lead to, each before its heads unless they are on a cycle. `None` if one has
/// a loop.
pub(super) fn toposort_from(starts: &[u32], heads: &Adjacency) -> Option<Buffer<u32>> {
    let order = sort(heads.node_count(), starts.iter().copied(), |node, direction| {
        if direction == Direction::Outgoing { heads.of(node) } else { &[] }.iter().copied()
    });
    Some(order.ok()?.into_iter().collect())
}

/// All the nodes, each after its heads but for the arcs that close a cycle.
pub(crate) fn downstream_first<W: PrimInt>(arcs: &Arcs<'_, W>) -> Buffer<u32> {
    let count = arcs.node_count();
    if arcs.slope.is_order {
        return (0..count).map(|place| arcs.slope.downstream_first(place, count) as u32).collect();
    }
    finishing_order(arcs, |_| 0)
}

/// The same, in an order that follows the *lanes* of a long network, such as the rails of a ladder, one
/// after another.
///
/// A search that picks its arcs at random soon strays into a lane that it cannot leave, and finishes that
/// one first. One that always picks the first arc may instead run along a lane that leads to all the others.
pub(crate) fn downstream_first_by_lanes<W: PrimInt>(arcs: &Arcs<'_, W>) -> Buffer<u32> {
    const GOLDEN_RATIO: u32 = 0x9E37_79B9;
    finishing_order(arcs, |node| {
        let fraction = (node as u32).wrapping_mul(GOLDEN_RATIO);
        ((u64::from(fraction) * arcs.heads.of(node).len() as u64) >> u32::BITS) as usize
    })
}

/// The order of a depth-first search that is shown each node's heads from the place `first_head` on.
fn finishing_order<W: PrimInt>(
    arcs: &Arcs<'_, W>,
    first_head: impl Fn(usize) -> usize,
) -> Buffer<u32> {
    let count = arcs.node_count();
    let starts = (0..count).rev().map(|place| arcs.slope.downstream_first(place, count) as u32);
    let order = sort(count, starts, |node, direction| {
        let (last, first) = match direction {
            Direction::Outgoing => arcs.heads.of(node).split_at(first_head(node)),
            Direction::Incoming => (&[][..], &[][..]),
        };
        first.iter().chain(last).copied().filter(move |&head| head as usize != node)
    });
    order.unwrap_or_else(|_| unreachable!("it is shown no loop")).into_iter().rev().collect()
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
