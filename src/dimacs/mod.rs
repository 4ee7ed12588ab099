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
//! - Every capacity, scaled to the most decimal places that any needs (at most 1,000), fits `u128`.
//! - A line is shorter than 64 KiB, not counting its comment.
//! - A file cut off inside its very last number looks like one without a final newline:
//!   see [`Network::unterminated_line`].

mod decimal;
mod encoding;
mod error;
mod limits;
mod lines;
mod network;
mod number;
mod plain_arc;
mod read;
mod record;
mod scaled_list;
mod solution;
mod write;

pub use decimal::Decimal;
pub use error::{Error, ErrorKind};
pub use network::Network;
pub use read::read;
pub use solution::{Solution, read_solution};
pub use write::{write, write_solution};
