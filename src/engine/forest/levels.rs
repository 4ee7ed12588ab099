//! The labels, and for each label the roots that have excess.

use alloc::vec;
use alloc::vec::Vec;

use num_traits::PrimInt;

use super::tree::Trees;
use crate::engine::growth::grow;
use crate::hints::Buffer;
use crate::network::NONE;

/// The label of a node that can never reach a demand again, or has yet to join the forest.
pub(super) const DEAD: u32 = u32::MAX;

/// Exactly the nodes with demand have label 0, and no way with room leads down by more than 1. A
/// child has its parent's label or the next one up, so a way down from a node with its root's
/// label leads into another tree.
pub(super) struct Levels {
    labels: Buffer<u32>,
    /// One for each label up to the highest that there has been, and at least two.
    levels: Vec<Level>,
    /// No root waits above this label.
    highest: usize,
}

#[derive(Clone, Copy)]
struct Level {
    population: u32,
    /// The ends of the queue; `last` means nothing while `first` is `NONE`.
    first: u32,
    last: u32,
}

const EMPTY: Level = Level { population: 0, first: NONE, last: NONE };

impl Levels {
    /// For nodes that have all yet to join.
    pub fn empty(node_count: usize) -> Self {
        Self { labels: Buffer::filled(node_count, DEAD), levels: vec![EMPTY; 2], highest: 0 }
    }

    pub fn new<W: PrimInt>(labels: Buffer<u32>, trees: &mut Trees<W>) -> Self {
        let mut levels = Self { labels, levels: Vec::new(), highest: 0 };
        levels.recount(trees);
        levels
    }

    fn recount<W: PrimInt>(&mut self, trees: &mut Trees<W>) {
        let height = self.labels.iter().map(|label| label.wrapping_add(1)).fold(2, u32::max);
        self.levels.clear();
        grow(&mut self.levels, height as usize, EMPTY);
        self.highest = 0;
        for node in 0..self.labels.len() as u32 {
            self.admit(node, self.of(node), trees);
        }
    }

    /// Gives a node that joins the forest its first label.
    #[inline]
    pub fn admit<W: PrimInt>(&mut self, node: u32, label: u32, trees: &mut Trees<W>) {
        if label == DEAD {
            return;
        }
        if label as usize == self.levels.len() {
            grow(&mut self.levels, label as usize + 1, EMPTY);
        }
        self.labels[node as usize] = label;
        self.levels[label as usize].population += 1;
        if !trees.excess(node).is_zero() {
            self.wait_last(node, trees);
        }
    }

    /// Lowers every live label above 1 to that.
    pub fn flatten<W: PrimInt>(&mut self, trees: &mut Trees<W>) {
        for (node, label) in (0..).zip(self.labels.iter_mut()) {
            if *label != DEAD {
                *label = (*label).min(1);
                trees[node].skipped = 0;
            }
        }
        self.recount(trees);
    }

    #[inline]
    pub fn of(&self, node: u32) -> u32 {
        self.labels[node as usize]
    }

    #[inline]
    pub fn all_mut(&mut self) -> &mut [u32] {
        &mut self.labels
    }

    /// Whether no node has the label under this one, so that there is no way down to a demand.
    #[inline]
    pub fn is_above_gap(&self, label: u32) -> bool {
        self.levels[label as usize - 1].population == 0
    }

    #[inline]
    pub fn has_demand(&self) -> bool {
        self.levels[0].population > 0
    }

    /// Records that this many nodes have been raised from `label` to the next.
    #[inline(always)]
    pub fn count_raised(&mut self, label: u32, count: u32) {
        let higher = label as usize + 1;
        if higher == self.levels.len() {
            grow(&mut self.levels, higher + 1, EMPTY);
        }
        self.levels[higher - 1].population -= count;
        self.levels[higher].population += count;
    }

    #[inline]
    pub fn kill(&mut self, node: u32) {
        let label = core::mem::replace(&mut self.labels[node as usize], DEAD);
        self.levels[label as usize].population -= 1;
    }

    /// Queues a live root that has just got excess behind the others with its label.
    #[inline(always)]
    pub fn wait_last<W>(&mut self, root: u32, trees: &mut Trees<W>) {
        let level = self.level_to_wait_in(root);
        match level.first {
            NONE => level.first = root,
            _ => trees[level.last].next = root,
        }
        (level.last, trees[root].next) = (root, NONE);
    }

    /// The same, ahead of them.
    #[inline(always)]
    pub fn wait_first<W>(&mut self, root: u32, trees: &mut Trees<W>) {
        let level = self.level_to_wait_in(root);
        if level.first == NONE {
            level.last = root;
        }
        trees[root].next = core::mem::replace(&mut level.first, root);
    }

    #[inline(always)]
    fn level_to_wait_in(&mut self, root: u32) -> &mut Level {
        let label = self.of(root) as usize;
        self.highest = self.highest.max(label);
        &mut self.levels[label]
    }

    /// Takes the first root of the highest queue, and gives its label.
    #[inline(always)]
    pub fn take<W>(&mut self, trees: &Trees<W>) -> Option<(u32, u32)> {
        self.highest =
            self.levels[..=self.highest].iter().rposition(|level| level.first != NONE)?;
        let level = &mut self.levels[self.highest];
        let root = level.first;
        level.first = trees[root].next;
        Some((root, self.highest as u32))
    }
}
