//! The paper's three counters, in a form that can be added up.

use std::iter::Sum;
use std::ops::Add;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Work {
    pub non_saturating: u64,
    pub saturating: u64,
    pub relabels: u64,
}

impl Work {
    /// Pushes and relabels together.
    pub fn operations(self) -> u64 {
        self.non_saturating + self.saturating + self.relabels
    }
}

impl Add for Work {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            non_saturating: self.non_saturating + other.non_saturating,
            saturating: self.saturating + other.saturating,
            relabels: self.relabels + other.relabels,
        }
    }
}

impl Sum for Work {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}

impl From<ordflow::Counters> for Work {
    fn from(counters: ordflow::Counters) -> Self {
        Self {
            non_saturating: counters.non_saturating_pushes,
            saturating: counters.saturating_pushes,
            relabels: counters.relabels,
        }
    }
}

/// The mean of `count` counters that add up to `total`, to the nearest whole number.
pub fn mean(total: u64, count: usize) -> u64 {
    (total as f64 / count as f64).round() as u64
}
