//! The nodes with a large excess, by label, and the order in which they are taken.

use alloc::vec::Vec;

use crate::engine::growth::grow;
use crate::hints::Buffer;
use crate::network::NONE;

/// It goes down through the labels once, which gathers scattered excess while they are exact. Then
/// it takes the highest label first, which finds cut-off regions soonest and keeps the work local.
pub(super) struct ActiveSet {
    /// The paper's rule instead, on which the time bound rests.
    pub lowest_first: bool,
    /// A stack of nodes for each label. The labels beyond have no nodes.
    stacks: Vec<u32>,
    below: Buffer<u32>,
    /// No node has a label under this.
    floor: usize,
    /// The wave has yet to pass the labels under this.
    wave: usize,
}

impl ActiveSet {
    pub fn new(node_count: usize) -> Self {
        let below = Buffer::filled(node_count, NONE);
        Self { lowest_first: false, stacks: Vec::new(), below, floor: 0, wave: 0 }
    }

    /// Replaces the set by these `(node, label)` pairs.
    pub fn refill(&mut self, nodes: impl Iterator<Item = (usize, u32)>) {
        self.stacks.clear();
        nodes.for_each(|(node, label)| self.add(node, label));
        self.wave = self.stacks.len();
    }

    /// The node must not be in the set, and must keep its label until it is taken.
    #[inline]
    pub fn add(&mut self, node: usize, label: u32) {
        let label = label as usize;
        if label >= self.stacks.len() {
            grow(&mut self.stacks, label + 1, NONE);
        }
        self.below[node] = core::mem::replace(&mut self.stacks[label], node as u32);
        self.floor = self.floor.min(label);
    }

    /// Forgets the nodes from this label up.
    pub fn truncate(&mut self, label: u32) {
        self.stacks.truncate(label as usize);
        self.wave = self.wave.min(self.stacks.len());
    }

    #[inline]
    pub fn take(&mut self) -> Option<usize> {
        let occupied = |&top: &u32| top != NONE;
        let label = if self.lowest_first {
            self.floor += self.stacks.get(self.floor..)?.iter().position(occupied)?;
            self.floor
        } else if let Some(label) = self.stacks[..self.wave].iter().rposition(occupied) {
            self.wave = label + 1;
            label
        } else {
            self.wave = 0;
            let label = self.stacks.iter().rposition(occupied)?;
            self.stacks.truncate(label + 1);
            label
        };
        let node = self.stacks[label] as usize;
        self.stacks[label] = self.below[node];
        Some(node)
    }
}
