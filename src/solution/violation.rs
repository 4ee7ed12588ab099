//! The ways a flow can fail its check.

use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};

use crate::error::Error;

/// What [`verify`](crate::verify) found wrong with a flow; there is an example there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Violation<N, E> {
    /// The problem itself is bad, or the flow's value does not fit the capacity type.
    Invalid(Error<N, E>),
    /// An edge carries more than its capacity.
    AboveCapacity {
        /// That edge.
        edge: E,
    },
    /// An edge carries less than its lower bound, which is zero unless one was given. Flow that
    /// is NaN, or runs backwards on a directed edge, counts as less.
    BelowLowerBound {
        /// That edge.
        edge: E,
    },
    /// What enters a node differs from what leaves it.
    NotConserved {
        /// That node.
        node: N,
    },
    /// More passes through a node than its capacity.
    AboveNodeCapacity {
        /// That node.
        node: N,
    },
    /// A source's net outflow is negative or above its supply, or a sink's net inflow is
    /// negative or above its demand.
    TerminalOutOfRange {
        /// That terminal.
        node: N,
    },
    /// The flow's value is above the limit.
    AboveLimit,
    /// The flow is feasible, but more could be sent.
    NotMaximum {
        /// From a source to a sink. Each step has an edge with room, or one that runs the other
        /// way with flow to give up.
        path: Vec<N>,
    },
}

impl<N, E> From<Error<N, E>> for Violation<N, E> {
    fn from(error: Error<N, E>) -> Self {
        Self::Invalid(error)
    }
}

impl<N: Debug, E: Debug> Display for Violation<N, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(error) => Display::fmt(error, f),
            Self::AboveCapacity { edge } => {
                write!(f, "edge {edge:?} carries more than its capacity")
            }
            Self::BelowLowerBound { edge } => {
                write!(f, "edge {edge:?} carries less than its lower bound")
            }
            Self::NotConserved { node } => write!(f, "flow is not conserved at node {node:?}"),
            Self::AboveNodeCapacity { node } => {
                write!(f, "node {node:?} carries more than its capacity")
            }
            Self::TerminalOutOfRange { node } => {
                write!(
                    f,
                    "the net flow of terminal {node:?} is negative or above its supply or demand"
                )
            }
            Self::AboveLimit => f.write_str("the flow is above its limit"),
            Self::NotMaximum { path } => {
                write!(f, "the flow is not maximum: more can be sent along {path:?}")
            }
        }
    }
}

impl<N: Debug, E: Debug> core::error::Error for Violation<N, E> {}
