//! The `ordflow` binary, run as a user runs it.

#![cfg(feature = "cli")]

mod aborts;
mod basics;
mod command;
mod compatibility;
mod other_tools;
mod table_forms;
mod table_guesses;
mod table_input;
mod table_output;
mod table_round_trip;
