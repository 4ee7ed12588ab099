//! The paper's grid of sizes, and generators to fill it: the paper does not describe its own.

use std::collections::HashSet;

use petgraph::graph::{DiGraph, NodeIndex};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

pub const NODE_COUNTS: [usize; 3] = [400, 600, 800];
pub const DENSITIES: [usize; 10] = [5, 10, 15, 20, 25, 30, 35, 40, 45, 50];
const MAX_CAPACITIES: [u64; 5] = [100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

/// How far ahead an arc of [`Generator::Banded`] may reach, in multiples of m/n.
const BAND_PER_DENSITY: usize = 2;

/// What the paper says of a network: n, m and U.
#[derive(Clone, Copy)]
pub struct Size {
    pub nodes: usize,
    pub arcs: usize,
    pub max_capacity: u64,
}

/// The fifty sizes that the paper tries for one n, by m and then by U.
pub fn sizes(nodes: usize) -> impl Iterator<Item = Size> {
    DENSITIES.into_iter().flat_map(move |density| {
        MAX_CAPACITIES.map(|max_capacity| Size { nodes, arcs: density * nodes, max_capacity })
    })
}

/// Arcs go from lower to higher indices; the first node is the source and the last the sink.
pub struct Network {
    pub graph: DiGraph<(), u64>,
    pub source: NodeIndex,
    pub sink: NodeIndex,
}

/// A way to choose m distinct forward pairs.
#[derive(Clone, Copy, PartialEq)]
pub enum Generator {
    /// A path through all nodes, then uniform pairs.
    Path,
    /// One arc into and one out of each node, then uniform pairs.
    InOut,
    /// Uniform pairs only, which leaves dead ends.
    Uniform,
    /// A path, then a uniform tail with a head uniform after it: arcs crowd towards the sink.
    TailFirst,
    /// A path, then a uniform head with a tail uniform before it: arcs crowd towards the source.
    HeadFirst,
    /// A path, then uniform pairs of nodes that lie close together on it.
    Banded,
}

impl Generator {
    pub const ALL: [Self; 6] =
        [Self::Path, Self::InOut, Self::Uniform, Self::TailFirst, Self::HeadFirst, Self::Banded];

    pub fn name(self) -> &'static str {
        match self {
            Self::Path => "path",
            Self::InOut => "in-out",
            Self::Uniform => "uniform",
            Self::TailFirst => "tail-first",
            Self::HeadFirst => "head-first",
            Self::Banded => "banded",
        }
    }

    /// The networks of the given sizes, which depend on nothing but the arguments.
    pub fn networks(
        self,
        sizes: impl Iterator<Item = Size>,
        seed: u64,
    ) -> impl Iterator<Item = (Size, Network)> {
        sizes.zip(0..).map(move |(size, position): (Size, u64)| {
            let key = [seed, self as u64, size.nodes as u64, position].map(u64::to_le_bytes);
            let key = key.as_flattened().try_into().expect("four words are 32 bytes");
            (size, self.network(size, &mut Pcg64::from_seed(key)))
        })
    }

    fn network(self, size: Size, rng: &mut Pcg64) -> Network {
        let mut graph = DiGraph::with_capacity(size.nodes, size.arcs);
        for _ in 0..size.nodes {
            graph.add_node(());
        }
        let mut backbone = self.backbone(size.nodes, rng).into_iter();
        let mut taken = HashSet::new();
        while graph.edge_count() < size.arcs {
            let (tail, head) = backbone.next().unwrap_or_else(|| self.pair(size, rng));
            if tail < head && head < size.nodes && taken.insert((tail, head)) {
                let capacity = rng.random_range(1..=size.max_capacity);
                graph.add_edge(NodeIndex::new(tail), NodeIndex::new(head), capacity);
            }
        }
        Network { graph, source: NodeIndex::new(0), sink: NodeIndex::new(size.nodes - 1) }
    }

    /// The arcs that put every node on a path from the source to the sink.
    fn backbone(self, nodes: usize, rng: &mut Pcg64) -> Vec<(usize, usize)> {
        match self {
            Self::Uniform => Vec::new(),
            Self::InOut => (1..nodes - 1)
                .flat_map(|node| {
                    let before = rng.random_range(0..node);
                    [(before, node), (node, rng.random_range(node + 1..nodes))]
                })
                .collect(),
            _ => (1..nodes).map(|node| (node - 1, node)).collect(),
        }
    }

    /// A candidate arc; the caller drops it if it points backwards or past the sink.
    fn pair(self, size: Size, rng: &mut Pcg64) -> (usize, usize) {
        let node = rng.random_range(0..size.nodes);
        match self {
            Self::Path | Self::InOut | Self::Uniform => (node, rng.random_range(0..size.nodes)),
            Self::TailFirst => (node, rng.random_range(node..size.nodes)),
            Self::HeadFirst => (rng.random_range(0..=node), node),
            Self::Banded => {
                let band = BAND_PER_DENSITY * size.arcs / size.nodes;
                (node, node + rng.random_range(1..=band))
            }
        }
    }
}
