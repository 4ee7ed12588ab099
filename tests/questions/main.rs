//! Minimum flows, circulations, all minimum cuts, unlimited paths, and a solver's terminals.
//!
//! A problem is a `Spec`. `ask` puts it to the crate, and `judge` holds the answers against every
//! cut of the graph, which `cuts` lists.

#![cfg(feature = "quickcheck")]

mod ask;
mod cases;
mod cuts;
mod decimals;
mod judge;
mod medium;
mod properties;
mod spec;
