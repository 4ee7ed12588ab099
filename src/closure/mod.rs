//! The best sets of nodes that hold everything their members need.
//!
//! Each positive weight is a supply, each negative one a demand, and each edge is unlimited. What
//! supply cannot be placed, with all that it has a path to, is the smallest best set.

mod best;
mod float;
mod nested;
mod part;
mod ratio;

pub use best::{largest_max_closure, max_closure};
pub use float::max_closure_float;
pub use nested::{NestedClosures, nested_closures};
pub use ratio::{Ranking, closures_by_ratio};
