//! What the harness and its children agree on.
//!
//! A child's last two arguments are a mode and a file of networks. It loads them and prints
//! `ready`. Then it prints a line for each network: `n/a`, or the flow's value and what the mode
//! measures.

use std::time::Duration;

pub const READY: &str = "ready";
pub const DOES_NOT_APPLY: &str = "n/a";

/// The passes over all networks in [`Mode::InTurn`].
pub const ROUNDS: u32 = 3;
/// A solve that takes this long gains little from another pass, and is left out of it.
pub const SLOW: Duration = Duration::from_millis(20);

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Mode {
    /// The nanoseconds of one solve, without freeing its result
    Once,
    /// The nanoseconds of each network's best solve in several passes over all, with freeing
    InTurn,
    /// The most bytes that one solve adds to the resident memory
    Peak,
}

impl Mode {
    pub fn word(self) -> &'static str {
        match self {
            Mode::Once => "once",
            Mode::InTurn => "in-turn",
            Mode::Peak => "peak",
        }
    }
}
