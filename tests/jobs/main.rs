//! Closures and covers, against brute force on small graphs and the plain reductions on larger ones.
#![cfg(feature = "quickcheck")]

mod closures;
mod covers;
mod examples;
mod graph_types;
mod medium;
mod results;
mod small;
