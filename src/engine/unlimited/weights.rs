//! Signed weights of any integer type, as supply and demand in a word that the engines take.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::engine::imbalance::Imbalance;

/// A positive weight is an excess, and a negative one a demand.
pub(crate) struct Weights(pub(super) Words);

/// The narrowest word that holds every weight and one side's total.
pub(super) enum Words {
    Short(Imbalance<u32>),
    Long(Imbalance<u64>),
    /// Here neither total need fit.
    Wide(Imbalance<u128>),
}

impl Words {
    fn narrowest<W: PrimInt>(words: &Imbalance<W>) -> Self {
        let widen = |size: W| size.to_u128().unwrap_or(u128::MAX);
        let [supply, demand] = words.totals(|_, _| true);
        let total = Some(supply.min(demand)).filter(|&total| total < W::max_value());
        let heaviest = words.balances().map(|(size, _)| size).fold(W::zero(), W::max);
        let balances = words.balances().map(|(size, lacks)| (widen(size), lacks));
        match total.map_or(u128::MAX, |total| widen(total.max(heaviest))) {
            most if most < u32::MAX.into() => Self::Short(Imbalance::from_balances(
                balances.map(|(size, lacks)| (size as u32, lacks)),
            )),
            most if most < u64::MAX.into() => Self::Long(Imbalance::from_balances(
                balances.map(|(size, lacks)| (size as u64, lacks)),
            )),
            _ => Self::Wide(Imbalance::from_balances(balances)),
        }
    }

    fn balance(&self, node: usize) -> (u128, bool) {
        match self {
            Self::Short(words) => (words.balance(node).0.into(), words.has_demand(node)),
            Self::Long(words) => (words.balance(node).0.into(), words.has_demand(node)),
            Self::Wide(words) => words.balance(node),
        }
    }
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
            let balances = balances.map(|(size, lacks)| (size as u64, lacks));
            Words::narrowest(&Imbalance::from_balances(balances))
        } else {
            Words::narrowest(&Imbalance::from_balances(balances))
        })
    }

    /// The exact weight of a set, if it is not negative and fits `C`.
    pub fn total<C: PrimInt>(&self, set: &FixedBitSet) -> Option<C> {
        let (mut low, mut carries) = (0_u128, 0_i64);
        for node in set.ones() {
            let (size, is_negative) = self.0.balance(node);
            let (sum, carried) =
                if is_negative { low.overflowing_sub(size) } else { low.overflowing_add(size) };
            low = sum;
            carries += i64::from(carried) * if is_negative { -1 } else { 1 };
        }
        C::from(low).filter(|_| carries == 0)
    }
}
