//! The most edges that share no node in a bipartite graph, and the nodes that prove it.
//!
//! A start in linear time settles most graphs: leaves, a greedy pass, and a few searches for
//! alternating paths. The engine solves the others, with a supply of one at each left node, a
//! demand of one at each right node, and each edge an unlimited arc from left to right.
//! Small or dense graphs go to the [`matrix`] instead.

mod bipartite;
mod matrix;
mod pairing;
mod paths;

pub use bipartite::{Matching, bipartite_matching};
