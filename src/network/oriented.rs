//! A network without terminals, as one side sees it.

use num_traits::PrimInt;

use super::arcs::Arcs;
use super::{Side, amount_above};
use crate::hints::Buffer;

/// The problem that every method solves: move as much excess as possible along the arcs to deficits.
///
/// From the source's side, excess is supply and a deficit is demand. From the sink's side they
/// change places, and the arcs run against their links. Only `side` and `originals` refer to the
/// user's network. All else is relative, so no method has to know which side it works for.
pub(crate) struct Oriented<'a, W> {
    pub side: Side,
    pub arcs: Arcs<'a, W>,
    /// By node.
    pub balances: Buffer<Balance<W>>,
    /// The sums of the balances, which stop at the largest word.
    pub totals: Balance<W>,
    /// By node, its number in the user's network. `None` if this is that network, whole.
    pub originals: Option<Buffer<u32>>,
}

/// A node has one of the two at most.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Balance<W> {
    pub excess: W,
    pub deficit: W,
}

impl<W: PrimInt> Balance<W> {
    /// What is left once the two have cancelled.
    #[inline(always)]
    pub fn net(excess: W, deficit: W) -> Self {
        Self { excess: amount_above(excess, deficit), deficit: amount_above(deficit, excess) }
    }

    /// As the other side sees it.
    #[inline(always)]
    pub fn turned(self) -> Self {
        Self { excess: self.deficit, deficit: self.excess }
    }

    /// Pays off the deficit first.
    #[inline(always)]
    pub fn receive(&mut self, amount: W) {
        *self = Self::net(self.excess + amount, self.deficit);
    }
}

/// The sums of the balances, which stop at the largest word.
pub(crate) fn totals<W: PrimInt>(balances: &[Balance<W>]) -> Balance<W> {
    #[inline(always)]
    fn sum<W: PrimInt>(balances: &[Balance<W>], add: impl Fn(W, W) -> W) -> Balance<W> {
        let (mut excess, mut deficit) = (W::zero(), W::zero());
        for balance in balances {
            excess = add(excess, balance.excess);
            deficit = add(deficit, balance.deficit);
        }
        Balance { excess, deficit }
    }
    // No amount is above the union of their bits. Sums that cannot overflow take vector instructions.
    let bits = sum(balances, W::bitor);
    let count_digits = usize::BITS - balances.len().leading_zeros();
    let has_headroom = (bits.excess | bits.deficit).leading_zeros() > count_digits;
    if has_headroom { sum(balances, W::add) } else { sum(balances, W::saturating_add) }
}

impl<W: PrimInt> Oriented<'_, W> {
    #[inline]
    pub fn node_count(&self) -> usize {
        self.balances.len()
    }

    /// Whether it is known that every arc could take the whole flow, which is at most the lesser total.
    /// If the excess is the greater, a pseudoflow may still fill one.
    pub fn no_arc_can_fill(&self) -> bool {
        self.arcs.all_take(self.totals.excess.min(self.totals.deficit))
    }

    /// A node's number in the user's network.
    #[inline(always)]
    pub fn original(&self, node: usize) -> usize {
        self.originals.as_ref().map_or(node, |originals| originals[node] as usize)
    }

    /// Visits each node's item of `by_node`, with its item of `by_original`.
    #[inline(always)]
    pub fn for_each_original<T, I: Iterator>(
        &self,
        by_original: &mut [T],
        by_node: I,
        mut visit: impl FnMut(&mut T, I::Item),
    ) {
        match &self.originals {
            None => by_original.iter_mut().zip(by_node).for_each(|(own, item)| visit(own, item)),
            Some(originals) => (originals.iter().zip(by_node))
                .for_each(|(&original, item)| visit(&mut by_original[original as usize], item)),
        }
    }

    /// The same problem from the other side.
    pub fn turned(mut self) -> Oriented<'static, W> {
        let arcs = self.arcs.reversed();
        self.balances.iter_mut().for_each(|balance| *balance = balance.turned());
        Oriented {
            side: self.side.opposite(),
            arcs,
            balances: self.balances,
            totals: self.totals.turned(),
            originals: self.originals,
        }
    }
}
