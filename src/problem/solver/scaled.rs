//! Solves a problem of floats, in as many units as it takes to find one that suits.

use core::hash::Hash;

use num_traits::One;

use super::Solver;
use super::steps::Leeway;
use crate::capacity::Capacity;
use crate::error::Error;
use crate::problem::scale::{PRECISION_BITS, Scales, VALUE_BITS};

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal>
    Solver<'_, N, E, C, Goal>
{
    /// Returns the leeway that the lower bounds needed. Bounds that can be met exactly get none.
    pub(super) fn solve_scaled(&mut self, solved: bool) -> Result<Leeway, Error<N, E>> {
        let scales = self.scales.unwrap_or_else(|| self.survey_amounts());
        self.scales = Some(scales);
        match self.try_scales(scales, solved, Leeway::None) {
            Err(Error::Infeasible { .. } | Error::LimitBelowLowerBounds) => {
                self.try_scales(scales.below_rounding(), false, Leeway::Rounding)?;
                Ok(Leeway::Rounding)
            }
            result => result.map(|()| Leeway::None),
        }
    }

    fn survey_amounts(&self) -> Scales {
        let at_terminals = self.terminals.iter().filter_map(|terminal| terminal.amount.as_ref());
        let amounts = self.edge_capacities.iter().chain(&self.node_capacities);
        let amounts = amounts.chain(at_terminals).chain(&self.limit);
        let digits = |amount: &C::Amount| C::digits(*amount);
        Scales::new(amounts.filter_map(digits), self.lower_bounds.iter().filter_map(digits))
    }

    fn try_scales(
        &mut self,
        mut scales: Scales,
        mut warm: bool,
        leeway: Leeway,
    ) -> Result<(), Error<N, E>> {
        let units = |bits: i32| C::Word::one() << bits as usize;
        // Another unit means another pass over all links, so the present one is tried first.
        let mut keeps_unit = warm || self.nearby.is_some();
        let mut exponent = if keeps_unit { self.flow.exponent() } else { scales.finest };
        let mut failure = None;
        loop {
            let is_finest = exponent <= scales.finest;
            let leeway =
                if leeway == Leeway::Rounding && !is_finest { Leeway::Any } else { leeway };
            let too_fine = match self.solve_at(exponent, core::mem::take(&mut warm), leeway) {
                Ok(()) if self.flow.outcome().value >= units(VALUE_BITS) => true,
                Ok(()) if is_finest || self.flow.outcome().value >= units(PRECISION_BITS) => {
                    let fits = C::is_finite(self.flow.value());
                    return fits.then_some(()).ok_or_else(|| self.flow.layout().overflow());
                }
                Ok(()) => false,
                Err(Error::Overflow { .. }) => true,
                Err(error) if error == Error::Cancelled || is_finest => return Err(error),
                // Rounding may be what broke the lower bounds.
                Err(error) => {
                    failure = Some(error);
                    false
                }
            };
            let next = match core::mem::take(&mut keeps_unit) {
                true => Some(scales.finest),
                false => scales.after(exponent, too_fine),
            };
            let Some(next) = next else {
                return Err(failure.unwrap_or_else(|| self.flow.layout().overflow()));
            };
            exponent = next;
        }
    }
}
