//! Chooses the power of two that floats are counted in.
//!
//! The unit has to suit the flow's value, not the capacities: `f64::MAX` as "unlimited" must not
//! round the others away. The value is not known beforehand, so the unit is found by bisection.

use num_traits::One;

use super::afresh::Leeway;
use super::failure::Failure;
use crate::capacity::{Capacity, Survey};
use crate::layout::Stated;

/// A value is accepted below `2^VALUE_BITS` units, and lower bounds add up to less than that. So
/// no link's flow reaches half the largest word, from where one capacity stands for every larger one.
const VALUE_BITS: i32 = 126;
/// Where rounding occurs, a value must be at least `2^PRECISION_BITS` units.
const PRECISION_BITS: i32 = 90;

/// A float's last place is at most 52 digits below its lowest set one. The rest measure within it.
const ROUNDING_BITS: i32 = 72;

/// Solves in units of two to a power, with some leeway, and returns the flow's value in those.
pub(super) type Attempt<'a, W> = &'a mut dyn FnMut(i32, Leeway) -> Result<W, Failure>;

/// The exponents worth trying.
#[derive(Clone, Copy)]
pub(super) struct Scales {
    /// The unit divides every amount, or lower bounds allow no finer.
    finest: i32,
    /// All the amounts together fit.
    coarsest: i32,
    /// Fine enough to count the rounding of each lower bound, if their sum allows.
    for_rounding: i32,
}

impl Scales {
    pub fn of<C: Capacity>(stated: &Stated<C::Amount>) -> Self {
        let options = &stated.options;
        let mut amounts = Survey::default();
        C::survey(&mut amounts, &stated.capacities);
        C::survey(&mut amounts, &options.node_capacities);
        C::survey(&mut amounts, options.limit.as_slice());
        for terminal in &options.terminals {
            C::survey(&mut amounts, terminal.amount.as_slice());
        }
        let mut bounds = Survey::default();
        C::survey(&mut bounds, &options.lower_bounds);
        Self::new(amounts, bounds)
    }

    fn new(amounts: Survey, bounds: Survey) -> Self {
        // At this exponent the sum of what was surveyed is below `2^VALUE_BITS` units.
        let fitting = |survey: Survey| {
            let sum_bits = survey.count.next_power_of_two().ilog2() as i32;
            survey.digits.map(|digits| digits.high + sum_bits - VALUE_BITS)
        };
        let all_digits = amounts.digits.iter().chain(&bounds.digits);
        let lowest_digit = all_digits.map(|digits| digits.low).min().unwrap_or(0);
        let finest = fitting(bounds).map_or(lowest_digit, |fitting| fitting.max(lowest_digit));
        let coarsest = fitting(amounts).map_or(finest, |fitting| fitting.max(finest));
        let for_rounding = match fitting(bounds).zip(bounds.digits) {
            Some((fitting, digits)) => fitting.max(digits.low - ROUNDING_BITS).min(finest),
            None => finest,
        };
        Self { finest, coarsest, for_rounding }
    }

    /// Whether a problem without lower bounds takes just one attempt.
    pub fn is_single(self) -> bool {
        self.finest == self.coarsest
    }

    /// Makes attempts until one suits, which is then the last. A `present` exponent is tried first.
    ///
    /// Returns the leeway that the lower bounds needed. Bounds that can be met exactly get none.
    pub fn solve<C: Capacity>(
        self,
        present: Option<i32>,
        attempt: Attempt<'_, C::Word>,
    ) -> Result<Leeway, Failure> {
        match self.bisect::<C>(present, Leeway::None, attempt) {
            Err(Failure::Infeasible { .. } | Failure::LimitBelowLowerBounds) => {
                let finer = Self { finest: self.for_rounding, ..self };
                finer.bisect::<C>(None, Leeway::Rounding, attempt)?;
                Ok(Leeway::Rounding)
            }
            result => result.map(|()| Leeway::None),
        }
    }

    fn bisect<C: Capacity>(
        self,
        mut present: Option<i32>,
        leeway: Leeway,
        attempt: Attempt<'_, C::Word>,
    ) -> Result<(), Failure> {
        let units = |bits: i32| C::Word::one() << bits as usize;
        let (mut low, mut high) = (self.finest, self.coarsest);
        let mut exponent = present.unwrap_or(self.finest);
        let mut failure = Failure::Overflow;
        loop {
            let is_finest = exponent <= self.finest;
            let leeway =
                if leeway == Leeway::Rounding && !is_finest { Leeway::Any } else { leeway };
            let is_too_fine = match attempt(exponent, leeway) {
                Ok(value) if value >= units(VALUE_BITS) => true,
                Ok(value) if is_finest || value >= units(PRECISION_BITS) => {
                    let fits = C::is_finite(C::decode(value, exponent));
                    return if fits { Ok(()) } else { Err(Failure::Overflow) };
                }
                Ok(_) => false,
                Err(Failure::Overflow) => true,
                Err(Failure::Cancelled) => return Err(Failure::Cancelled),
                Err(unmet) if is_finest => return Err(unmet),
                // Rounding may be what broke the lower bounds.
                Err(unmet) => {
                    failure = unmet;
                    false
                }
            };
            if present.take().is_some() {
                exponent = self.finest;
                continue;
            }
            if is_too_fine {
                low = exponent + 1;
            } else {
                high = exponent - 1;
            }
            if low > high {
                return Err(failure);
            }
            exponent = low + (high - low) / 2;
        }
    }
}
