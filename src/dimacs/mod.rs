//! Maximum-flow problems and solutions in the DIMACS text format.
//!
//! [`read()`] turns a file into a [`Network`]: a petgraph graph, its source and its sink. Decimal
//! capacities are scaled to integers, so nothing is rounded. [`write()`] is its inverse;
//! [`write_solution`] and [`read_solution`] do the same for flows.
//!
//! ```
//! use ordflow::dimacs;
//!
//! let file = "p max 3 2\nn 1 s\nn 3 t\na 1 2 2.5\na 2 3 7\n";
//! let network = dimacs::read(file.as_bytes())?;
//! let flow = ordflow::max_flow(network.graph(), network.source(), network.sink(), |e| *e.weight())?;
//! assert_eq!(network.decimal(flow.value()).to_string(), "2.5");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`read_instance()`] also takes what a `Network` cannot hold: unlimited arcs, capacities of widely
//! different sizes, ids from zero and several terminals. Use it for files from other tools.
//!
//! # What is accepted
//!
//! UTF-8, UTF-16 and UTF-32 with or without a byte-order mark; any bytes in comments; LF, CRLF or
//! CR; tabs, padding and blank lines; upper case; comments anywhere; terminals after the arcs; no
//! final newline; numbers such as `7.0` and `3e1`. Anything ambiguous or broken is an [`Error`]
//! that names the line and the cause.
//!
//! # Limits
//!
//! - Node ids and the two counts are at most 2³² − 1.
//! - A number has at most 1,000 decimal places.
//! - In a `Network`, every capacity fits `u128` when scaled to the most places that any needs. In
//!   an [`Instance`], the maximum flow is below 2¹²⁸.
//! - A line is shorter than 64 KiB, not counting its comment.
//! - A file cut off inside its very last number looks like one without a final newline:
//!   see [`Network::unterminated_line`].

mod arc_list;
mod error;
mod grammar;
mod network;
mod plain_arc;
mod read_instance;
mod record;
mod solution;
mod write;

pub use crate::instance::{Instance, Rounding};
pub use crate::text::decimal::Decimal;
pub use error::{Error, ErrorKind};
pub use network::{Network, read};
pub use read_instance::read_instance;
pub use solution::{Solution, read_solution};
pub use write::{write, write_solution};
