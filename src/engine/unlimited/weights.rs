//! Signed weights of any integer type, as supply and demand in a word that the engines take.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::engine::imbalance::Imbalance;

/// A positive weight is an excess, and a negative one a demand.
pub(crate) struct Weights(pub(super) Words);

pub(super) enum Words {
    Narrow(Imbalance<u64>),
    Wide(Imbalance<u128>),
}

impl Weights {
    /// From each node's size, and whether it counts as negative. A size may be negative itself.
    pub fn new<C: PrimInt>(weights: impl ExactSizeIterator<Item = (C, bool)>) -> Self {
        let balances = weights.map(|(weight, negated)| {
            let size = weight.to_u128().or_else(|| weight.to_i128().map(i128::unsigned_abs));
            let size = size.unwrap_or(u128::MAX);
            (size, size != 0 && (weight < C::zero()) != negated)
        });
        Self(if size_of::<C>() <= size_of::<u64>() {
            Words::Narrow(Imbalance::from_balances(
                balances.map(|(size, lacks)| (size as u64, lacks)),
            ))
        } else {
            Words::Wide(Imbalance::from_balances(balances))
        })
    }

    /// The exact weight of a set, if it is not negative and fits `C`.
    pub fn total<C: PrimInt>(&self, set: &FixedBitSet) -> Option<C> {
        let (mut low, mut carries) = (0_u128, 0_i64);
        for node in set.ones() {
            let (size, is_negative) = match &self.0 {
                Words::Narrow(words) => (words.balance(node).0.into(), words.has_demand(node)),
                Words::Wide(words) => words.balance(node),
            };
            let (sum, carried) =
                if is_negative { low.overflowing_sub(size) } else { low.overflowing_add(size) };
            low = sum;
            carries += i64::from(carried) * if is_negative { -1 } else { 1 };
        }
        C::from(low).filter(|_| carries == 0)
    }
}
