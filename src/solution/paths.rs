//! Takes a flow apart into paths.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::Hash;

use fixedbitset::FixedBitSet;
use num_traits::Zero;

use super::Flow;
use crate::Capacity;
use crate::network::NONE;

/// One of a flow's [`paths`](Flow::paths).
///
/// # Example
/// ```
/// let edges = [(0, 1, 5), (1, 2, 3), (0, 2, 4)];
/// let graph = petgraph::graphmap::DiGraphMap::<u8, u32>::from_edges(edges);
/// let flow = ordflow::max_flow(&graph, 0, 2, |(_, _, &capacity)| capacity)?;
///
/// let mut paths: Vec<_> = flow.paths().map(|path| (path.nodes, path.amount)).collect();
/// paths.sort();
/// assert_eq!(paths, [(vec![0, 1, 2], 3), (vec![0, 2], 4)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Path<N, E, A> {
    /// From a source to a sink, each node at most once.
    pub nodes: Vec<N>,
    /// The edges between them, one fewer than the nodes.
    pub edges: Vec<E>,
    /// What the path carries, which is more than zero.
    pub amount: A,
}

pub(super) struct Paths<'a, N, E, C: Capacity, Goal> {
    flow: &'a Flow<N, E, C, Goal>,
    value_left: C::Word,
    /// By arc, the flow along it that is in no path yet. It stays conserved.
    left: Vec<C::Word>,
    /// By arc, the position of the edge whose flow runs along it, or `NONE`.
    edge_of: Vec<u32>,
    /// By node; the arcs before it have nothing left.
    cursor: Vec<u32>,
    on_walk: FixedBitSet,
}

impl<'a, N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal>
    Paths<'a, N, E, C, Goal>
{
    pub fn new(flow: &'a Flow<N, E, C, Goal>) -> Self {
        let Flow { layout, network, .. } = flow;
        let mut left = vec![C::Word::zero(); network.arc_count()];
        let mut edge_of = vec![NONE; network.arc_count()];
        for edge in 0..layout.edges.ids().len() {
            if let (Some(arc), amount) = flow.use_of(edge) {
                (left[arc], edge_of[arc]) = (amount, edge as u32);
            }
        }
        for &(_, arc) in &layout.node_arcs {
            left[arc as usize] = network.flow(arc as usize);
        }
        for terminal in &layout.terminals {
            // All on one of its links, or a path could be split in two.
            if let Some(first) = terminal.arcs().next() {
                terminal.arcs().for_each(|arc| left[first] = left[first] + network.flow(arc));
            }
        }
        let cursor =
            (0..network.node_count()).map(|node| network.arcs(node).start as u32).collect();
        let on_walk = FixedBitSet::with_capacity(network.node_count());
        Self { flow, value_left: flow.value, left, edge_of, cursor, on_walk }
    }

    /// The arcs of a path from the source to the sink. Cycles met on the way are dropped.
    fn walk(&mut self) -> Option<Vec<usize>> {
        let network = &self.flow.network;
        let mut arcs = Vec::new();
        let mut node = network.source();
        while node != network.sink() {
            self.on_walk.insert(node);
            let arc = (self.cursor[node] as usize..network.arcs(node).end)
                .find(|&arc| !self.left[arc].is_zero())?;
            self.cursor[node] = arc as u32;
            arcs.push(arc);
            node = network.head(arc);
            if self.on_walk[node] {
                let start = arcs.iter().rposition(|&arc| network.tail(arc) == node)?;
                self.take(&arcs.split_off(start), None);
            }
        }
        Some(arcs)
    }

    /// Removes what all the arcs carry, up to `most`, and takes their tails off the walk.
    fn take(&mut self, arcs: &[usize], most: Option<C::Word>) -> C::Word {
        let amount =
            arcs.iter().map(|&arc| self.left[arc]).chain(most).min().unwrap_or_else(Zero::zero);
        for &arc in arcs {
            self.left[arc] = self.left[arc] - amount;
            self.on_walk.remove(self.flow.network.tail(arc));
        }
        amount
    }
}

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal> Iterator
    for Paths<'_, N, E, C, Goal>
{
    type Item = Path<N, E, C::Amount>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.value_left.is_zero() {
            return None;
        }
        let mut arcs = self.walk()?;
        let amount = self.take(&arcs, Some(self.value_left));
        self.value_left = self.value_left - amount;

        let Flow { layout, network, exponent, .. } = self.flow;
        arcs.retain(|&arc| self.edge_of[arc] != NONE);
        let ends = [network.tail(*arcs.first()?)]
            .into_iter()
            .chain(arcs.iter().map(|&arc| network.head(arc)));
        Some(Path {
            nodes: ends.filter_map(|node| layout.owner(node)).collect(),
            edges: arcs.iter().map(|&arc| layout.edges.ids()[self.edge_of[arc] as usize]).collect(),
            amount: C::decode(amount, *exponent),
        })
    }
}
