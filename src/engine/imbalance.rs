//! By how much each node is out of balance.

use num_traits::PrimInt;

use crate::hints::{Buffer, prefetch};
use crate::network::{Network, Side};

/// Each node has an excess or a demand, never both. All that a method moves fits `W` together, so
/// no sum that it forms can overflow.
pub(crate) struct Imbalance<W> {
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

    pub fn balances(&self) -> impl ExactSizeIterator<Item = (W, bool)> {
        self.amounts.iter().copied().zip(self.lacking.iter().copied())
    }

    #[inline]
    pub fn balance(&self, node: usize) -> (W, bool) {
        (self.amounts[node], self.lacking[node])
    }

    /// Whether it is what the network's flow leaves at each node but the terminals.
    pub fn describes(&self, network: &Network<W>) -> bool {
        // The sums need not fit a word, so they are compared modulo 2¹²⁸.
        let add = |sum: u128, amount: W| sum.wrapping_add(amount.to_u128().unwrap_or(0));
        let mut inner = (0..network.node_count())
            .filter(|&node| node != network.source() && node != network.sink());
        inner.all(|node| {
            let entering = network.inflow_arcs(node).map(|arc| network.inflow(arc));
            let leaving = network.outflow_arcs(node).map(|arc| network.flow(arc));
            entering.chain([self.demand(node)]).fold(0, add)
                == leaving.chain([self.excess(node)]).fold(0, add)
        })
    }

    pub fn is_balanced(&self) -> bool {
        self.amounts.iter().all(W::is_zero)
    }

    /// What the node has from the source's side, which is excess, or from the sink's.
    #[inline]
    pub fn on(&self, side: Side, node: usize) -> W {
        if self.lacking[node] == (side == Side::Sink) { self.amounts[node] } else { W::zero() }
    }

    /// Uses up what the node has from the other side first.
    #[inline(always)]
    pub fn add_on(&mut self, side: Side, node: usize, amount: W) {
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

    /// Stops at the largest word.
    pub fn total_on(&self, side: Side) -> W {
        self.totals(|_, _| true)[side as usize]
    }

    /// The excess and the demand of the nodes that count, given each and whether it has a demand.
    /// Each total stops at the largest word.
    #[inline]
    pub fn totals(&self, counts: impl Fn(usize, bool) -> bool) -> [W; 2] {
        let (mut excess, mut demand) = (W::zero(), W::zero());
        for (node, (amount, lacks)) in self.balances().enumerate() {
            let amount = if counts(node, lacks) { amount } else { W::zero() };
            let owed = if lacks { amount } else { W::zero() };
            (excess, demand) = (excess.saturating_add(amount - owed), demand.saturating_add(owed));
        }
        [excess, demand]
    }

    #[inline]
    pub fn prefetch(&self, node: usize) {
        prefetch(&self.amounts, node);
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
        (0..self.amounts.len()).filter(|&node| !self.excess(node).is_zero())
    }

    pub fn nodes_with_demand(&self) -> impl Iterator<Item = usize> {
        (0..self.lacking.len()).filter(|&node| self.lacking[node])
    }

    /// Takes the view from `side`, or goes back from it: from the sink's, excess and demand change
    /// places.
    pub fn mirror_for(&mut self, side: Side) {
        if side == Side::Source {
            return;
        }
        for (lacking, amount) in self.lacking.iter_mut().zip(&*self.amounts) {
            *lacking = !*lacking & !amount.is_zero();
        }
    }
}
