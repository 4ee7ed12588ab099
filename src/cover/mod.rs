//! Paths that cover an acyclic graph, and the antichains that prove them fewest.
//!
//! Neither needs the transitive closure: see [`halves`].

mod antichain;
mod halves;
mod paths;

pub use antichain::max_antichain;
pub use paths::{PathCover, min_disjoint_path_cover, min_path_cover};
