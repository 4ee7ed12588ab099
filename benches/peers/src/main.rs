//! The benchmark harness. `benches/README.md` describes the method.
//!
//! Each of these imports only from those after it: `commands`, `measure`, `solvers`, `report`,
//! `selection`, `posed`, `files`, `families`.

#[path = "../../families/mod.rs"]
mod families;

mod bipartite;
mod case;
mod commands;
mod files;
mod measure;
mod paths;
mod posed;
#[cfg(test)]
mod reference;
mod report;
mod selection;
mod solvers;

use clap::Parser;

use commands::{calls, compare, export, matching, memory, pairs, prices, resolve, tiny};
use measure::worker;

/// Times ordflow, beside other maximum flow libraries or alone.
#[derive(Parser)]
#[command(
    bin_name = "benches/peers/run",
    after_help = "`run growth` lists the calls whose time grows steeply on plain shapes."
)]
enum Command {
    /// Times the main calls against the peers; `run SET` is short for `run compare SET`
    Compare(compare::Comparison),
    /// Times every other way of asking, as a multiple of max_flow
    Calls(calls::Calls),
    /// Times builds that each lack one optimisation
    Prices(prices::Prices),
    /// Measures peak memory beyond the graph
    Memory(memory::Memory),
    /// Times solving again after ten capacity changes against solving from nothing
    Resolve(resolve::Resolve),
    /// Times a solver that moves from pair to pair against a fresh call for each
    Pairs(pairs::Pairs),
    /// Times bipartite_matching against SciPy, igraph and petgraph
    Matching(matching::Matching),
    /// Times a file of many tiny graphs against petgraph's dinics
    Tiny(tiny::Tiny),
    /// Writes networks to a file for `worker`
    Export(export::Export),
    /// Does one job on a file from `export`, which is the process to profile
    Worker(worker::Worker),
}

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::Compare(command) => command.run(),
        Command::Calls(command) => command.run(),
        Command::Prices(command) => command.run(),
        Command::Memory(command) => command.run(),
        Command::Resolve(command) => command.run(),
        Command::Pairs(command) => command.run(),
        Command::Matching(command) => command.run(),
        Command::Tiny(command) => command.run(),
        Command::Export(command) => command.run(),
        Command::Worker(command) => command.run(),
    }
}
