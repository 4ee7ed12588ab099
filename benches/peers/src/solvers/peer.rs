//! The other solvers, and how to start those that are not written in Rust.

use std::env;
use std::path::Path;
use std::process::Command;

use clap::ValueEnum;

use super::suitability::{fits_32_bits, is_closure};
use crate::families::Instance;
use crate::paths::{DRIVERS, TARGET};

/// In the order in which they run, the likeliest winner first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Peer {
    #[value(name = "mineflow")]
    MineFlow,
    Hpf,
    HpfLowest,
    Bk,
    Lemon,
    OrTools,
    Dinics,
    FordFulkerson,
    #[value(skip)]
    SciPy,
    #[value(skip)]
    Igraph,
    #[value(skip)]
    MaximumMatching,
}

impl Peer {
    /// Those that solve only the networks of `Bipartite::reduction`.
    pub const MATCHERS: [Peer; 3] = [Peer::SciPy, Peer::Igraph, Peer::MaximumMatching];

    /// Those that solve flows.
    pub fn all() -> impl Iterator<Item = Peer> {
        Peer::value_variants().iter().copied()
    }

    /// Whether it is one of petgraph's algorithms. All the others are written in C or C++.
    pub fn is_petgraph(self) -> bool {
        matches!(self, Peer::Dinics | Peer::FordFulkerson | Peer::MaximumMatching)
    }

    /// Its name in a table.
    pub fn title(self) -> &'static str {
        match self {
            Peer::MineFlow => "MineFlow",
            Peer::Hpf => "HPF",
            Peer::HpfLowest => "HPF lowest",
            Peer::OrTools => "OR-Tools",
            Peer::Lemon => "LEMON",
            Peer::Bk => "BK",
            Peer::Dinics => "dinics",
            Peer::FordFulkerson => "ford_fulkerson",
            Peer::SciPy => "SciPy",
            Peer::Igraph => "igraph",
            Peer::MaximumMatching => "maximum_matching",
        }
    }

    pub fn applies_to(self, instance: &Instance) -> bool {
        match self {
            Peer::MineFlow => is_closure(instance),
            Peer::Hpf | Peer::HpfLowest => fits_32_bits(instance),
            _ => true,
        }
    }

    /// Its driver, lacking only the mode and the path of the networks. `None` for a Rust crate.
    pub fn driver(self) -> Option<Command> {
        match self {
            Peer::MineFlow => Some(python("mine_flow.py", &[])),
            Peer::Hpf => Some(python("hpf.py", &["hf", "fifo"])),
            Peer::HpfLowest => Some(python("hpf.py", &["lf", "lifo"])),
            Peer::OrTools => Some(python("or_tools.py", &[])),
            Peer::Lemon => Some(native("lemon")),
            Peer::Bk => Some(native("bk")),
            Peer::SciPy => Some(python("matching.py", &["scipy"])),
            Peer::Igraph => Some(python("matching.py", &["igraph"])),
            Peer::Dinics | Peer::FordFulkerson | Peer::MaximumMatching => None,
        }
    }
}

fn python(script: &str, arguments: &[&str]) -> Command {
    let mut command = Command::new(env::var_os("PEERS_PYTHON").unwrap_or("python3".into()));
    command.arg(Path::new(DRIVERS).join(script)).args(arguments);
    // Importing NumPy would otherwise start a pool of spinning threads.
    command.env("OPENBLAS_NUM_THREADS", "1");
    command
}

fn native(library: &str) -> Command {
    let mut command = Command::new(Path::new(TARGET).join("native"));
    command.arg(library);
    command
}
