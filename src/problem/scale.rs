//! Chooses the power of two that floats are counted in.
//!
//! The unit has to suit the flow's value, not the capacities: `f64::MAX` as "unlimited" must not
//! round the others away. The value is not known beforehand, so the unit is found by bisection.

use crate::capacity::Digits;

/// A value is accepted below `2^VALUE_BITS` units, and lower bounds add up to less than that. So
/// no link's flow reaches the largest word, which stands for every larger capacity.
pub(super) const VALUE_BITS: i32 = 126;
/// Where rounding occurs, a value must be at least `2^PRECISION_BITS` units.
pub(super) const PRECISION_BITS: i32 = 90;

/// A float's last place is at most 52 digits below its lowest set one. The rest measure within it.
const ROUNDING_BITS: i32 = 72;

/// The exponents still worth trying.
#[derive(Clone, Copy)]
pub(super) struct Scales {
    /// The finest of all: the unit divides every amount, or lower bounds allow no finer.
    pub finest: i32,
    low: i32,
    high: i32,
    /// An exponent fine enough to count the rounding of each lower bound, if their sum allows.
    for_rounding: i32,
}

impl Scales {
    pub fn new(
        amounts: impl Iterator<Item = Digits>,
        lower_bounds: impl Iterator<Item = Digits>,
    ) -> Self {
        let all = Span::of(amounts);
        let bounds = Span::of(lower_bounds);
        let lowest_digit = all.iter().chain(&bounds).map(|span| span.digits.low).min().unwrap_or(0);
        let finest = bounds
            .as_ref()
            .map_or(lowest_digit, |bounds| bounds.fitting_exponent().max(lowest_digit));
        let high = all.map_or(finest, |all| all.fitting_exponent().max(finest));
        let for_rounding = bounds.map_or(finest, |bounds| {
            bounds.fitting_exponent().max(bounds.digits.low - ROUNDING_BITS).min(finest)
        });
        Self { finest, low: finest, high, for_rounding }
    }

    /// The same, beginning with a unit well below the last place of the lower bounds.
    pub fn below_rounding(self) -> Self {
        Self { finest: self.for_rounding, low: self.for_rounding, ..self }
    }

    /// The next exponent to try after one that was too fine (the value overflowed) or too coarse.
    pub fn after(&mut self, tried: i32, too_fine: bool) -> Option<i32> {
        if too_fine {
            self.low = tried + 1;
        } else {
            self.high = tried - 1;
        }
        (self.low <= self.high).then(|| self.low + (self.high - self.low) / 2)
    }
}

/// Where the digits of several amounts lie.
struct Span {
    digits: Digits,
    count: u64,
}

impl Span {
    fn of(amounts: impl Iterator<Item = Digits>) -> Option<Self> {
        amounts.map(|digits| Self { digits, count: 1 }).reduce(|a, b| Self {
            digits: Digits {
                low: a.digits.low.min(b.digits.low),
                high: a.digits.high.max(b.digits.high),
            },
            count: a.count + b.count,
        })
    }

    /// An exponent at which the sum of the amounts is below `2^VALUE_BITS` units.
    fn fitting_exponent(&self) -> i32 {
        self.digits.high + self.count.next_power_of_two().ilog2() as i32 - VALUE_BITS
    }
}
