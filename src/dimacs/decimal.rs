//! Exact decimal numbers, and lists of them on a common scale.

use std::fmt;
use std::format;
use std::string::ToString;
use std::vec::Vec;

use super::error::{ErrorKind, excerpt};

/// Room for any `f64` in scientific notation, while a printed number stays short.
pub(super) const MAX_PLACES: u16 = 1000;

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

    /// Reads `[sign] digits [. digits] [e [sign] digits]`, in time linear in the text.
    pub(super) fn parse(text: &[u8]) -> Result<Self, ErrorKind> {
        let (negative, unsigned) = split_sign(text);
        let (mantissa, exponent) = split_at_byte(unsigned, |byte| matches!(byte, b'e' | b'E'));
        let (whole, fraction) = split_at_byte(mantissa, |byte| byte == b'.');
        let fraction = fraction.unwrap_or_default();
        let digits = || whole.iter().chain(fraction);
        let well_formed = digits().next().is_some() && digits().all(u8::is_ascii_digit);
        let exponent = exponent.map_or(Some(0), parse_exponent);
        let Some(exponent) = exponent.filter(|_| well_formed) else {
            return Err(why_not_a_number(text));
        };

        // Trailing zeros move into the exponent, so that they cost no range.
        let length = whole.len() + fraction.len();
        let zeros = digits().rev().take_while(|&&digit| digit == b'0').count();
        if zeros == length {
            return Ok(Self::default());
        }
        if negative {
            return Err(ErrorKind::Negative(excerpt(text)));
        }
        let exponent = exponent + zeros as i64 - fraction.len() as i64;
        let places = u16::try_from((-exponent).max(0))
            .ok()
            .filter(|&places| places <= MAX_PLACES)
            .ok_or(ErrorKind::TooManyPlaces)?;
        let units = digits()
            .take(length - zeros)
            .try_fold(0u128, |units, digit| {
                units.checked_mul(10)?.checked_add(u128::from(digit - b'0'))
            })
            .and_then(|units| shift(units, u16::try_from(exponent.max(0)).ok()?))
            .ok_or_else(|| ErrorKind::NumberTooLarge(excerpt(text)))?;
        Ok(Self { units, places })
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
        let places = usize::from(self.places);
        let digits = self.units.to_string();
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
        f.pad_integral(true, "", &format!("{whole:0>1}.{fraction:0>places$}"))
    }
}

/// `units` × 10^`places`, if that fits.
#[inline]
pub(super) fn shift(units: u128, places: u16) -> Option<u128> {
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

/// Whether `text` starts with a minus, and the text after any sign.
pub(super) fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

fn split_at_byte(text: &[u8], is_separator: impl Fn(u8) -> bool) -> (&[u8], Option<&[u8]>) {
    match text.iter().position(|&byte| is_separator(byte)) {
        Some(at) => (&text[..at], Some(&text[at + 1..])),
        None => (text, None),
    }
}

/// Saturates far beyond anything that the digits of one line could make up for.
fn parse_exponent(text: &[u8]) -> Option<i64> {
    let (negative, digits) = split_sign(text);
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let size = digits
        .iter()
        .fold(0i32, |size, digit| size.saturating_mul(10).saturating_add(i32::from(digit - b'0')));
    Some(i64::from(if negative { -size } else { size }))
}

fn why_not_a_number(text: &[u8]) -> ErrorKind {
    let is_between_digits = |mark: u8| {
        text.windows(3).any(|w| w[0].is_ascii_digit() && w[1] == mark && w[2].is_ascii_digit())
    };
    if is_between_digits(b',') {
        ErrorKind::DecimalComma(excerpt(text))
    } else if is_between_digits(b'/') {
        ErrorKind::Fraction(excerpt(text))
    } else {
        ErrorKind::NotANumber(excerpt(text))
    }
}

/// Numbers as integers on the coarsest scale that holds them all exactly.
#[derive(Debug, Default)]
pub(super) struct ScaledList {
    pub(super) units: Vec<u128>,
    pub(super) places: u16,
    largest: u128,
}

impl ScaledList {
    /// An empty list whose scale is at least `places`.
    pub(super) fn with_places(places: u16) -> Self {
        Self { places, ..Self::default() }
    }

    /// Appends in amortised constant time.
    #[inline(always)]
    pub(super) fn push(&mut self, number: Decimal) -> Result<(), ErrorKind> {
        if number.places > self.places {
            self.refine(number.places)?;
        }
        let places = self.places;
        let Some(units) = shift(number.units, places - number.places) else {
            return Err(ErrorKind::ScaleOverflow { number, places });
        };
        self.largest = self.largest.max(units);
        self.units.push(units);
        Ok(())
    }

    /// Moves to the finer scale `places`. Each pass over the list multiplies the largest
    /// number by ten or more, so there are at most 38 of them.
    #[cold]
    fn refine(&mut self, places: u16) -> Result<(), ErrorKind> {
        if places > MAX_PLACES {
            return Err(ErrorKind::TooManyPlaces);
        }
        if self.largest > 0 {
            let number = Decimal::new(self.largest, self.places);
            let factor = shift(self.largest, places - self.places)
                .ok_or(ErrorKind::ScaleOverflow { number, places })?
                / self.largest;
            self.largest *= factor;
            self.units.iter_mut().for_each(|units| *units *= factor);
        }
        self.places = places;
        Ok(())
    }
}
