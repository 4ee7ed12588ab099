//! By how much each node is out of balance.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::hints::{Buffer, prefetch};
use crate::network::Side;

/// Each node has an excess or a demand, never both. All that a method moves fits `W` together, so
/// no sum that it forms can overflow.
#[derive(Clone)]
pub(crate) struct Imbalance<W> {
    amounts: Buffer<W>,
    /// The nodes whose amount is a demand. It is never zero.
    lacking: FixedBitSet,
}

impl<W: PrimInt> Imbalance<W> {
    pub fn new(node_count: usize) -> Self {
        Self { amounts: Buffer::zeros(node_count), lacking: FixedBitSet::with_capacity(node_count) }
    }

    /// From each node's amount, and whether that is a demand.
    pub fn from_balances(balances: impl ExactSizeIterator<Item = (W, bool)>) -> Self {
        let mut lacking = FixedBitSet::with_capacity(balances.len());
        let amounts = balances.enumerate().map(|(node, (amount, is_demand))| {
            lacking.set(node, is_demand);
            amount
        });
        Self { amounts: amounts.collect(), lacking }
    }

    pub fn balances(&self) -> impl ExactSizeIterator<Item = (W, bool)> {
        (0..self.amounts.len()).map(|node| self.balance(node))
    }

    #[inline]
    pub fn balance(&self, node: usize) -> (W, bool) {
        (self.amounts[node], self.has_demand(node))
    }

    pub fn is_balanced(&self) -> bool {
        self.amounts.iter().all(W::is_zero)
    }

    /// What the node has from the source's side, which is excess, or from the sink's.
    #[inline]
    pub fn on(&self, side: Side, node: usize) -> W {
        if side == Side::Source { self.excess(node) } else { self.demand(node) }
    }

    #[inline]
    pub fn add_on(&mut self, side: Side, node: usize, amount: W) {
        if side == Side::Source {
            self.add_excess(node, amount)
        } else {
            self.add_demand(node, amount)
        }
    }

    /// Stops at the largest word.
    pub fn total_on(&self, side: Side) -> W {
        (0..self.amounts.len()).map(|node| self.on(side, node)).fold(W::zero(), W::saturating_add)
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

    /// Takes the view from `side`, or goes back from it: from the sink's, excess and demand change
    /// places.
    pub fn mirror_for(&mut self, side: Side) {
        if side == Side::Source {
            return;
        }
        for (node, amount) in self.amounts.iter().enumerate() {
            self.lacking.set(node, !self.lacking.contains(node) & !amount.is_zero());
        }
    }
}
