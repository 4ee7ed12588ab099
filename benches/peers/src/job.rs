//! Everything that can be timed in a child process, and how to start it.

use std::path::Path;
use std::process::Command;
use std::{env, io};

use clap::ValueEnum;

use crate::paths::TARGET;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Job {
    MaxFlow,
    ExcessScaling,
    MaxFlowU32,
    MaxFlowI128,
    MinCut,
    CloneGraph,
    OrTools,
    Lemon,
    Boost,
    Bk,
    RsGraph,
    Dinics,
    FordFulkerson,
}

impl Job {
    pub const PEERS: [Job; 7] = [
        Job::OrTools,
        Job::RsGraph,
        Job::Lemon,
        Job::Bk,
        Job::Boost,
        Job::Dinics,
        Job::FordFulkerson,
    ];

    /// Its name on a command line.
    pub fn keyword(self) -> String {
        let value = self.to_possible_value().expect("no job is skipped");
        value.get_name().into()
    }

    /// Its name in a table.
    pub fn title(self) -> &'static str {
        match self {
            Job::MaxFlow => "max_flow",
            Job::ExcessScaling => "ExcessScaling",
            Job::MaxFlowU32 => "u32",
            Job::MaxFlowI128 => "i128",
            Job::MinCut => "min_cut",
            Job::CloneGraph => "clone",
            Job::OrTools => "OR-Tools",
            Job::Lemon => "LEMON",
            Job::Boost => "Boost",
            Job::Bk => "BK",
            Job::RsGraph => "rs-graph",
            Job::Dinics => "dinics",
            Job::FordFulkerson => "ford_fulkerson",
        }
    }

    pub fn command(self, network: &Path) -> io::Result<Command> {
        let mut command;
        match self {
            Job::OrTools => {
                command = Command::new(env::var_os("PEERS_PYTHON").unwrap_or("python3".into()));
                command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/drivers/or_tools.py"));
                // Importing NumPy would otherwise start a pool of spinning threads.
                command.env("OPENBLAS_NUM_THREADS", "1");
            }
            Job::Lemon | Job::Boost | Job::Bk => {
                command = Command::new(Path::new(TARGET).join("native"));
                command.arg(self.keyword());
            }
            _ => {
                command = Command::new(env::current_exe()?);
                command.arg("worker").arg(self.keyword());
            }
        }
        command.arg(network);
        Ok(command)
    }
}
