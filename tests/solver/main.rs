//! The solvers, tested through the public API against oracles that share no code with them.
#![cfg(feature = "quickcheck")]

mod support;

mod cases;
mod certificate;
mod errors;
mod examples;
mod floats;
mod forks;
mod kit;
mod medium;
mod options;
mod order;
mod progress;
mod properties;
mod resolving;
mod too_large;
mod variant;
mod wide;
