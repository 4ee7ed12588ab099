//! Everything that can be timed: ordflow's calls, and the peers.

pub mod call;
mod closures;
pub mod flows;
pub mod job;
pub mod peer;
mod suitability;
pub mod task;
