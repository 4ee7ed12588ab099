//! Random flow networks and two oracles, for property tests of any maximum-flow code.
//!
//! | item | gives |
//! |---|---|
//! | [`Network`], [`AcyclicNetwork`] | [`quickcheck::Arbitrary`] inputs that shrink, and print as the code that builds them |
//! | [`edmonds_karp`] | the right answer, by a method that shares nothing with this crate's solvers |
//! | [`verify`] | a linear-time proof that a flow is feasible and maximum, or what is wrong with it |
//!
//! # Example
//!
//! Test petgraph's `dinics`. It does not guard its sums against overflow, so ask for capacities
//! of at most 1000; a plain `Network<u32>` has them up to `u32::MAX`.
//!
//! ```
//! use ordflow::testing::{Network, edmonds_karp, verify};
//! use petgraph::{algo::dinics, visit::EdgeRef};
//!
//! fn dinics_is_right(network: Network<u32, 1000>) {
//!     let (graph, source, sink) = (network.graph(), network.source(), network.sink());
//!     let (value, flows) = dinics(graph, source, sink);
//!     assert_eq!(value, edmonds_karp(&network).unwrap().value);
//!     let proven = verify(graph, source, sink, |e| *e.weight(), |e| flows[e.id().index()]);
//!     assert_eq!(proven, Ok(value));
//! }
//! quickcheck::quickcheck(dinics_is_right as fn(_));
//! ```

mod generate;
mod network;
mod reference;
mod shrink;

pub use crate::problem::verify;
pub use network::{AcyclicNetwork, Network};
pub use reference::{ReferenceFlow, edmonds_karp};
