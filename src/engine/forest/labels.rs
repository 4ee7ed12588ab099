//! The labels, and for each label the roots that have excess.

use alloc::vec;
use alloc::vec::Vec;

use num_traits::PrimInt;

use super::tree::Trees;
use crate::engine::growth::grow;
use crate::hints::Buffer;
use crate::network::{Balance, NONE};

/// The label of a node that can never reach a deficit again, or has yet to join the forest.
pub(super) const DEAD: u32 = u32::MAX;

/// Exactly the nodes with a deficit have label 0, and no residual arc leads down by more than 1. A
/// child has its parent's label or the next one up, so an arc down from a node with its root's label
/// leads into another tree.
pub(super) struct Labels {
    by_node: Buffer<u32>,
    /// One for each label up to the highest that there has been, and at least two.
    buckets: Vec<Bucket>,
    /// No root waits above this label.
    highest: usize,
}

#[derive(Clone, Copy)]
struct Bucket {
    /// How many nodes have the label.
    population: u32,
    /// The ends of the queue of its roots with excess. `last` means nothing while `first` is `NONE`.
    first: u32,
    last: u32,
}

const EMPTY: Bucket = Bucket { population: 0, first: NONE, last: NONE };

impl Labels {
    /// For nodes that have all yet to join.
    pub fn new(node_count: usize) -> Self {
        Self { by_node: Buffer::filled(node_count, DEAD), buckets: vec![EMPTY; 2], highest: 0 }
    }

    /// Gives a node that joins the forest its first label, which may be `DEAD`.
    #[inline(always)]
    pub fn admit(&mut self, node: usize, label: u32) {
        self.by_node[node] = label;
        if label as usize == self.buckets.len() {
            grow(&mut self.buckets, label as usize + 1, EMPTY);
        }
        let is_live = label != DEAD;
        self.buckets[if is_live { label as usize } else { 0 }].population += u32::from(is_live);
    }

    /// Admits all the nodes at once, with these labels.
    pub fn admit_all(&mut self, labels: &[u32]) {
        let height = labels.iter().map(|label| label.wrapping_add(1)).fold(2, u32::max);
        grow(&mut self.buckets, height as usize, EMPTY);
        labels.iter().enumerate().for_each(|(node, &label)| self.admit(node, label));
    }

    /// Admits all the nodes at once, with label 0 where there is a deficit and 1 elsewhere.
    pub fn admit_all_flat<W: PrimInt>(&mut self, balances: &[Balance<W>]) {
        let mut deficits = 0;
        for (label, balance) in self.by_node.iter_mut().zip(balances) {
            *label = u32::from(balance.deficit.is_zero());
            deficits += 1 - *label;
        }
        self.buckets[0].population = deficits;
        self.buckets[1].population = self.by_node.len() as u32 - deficits;
    }

    /// Lowers every live label above 1 to that.
    pub fn flatten<W: PrimInt>(&mut self, trees: &mut Trees<W>) {
        for (label, node) in self.by_node.iter_mut().zip(trees.nodes_mut()) {
            *label = if *label == DEAD { DEAD } else { (*label).min(1) };
            node.current = 0;
        }
        for bucket in self.buckets.split_off(2).into_iter().rev() {
            self.buckets[1].population += bucket.population;
            let mut root = bucket.first;
            while root != NONE {
                let next = trees[root].next;
                self.queue_last(root, trees);
                root = next;
            }
        }
        self.highest = 1;
    }

    #[inline]
    pub fn of(&self, node: u32) -> u32 {
        self.by_node[node as usize]
    }

    #[inline]
    pub fn all(&self) -> &[u32] {
        &self.by_node
    }

    #[inline]
    pub fn all_mut(&mut self) -> &mut [u32] {
        &mut self.by_node
    }

    /// Gives up the array by node, for another use.
    pub fn into_array(self) -> Buffer<u32> {
        self.by_node
    }

    /// Whether no node has the label under this one, so that there is no way down to a deficit.
    #[inline]
    pub fn is_above_gap(&self, label: u32) -> bool {
        self.buckets[label as usize - 1].population == 0
    }

    #[inline]
    pub fn has_deficit(&self) -> bool {
        self.buckets[0].population > 0
    }

    /// Records that this many nodes have been raised from `label` to the next.
    #[inline(always)]
    pub fn count_raised(&mut self, label: u32, count: u32) {
        let higher = label as usize + 1;
        if higher == self.buckets.len() {
            grow(&mut self.buckets, higher + 1, EMPTY);
        }
        self.buckets[higher - 1].population -= count;
        self.buckets[higher].population += count;
    }

    #[inline]
    pub fn kill(&mut self, node: u32) {
        let label = core::mem::replace(&mut self.by_node[node as usize], DEAD);
        self.buckets[label as usize].population -= 1;
    }

    /// Queues a live root with excess behind the others with its label, so that more can join it.
    #[inline(always)]
    pub fn queue_last<W>(&mut self, root: u32, trees: &mut Trees<W>) {
        let bucket = self.bucket_to_join(root);
        trees[if bucket.first == NONE { root } else { bucket.last }].next = root;
        trees[root].next = NONE;
        bucket.first = if bucket.first == NONE { root } else { bucket.first };
        bucket.last = root;
    }

    /// Queues it ahead of them, so that it is taken while it is still in the cache.
    #[inline(always)]
    pub fn queue_first<W>(&mut self, root: u32, trees: &mut Trees<W>) {
        let bucket = self.bucket_to_join(root);
        bucket.last = if bucket.first == NONE { root } else { bucket.last };
        trees[root].next = core::mem::replace(&mut bucket.first, root);
    }

    #[inline(always)]
    fn bucket_to_join(&mut self, root: u32) -> &mut Bucket {
        let label = self.of(root) as usize;
        self.highest = self.highest.max(label);
        &mut self.buckets[label]
    }

    /// Takes the first root with the highest label.
    #[inline(always)]
    pub fn take<W>(&mut self, trees: &Trees<W>) -> Option<u32> {
        let buckets = &self.buckets[..=self.highest];
        self.highest = buckets.iter().rposition(|bucket| bucket.first != NONE)?;
        let bucket = &mut self.buckets[self.highest];
        let root = bucket.first;
        bucket.first = trees[root].next;
        Some(root)
    }
}
