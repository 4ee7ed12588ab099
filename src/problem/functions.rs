//! The short forms of [`Problem`].

use num_traits::PrimInt;
use num_traits::float::FloatCore;

use super::builder::Problem;
use super::once::{self, Method};
use crate::capacity::Float;
use crate::engine::Algorithm;
use crate::error::Error;
use crate::layout::{FlowGraph, GraphError};
use crate::solution::{Cut, DirectedFlow, Flow, Violation};

/// Finds a maximum flow from `source` to `sink`.
///
/// # Arguments
/// - `graph`: directed or undirected, with or without cycles, parallel edges and self-loops.
/// - `capacity`: each edge's capacity, in any integer type. `C::MAX` serves as "unlimited". It is
///   called once for each directed edge, and at most three times for an undirected one.
///
/// # Returns
/// The [`Flow`], exact whenever its value fits `C`, however large the sums on the way.
///
/// # Errors
/// [`Error::SourceIsSink`], [`Error::MissingNode`], [`Error::NegativeCapacity`],
/// [`Error::Overflow`] if the maximum does not fit `C`, [`Error::AmbiguousEdge`] and
/// [`Error::TooLarge`].
///
/// # Complexity
/// O(nm + n² log U) time for n nodes and m edges, where U is the largest total capacity at a
/// node; O(n + m) memory.
///
/// # Example
/// ```
/// use petgraph::graph::DiGraph;
///
/// let graph = DiGraph::<(), u64>::from_edges([(0, 1, 4), (0, 2, 3), (1, 2, 2), (2, 3, 6)]);
/// let flow = ordflow::max_flow(&graph, 0.into(), 3.into(), |e| *e.weight())?;
/// assert_eq!(flow.value(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn max_flow<G, C, F>(
    graph: G,
    source: G::NodeId,
    sink: G::NodeId,
    capacity: F,
) -> Result<Flow<G::NodeId, G::EdgeId, C>, Error<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    C: PrimInt,
    F: FnMut(G::EdgeRef) -> C,
{
    Problem::new(graph, capacity).source(source).sink(sink).with(once::plain_flow)
}

/// Finds a maximum flow by Sedeño Noda and González Martín's variant of Ahuja–Orlin excess scaling,
/// tuned.
///
/// It orders the nodes with petgraph's `toposort` unless they have an order already, and leaves out
/// the idle ones. It then sweeps the supply down [`ord`](crate::ord), or places it by searches if no
/// edge can fill. Excess scaling finishes from exact distances. [`max_flow`] first tries a method
/// that is mostly quicker, and has the same bound.
///
/// The arguments, result, errors and complexity are those of [`max_flow`]. For options, give a
/// [`Problem`] the [`Algorithm::ExcessScaling`].
///
/// # Example
/// ```
/// use petgraph::graph::DiGraph;
///
/// let graph = DiGraph::<(), u64>::from_edges([(0, 1, 4), (0, 2, 3), (1, 2, 2), (2, 3, 6)]);
/// let flow = ordflow::ord_max_flow(&graph, 0.into(), 3.into(), |e| *e.weight())?;
/// assert_eq!((flow.value(), flow.min_cut().capacity()), (5, 5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn ord_max_flow<G, C, F>(
    graph: G,
    source: G::NodeId,
    sink: G::NodeId,
    capacity: F,
) -> Result<Flow<G::NodeId, G::EdgeId, C>, Error<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    C: PrimInt,
    F: FnMut(G::EdgeRef) -> C,
{
    let problem = Problem::new(graph, capacity).source(source).sink(sink);
    problem.algorithm(Algorithm::ExcessScaling).with(once::plain_flow)
}

/// [`max_flow`] for `f32` or `f64` capacities. Infinity means unlimited.
///
/// # Rounding
/// Amounts become multiples of one power of two, the *unit*, in up to 128 bits. That problem is
/// solved exactly, so the solve always ends. Usually the unit divides every amount, and the only error
/// is the rounding of each result to the nearest float.
///
/// If the amounts span too many binary digits for that, each is rounded down by less than one
/// unit, and the unit is at most 2⁻⁹⁰ of the flow's value or of the largest lower bound. The
/// value is then off by less than one unit for each amount in the problem. Either way, no edge
/// carries more than its capacity.
///
/// # Errors
/// As for [`max_flow`], and [`Error::NotANumber`]. A path of infinite capacity is an
/// [`Error::Overflow`].
///
/// # Complexity
/// That of [`max_flow`], once if the unit divides every amount and at most a dozen times otherwise.
/// Whole numbers mostly take 32 bits, and decimal fractions 128.
///
/// # Example
/// ```
/// use petgraph::graph::DiGraph;
///
/// let graph = DiGraph::<(), f64>::from_edges([(0, 1, f64::INFINITY), (1, 2, 0.1), (1, 2, 2.5)]);
/// let flow = ordflow::max_flow_float(&graph, 0.into(), 2.into(), |e| *e.weight())?;
/// assert_eq!(flow.value(), 2.6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn max_flow_float<G, A, F>(
    graph: G,
    source: G::NodeId,
    sink: G::NodeId,
    capacity: F,
) -> Result<Flow<G::NodeId, G::EdgeId, Float<A>>, Error<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    A: FloatCore,
    F: FnMut(G::EdgeRef) -> A,
{
    Problem::new_float(graph, capacity).source(source).sink(sink).solve()
}

/// Finds only the minimum cut with the smallest source side.
///
/// The same cut as `max_flow(..)?.min_cut()`, without the work of finishing the flow. The arguments,
/// errors and complexity are those of [`max_flow`].
///
/// # Example
/// ```
/// use petgraph::graph::UnGraph;
///
/// let graph = UnGraph::<(), u32>::from_edges([(0, 1, 4), (2, 1, 1), (2, 3, 6)]);
/// let cut = ordflow::min_cut(&graph, 0.into(), 3.into(), |e| *e.weight())?;
/// assert!(cut.edges().eq([1.into()]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn min_cut<G, C, F>(
    graph: G,
    source: G::NodeId,
    sink: G::NodeId,
    capacity: F,
) -> Result<Cut<G::NodeId, G::EdgeId, C>, Error<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    C: PrimInt,
    F: FnMut(G::EdgeRef) -> C,
{
    Problem::new(graph, capacity).source(source).sink(sink).with(once::plain_cut)
}

/// Checks that a flow, from any solver, is feasible and maximum, and returns its value.
///
/// `flow` gives each edge's amount, or a [`DirectedFlow`] if the graph is undirected. The other
/// arguments are those of [`max_flow`]. [`Problem::verify`] covers options and floats.
///
/// # Errors
/// The first [`Violation`] found: edges are checked first, then nodes, then maximality. The
/// edges read are also held against `edges(node)`; if one is missed, the violation is
/// [`Error::AmbiguousEdge`].
///
/// # Complexity
/// O(n + m) time and memory.
///
/// # Example
/// ```
/// use ordflow::{Violation, verify};
/// use petgraph::graph::DiGraph;
///
/// let graph = DiGraph::<(), u32>::from_edges([(0, 1, 5), (1, 2, 3)]);
/// let (s, a, t) = (0.into(), 1.into(), 2.into());
/// assert_eq!(verify(&graph, s, t, |e| *e.weight(), |_| 3), Ok(3));
/// assert_eq!(
///     verify(&graph, s, t, |e| *e.weight(), |_| 2),
///     Err(Violation::NotMaximum { path: vec![s, a, t] })
/// );
/// ```
pub fn verify<G, C, R>(
    graph: G,
    source: G::NodeId,
    sink: G::NodeId,
    capacity: impl FnMut(G::EdgeRef) -> C,
    flow: impl FnMut(G::EdgeRef) -> R,
) -> Result<C, Violation<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    C: PrimInt,
    R: Into<DirectedFlow<C>>,
{
    Problem::new(graph, capacity).source(source).sink(sink).verify(flow)
}

/// Solves the plain problem with another algorithm than the engine's; see [`once::by`].
pub(crate) fn solve_with<G: FlowGraph, C: PrimInt>(
    graph: G,
    source: G::NodeId,
    sink: G::NodeId,
    capacity: impl FnMut(G::EdgeRef) -> C,
    method: Method<'_, C>,
) -> Result<Flow<G::NodeId, G::EdgeId, C>, GraphError<G>> {
    Problem::new(graph, capacity).source(source).sink(sink).with(|given, _| once::by(given, method))
}
