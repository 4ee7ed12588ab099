//! Which links and network nodes stand for which of the user's edges and nodes, by position.

use alloc::vec::Vec;
use core::ops::Range;

use fixedbitset::FixedBitSet;

use super::halves::Halves;
use crate::network::Side;

/// The links are those of the edges, in order; then those of the nodes with a capacity; and then
/// those of the terminals.
#[derive(Clone)]
pub(crate) struct Layout {
    /// Of the user's graph.
    pub node_count: usize,
    pub edge_count: usize,
    pub halves: Halves,
    /// Whether each edge is undirected and has two one-way links, the second of them backwards.
    pub doubled: bool,
    /// The positions of the nodes with a capacity, in rising order.
    pub limited_nodes: Vec<u32>,
    /// In rising order of position.
    pub terminals: Vec<TerminalLinks>,
}

#[derive(Clone)]
pub(crate) struct TerminalLinks {
    pub position: usize,
    pub side: Side,
    /// Its links to the added terminal, if there is one. A limited terminal has one. An unlimited
    /// one has two of the largest capacity: no value that fits can fill both, so they never hide
    /// an overflow or join a cut.
    pub links: Range<usize>,
}

impl Layout {
    /// The second link of each terminal that has two. It is open just while the terminal is unlimited.
    pub fn unlimited_links(&self) -> Vec<usize> {
        self.terminals.iter().filter_map(|terminal| terminal.links.clone().nth(1)).collect()
    }

    #[inline]
    pub fn links_of_edge(&self, edge: usize) -> Range<usize> {
        let shift = usize::from(self.doubled);
        edge << shift..(edge + 1) << shift
    }

    #[inline]
    pub fn edge_of_link(&self, link: usize) -> Option<usize> {
        let edge = link >> usize::from(self.doubled);
        (edge < self.edge_count).then_some(edge)
    }

    /// From entry to exit, in the order of `limited_nodes`.
    pub fn node_links(&self) -> Range<usize> {
        let first = self.links_of_edge(self.edge_count).start;
        first..first + self.limited_nodes.len()
    }

    /// Whether the terminals hang from an added source or sink.
    pub fn has_added_terminal(&self) -> bool {
        self.terminals.iter().any(|terminal| !terminal.links.is_empty())
    }

    /// The positions of the nodes with their entry in `set`.
    pub fn positions_in(&self, set: &FixedBitSet) -> FixedBitSet {
        if self.limited_nodes.is_empty() {
            let mut positions = set.clone();
            positions.remove_range(self.node_count..);
            return positions;
        }
        let mut positions = FixedBitSet::with_capacity(self.node_count);
        for position in 0..self.node_count {
            positions.set(position, set[self.halves.entry(position)]);
        }
        positions
    }

    /// The positions of the nodes with their entry in `set` and their exit outside it.
    pub fn nodes_across(&self, set: &FixedBitSet) -> Vec<u32> {
        let is_across = |&position: &u32| {
            set[self.halves.entry(position as usize)] && !set[self.halves.exit(position as usize)]
        };
        self.limited_nodes.iter().copied().filter(is_across).collect()
    }
}
