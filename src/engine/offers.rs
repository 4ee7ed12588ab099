//! Each node's supply and demand, which stand in for the source and the sink.

use num_traits::PrimInt;

use crate::hints::Buffer;
use crate::network::{Balance, Side};

/// The most that a node can take from the source, and the most that it can give to the sink. Both
/// stop at the largest word.
#[derive(Clone, Copy)]
pub(super) struct Offer<W>([W; 2]);

impl<W: PrimInt> Offer<W> {
    #[inline(always)]
    pub fn new(supply: W, demand: W) -> Self {
        Self([supply, demand])
    }

    /// The supply on the source's side, or the demand on the sink's.
    #[inline(always)]
    pub fn on(self, side: Side) -> W {
        self.0[side as usize]
    }

    #[inline(always)]
    pub fn on_mut(&mut self, side: Side) -> &mut W {
        &mut self.0[side as usize]
    }

    /// What can go from the source to the sink through this node alone.
    #[inline(always)]
    pub fn through(self) -> W {
        self.0[0].min(self.0[1])
    }

    /// What is left after that, as `side` sees it.
    #[inline(always)]
    pub fn balance(self, side: Side) -> Balance<W> {
        let (own, other) = side.orient(self.0[0], self.0[1]);
        Balance::net(own, other)
    }
}

pub(super) fn balances<W: PrimInt>(offers: &[Offer<W>], side: Side) -> Buffer<Balance<W>> {
    offers.iter().map(|offer| offer.balance(side)).collect()
}

/// What can go from the source to the sink without an inner link, up to the largest word.
pub(super) fn all_through<W: PrimInt>(offers: &[Offer<W>]) -> W {
    // Often no node has both, and that test takes vector instructions.
    let has_both = |offer: &Offer<W>| !offer.0[0].is_zero() & !offer.0[1].is_zero();
    if offers.iter().fold(false, |any, offer| any | has_both(offer)) {
        offers.iter().fold(W::zero(), |sum, offer| sum.saturating_add(offer.through()))
    } else {
        W::zero()
    }
}
