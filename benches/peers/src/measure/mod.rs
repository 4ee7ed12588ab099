//! Running jobs in child processes, and reading their clocks.

pub mod arrays;
pub mod child;
pub mod pages;
pub mod protocol;
pub mod race;
pub mod resident;
pub mod row;
pub mod stopwatch;
pub mod worker;
