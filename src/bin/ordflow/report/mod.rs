//! Prints an answer in the file's own names and numbers.
//!
//! Every form is streamed, because the paths together can be far larger than the network.

pub mod answer;
pub mod csv;
pub mod graphviz;
pub mod json;
pub mod lines;
