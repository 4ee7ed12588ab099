//! Which links and network nodes stand for which of the user's edges and nodes.

use alloc::vec::Vec;
use core::hash::Hash;
use core::ops::Range;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;
use petgraph::Direction;

use super::ids::IdTable;
use super::plan::{Halves, TerminalLinks};
use crate::error::Error;
use crate::network::{Network, Side, Store};

/// The links are those of the edges, in order; then those of the nodes with a capacity; then those
/// of the terminals; and last, for a `Solver`, the return link.
#[derive(Clone)]
pub(crate) struct Layout<N, E> {
    pub nodes: IdTable<N>,
    pub edges: IdTable<E>,
    /// Each edge's other id, in the graphs that give two.
    pub(super) second_ids: IdTable<E>,
    pub halves: Halves,
    /// Whether each edge is undirected and has two one-way links, the second of them backwards.
    pub(super) doubled: bool,
    /// The `(edge, node)` positions of the self-loops, in rising order, if there are lower bounds.
    pub(super) self_loops: Vec<(u32, u32)>,
    /// The positions of the nodes with a capacity, in rising order.
    pub limited_nodes: Vec<u32>,
    /// In rising order of position.
    pub terminals: Vec<TerminalLinks>,
    pub link_count: usize,
}

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash> Layout<N, E> {
    #[inline]
    pub fn edge_position(&self, edge: E) -> Option<usize> {
        self.edges.position(edge).or_else(|| self.second_ids.position(edge))
    }

    /// An edge's only link, if that can be told at a glance.
    #[inline]
    pub fn direct_link(&self, edge: E) -> Option<usize> {
        self.edges.direct_position(edge).filter(|_| !self.doubled)
    }

    #[inline]
    pub fn links_of_edge(&self, edge: usize) -> Range<usize> {
        let shift = usize::from(self.doubled);
        edge << shift..(edge + 1) << shift
    }

    pub fn edge_of_link(&self, link: usize) -> Option<usize> {
        Some(link >> usize::from(self.doubled)).filter(|&edge| edge < self.edges.ids().len())
    }

    /// From entry to exit, in the order of `limited_nodes`.
    pub fn node_links(&self) -> Range<usize> {
        let first = self.links_of_edge(self.edges.ids().len()).start;
        first..first + self.limited_nodes.len()
    }

    /// From the sink to the source. It is closed except while a flow is being made feasible.
    pub fn return_link(&self) -> usize {
        self.link_count - 1
    }

    pub fn return_arc<W: PrimInt>(&self, network: &Network<W>) -> usize {
        network.arc_of(self.return_link()).unwrap_or_default()
    }

    /// The network nodes that a link runs from and to. A self-loop's link is a loop, which can hold
    /// nothing, but its lower bound runs from its node's exit to its entry.
    pub fn ends_of_link<W: PrimInt>(
        &self,
        store: &Store<W>,
        link: usize,
    ) -> Option<(usize, usize)> {
        store.ends(link).or_else(|| self.ends_of_self_loop(self.edge_of_link(link)?))
    }

    /// The same for a directed edge of a residual network.
    pub fn ends_in_network<W: PrimInt>(&self, network: &Network<W>, edge: usize) -> (usize, usize) {
        match network.arc_of(edge) {
            Some(arc) => (network.tail(arc), network.head(arc)),
            None => self.ends_of_self_loop(edge).unwrap_or_default(),
        }
    }

    fn ends_of_self_loop(&self, edge: usize) -> Option<(usize, usize)> {
        let index = self.self_loops.binary_search_by_key(&(edge as u32), |&(edge, _)| edge).ok()?;
        let node = self.self_loops[index].1 as usize;
        Some((self.halves.exit(node), self.halves.entry(node)))
    }

    /// The user's node behind a network node, unless that is an added terminal.
    pub fn owner(&self, node: usize) -> Option<N> {
        self.nodes.ids().get(self.halves.position(node)?).copied()
    }

    /// The positions of the nodes with their entry in `set`.
    pub fn positions_in(&self, set: &FixedBitSet) -> FixedBitSet {
        let mut positions = FixedBitSet::with_capacity(self.nodes.ids().len());
        positions.extend((0..positions.len()).filter(|&node| set[self.halves.entry(node)]));
        positions
    }

    /// The side from which a directed edge crosses a cut, if it does.
    pub fn side_left_by<W: PrimInt>(
        &self,
        store: &Store<W>,
        edge: usize,
        source_side: &FixedBitSet,
    ) -> Option<Side> {
        let (tail, head) = self.ends_of_link(store, self.links_of_edge(edge).start)?;
        let side = if source_side[tail] { Side::Source } else { Side::Sink };
        (source_side[tail] != source_side[head]).then_some(side)
    }

    /// The user's nodes with their entry in `set` and their exit outside it.
    pub fn nodes_across(&self, set: &FixedBitSet) -> Vec<N> {
        let positions = self.limited_nodes.iter().map(|&position| position as usize);
        positions
            .filter(|&position| {
                set[self.halves.entry(position)] && !set[self.halves.exit(position)]
            })
            .map(|position| self.nodes.ids()[position])
            .collect()
    }

    /// The error for a value that does not fit.
    pub fn overflow(&self) -> Error<N, E> {
        let sink = self.terminals.iter().find(|terminal| terminal.side == Side::Sink);
        Error::Overflow { sink: self.nodes.ids()[sink.map_or(0, |sink| sink.position)] }
    }

    /// The error for a surplus that cannot leave the `trapped` network nodes.
    pub fn infeasible(&self, trapped: &FixedBitSet, holds_sink: bool) -> Error<N, E> {
        // The source is inside if the sink is. Then it is the other nodes that the proof is about.
        let direction = if holds_sink { Direction::Outgoing } else { Direction::Incoming };
        let nodes = self.nodes.ids().iter().enumerate().filter(|&(position, _)| {
            let (entry, exit) = (self.halves.entry(position), self.halves.exit(position));
            trapped[entry] != holds_sink && (!trapped[entry] || trapped[exit])
        });
        Error::Infeasible {
            nodes: nodes.map(|(_, &node)| node).collect(),
            full_nodes: self.nodes_across(trapped),
            direction,
        }
    }
}
