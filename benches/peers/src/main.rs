//! The benchmark harness. `benches/README.md` describes the method.

#[path = "../../families/mod.rs"]
mod families;

mod arrays;
mod bipartite;
mod call;
mod case;
mod chart;
mod child;
mod compare;
mod files;
mod job;
mod jobs;
mod matching;
mod memory;
mod methods;
mod pairs;
mod paths;
mod peer;
mod population;
mod posed;
mod prices;
mod race;
#[cfg(test)]
mod reference;
mod report;
mod resident;
mod resolve;
mod selection;
mod small;
mod statistics;
mod suitability;
mod timing;
mod types;
mod worker;

use std::path::PathBuf;

use clap::{Parser, Subcommand};

/// Times ordflow beside other maximum flow libraries, or alone with a subcommand.
#[derive(Parser)]
#[command(bin_name = "benches/peers/run", args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    compare: compare::Comparison,
}

#[derive(Subcommand)]
enum Command {
    /// Times the automatic choice of method against every fixed one, the cut alone, and the network turned round
    Methods(methods::Methods),
    /// Times the calls for closures and covers against the peers on their reductions
    Jobs(jobs::Jobs),
    /// Times bipartite_matching against SciPy, igraph and petgraph
    Matching(matching::Matching),
    /// Times builds that each lack one optimisation
    Prices(prices::Prices),
    /// Times u32, u64, i128 and the cut alone, also as multiples of one copy of the graph
    Types(types::Types),
    /// Measures peak memory beyond the graph, and solves one very large network
    Memory(memory::Memory),
    /// Times solving again after ten capacity changes against solving from nothing
    Resolve(resolve::Resolve),
    /// Times a solver that moves from pair to pair against a fresh call for each
    Pairs(pairs::Pairs),
    /// Times a file of many small graphs against petgraph's dinics
    Small(small::Small),
    #[command(hide = true)]
    Worker {
        #[arg(value_parser = job::Job::titled)]
        job: job::Job,
        file: PathBuf,
    },
}

fn main() -> anyhow::Result<()> {
    let arguments = Arguments::parse();
    match arguments.command {
        None => arguments.compare.run(),
        Some(Command::Methods(methods)) => methods.run(),
        Some(Command::Jobs(jobs)) => jobs.run(),
        Some(Command::Matching(matching)) => matching.run(),
        Some(Command::Prices(prices)) => prices.run(),
        Some(Command::Types(types)) => types.run(),
        Some(Command::Memory(memory)) => memory.run(),
        Some(Command::Resolve(resolve)) => resolve.run(),
        Some(Command::Pairs(pairs)) => pairs.run(),
        Some(Command::Small(small)) => small.run(),
        Some(Command::Worker { job, file }) => worker::run(job, &arrays::read(&file)?),
    }
}
