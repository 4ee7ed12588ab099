//! The most edges that share no node in a bipartite graph, and the nodes that prove it.
//!
//! [`largest`] has the steps. A small or dense graph is first tried on a [`matrix`] of bits. Any
//! other gets a [`greedy`] start and a few searches for alternating [`paths`]. All of that is held
//! to linear time, and the engine solves the graphs that it does not settle.

mod bipartite;
mod greedy;
mod largest;
mod matrix;
mod pairing;
mod paths;
#[cfg(test)]
mod tests;

pub use bipartite::{Matching, bipartite_matching};
