//! The two network types that properties take as arguments.

use core::{any::type_name, fmt, ops::Deref};
use std::{boxed::Box, vec::Vec};

use num_traits::PrimInt;
use petgraph::algo::toposort;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use quickcheck::{Arbitrary, Gen};

use super::generate::{self, Blueprint, Cycles};
use super::shrink;
use crate::error::Error;

/// A directed graph whose edge weights are capacities, with a source and a sink.
///
/// Every value is a valid input: the terminals exist and differ, and no capacity is negative.
/// Its maximum flow may still be too large for `C`.
///
/// Arbitrary values have at most [`Gen::size`] nodes (but two or more) and a few edges a node.
/// They include long paths, layers, dead ends, terminals in mid-graph, cycles, self-loops, and
/// parallel and opposite edges. Their capacities run from zero to the smaller of `MAX_CAPACITY`
/// and `C::MAX`, and often sit at either end. Shrinking removes edges and nodes, merges
/// neighbours and lowers capacities.
///
/// # Example
///
/// `Debug` prints the expression that builds the network, ready to paste into a test.
///
/// ```
/// use ordflow::testing::Network;
///
/// let network = Network::<u8>::new(3, 0, 2, &[(0, 1, 4), (1, 2, 3)]).unwrap();
/// assert_eq!(
///     format!("{network:?}"),
///     "Network::<u8>::new(3, 0, 2, &[(0, 1, 4), (1, 2, 3)]).unwrap()",
/// );
/// ```
#[derive(Clone)]
pub struct Network<C, const MAX_CAPACITY: u128 = { u128::MAX }> {
    graph: DiGraph<(), C>,
    source: NodeIndex,
    sink: NodeIndex,
}

impl<C: PrimInt, const MAX_CAPACITY: u128> Network<C, MAX_CAPACITY> {
    /// Builds a network on the nodes `0..node_count` from `(tail, head, capacity)` triples, in
    /// O(n + m). Edge `i` of the graph is `edges[i]`. `MAX_CAPACITY` steers generation only and
    /// does not restrict `edges`.
    ///
    /// # Errors
    ///
    /// Nodes and edges are named by their numbers.
    ///
    /// - [`Error::MissingNode`] if a terminal or an endpoint is not below `node_count`.
    /// - [`Error::SourceIsSink`], [`Error::NegativeCapacity`].
    /// - [`Error::TooLarge`] if the nodes or edges do not fit 32-bit indices.
    ///
    /// # Example
    ///
    /// ```
    /// use ordflow::{Error, testing::Network};
    ///
    /// let refused = Network::<u8>::new(2, 0, 1, &[(0, 2, 7)]);
    /// assert_eq!(refused.unwrap_err(), Error::MissingNode { node: 2 });
    /// ```
    pub fn new(
        node_count: usize,
        source: usize,
        sink: usize,
        edges: &[(usize, usize, C)],
    ) -> Result<Self, Error<usize, usize>> {
        if node_count.max(edges.len()) >= EdgeIndex::<u32>::end().index() {
            return Err(Error::TooLarge);
        }
        let endpoints = edges.iter().flat_map(|&(tail, head, _)| [tail, head]);
        let mut named = [source, sink].into_iter().chain(endpoints);
        if let Some(node) = named.find(|&node| node >= node_count) {
            return Err(Error::MissingNode { node });
        }
        if source == sink {
            return Err(Error::SourceIsSink { node: source });
        }
        if let Some(edge) = edges.iter().position(|edge| edge.2 < C::zero()) {
            return Err(Error::NegativeCapacity { edge });
        }
        let mut graph = DiGraph::with_capacity(node_count, edges.len());
        for _ in 0..node_count {
            graph.add_node(());
        }
        for &(tail, head, capacity) in edges {
            graph.add_edge(NodeIndex::new(tail), NodeIndex::new(head), capacity);
        }
        Ok(Self { graph, source: NodeIndex::new(source), sink: NodeIndex::new(sink) })
    }

    /// The graph, in O(1). Each edge's weight is its capacity.
    ///
    /// ```
    /// # let network = ordflow::testing::Network::<u8>::new(3, 0, 2, &[(0, 1, 4)]).unwrap();
    /// assert_eq!(network.graph().node_count(), 3);
    /// ```
    pub fn graph(&self) -> &DiGraph<(), C> {
        &self.graph
    }

    /// The node that flow leaves, in O(1).
    ///
    /// ```
    /// # let network = ordflow::testing::Network::<u8>::new(3, 0, 2, &[(0, 1, 4)]).unwrap();
    /// assert_eq!(network.source().index(), 0);
    /// ```
    pub fn source(&self) -> NodeIndex {
        self.source
    }

    /// The node that flow reaches, in O(1).
    ///
    /// ```
    /// # let network = ordflow::testing::Network::<u8>::new(3, 0, 2, &[(0, 1, 4)]).unwrap();
    /// assert_eq!(network.sink().index(), 2);
    /// ```
    pub fn sink(&self) -> NodeIndex {
        self.sink
    }

    /// The edges as `(tail, head, capacity)` in index order, O(1) each, for solvers that do not
    /// take a petgraph graph.
    ///
    /// ```
    /// # let network = ordflow::testing::Network::<u8>::new(3, 0, 2, &[(0, 1, 4)]).unwrap();
    /// assert_eq!(network.edges().collect::<Vec<_>>(), [(0, 1, 4)]);
    /// ```
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (usize, usize, C)> + '_ {
        let edges = self.graph.raw_edges().iter();
        edges.map(|edge| (edge.source().index(), edge.target().index(), edge.weight))
    }

    fn generate(generator: &mut Gen, cycles: Cycles) -> Self {
        let type_max = C::max_value().to_u128().unwrap_or(u128::MAX);
        let blueprint = generate::blueprint(generator, cycles, type_max.min(MAX_CAPACITY));
        Self::from_blueprint(&blueprint)
    }

    fn from_blueprint(blueprint: &Blueprint) -> Self {
        let edges = blueprint.edges.iter();
        let edges: Vec<_> = edges.map(|e| (e.0, e.1, crate::network::cast(e.2))).collect();
        Self::new(blueprint.node_count, blueprint.source, blueprint.sink, &edges)
            .expect("generating and shrinking keep a network valid")
    }

    fn to_blueprint(&self) -> Blueprint {
        let widen = |capacity: C| capacity.to_u128().unwrap_or(u128::MAX);
        Blueprint {
            node_count: self.graph.node_count(),
            source: self.source.index(),
            sink: self.sink.index(),
            edges: self.edges().map(|e| (e.0, e.1, widen(e.2))).collect(),
        }
    }

    fn write_constructor(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result
    where
        C: fmt::Debug,
    {
        write!(f, "{name}::<{}", type_name::<C>())?;
        if MAX_CAPACITY != u128::MAX {
            write!(f, ", {MAX_CAPACITY}")?;
        }
        write!(
            f,
            ">::new({}, {}, {}, &{:?}).unwrap()",
            self.graph.node_count(),
            self.source.index(),
            self.sink.index(),
            self.edges().collect::<Vec<_>>(),
        )
    }
}

impl<C: PrimInt + fmt::Debug, const MAX_CAPACITY: u128> fmt::Debug for Network<C, MAX_CAPACITY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_constructor("Network", f)
    }
}

impl<C: PrimInt + 'static, const MAX_CAPACITY: u128> Arbitrary for Network<C, MAX_CAPACITY> {
    fn arbitrary(generator: &mut Gen) -> Self {
        Self::generate(generator, Cycles::Allowed)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let smaller = shrink::candidates(self.to_blueprint());
        Box::new(smaller.map(|blueprint| Self::from_blueprint(&blueprint)))
    }
}

/// A [`Network`] without cycles or self-loops, which stays so as it shrinks.
///
/// It dereferences to `Network` and is generated in the same shapes. Node numbers are not in
/// topological order.
///
/// # Example
///
/// ```
/// use ordflow::testing::AcyclicNetwork;
///
/// fn has_an_order(network: AcyclicNetwork<u8>) -> bool {
///     petgraph::algo::toposort(network.graph(), None).is_ok()
/// }
/// quickcheck::quickcheck(has_an_order as fn(_) -> bool);
/// ```
#[derive(Clone)]
pub struct AcyclicNetwork<C, const MAX_CAPACITY: u128 = { u128::MAX }>(Network<C, MAX_CAPACITY>);

impl<C: PrimInt, const MAX_CAPACITY: u128> AcyclicNetwork<C, MAX_CAPACITY> {
    /// Builds a network as [`Network::new`] does, in O(n + m).
    ///
    /// # Errors
    ///
    /// Those of [`Network::new`], and [`Error::Cycle`].
    ///
    /// # Example
    ///
    /// ```
    /// use ordflow::{Error, testing::AcyclicNetwork};
    ///
    /// let refused = AcyclicNetwork::<u8>::new(2, 0, 1, &[(0, 1, 7), (1, 1, 7)]);
    /// assert_eq!(refused.unwrap_err(), Error::Cycle { node: 1 });
    /// ```
    pub fn new(
        node_count: usize,
        source: usize,
        sink: usize,
        edges: &[(usize, usize, C)],
    ) -> Result<Self, Error<usize, usize>> {
        Self::checked(Network::new(node_count, source, sink, edges)?)
    }

    fn checked(network: Network<C, MAX_CAPACITY>) -> Result<Self, Error<usize, usize>> {
        match toposort(network.graph(), None) {
            Ok(_) => Ok(Self(network)),
            Err(cycle) => Err(Error::Cycle { node: cycle.node_id().index() }),
        }
    }
}

impl<C, const MAX_CAPACITY: u128> Deref for AcyclicNetwork<C, MAX_CAPACITY> {
    type Target = Network<C, MAX_CAPACITY>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<C: PrimInt + fmt::Debug, const MAX_CAPACITY: u128> fmt::Debug
    for AcyclicNetwork<C, MAX_CAPACITY>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_constructor("AcyclicNetwork", f)
    }
}

impl<C: PrimInt + 'static, const MAX_CAPACITY: u128> Arbitrary for AcyclicNetwork<C, MAX_CAPACITY> {
    fn arbitrary(generator: &mut Gen) -> Self {
        Self(Network::generate(generator, Cycles::Forbidden))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        // Merging the ends of an edge closes a cycle when a longer path joins them too.
        let smaller = self.0.shrink();
        Box::new(smaller.filter_map(|network| Self::checked(network).ok()))
    }
}
