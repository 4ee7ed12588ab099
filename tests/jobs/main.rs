//! Closures, covers and matchings, against brute force on small graphs and the plain reductions on
//! larger ones.
#![cfg(feature = "quickcheck")]

mod closures;
mod covers;
mod examples;
mod floats;
mod graph_types;
mod matchings;
mod medium;
mod ratios;
mod results;
mod small;
