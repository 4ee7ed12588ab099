//! The spellings of a number.

use super::decimal::{Decimal, shift};
use super::fault::{MAX_PLACES, NumberFault, excerpt};

/// A non-negative number of any length: `units` × 10^`exponent`, followed by `dropped` digits.
pub(super) struct Digits {
    /// As many of the leading digits as fit.
    pub(super) units: u128,
    pub(super) exponent: i64,
    /// How many significant digits did not fit.
    pub(super) dropped: usize,
}

impl Digits {
    /// Reads `[sign] digits [. digits] [e [sign] digits]`, in time linear in the text.
    pub(super) fn parse(text: &[u8]) -> Result<Self, NumberFault> {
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
        let zeros = digits().rev().take_while(|&&digit| digit == b'0').count();
        let length = whole.len() + fraction.len() - zeros;
        if length == 0 {
            return Ok(Self { units: 0, exponent: 0, dropped: 0 });
        }
        if negative {
            return Err(NumberFault::Negative(excerpt(text)));
        }
        let (mut units, mut kept) = (0u128, 0);
        for digit in digits().take(length) {
            let longer = shift(units, 1).and_then(|tens| tens.checked_add((digit - b'0').into()));
            let Some(longer) = longer else { break };
            (units, kept) = (longer, kept + 1);
        }
        let exponent = exponent + whole.len() as i64 - kept as i64;
        Ok(Self { units, exponent, dropped: length - kept })
    }

    /// The number in units of the last decimal place kept, or `None` from 2¹²⁸ on.
    pub(super) fn scaled_units(&self) -> Option<u128> {
        if self.dropped > 0 && self.exponent > 0 {
            return None;
        }
        shift(self.units, u16::try_from(self.exponent.max(0)).ok()?)
    }
}

/// The decimal places of a number whose last digit counts 10^`exponent`.
pub(super) fn places_of(exponent: i64) -> Result<u16, NumberFault> {
    let places = u16::try_from((-exponent).max(0)).ok();
    places.filter(|&places| places <= MAX_PLACES).ok_or(NumberFault::TooManyPlaces)
}

/// The usual spelling, digits with at most one point, in one pass. `None` for any other.
#[inline]
pub(super) fn parse_plain(text: &[u8]) -> Option<Decimal> {
    // No number of this many digits overflows `u64`.
    if text.len() > 19 || !text.first()?.is_ascii_digit() {
        return None;
    }
    let (mut units, mut places) = (0u64, None);
    for (at, &byte) in text.iter().enumerate() {
        match byte {
            b'0'..=b'9' => units = units * 10 + u64::from(byte - b'0'),
            b'.' if places.is_none() => places = Some((text.len() - at - 1) as u16),
            _ => return None,
        }
    }
    Some(Decimal::new(units.into(), places.unwrap_or(0)))
}

/// A number that must be held exactly.
pub(crate) fn parse_decimal(text: &[u8]) -> Result<Decimal, NumberFault> {
    let digits = Digits::parse(text)?;
    let places = places_of(digits.exponent - digits.dropped as i64)?;
    let units = digits.scaled_units().filter(|_| digits.dropped == 0);
    Ok(Decimal::new(units.ok_or_else(|| NumberFault::TooLarge(excerpt(text)))?, places))
}

/// Whether `text` starts with a minus, and the text after any sign.
pub(crate) fn split_sign(text: &[u8]) -> (bool, &[u8]) {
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

fn why_not_a_number(text: &[u8]) -> NumberFault {
    let is_between_digits = |mark: u8| {
        text.windows(3).any(|w| w[0].is_ascii_digit() && w[1] == mark && w[2].is_ascii_digit())
    };
    if is_between_digits(b',') {
        NumberFault::DecimalComma(excerpt(text))
    } else if is_between_digits(b'/') {
        NumberFault::Fraction(excerpt(text))
    } else {
        NumberFault::NotANumber(excerpt(text))
    }
}
