//! Distance labels, with the gap and global relabelling heuristics.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::residual::Residual;
use crate::engine::growth::grow;
use crate::hints::Buffer;
use crate::network::{Balance, NONE};

/// The label of a node that can never reach a deficit again.
pub(super) const DEAD: u32 = u32::MAX;

/// A network is *narrow* if it has fewer nodes than this at each distance, on average.
const NARROW: usize = 64;

/// What visiting a node costs, in arc scans.
const NODE_COST: usize = 12;

/// Nodes with a deficit are at 0, and no usable arc leads down by more than 1. So a label is a lower
/// bound on the distance to a deficit. Labels only rise.
pub(super) struct Labels {
    labels: Buffer<u32>,
    /// One for each label in use. None is empty.
    levels: Vec<Level>,
    /// The live nodes as the last search found them, lowest first, in `found[..found_count]`.
    found: Buffer<u32>,
    found_count: usize,
    /// The relabels since then, as a linked list for each new label. When it is full the labels
    /// count as stale, so it never grows.
    arrivals: Vec<Arrival>,
    /// Scratch space for the search: 1 or 0.
    unseen: Buffer<u8>,
    /// What relabels may still cost before a new search is the cheaper way to raise labels.
    credit: usize,
}

#[derive(Clone, Copy)]
struct Level {
    population: u32,
    last_arrival: u32,
}

const EMPTY: Level = Level { population: 0, last_arrival: NONE };

#[derive(Clone, Copy)]
struct Arrival {
    node: u32,
    previous: u32,
}

impl Labels {
    /// Labels that need a [`search`](Self::search) before use.
    pub fn new(node_count: usize) -> Self {
        Self {
            labels: Buffer::zeros(node_count),
            levels: Vec::new(),
            found: Buffer::zeros(node_count + 1),
            found_count: 0,
            arrivals: Vec::with_capacity(node_count / 2 + 1),
            unseen: Buffer::zeros(node_count),
            credit: 0,
        }
    }

    #[inline]
    pub fn of(&self, node: usize) -> u32 {
        self.labels[node]
    }

    /// Whether the last search found few nodes at each distance.
    pub fn are_narrow(&self) -> bool {
        self.found_count < NARROW * self.levels.len()
    }

    pub fn all(&self) -> &[u32] {
        &self.labels
    }

    /// Whether it is time for a search. No relabel may come before it.
    #[inline]
    pub fn are_stale(&self) -> bool {
        self.credit == 0
    }

    /// Global relabelling: makes every label the exact distance.
    #[inline(never)]
    pub fn search<W: PrimInt>(&mut self, network: &Residual<W>, balances: &[Balance<W>]) {
        let (labels, queue, unseen) =
            (&mut self.labels[..], &mut self.found[..], &mut self.unseen[..]);
        for (label, unseen) in labels.iter_mut().zip(&mut *unseen) {
            *unseen = u8::from(*label != DEAD);
            *label = DEAD;
        }
        let mut end = 0;
        for (node, (balance, unseen)) in (0..).zip(balances.iter().zip(&mut *unseen)) {
            let is_start = *unseen & u8::from(!balance.deficit.is_zero());
            *unseen ^= is_start;
            queue[end] = node;
            end += usize::from(is_start);
        }
        self.levels.clear();
        let (mut start, mut scans) = (0, 0);
        while start < end {
            let (label, level) = (self.levels.len(), start..end);
            grow(&mut self.levels, label + 1, EMPTY);
            self.levels[label].population = level.len() as u32;
            start = end;
            for place in level {
                network.prefetch_queue(&queue[place..end]);
                let node = queue[place] as usize;
                labels[node] = label as u32;
                scans += network.arcs(node).len();
                // Without a branch, because whether a node is new cannot be predicted.
                for target in network.targets(network.arcs(node)) {
                    let is_new = unseen[target.node()] & u8::from(target.twin_is_open());
                    unseen[target.node()] ^= is_new;
                    queue[end] = target.node() as u32;
                    end += usize::from(is_new);
                }
            }
        }
        self.found_count = end;
        self.arrivals.clear();
        self.credit = scans + NODE_COST * end + labels.len();
    }

    /// Whether the node is the last with its label, so that raising it would leave a gap.
    #[inline]
    pub fn is_alone(&self, node: usize) -> bool {
        self.levels[self.labels[node] as usize].population == 1
    }

    /// Raises a node that is not alone to one above its lowest neighbour, whose label is given.
    #[inline]
    pub fn raise(&mut self, node: usize, lowest: u32, scans: usize) {
        let label = lowest.saturating_add(1);
        let old = core::mem::replace(&mut self.labels[node], label);
        self.levels[old as usize].population -= 1;
        self.credit = self.credit.saturating_sub(scans + NODE_COST);
        if label == DEAD {
            return;
        }
        if label as usize == self.levels.len() {
            grow(&mut self.levels, label as usize + 1, EMPTY);
        }
        let level = &mut self.levels[label as usize];
        level.population += 1;
        let previous = core::mem::replace(&mut level.last_arrival, self.arrivals.len() as u32);
        self.arrivals.push(Arrival { node: node as u32, previous });
        if self.arrivals.len() == self.arrivals.capacity() {
            self.credit = 0;
        }
    }

    /// The gap heuristic: with nothing left at `gap`, no node from there up can get down.
    pub fn kill_from(&mut self, gap: u32) {
        // Those that the search found there come last in its list, and the others have arrived.
        while let Some(&node) = self.found[..self.found_count].last() {
            if self.labels[node as usize] < gap {
                break;
            }
            self.labels[node as usize] = DEAD;
            self.found_count -= 1;
        }
        for level in self.levels.drain(gap as usize..) {
            let mut next = level.last_arrival;
            while let Some(arrival) = self.arrivals.get(next as usize) {
                self.labels[arrival.node as usize] = DEAD;
                next = arrival.previous;
            }
        }
    }
}
