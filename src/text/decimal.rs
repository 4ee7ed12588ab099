//! Exact decimal numbers.

use std::fmt;
use std::format;

/// An exact non-negative number: `units` × 10<sup>−`places`</sup>.
///
/// It prints as a plain decimal, without an exponent or trailing zeros. Equal numbers compare
/// equal however they were made.
///
/// ```
/// use ordflow::dimacs::Decimal;
///
/// let amount = Decimal::new(2500, 3);
/// assert_eq!(amount.to_string(), "2.5");
/// assert_eq!(format!("{amount:5}"), "  2.5");
/// assert_eq!((amount.units(), amount.places()), (25, 1));
/// assert_eq!(Decimal::new(70, 1), Decimal::from(7));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Not a multiple of ten, unless `places` is zero.
    units: u128,
    places: u16,
}

impl Decimal {
    /// The number `units` × 10<sup>−`places`</sup>, with trailing zeros dropped.
    #[inline]
    pub fn new(mut units: u128, mut places: u16) -> Self {
        if units == 0 {
            places = 0;
        }
        while places > 0 && units % 10 == 0 {
            units /= 10;
            places -= 1;
        }
        Self { units, places }
    }

    /// The digits, without the decimal point.
    pub fn units(self) -> u128 {
        self.units
    }

    /// The number of digits after the decimal point.
    pub fn places(self) -> u16 {
        self.places
    }
}

impl From<u128> for Decimal {
    fn from(units: u128) -> Self {
        Self { units, places: 0 }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.places == 0 {
            return self.units.fmt(f);
        }
        let (whole, fraction) = match shift(1, self.places) {
            Some(one) => (self.units / one, self.units % one),
            None => (0, self.units),
        };
        let places = usize::from(self.places);
        // Only padding or a sign needs the text in a buffer first.
        if f.width().is_some() || f.sign_plus() {
            f.pad_integral(true, "", &format!("{whole}.{fraction:0places$}"))
        } else {
            write!(f, "{whole}.{fraction:0places$}")
        }
    }
}

/// `units` × 10^`places`, if that fits.
#[inline]
pub(crate) fn shift(units: u128, places: u16) -> Option<u128> {
    const POWERS_OF_TEN: [u128; 39] = {
        let mut powers = [1; 39];
        let mut exponent = 1;
        while exponent < powers.len() {
            powers[exponent] = powers[exponent - 1] * 10;
            exponent += 1;
        }
        powers
    };
    if places == 0 || units == 0 {
        return Some(units);
    }
    units.checked_mul(*POWERS_OF_TEN.get(usize::from(places))?)
}
