//! The DIMACS readers and writers.

#![cfg(feature = "std")]

mod instance;
mod read;
mod solution;
