//! The trees: who hangs from whom, and by which arc.

use core::ops::{Index, IndexMut};

use num_traits::PrimInt;

use super::ways::Way;
use crate::engine::imbalance::Imbalance;
use crate::hints::{Buffer, prefetch};
use crate::network::NONE;

/// In place of a parent, marks a root whose amount is a demand. Any other root has `NONE`.
pub(super) const LACKING: u32 = NONE - 1;

/// With `u64` amounts this is half a cache line.
#[derive(Clone, Copy)]
pub(super) struct Node<W> {
    pub parent: u32,
    /// The first of a ring of children, or `NONE`. Those with their parent's label come before
    /// those with the next one up, so the first tells whether there are any.
    pub child: u32,
    /// In the ring of siblings. For a root, the next in its level's queue.
    pub next: u32,
    pub previous: u32,
    /// How many of the node's ways are known not to lead down.
    pub skipped: u32,
    /// The way to the parent.
    pub way: Way,
    /// A root's excess or demand; any other node's room towards its parent.
    pub amount: W,
}

impl<W> Node<W> {
    #[inline]
    pub fn is_root(&self) -> bool {
        self.parent >= LACKING
    }
}

pub(super) struct Trees<W>(Buffer<Node<W>>);

impl<W: PrimInt> Trees<W> {
    /// A tree for each node, given its amount and whether that is a demand.
    pub fn new(balances: impl Iterator<Item = (W, bool)>) -> Self {
        let alone = |(amount, lacking)| Node {
            parent: if lacking { LACKING } else { NONE },
            child: NONE,
            next: NONE,
            previous: NONE,
            skipped: 0,
            way: Way::default(),
            amount,
        };
        Self(balances.map(alone).collect())
    }

    pub fn nodes(&self) -> &[Node<W>] {
        &self.0
    }

    #[inline]
    pub fn nodes_mut(&mut self) -> &mut [Node<W>] {
        &mut self.0
    }

    pub fn imbalance(&self) -> Imbalance<W> {
        let balance = |node: &Node<W>| {
            (if node.is_root() { node.amount } else { W::zero() }, node.parent == LACKING)
        };
        Imbalance::from_balances(self.0.iter().map(balance))
    }

    #[inline]
    pub fn prefetch(&self, node: u32) {
        prefetch(&self.0, node as usize);
    }

    #[inline]
    pub fn excess(&self, node: u32) -> W {
        if self[node].parent == NONE { self[node].amount } else { W::zero() }
    }

    /// Makes a root the first or the last child of `parent`.
    #[inline(always)]
    pub fn attach(&mut self, node: u32, parent: u32, at_front: bool) {
        let first = self[parent].child;
        let (next, previous) = if first == NONE {
            (node, node)
        } else {
            let last = core::mem::replace(&mut self[first].previous, node);
            self[last].next = node;
            (first, last)
        };
        if at_front | (first == NONE) {
            self[parent].child = node;
        }
        let own = &mut self[node];
        (own.parent, own.next, own.previous) = (parent, next, previous);
    }

    /// Makes a child a root.
    #[inline(always)]
    pub fn detach(&mut self, node: u32) {
        let Node { parent, next, previous, .. } = self[node];
        self[previous].next = next;
        self[next].previous = previous;
        let first = &mut self[parent].child;
        if *first == node {
            *first = if next == node { NONE } else { next };
        }
        self[node].parent = NONE;
    }
}

impl<W> Index<u32> for Trees<W> {
    type Output = Node<W>;

    #[inline]
    fn index(&self, node: u32) -> &Node<W> {
        &self.0[node as usize]
    }
}

impl<W> IndexMut<u32> for Trees<W> {
    #[inline]
    fn index_mut(&mut self, node: u32) -> &mut Node<W> {
        &mut self.0[node as usize]
    }
}
