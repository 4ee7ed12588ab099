//! The trees: who hangs from whom, and by which arc.

use core::ops::{Index, IndexMut};

use num_traits::PrimInt;

use super::full_lists::List;
use super::residual::ResidualArc;
use crate::hints::{Buffer, prefetch};
use crate::network::{Balance, NONE, mask};

/// In place of a parent, marks a root whose amount is a deficit. Any other root has `NONE`.
pub(super) const LACKING: u32 = NONE - 1;

/// With 32-bit amounts this is half a cache line.
#[derive(Clone, Copy)]
pub(super) struct Node<W> {
    pub parent: u32,
    /// The first of a ring of children, or `NONE`. Those with their parent's label come before
    /// those with the next one up, so the first tells whether there are any.
    pub child: u32,
    /// In the ring of siblings. For a root, the next in its level's queue.
    pub next: u32,
    pub previous: u32,
    /// The current arc: how many of the node's residual arcs are known not to lead down.
    pub current: u32,
    /// The full arcs that enter it.
    pub full_arcs: List,
    pub to_parent: ResidualArc,
    /// A root's excess or deficit; any other node's room towards its parent.
    pub amount: W,
}

impl<W: PrimInt> Node<W> {
    #[inline]
    pub fn excess(&self) -> W {
        self.amount & mask(self.parent == NONE)
    }

    #[inline]
    pub fn is_root(&self) -> bool {
        self.parent >= LACKING
    }
}

pub(super) struct Trees<W>(Buffer<Node<W>>);

impl<W: PrimInt> Trees<W> {
    /// A tree for each node.
    #[inline(never)]
    pub fn new(balances: &[Balance<W>]) -> Self {
        let alone = |balance: &Balance<W>| Node {
            parent: if balance.deficit.is_zero() { NONE } else { LACKING },
            child: NONE,
            next: NONE,
            previous: NONE,
            current: 0,
            full_arcs: List::default(),
            to_parent: ResidualArc::default(),
            amount: balance.excess | balance.deficit,
        };
        Self(balances.iter().map(alone).collect())
    }

    pub fn nodes(&self) -> &[Node<W>] {
        &self.0
    }

    #[inline]
    pub fn nodes_mut(&mut self) -> &mut [Node<W>] {
        &mut self.0
    }

    pub fn balances(&self) -> Buffer<Balance<W>> {
        let balance = |node: &Node<W>| Balance {
            excess: node.excess(),
            deficit: node.amount & mask(node.parent == LACKING),
        };
        self.0.iter().map(balance).collect()
    }

    #[inline]
    pub fn prefetch(&self, node: u32) {
        prefetch(&self.0, node as usize);
    }

    /// Makes a root the first or the last child of `parent`.
    #[inline(always)]
    pub fn attach(&mut self, node: u32, parent: u32, at_front: bool) {
        // Whether there are siblings cannot be predicted. An only child is a ring of its own, so both
        // cases take the same steps.
        let first = self[parent].child;
        let next = if first == NONE { node } else { first };
        self[node].previous = node;
        let previous = core::mem::replace(&mut self[next].previous, node);
        self[previous].next = node;
        self[parent].child = if at_front { node } else { next };
        let own = &mut self[node];
        own.parent = parent;
        own.next = next;
        own.previous = previous;
    }

    /// Makes a child a root.
    #[inline(always)]
    pub fn detach(&mut self, node: u32) {
        let Node { parent, next, previous, .. } = self[node];
        self[previous].next = next;
        self[next].previous = previous;
        let first = &mut self[parent].child;
        let successor = if next == node { NONE } else { next };
        *first = if *first == node { successor } else { *first };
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
