//! One module for each subcommand.

pub mod calls;
pub mod compare;
pub mod export;
pub mod matching;
pub mod memory;
pub mod pairs;
pub mod prices;
pub mod resolve;
mod standings;
pub mod tiny;
