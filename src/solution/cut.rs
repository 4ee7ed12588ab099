//! A minimum cut in the user's ids.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::Hash;

use fixedbitset::FixedBitSet;

use super::crossing::Crossing;
use crate::capacity::Capacity;
use crate::layout::{IdTable, Names};

/// A minimum cut: the bottleneck that holds the flow to its value.
///
/// The capacities of its [`edges`](Self::edges) add up to that value. If the [`Problem`]
/// has options, add the capacities of its [`nodes`](Self::nodes) and the supplies and demands of
/// its [`terminals`](Self::terminals), and subtract the lower bounds of its
/// [`reverse_edges`](Self::reverse_edges).
///
/// The cut of a minimum flow is counted otherwise: see [`Flow::max_cut`](crate::Flow::max_cut).
///
/// Each list is in the graph's order and takes O(1) time an item.
///
/// # Example
/// ```
/// use petgraph::graph::DiGraph;
///
/// let mut graph = DiGraph::<(), u32>::new();
/// let [s, a, b, t] = [(); 4].map(|node| graph.add_node(node));
/// let [_, ab, bt] = [(s, a, 5), (a, b, 2), (b, t, 2)].map(|(u, v, c)| graph.add_edge(u, v, c));
/// let flow = ordflow::max_flow(&graph, s, t, |e| *e.weight())?;
///
/// let cut = flow.min_cut();
/// assert_eq!(cut.capacity(), 2);
/// assert!(cut.edges().eq([ab]));
/// assert!(cut.source_side().eq([s, a]));
/// assert!(!cut.on_source_side(b));
/// assert!(flow.largest_min_cut().edges().eq([bt]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [`Problem`]: crate::Problem
#[derive(Clone)]
pub struct Cut<N, E, C: Capacity> {
    capacity: C::Amount,
    all_nodes: IdTable<N>,
    /// By position in `all_nodes`.
    source_side: FixedBitSet,
    edges: Vec<E>,
    reverse_edges: Vec<E>,
    nodes: Vec<N>,
    terminals: Vec<N>,
}

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity> Cut<N, E, C> {
    pub(crate) fn new(all_nodes: IdTable<N>, crossing: Crossing<E>, capacity: C::Amount) -> Self {
        let named = |positions: &[u32]| all_nodes.ids_at(positions);
        Self {
            capacity,
            source_side: crossing.source_side,
            edges: crossing.edges,
            reverse_edges: crossing.reverse_edges,
            nodes: named(&crossing.nodes),
            terminals: named(&crossing.terminals),
            all_nodes,
        }
    }

    /// For a result that has the ids of all edges.
    pub(super) fn named(names: &Names<N, E>, crossing: Crossing<u32>, capacity: C::Amount) -> Self {
        let crossing = crossing.with_edge_ids(&|edges| names.edges.ids_at(edges));
        Self::new(names.nodes.clone(), crossing, capacity)
    }

    /// The cut's capacity, which is the value of the flow that it proves.
    pub fn capacity(&self) -> C::Amount {
        self.capacity
    }

    /// Whether a node is on the source side, in O(1) time. A node that was not in the graph is
    /// not.
    pub fn on_source_side(&self, node: N) -> bool {
        self.all_nodes.position(node).is_some_and(|position| self.source_side[position])
    }

    /// The nodes on the source side, in O(n) time for all.
    pub fn source_side(&self) -> impl Iterator<Item = N> {
        self.source_side.ones().map(|position| self.all_nodes.ids()[position])
    }

    /// The edges from the source side to the sink side, those of zero capacity too. Undirected
    /// edges count whichever way they were added.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = E> + Clone {
        self.edges.iter().copied()
    }

    /// The nodes whose own capacity is part of the cut. The cut runs through them: they count as
    /// on the source side, but the edges that leave them start on the sink side. See
    /// [`Problem::node_capacities`](crate::Problem::node_capacities) for an example.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = N> + Clone {
        self.nodes.iter().copied()
    }

    /// The sources whose supply, and the sinks whose demand, is part of the cut. See
    /// [`Problem::source_with_supply`](crate::Problem::source_with_supply) for an example.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = N> + Clone {
        self.terminals.iter().copied()
    }

    /// The edges whose lower bound forces flow back from the sink side to the source side. See
    /// [`Problem::lower_bounds`](crate::Problem::lower_bounds) for an example.
    pub fn reverse_edges(&self) -> impl ExactSizeIterator<Item = E> + Clone {
        self.reverse_edges.iter().copied()
    }
}

impl<N: Debug, E: Debug, C: Capacity<Amount: Debug>> Debug for Cut<N, E, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cut")
            .field("capacity", &self.capacity)
            .field("edges", &self.edges)
            .field("nodes", &self.nodes)
            .field("terminals", &self.terminals)
            .field("reverse_edges", &self.reverse_edges)
            .finish_non_exhaustive()
    }
}
