//! Exact sums of words, however many.

use core::ops::Add;

use num_traits::PrimInt;

/// `carries × (W::MAX + 1) + rest`, with `rest` in `0..=W::MAX`. The derived order is numeric.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sum<W> {
    carries: u64,
    rest: W,
}

impl<W: PrimInt> Sum<W> {
    pub fn of(word: W) -> Self {
        Self { carries: 0, rest: word }
    }

    pub fn zero() -> Self {
        Self::of(W::zero())
    }

    /// How far this is above `other` (zero if it is not), unless that does not fit a word.
    pub fn above(self, other: Self) -> Option<W> {
        if self <= other {
            Some(W::zero())
        } else if self.carries == other.carries {
            Some(self.rest - other.rest)
        } else if self.carries == other.carries + 1 && self.rest < other.rest {
            Some(W::max_value() - (other.rest - self.rest) + W::one())
        } else {
            None
        }
    }
}

impl<W: PrimInt> Add for Sum<W> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let carries = self.carries + other.carries;
        match self.rest.checked_add(&other.rest) {
            Some(rest) => Self { carries, rest },
            None => Self {
                carries: carries + 1,
                rest: other.rest - (W::max_value() - self.rest) - W::one(),
            },
        }
    }
}
