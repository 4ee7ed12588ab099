//! The other solvers, and how to start those that are not written in Rust.

use std::env;
use std::path::Path;
use std::process::Command;

use clap::ValueEnum;

use crate::families::Instance;
use crate::paths::{DRIVERS, TARGET};
use crate::suitability::{fits_32_bits, is_closure};

/// In the order in which they run, the likeliest winner first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Peer {
    #[value(name = "mineflow")]
    MineFlow,
    Hpf,
    HpfLowest,
    OrTools,
    RsGraph,
    Lemon,
    Bk,
    Boost,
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

    /// Its name in a table.
    pub fn title(self) -> &'static str {
        match self {
            Peer::MineFlow => "MineFlow",
            Peer::Hpf => "HPF",
            Peer::HpfLowest => "HPF lowest",
            Peer::OrTools => "OR-Tools",
            Peer::RsGraph => "rs-graph",
            Peer::Lemon => "LEMON",
            Peer::Bk => "BK",
            Peer::Boost => "Boost",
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

    /// Its driver, lacking only the network's path. `None` for a Rust crate.
    pub fn driver(self) -> Option<Command> {
        match self {
            Peer::MineFlow => Some(python("mine_flow.py", &[])),
            Peer::Hpf => Some(python("hpf.py", &["hf", "fifo"])),
            Peer::HpfLowest => Some(python("hpf.py", &["lf", "lifo"])),
            Peer::OrTools => Some(python("or_tools.py", &[])),
            Peer::Lemon => Some(native("lemon")),
            Peer::Bk => Some(native("bk")),
            Peer::Boost => Some(native("boost")),
            Peer::SciPy => Some(python("matching.py", &["scipy"])),
            Peer::Igraph => Some(python("matching.py", &["igraph"])),
            Peer::RsGraph | Peer::Dinics | Peer::FordFulkerson | Peer::MaximumMatching => None,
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
