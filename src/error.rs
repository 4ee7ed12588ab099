//! The ways a problem can be refused.

use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};

use petgraph::Direction;

use crate::progress::Cancelled;

/// Why a problem has no answer. `N` and `E` are the graph's node and edge ids.
///
/// # Example
/// ```
/// use ordflow::{Error, max_flow};
/// use petgraph::graph::DiGraph;
///
/// let graph = DiGraph::<(), i32>::from_edges([(0, 1, -4)]);
/// let error = max_flow(&graph, 0.into(), 1.into(), |e| *e.weight()).unwrap_err();
/// assert_eq!(error, Error::NegativeCapacity { edge: 0.into() });
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error<N, E> {
    /// The problem names no source.
    NoSource,
    /// The problem names no sink.
    NoSink,
    /// A node is both a source and a sink.
    SourceIsSink {
        /// That node.
        node: N,
    },
    /// A node is named twice as a source, or twice as a sink.
    DuplicateTerminal {
        /// That node.
        node: N,
    },
    /// A node was never in the graph, or was removed or filtered out.
    MissingNode {
        /// That node.
        node: N,
    },
    /// An edge was not in the graph when the [`Solver`](crate::Solver) was made.
    MissingEdge {
        /// That edge.
        edge: E,
    },
    /// A node had no capacity when the [`Solver`](crate::Solver) was made, so there is none to
    /// change.
    NoNodeCapacity {
        /// That node.
        node: N,
    },
    /// An edge's capacity is below zero.
    NegativeCapacity {
        /// That edge.
        edge: E,
    },
    /// An edge's lower bound is below zero.
    NegativeLowerBound {
        /// That edge.
        edge: E,
    },
    /// A node's capacity, supply or demand is below zero.
    NegativeNodeCapacity {
        /// That node.
        node: N,
    },
    /// The flow limit is below zero.
    NegativeLimit,
    /// A floating-point amount is NaN, or a lower bound is infinite. If neither field is set,
    /// it is the flow limit.
    NotANumber {
        /// The edge whose capacity or lower bound it is.
        edge: Option<E>,
        /// The node whose capacity, supply, demand or weight it is.
        node: Option<N>,
    },
    /// An edge's lower bound is above its capacity.
    LowerBoundAboveCapacity {
        /// That edge.
        edge: E,
    },
    /// An undirected edge has a lower bound, which could apply in either direction.
    UndirectedLowerBound {
        /// That edge.
        edge: E,
    },
    /// No flow meets the lower bounds, and `nodes` proves it.
    ///
    /// | `direction` | the lower bounds of edges | add up to more than |
    /// |---|---|---|
    /// | `Incoming` | entering the set | the capacities of edges leaving it, of `full_nodes`, and the demands of its sinks |
    /// | `Outgoing` | leaving the set | the capacities of edges entering it, of `full_nodes`, and the supplies of its sources |
    Infeasible {
        /// The set.
        nodes: Vec<N>,
        /// Nodes with a capacity through which the set's boundary runs. With `Incoming`, edges
        /// into them end inside the set, and edges out of them and their demand lie outside.
        /// With `Outgoing`, edges out of them start inside, and edges into them and their
        /// supply lie outside.
        full_nodes: Vec<N>,
        /// Whether the set is forced to take in too much, or to send out too much.
        direction: Direction,
    },
    /// The lower bounds can be met, but only by a flow above the limit.
    LimitBelowLowerBounds,
    /// The flow's value does not fit the capacity type: it is too large, or unlimited edges join
    /// a source to a sink. [`Problem::unlimited_path`](crate::Problem::unlimited_path) finds those.
    Overflow {
        /// The sink, or the first of several.
        sink: N,
    },
    /// The network needs 2³⁰ nodes or 2³¹ edges or more. A node with a capacity counts twice,
    /// and so may an undirected edge.
    TooLarge,
    /// The graph has a cycle, and the function called needs an acyclic one.
    Cycle {
        /// A node on a cycle.
        node: N,
    },
    /// The progress callback asked to stop.
    Cancelled,
    /// The weight of the best set of nodes does not fit the weights' type.
    WeightOverflow {
        /// A node of that set.
        node: N,
    },
    /// A node's weight is lower at a later step than at an earlier one.
    WeightFalls {
        /// That node.
        node: N,
    },
    /// An undirected graph contradicts itself on whether two listings are one edge or two. See
    /// [`FlowGraph`](crate::FlowGraph#which-edges) for how edges are read.
    AmbiguousEdge {
        /// A listing that does not fit the others.
        edge: E,
    },
    /// A supply was set on a node that is not one of the [`Solver`](crate::Solver)'s sources.
    NotASource {
        /// That node.
        node: N,
    },
    /// A demand was set on a node that is not one of the [`Solver`](crate::Solver)'s sinks.
    NotASink {
        /// That node.
        node: N,
    },
    /// A circulation was asked of a problem that names a source or a sink.
    UnexpectedTerminal {
        /// The first that it names.
        node: N,
    },
    /// Both ends of an edge are on one side of a graph that should be bipartite.
    EdgeWithinSide {
        /// That edge.
        edge: E,
    },
    /// A node's size is zero or less, so it has no ratio of gain to size.
    SizeNotPositive {
        /// That node.
        node: N,
    },
    /// The sum of the absolute gains times the sum of the sizes does not fit `i128`.
    RatioOverflow {
        /// The node that takes the product too far, in the graph's order.
        node: N,
    },
}

impl<N, E> From<Cancelled> for Error<N, E> {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl<N: Debug, E: Debug> Display for Error<N, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSource => f.write_str("the problem has no source"),
            Self::NoSink => f.write_str("the problem has no sink"),
            Self::SourceIsSink { node } => write!(f, "node {node:?} is both a source and a sink"),
            Self::DuplicateTerminal { node } => {
                write!(f, "node {node:?} is named as a terminal twice")
            }
            Self::MissingNode { node } => write!(f, "node {node:?} is not in the graph"),
            Self::MissingEdge { edge } => write!(f, "edge {edge:?} is not in the graph"),
            Self::NoNodeCapacity { node } => {
                write!(f, "node {node:?} was given no capacity, so none can be changed")
            }
            Self::NegativeCapacity { edge } => write!(f, "edge {edge:?} has a negative capacity"),
            Self::NegativeLowerBound { edge } => {
                write!(f, "edge {edge:?} has a negative lower bound")
            }
            Self::NegativeNodeCapacity { node } => {
                write!(f, "node {node:?} has a negative capacity, supply or demand")
            }
            Self::NegativeLimit => f.write_str("the flow limit is negative"),
            Self::NotANumber { edge: Some(edge), .. } => {
                write!(f, "edge {edge:?} has a NaN capacity, or a NaN or infinite lower bound")
            }
            Self::NotANumber { node: Some(node), .. } => {
                write!(f, "node {node:?} has a NaN capacity, supply, demand or weight")
            }
            Self::NotANumber { .. } => f.write_str("the flow limit is NaN"),
            Self::LowerBoundAboveCapacity { edge } => {
                write!(f, "edge {edge:?} has a lower bound above its capacity")
            }
            Self::UndirectedLowerBound { edge } => {
                write!(f, "edge {edge:?} is undirected and cannot have a lower bound")
            }
            Self::Infeasible { nodes, full_nodes, direction } => {
                let (forced, possible) = match direction {
                    Direction::Incoming => ("into", "leave"),
                    Direction::Outgoing => ("out of", "enter"),
                };
                write!(
                    f,
                    "lower bounds force more flow {forced} the nodes {nodes:?} than can {possible} them"
                )?;
                if !full_nodes.is_empty() {
                    write!(f, ", with the nodes {full_nodes:?} at capacity")?;
                }
                Ok(())
            }
            Self::LimitBelowLowerBounds => {
                f.write_str("the lower bounds cannot be met within the flow limit")
            }
            Self::Overflow { sink } => write!(
                f,
                "the flow to node {sink:?} does not fit the capacity type: either it is too \
                 large, or a path of unlimited edges leaves no finite cut"
            ),
            Self::NotASource { node } => write!(f, "node {node:?} is not a source"),
            Self::NotASink { node } => write!(f, "node {node:?} is not a sink"),
            Self::UnexpectedTerminal { node } => {
                write!(f, "node {node:?} is a source or a sink, and a circulation has none")
            }
            Self::TooLarge => f.write_str("the network has too many nodes or edges"),
            Self::Cycle { node } => write!(f, "the graph has a cycle through node {node:?}"),
            Self::WeightOverflow { node } => write!(
                f,
                "the weight of the best set, which has node {node:?}, does not fit its type"
            ),
            Self::WeightFalls { node } => {
                write!(f, "the weight of node {node:?} falls from one step to a later one")
            }
            Self::EdgeWithinSide { edge } => write!(f, "edge {edge:?} has both ends on one side"),
            Self::SizeNotPositive { node } => write!(f, "node {node:?} has a size of zero or less"),
            Self::RatioOverflow { node } => write!(
                f,
                "from node {node:?} on, the absolute gains times the sizes do not fit 128 bits"
            ),
            Self::Cancelled => f.write_str("the solve was cancelled"),
            Self::AmbiguousEdge { edge } => write!(
                f,
                "edge {edge:?} is ambiguous: an undirected graph must list every edge once, or \
                 every edge from both ends with the same capacity"
            ),
        }
    }
}

impl<N: Debug, E: Debug> core::error::Error for Error<N, E> {}
