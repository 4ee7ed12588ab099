//! Exact maximum flow and minimum cut for [petgraph] graphs, built on Sedeño Noda and González
//! Martín's variant of Ahuja–Orlin excess scaling.
//!
//! The variant labels each node of an acyclic network with [`ord`], its longest path to the sink.
//! Every edge then leads downhill, so flow can be pushed along all of them without a relabel.
//!
//! ```
//! use petgraph::graph::DiGraph;
//!
//! let mut pipes = DiGraph::<&str, u32>::new();
//! let [spring, tank, town] = ["spring", "tank", "town"].map(|name| pipes.add_node(name));
//! let main = pipes.add_edge(spring, tank, 9);
//! let outlet = pipes.add_edge(tank, town, 4);
//!
//! let flow = ordflow::ord_max_flow(&pipes, spring, town, |e| *e.weight())?;
//! assert_eq!(flow.value(), 4);
//! assert_eq!(flow.edge_flow(main), 4);
//! assert!(flow.min_cut().edges().eq([outlet]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`ord_max_flow`] is that variant, tuned. [`max_flow`] takes the same arguments and first tries
//! Hochbaum's pseudoflow method, which is mostly quicker; the variant finishes what it leaves. Call
//! `max_flow` for speed, and `ord_max_flow` for the paper's method alone. Both take any graph, with
//! or without cycles, and any integer type.
//!
//! | To | Use |
//! |---|---|
//! | find a flow, then its cuts and paths | [`max_flow`] or [`max_flow_float`], giving a [`Flow`] |
//! | find only the cut | [`min_cut`], giving a [`Cut`] |
//! | add terminals, node capacities, lower bounds, a limit or progress | [`Problem`] |
//! | solve again after capacities change, or for other terminals | [`Solver`] |
//! | find the least flow, or a circulation | [`Problem::min_flow`], [`Problem::circulation`] |
//! | find every bottleneck | [`Flow::all_min_cuts`] |
//! | find the best set that holds all it needs | [`max_closure`], [`max_closure_float`] |
//! | find that set at every price | [`nested_closures`], [`closures_by_ratio`] |
//! | cover an acyclic graph with the fewest paths | [`min_path_cover`], [`min_disjoint_path_cover`] |
//! | find the heaviest set of unrelated nodes | [`max_antichain`] |
//! | pair the nodes of two sides | [`bipartite_matching`] |
//! | check any solver's flow | [`verify`] |
//! | study the algorithms as published | [`paper`] |
//!
//! Costs are given for n nodes and m edges. Bad input is an [`Error`], never a panic.
//!
//! # Features
//! - `std` (default): the `dimacs` module. Without it the crate is `no_std` and needs `alloc`.
//! - `huge-pages` (default): on Linux, large solves ask the kernel for huge pages. Turn it off on a
//!   host where that request can stall a program. It needs `std`.
//! - `quickcheck`: the `testing` module, for your own property tests.
//! - `cli`: the `ordflow` command.

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod capacity;
#[cfg(test)]
#[allow(dead_code, reason = "the benchmarks use the rest")]
#[path = "../benches/families/catalogue/mod.rs"]
mod catalogue;
mod closure;
mod cover;
#[cfg(feature = "std")]
pub mod dimacs;
mod engine;
mod error;
mod hints;
mod ingredients;
#[cfg(feature = "std")]
mod instance;
mod layout;
mod matching;
mod network;
mod order;
pub mod paper;
mod problem;
mod progress;
mod solution;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod table;
#[cfg(feature = "quickcheck")]
pub mod testing;
#[cfg(feature = "std")]
mod text;

/// The crate of [`PrimInt`](num_traits::PrimInt), which bounds a capacity in generic code.
pub use num_traits;
/// The version of petgraph whose graphs this crate takes.
pub use petgraph;

pub use capacity::{Capacity, Float};
pub use closure::{NestedClosures, largest_max_closure, max_closure, nested_closures};
pub use closure::{Ranking, closures_by_ratio, max_closure_float};
pub use cover::{PathCover, max_antichain, min_disjoint_path_cover, min_path_cover};
pub use engine::Algorithm;
pub use error::Error;
pub use layout::FlowGraph;
pub use matching::{Matching, bipartite_matching};
pub use problem::{
    OrdLabels, Problem, Solver, max_flow, max_flow_float, min_cut, ord, ord_max_flow, verify,
};
pub use progress::{Counters, Progress};
pub use solution::{
    Cut, DirectedFlow, Flow, InCuts, Limited, Maximum, MinCuts, Minimum, NodeSet, Path, Violation,
};

#[cfg(doctest)]
#[doc = include_str!("../docs/guide.md")]
struct Guide;

#[cfg(doctest)]
#[doc = include_str!("../docs/questions.md")]
struct Questions;

#[cfg(all(doctest, feature = "quickcheck"))]
#[doc = include_str!("../docs/testing.md")]
struct TestingGuide;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(all(doctest, feature = "std"))]
#[doc = include_str!("../docs/dimacs.md")]
struct DimacsGuide;
