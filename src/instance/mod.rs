//! A file's problem, with any number of terminals, on a scale that holds its maximum flow.

pub(crate) mod capacity_list;
pub(crate) mod scale;

use std::vec::Vec;

use petgraph::graph::{DiGraph, EdgeIndex, EdgeReference, NodeIndex};

use crate::problem::Problem;
use crate::solution::Cut;
use crate::text::capacity::WrittenCapacity;
use crate::text::decimal::Decimal;

/// A maximum-flow problem as other tools write it, from [`read_instance`](crate::dimacs::read_instance()).
///
/// Unlike a [`Network`](crate::dimacs::Network), it may have several sources and sinks, unlimited arcs,
/// ids from zero, and capacities that had to be [rounded](Self::rounding).
///
/// ```
/// use ordflow::dimacs;
///
/// let file = "p max 4 3\nn 0 s\nn 1 s\nn 3 t\na 0 2 0.5\na 1 2 4\na 2 3 Inf\n";
/// let instance = dimacs::read_instance(file.as_bytes())?;
/// let flow = instance.problem().solve()?;
/// assert_eq!(instance.decimal(flow.value()).to_string(), "4.5");
/// assert_eq!((instance.sources().len(), instance.graph()[instance.sinks()[0]]), (2, 3));
/// assert_eq!(instance.capacity(2.into()), None);
/// assert!(instance.rounding().is_none() && instance.unterminated_line().is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Instance {
    pub(crate) graph: DiGraph<u32, u128>,
    pub(crate) terminals: Terminals,
    pub(crate) places: u16,
    /// The edges whose weight is not exactly their capacity, in order.
    pub(crate) inexact: Vec<(EdgeIndex, WrittenCapacity)>,
    pub(crate) rounding: Option<Rounding>,
    pub(crate) unterminated_line: Option<u64>,
}

/// What it cost to round an [`Instance`]'s capacities down to its scale.
///
/// ```
/// use ordflow::dimacs::{self, Decimal};
///
/// let file = "p max 2 2\nn 1 s\nn 2 t\na 1 2 1e30\na 1 2 1e-30\n";
/// let instance = dimacs::read_instance(file.as_bytes())?;
/// let rounding = instance.rounding().unwrap();
/// assert_eq!((rounding.shortfall, rounding.line), (Decimal::new(1, 8), 5));
/// assert_eq!(rounding.min_cut.edges().len(), 2);
/// # Ok::<(), dimacs::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rounding {
    /// The file's maximum flow exceeds the graph's by at most this. If it is zero, a maximum flow
    /// of the graph is exactly one of the file.
    pub shortfall: Decimal,
    /// The smallest-sided minimum cut with the capacities rounded up. It is the file's own if
    /// `shortfall` is zero, which the graph's need not be.
    pub min_cut: Cut<NodeIndex, EdgeIndex, u128>,
    /// The line of the capacity with the most decimal places.
    pub line: u64,
}

impl Instance {
    /// The graph, laid out as [`Network::graph`](crate::dimacs::Network::graph) is.
    ///
    /// An edge's weight is its capacity on the scale of [`decimal`](Self::decimal), rounded down
    /// if need be. It is `u128::MAX` if the capacity is unlimited or too large for that scale; the
    /// maximum flow always fits.
    pub fn graph(&self) -> &DiGraph<u32, u128> {
        &self.graph
    }

    /// The sources, by rising id. There is at least one.
    pub fn sources(&self) -> &[NodeIndex] {
        &self.terminals.sources
    }

    /// The sinks, by rising id. There is at least one.
    pub fn sinks(&self) -> &[NodeIndex] {
        &self.terminals.sinks
    }

    /// The graph with all its terminals, ready to solve.
    pub fn problem<'a>(
        &'a self,
    ) -> Problem<'a, &'a DiGraph<u32, u128>, u128, impl FnMut(EdgeReference<'a, u128>) -> u128>
    {
        self.terminals.problem(&self.graph, |edge| *edge.weight())
    }

    /// An amount on the graph's scale (a flow, a value) as the number it stands for.
    pub fn decimal(&self, units: u128) -> Decimal {
        Decimal::new(units, self.places)
    }

    /// An edge's capacity in the file, to at least 38 significant digits, in O(log m) time. It is
    /// `None` if unlimited, and 0 for an unknown edge.
    pub fn capacity(&self, edge: EdgeIndex) -> Option<Decimal> {
        self.written_capacity(edge).decimal()
    }

    /// `None` unless a capacity has more decimal places than the scale.
    pub fn rounding(&self) -> Option<&Rounding> {
        self.rounding.as_ref()
    }

    /// As [`Network::unterminated_line`](crate::dimacs::Network::unterminated_line).
    pub fn unterminated_line(&self) -> Option<u64> {
        self.unterminated_line
    }

    pub(crate) fn written_capacity(&self, edge: EdgeIndex) -> WrittenCapacity {
        match self.inexact.binary_search_by_key(&edge, |&(edge, _)| edge) {
            Ok(position) => self.inexact[position].1,
            Err(_) => self.decimal(self.graph.edge_weight(edge).copied().unwrap_or(0)).into(),
        }
    }

    /// The ids of each arc's tail and head, in the file's order.
    pub(crate) fn ends(&self) -> impl ExactSizeIterator<Item = (EdgeIndex, [u32; 2])> {
        self.graph.edge_indices().map(|edge| {
            let stored = &self.graph.raw_edges()[edge.index()];
            (edge, [self.graph[stored.source()], self.graph[stored.target()]])
        })
    }
}

/// Neither list is empty, each is sorted, and no node appears twice.
#[derive(Clone, Debug)]
pub(crate) struct Terminals {
    pub(crate) sources: Vec<NodeIndex>,
    pub(crate) sinks: Vec<NodeIndex>,
}

impl Terminals {
    pub(crate) fn problem<'a, F: FnMut(EdgeReference<'a, u128>) -> u128>(
        &self,
        graph: &'a DiGraph<u32, u128>,
        capacity: F,
    ) -> Problem<'a, &'a DiGraph<u32, u128>, u128, F> {
        let problem = Problem::new(graph, capacity);
        let problem = self.sources.iter().copied().fold(problem, Problem::source);
        self.sinks.iter().copied().fold(problem, Problem::sink)
    }
}
