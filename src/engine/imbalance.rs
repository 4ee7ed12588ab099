//! By how much each node is out of balance.

use num_traits::PrimInt;

use crate::hints::Buffer;
use crate::network::{Side, mask};

/// Each node has an excess or a demand, never both. All that a method moves fits `W` together, so
/// no sum that it forms can overflow.
pub(super) struct Imbalance<W> {
    amounts: Buffer<W>,
    /// Whether each amount is a demand, which is never zero.
    lacking: Buffer<bool>,
}

impl<W: PrimInt> Imbalance<W> {
    pub fn new(node_count: usize) -> Self {
        Self { amounts: Buffer::zeros(node_count), lacking: Buffer::filled(node_count, false) }
    }

    /// From each node's amount, and whether that is a demand.
    pub fn from_balances(balances: impl ExactSizeIterator<Item = (W, bool)>) -> Self {
        let mut imbalance = Self::new(balances.len());
        let slots = imbalance.amounts.iter_mut().zip(imbalance.lacking.iter_mut());
        slots.zip(balances).for_each(|((amount, lacking), balance)| (*amount, *lacking) = balance);
        imbalance
    }

    pub fn balances(&self) -> impl DoubleEndedIterator<Item = (W, bool)> + ExactSizeIterator {
        self.amounts.iter().copied().zip(self.lacking.iter().copied())
    }

    #[inline]
    pub fn balance(&self, node: usize) -> (W, bool) {
        (self.amounts[node], self.lacking[node])
    }

    #[inline]
    pub fn set(&mut self, node: usize, (amount, lacks): (W, bool)) {
        (self.amounts[node], self.lacking[node]) = (amount, lacks);
    }

    /// What the node has from the source's side, which is excess, or from the sink's.
    #[inline]
    pub fn on(&self, side: Side, node: usize) -> W {
        self.amounts[node] & mask(self.lacking[node] == (side == Side::Sink))
    }

    /// Uses up what the node has from the other side first.
    #[inline(always)]
    fn add_on(&mut self, side: Side, node: usize, amount: W) {
        let (held, lacking) = (&mut self.amounts[node], &mut self.lacking[node]);
        let is_demand = side == Side::Sink;
        if *lacking == is_demand {
            *held = *held + amount;
        } else if amount < *held {
            *held = *held - amount;
        } else {
            *held = amount - *held;
            *lacking = is_demand & !held.is_zero();
        }
    }

    /// Makes all excess demand and all demand excess, which is how the other side sees them.
    pub fn turn(&mut self) {
        let slots = self.lacking.iter_mut().zip(&*self.amounts);
        slots.for_each(|(lacks, amount)| *lacks = !*lacks & !amount.is_zero());
    }

    /// All the excess and all the demand, up to the largest word.
    pub fn totals(&self) -> [W; 2] {
        self.balances().fold([W::zero(); 2], |[excess, demand], (amount, lacks)| {
            [
                excess.saturating_add(amount & mask(!lacks)),
                demand.saturating_add(amount & mask(lacks)),
            ]
        })
    }

    #[inline]
    pub fn has_demand(&self, node: usize) -> bool {
        self.lacking[node]
    }

    #[inline]
    pub fn excess(&self, node: usize) -> W {
        self.on(Side::Source, node)
    }

    #[inline]
    pub fn demand(&self, node: usize) -> W {
        self.on(Side::Sink, node)
    }

    #[inline]
    pub fn add_excess(&mut self, node: usize, amount: W) {
        self.add_on(Side::Source, node, amount);
    }

    #[inline]
    pub fn add_demand(&mut self, node: usize, amount: W) {
        self.add_on(Side::Sink, node, amount);
    }

    /// Records a push of `amount`.
    #[inline]
    pub fn shift(&mut self, from: usize, to: usize, amount: W) {
        self.add_demand(from, amount);
        self.add_excess(to, amount);
    }

    pub fn nodes_with_excess(&self) -> impl Iterator<Item = usize> {
        (0..self.lacking.len()).filter(|&node| !self.excess(node).is_zero())
    }

    pub fn nodes_with_demand(&self) -> impl Iterator<Item = usize> {
        (0..self.lacking.len()).filter(|&node| self.lacking[node])
    }
}
