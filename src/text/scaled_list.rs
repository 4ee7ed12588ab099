//! Lists of exact decimals on a common scale.

use std::vec::Vec;

use super::decimal::{Decimal, shift};
use super::fault::{MAX_PLACES, NumberFault};

/// Numbers as integers on the coarsest scale that holds them all exactly.
#[derive(Debug, Default)]
pub(crate) struct ScaledList {
    pub(crate) units: Vec<u128>,
    pub(crate) places: u16,
    largest: u128,
}

impl ScaledList {
    /// An empty list whose scale is at least `places`.
    pub(crate) fn with_places(places: u16) -> Self {
        Self { places, ..Self::default() }
    }

    /// Appends in amortised constant time.
    #[inline(always)]
    pub(crate) fn push(&mut self, number: Decimal) -> Result<(), NumberFault> {
        if number.places() > self.places {
            self.refine(number.places())?;
        }
        let places = self.places;
        let Some(units) = shift(number.units(), places - number.places()) else {
            return Err(NumberFault::ScaleOverflow { number, places });
        };
        self.largest = self.largest.max(units);
        self.units.push(units);
        Ok(())
    }

    /// Moves to the finer scale `places`. Each pass over the list multiplies the largest
    /// number by ten or more, so there are at most 38 of them.
    #[cold]
    fn refine(&mut self, places: u16) -> Result<(), NumberFault> {
        if places > MAX_PLACES {
            return Err(NumberFault::TooManyPlaces);
        }
        if self.largest > 0 {
            let number = Decimal::new(self.largest, self.places);
            let factor = shift(self.largest, places - self.places)
                .ok_or(NumberFault::ScaleOverflow { number, places })?
                / self.largest;
            self.largest *= factor;
            self.units.iter_mut().for_each(|units| *units *= factor);
        }
        self.places = places;
        Ok(())
    }
}
