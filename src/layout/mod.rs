//! Where the user's nodes and edges are in the network: ids there and back.
//!
//! A node with a capacity becomes an *entry* and an *exit* with a link between them. Several
//! terminals, or one with a supply or demand, hang from an added source or sink. An edge's link
//! holds only the part of its flow above its lower bound.

mod bundles;
mod crosscheck;
mod graph;
mod ids;
mod listings;
mod numbering;
mod options;
mod translate;
mod view;

use alloc::vec::Vec;
use core::hash::Hash;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::network::{NONE, Network, Side};
pub(crate) use crosscheck::crosscheck;
pub use graph::FlowGraph;
pub(crate) use graph::{GraphError, GraphReader};
pub(crate) use ids::IdTable;
pub(crate) use options::{Options, Terminal, check_edge_capacity, check_node_amount};
pub(crate) use translate::{Purpose, translate};

#[derive(Clone)]
pub(crate) struct Layout<N, E> {
    pub nodes: IdTable<N>,
    pub edges: IdTable<E>,
    /// Each edge's other id, in the graphs that give two.
    second_ids: IdTable<E>,
    pub halves: Halves,
    /// The position of the user's node behind each network node, or `NONE` for an added one.
    pub owners: Vec<u32>,
    pub directed: bool,
    /// Each edge's arc from its source to its target, or `NONE` for a self-loop.
    pub edge_arcs: Vec<u32>,
    /// Each edge's arc the other way, if undirected edges are two one-way links; else empty.
    pub opposite_arcs: Vec<u32>,
    /// The `(edge, node)` positions of the self-loops, in rising order.
    pub self_loops: Vec<(u32, u32)>,
    /// The position and the entry-to-exit arc of each node with a capacity, in rising order.
    pub node_arcs: Vec<(u32, u32)>,
    /// In rising order of position.
    pub terminals: Vec<TerminalLinks>,
    /// From the sink to the source. It is closed except while a flow is being made feasible.
    pub return_arc: Option<usize>,
}

/// The network nodes of each of the user's nodes, by position.
#[derive(Clone)]
pub(crate) struct Halves {
    /// Empty while each node is numbered by its position.
    entries: Vec<u32>,
    /// Empty if no node has a capacity.
    exits: Vec<u32>,
}

impl Halves {
    #[inline]
    pub fn entry(&self, position: usize) -> usize {
        self.entries.get(position).map_or(position, |&entry| entry as usize)
    }

    fn renamed(&self, positions: usize, new_name: &[u32]) -> Self {
        Self {
            entries: (0..positions).map(|position| new_name[self.entry(position)]).collect(),
            exits: self.exits.iter().map(|&exit| new_name[exit as usize]).collect(),
        }
    }

    #[inline]
    pub fn exit(&self, position: usize) -> usize {
        self.exits.get(position).map_or_else(|| self.entry(position), |&exit| exit as usize)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct TerminalLinks {
    pub position: usize,
    pub side: Side,
    /// Its links to the added terminal, `NONE` where there is none. A limited terminal has one.
    /// An unlimited one has two of the largest capacity: no value that fits can fill both, so
    /// they never hide an overflow or join a cut.
    arcs: [u32; 2],
}

impl TerminalLinks {
    pub fn arcs(self) -> impl Iterator<Item = usize> {
        self.arcs.into_iter().filter(|&arc| arc != NONE).map(|arc| arc as usize)
    }
}

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash> Layout<N, E> {
    #[inline]
    pub fn edge_position(&self, edge: E) -> Option<usize> {
        self.edges.position(edge).or_else(|| self.second_ids.position(edge))
    }

    /// The one-way links of an edge: none, one or two.
    pub fn links_of_edge(&self, position: usize) -> impl Iterator<Item = usize> + use<N, E> {
        let arcs = [self.edge_arcs[position], *self.opposite_arcs.get(position).unwrap_or(&NONE)];
        arcs.into_iter().filter(|&arc| arc != NONE).map(|arc| arc as usize)
    }

    /// The position of the node that a self-loop is at.
    pub fn self_loop_node(&self, edge: usize) -> Option<usize> {
        let index = self.self_loops.binary_search_by_key(&(edge as u32), |&(edge, _)| edge);
        index.ok().map(|index| self.self_loops[index].1 as usize)
    }

    /// The network nodes that a directed edge runs from and to.
    pub fn ends_of_edge<W: PrimInt>(&self, network: &Network<W>, edge: usize) -> (usize, usize) {
        let arc = self.edge_arcs[edge];
        match (arc == NONE).then(|| self.self_loop_node(edge)).flatten() {
            Some(node) => (self.halves.exit(node), self.halves.entry(node)),
            None => (network.tail(arc as usize), network.head(arc as usize)),
        }
    }

    /// The user's node behind a network node.
    pub fn owner(&self, node: usize) -> Option<N> {
        self.nodes.ids().get(self.owners[node] as usize).copied()
    }

    /// The sink that errors name.
    pub fn first_sink(&self) -> N {
        let sink = self.terminals.iter().find(|terminal| terminal.side == Side::Sink);
        self.nodes.ids()[sink.map_or(0, |sink| sink.position)]
    }

    /// The user's nodes with their entry in `set` and their exit outside it.
    pub fn nodes_across(&self, set: &FixedBitSet) -> Vec<N> {
        let positions = self.node_arcs.iter().map(|&(position, _)| position as usize);
        positions
            .filter(|&position| {
                set[self.halves.entry(position)] && !set[self.halves.exit(position)]
            })
            .map(|position| self.nodes.ids()[position])
            .collect()
    }
}
