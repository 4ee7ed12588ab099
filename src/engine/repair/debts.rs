//! What a change has left to be put right.

use alloc::vec::Vec;

use num_traits::PrimInt;

/// The `(node, amount)` pairs by which nodes are out of balance. Both lists have the same total,
/// which need not fit `W`.
pub(crate) struct Debts<W> {
    pub(super) surpluses: Vec<(usize, W)>,
    pub(super) shortages: Vec<(usize, W)>,
}

impl<W: PrimInt> Debts<W> {
    pub fn new() -> Self {
        Self { surpluses: Vec::new(), shortages: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.surpluses.is_empty()
    }

    /// Whether the total is below the largest word.
    pub fn fit_a_word(&self) -> bool {
        let amounts = self.surpluses.iter().map(|&(_, amount)| amount);
        amounts.fold(W::zero(), W::saturating_add) < W::max_value()
    }

    /// Records that `amount` moved from one node to another.
    pub fn moved(&mut self, from: usize, to: usize, amount: W) {
        if !amount.is_zero() && from != to {
            self.shortages.push((from, amount));
            self.surpluses.push((to, amount));
        }
    }
}
