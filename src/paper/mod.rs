//! The two algorithms of the paper as published, for study and comparison.
//!
//! **To solve a problem with the paper's variant, call [`ord_max_flow`](crate::ord_max_flow).** That
//! is the tuned one, and takes a small fraction of their operations.
//!
//! A. A. Sedeño Noda and C. González Martín, *Una variante del algoritmo de Ahuja-Orlin para
//! problemas de flujo máximo: experiencias computacionales y comparaciones* (1996), gives
//! [`ahuja_orlin`] in section 3 and [`ord_variant`] in section 4. Both follow the listings, with
//! none of the heuristics that make [`max_flow`](crate::max_flow) fast, and report the paper's
//! measures through [`Flow::counters`]: saturating pushes (SAT), non-saturating pushes (NSAT) and
//! relabels (RET). Filling the source's edges at the start is not counted.
//!
//! `docs/paper.md` has the points of interpretation and the paper's experiment.
//!
//! # Example
//!
//! ```
//! use ordflow::paper::{ahuja_orlin, ord_variant};
//! use petgraph::graph::DiGraph;
//!
//! let edges = [(0, 1, 4), (1, 2, 3), (1, 3, 1), (2, 3, 3)];
//! let graph = DiGraph::<(), u32>::from_edges(edges);
//! let original = ahuja_orlin(&graph, 0.into(), 3.into(), |e| *e.weight())?;
//! let variant = ord_variant(&graph, 0.into(), 3.into(), |e| *e.weight())?;
//! assert_eq!((original.value(), variant.value()), (4, 4));
//! assert!(variant.counters().relabels < original.counters().relabels);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod labels;
mod lists;
mod network;
mod scaling;
#[cfg(test)]
mod tests;
#[cfg(all(test, feature = "quickcheck"))]
mod theory;

use num_traits::PrimInt;

use crate::error::Error;
use crate::layout::{FlowGraph, GraphError};
use crate::order::CycleAt;
use crate::problem;
use crate::progress::Counters;
use crate::solution::Flow;
use labels::Labels;
use network::Network;
use scaling::Scaling;

/// Maximum flow by Ahuja and Orlin's excess scaling, as in section 3 of the paper.
///
/// The arguments and the result are those of [`max_flow`](crate::max_flow). The graph may have
/// cycles or be undirected.
///
/// # Errors
///
/// Those of [`max_flow`](crate::max_flow): a missing terminal, a source that is the sink, a
/// negative capacity, a maximum above `C::MAX`, or a graph that is too large.
///
/// # Complexity
///
/// O(nm + n² log U) time, where U is the most that the source can send to one neighbour, and
/// O(n + m) space. About n² relabels are common, even on easy networks. If the source's edges hold
/// more than `C::MAX` between them, the algorithm may have to run again, at most once per node.
///
/// # Example
///
/// ```
/// use petgraph::graph::DiGraph;
///
/// let graph = DiGraph::<(), u8>::from_edges([(0, 1, 5), (1, 2, 3), (2, 1, 4), (2, 3, 9)]);
/// let flow = ordflow::paper::ahuja_orlin(&graph, 0.into(), 3.into(), |e| *e.weight())?;
/// assert_eq!(flow.value(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn ahuja_orlin<G, F, C>(
    graph: G,
    source: G::NodeId,
    sink: G::NodeId,
    capacity: F,
) -> Result<Flow<G::NodeId, G::EdgeId, C>, Error<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    F: FnMut(G::EdgeRef) -> C,
    C: PrimInt,
{
    solve_with(graph, source, sink, capacity, &mut run_ahuja_orlin)
}

fn run_ahuja_orlin<C: PrimInt>(network: &mut Network<'_, C>) -> Result<Counters, CycleAt> {
    let mut scaling = Scaling::new(Labels::distances(network), network);
    scaling.run(ignore);
    Ok(scaling.counters)
}

/// Maximum flow on an acyclic graph by the variant in section 4 of the paper, repaired but not tuned.
/// [`ord_max_flow`](crate::ord_max_flow) is the fast one.
///
/// The labels start at [`ord`](crate::ord), the longest path to the sink, and a node pushes to its
/// lowest neighbour whenever that one is lower. As printed this can stop short of the maximum, so
/// it ends with one search for an augmenting path and, if there is one, goes on as
/// [`ahuja_orlin`]. The counters include that work.
///
/// The arguments and the result are those of [`max_flow`](crate::max_flow).
///
/// # Errors
///
/// [`Error::Cycle`] names a node on a cycle; an undirected edge is one, and self-loops are ignored.
/// The other errors are those of [`ahuja_orlin`].
///
/// # Complexity
///
/// That of [`ahuja_orlin`].
///
/// # Example
///
/// ```
/// use ordflow::{Error, paper::ord_variant};
/// use petgraph::graph::DiGraph;
///
/// let mut graph = DiGraph::<(), u8>::from_edges([(0, 1, 5), (1, 2, 3), (2, 3, 9)]);
/// let flow = ord_variant(&graph, 0.into(), 3.into(), |e| *e.weight())?;
/// assert_eq!(flow.value(), 3);
///
/// graph.add_edge(2.into(), 1.into(), 4);
/// let refused = ord_variant(&graph, 0.into(), 3.into(), |e| *e.weight());
/// assert!(matches!(refused, Err(Error::Cycle { .. })));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn ord_variant<G, F, C>(
    graph: G,
    source: G::NodeId,
    sink: G::NodeId,
    capacity: F,
) -> Result<Flow<G::NodeId, G::EdgeId, C>, Error<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    F: FnMut(G::EdgeRef) -> C,
    C: PrimInt,
{
    solve_with(graph, source, sink, capacity, &mut run_ord_variant)
}

fn run_ord_variant<C: PrimInt>(network: &mut Network<'_, C>) -> Result<Counters, CycleAt> {
    let mut scaling = Scaling::new(Labels::ord(network)?, network);
    scaling.run(ignore);
    scaling.repair(ignore);
    Ok(scaling.counters)
}

fn ignore<C>(_: &Scaling<'_, '_, C>) {}

/// Puts a maximum flow on an empty network, or one whose value is the largest word.
type Listing<'a, C> = &'a mut dyn FnMut(&mut Network<'_, C>) -> Result<Counters, CycleAt>;

fn solve_with<G: FlowGraph, C: PrimInt>(
    graph: G,
    source: G::NodeId,
    sink: G::NodeId,
    capacity: impl FnMut(G::EdgeRef) -> C,
    run: Listing<'_, C>,
) -> Result<Flow<G::NodeId, G::EdgeId, C>, GraphError<G>> {
    problem::solve_with(graph, source, sink, capacity, &mut |links| {
        let mut network = Network::new(links);
        let counters = run(&mut network)?;
        Ok(network.into_flow(counters))
    })
}
