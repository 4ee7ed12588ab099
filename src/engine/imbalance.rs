//! By how much each node is out of balance.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::hints::{prefetch, zeros};

/// Each node has an excess or a demand, never both. All the excess together fits `W`, so no sum
/// that an engine forms can overflow.
pub(super) struct Imbalance<W> {
    amounts: Vec<W>,
    /// The nodes whose amount is a demand. It is never zero.
    lacking: FixedBitSet,
}

impl<W: PrimInt> Imbalance<W> {
    pub fn new(node_count: usize) -> Self {
        Self { amounts: zeros(node_count), lacking: FixedBitSet::with_capacity(node_count) }
    }

    #[inline]
    pub fn prefetch(&self, node: usize) {
        prefetch(&self.amounts, node);
    }

    #[inline]
    pub fn has_demand(&self, node: usize) -> bool {
        self.lacking.contains(node)
    }

    #[inline]
    pub fn excess(&self, node: usize) -> W {
        if self.has_demand(node) { W::zero() } else { self.amounts[node] }
    }

    #[inline]
    pub fn demand(&self, node: usize) -> W {
        if self.has_demand(node) { self.amounts[node] } else { W::zero() }
    }

    /// Meets the node's demand first.
    #[inline]
    pub fn add_excess(&mut self, node: usize, amount: W) {
        let held = self.amounts[node];
        self.amounts[node] = if !self.has_demand(node) {
            held + amount
        } else if amount < held {
            held - amount
        } else {
            self.lacking.remove(node);
            amount - held
        };
    }

    /// Uses up the node's excess first.
    #[inline]
    pub fn add_demand(&mut self, node: usize, amount: W) {
        let held = self.amounts[node];
        self.amounts[node] = if self.has_demand(node) {
            held + amount
        } else if amount <= held {
            held - amount
        } else {
            self.lacking.insert(node);
            amount - held
        };
    }

    /// Records a push of `amount`.
    #[inline]
    pub fn shift(&mut self, from: usize, to: usize, amount: W) {
        self.add_demand(from, amount);
        self.add_excess(to, amount);
    }

    pub fn nodes_with_excess(&self) -> impl Iterator<Item = usize> {
        (0..self.amounts.len()).filter(|&node| !self.excess(node).is_zero())
    }

    pub fn nodes_with_demand(&self) -> impl Iterator<Item = usize> {
        self.lacking.ones()
    }

    pub fn total_excess(&self) -> W {
        (0..self.amounts.len()).fold(W::zero(), |total, node| total + self.excess(node))
    }

    /// Stops at the largest word.
    pub fn total_demand(&self) -> W {
        let demands = self.nodes_with_demand().map(|node| self.amounts[node]);
        demands.fold(W::zero(), W::saturating_add)
    }

    /// Turns excess into demand and demand into excess. The demands' total must fit `W`.
    pub fn mirror(&mut self) {
        for (node, amount) in self.amounts.iter().enumerate() {
            self.lacking.set(node, !self.lacking.contains(node) & !amount.is_zero());
        }
    }
}
