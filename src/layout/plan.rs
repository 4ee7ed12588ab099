//! The network's nodes, and the links that stand for no edge.

use alloc::vec::Vec;
use core::ops::Range;

use num_traits::Bounded;

use super::options::Terminal;
use crate::capacity::Capacity;
use crate::network::Side;

/// The network nodes of each of the user's nodes, by position.
#[derive(Clone, Default)]
pub(crate) struct Halves {
    /// A node's are `first[position]..first[position + 1]`. Both lists are empty if no node has a
    /// capacity, and each is then numbered by its position.
    first: Vec<u32>,
    positions: Vec<u32>,
}

impl Halves {
    #[inline]
    pub fn entry(&self, position: usize) -> usize {
        self.first.get(position).map_or(position, |&entry| entry as usize)
    }

    #[inline]
    pub fn exit(&self, position: usize) -> usize {
        self.first.get(position + 1).map_or(position, |&next| next as usize - 1)
    }

    /// The half at which a terminal's own flow starts or ends.
    pub(super) fn outer(&self, side: Side, position: usize) -> usize {
        side.orient(self.entry(position), self.exit(position)).0
    }

    pub(super) fn any_split(&self) -> bool {
        !self.first.is_empty()
    }

    /// For an added terminal, this is `None` or no node's position.
    pub(super) fn position(&self, node: usize) -> Option<usize> {
        if self.any_split() { self.positions.get(node).map(|&at| at as usize) } else { Some(node) }
    }
}

#[derive(Clone)]
pub(crate) struct TerminalLinks {
    pub position: usize,
    pub side: Side,
    /// Its links to the added terminal, if there is one. A limited terminal has one. An unlimited
    /// one has two of the largest capacity: no value that fits can fill both, so they never hide
    /// an overflow or join a cut.
    links: Range<u32>,
}

impl TerminalLinks {
    pub(super) fn unlinked<A>(terminal: &Terminal<usize, A>) -> Self {
        Self { position: terminal.node, side: terminal.side, links: 0..0 }
    }

    pub fn links(&self) -> Range<usize> {
        self.links.start as usize..self.links.end as usize
    }

    /// Counts its links from the first of all, rather than from the first added one.
    pub(super) fn shift(&mut self, by: u32) {
        self.links = self.links.start + by..self.links.end + by;
    }
}

pub(super) struct Plan<W> {
    pub node_count: usize,
    pub halves: Halves,
    pub source: usize,
    pub sink: usize,
    pub limited_nodes: Vec<u32>,
    pub terminals: Vec<TerminalLinks>,
    /// Tail, head and capacity, in the order that [`Layout`](super::Layout) states.
    pub added_links: Vec<(usize, usize, W)>,
}

impl<W: Bounded + Copy> Plan<W> {
    pub fn new<C: Capacity<Word = W>>(
        node_count: usize,
        node_capacities: &[Option<C::Amount>],
        terminals: &[Terminal<usize, C::Amount>],
    ) -> Self {
        let mut plan = Self::without_terminals(node_count, Halves::default());
        if node_capacities.iter().any(Option::is_some) {
            let encode = |capacity: &Option<_>| capacity.map(|amount| C::encode(amount, 0));
            plan.split_nodes(node_capacities.iter().map(encode));
        }
        plan.add_terminals::<C>(terminals);
        plan
    }

    /// For `node_count` of the user's nodes, already split into these halves.
    pub fn without_terminals(node_count: usize, halves: Halves) -> Self {
        Self {
            node_count: node_count.max(halves.positions.len()),
            halves,
            source: 0,
            sink: 0,
            limited_nodes: Vec::new(),
            terminals: Vec::new(),
            added_links: Vec::new(),
        }
    }

    pub fn add_terminals<C: Capacity<Word = W>>(
        &mut self,
        terminals: &[Terminal<usize, C::Amount>],
    ) {
        self.terminals = terminals.iter().map(TerminalLinks::unlinked).collect();
        self.source = self.gather::<C>(Side::Source, terminals);
        self.sink = self.gather::<C>(Side::Sink, terminals);
    }

    fn split_nodes(&mut self, capacities: impl Iterator<Item = Option<W>>) {
        let Halves { first, positions } = &mut self.halves;
        for (position, capacity) in (0..).zip(capacities) {
            let entry = positions.len();
            first.push(entry as u32);
            positions.push(position);
            if let Some(capacity) = capacity {
                positions.push(position);
                self.limited_nodes.push(position);
                self.added_links.push((entry, entry + 1, capacity));
            }
        }
        first.push(positions.len() as u32);
        self.node_count = positions.len();
    }

    /// The one node that stands for all the terminals of a side.
    fn gather<C: Capacity<Word = W>>(
        &mut self,
        side: Side,
        terminals: &[Terminal<usize, C::Amount>],
    ) -> usize {
        let outer_half = |position| self.halves.outer(side, position);
        let of_side = || terminals.iter().enumerate().filter(|(_, terminal)| terminal.side == side);
        let mut first_two = of_side().map(|(_, terminal)| terminal);
        if let (Some(only @ Terminal { amount: None, .. }), None) =
            (first_two.next(), first_two.next())
        {
            return outer_half(only.node);
        }
        let added = self.node_count;
        for (index, terminal) in of_side() {
            let (tail, head) = side.orient(added, outer_half(terminal.node));
            let first = self.added_links.len() as u32;
            match terminal.amount {
                Some(amount) => self.added_links.push((tail, head, C::encode(amount, 0))),
                None => self.added_links.extend([(tail, head, W::max_value()); 2]),
            }
            self.terminals[index].links = first..self.added_links.len() as u32;
        }
        self.node_count += 1;
        added
    }
}
