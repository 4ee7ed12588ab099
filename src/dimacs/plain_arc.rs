//! The fast path: recognises an ordinary arc line in one pass over its bytes.
//!
//! It never refuses anything. On an unusual or incomplete line it gives up, and the general parser,
//! which reads every line accepted here the same way, takes over.

use crate::text::decimal::{Decimal, shift};
use crate::text::number::split_sign;

/// No number of this many digits overflows `u64`.
const SAFE_DIGITS: usize = 19;

/// Tail, head and capacity.
type Fields = (u32, u32, Decimal);

/// The fields of the arc line that `text` starts with, and the text after it.
#[inline(always)]
pub(super) fn scan(text: &[u8]) -> Option<(Fields, &[u8])> {
    let [b'a' | b'A', text @ ..] = text else {
        return None;
    };
    let (tail, text) = field(text)?;
    let (head, text) = field(text)?;
    let (whole, text) = field(text)?;
    let (capacity, text) = match text {
        [b'.' | b'e' | b'E', ..] => decimal(whole, text)?,
        _ => (Decimal::from(u128::from(whole)), text),
    };
    let rest = match skip_blanks(text) {
        [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] => rest,
        // Only the byte after a CR tells whether an LF belongs to it.
        [b'\r', rest @ ..] if !rest.is_empty() => rest,
        _ => return None,
    };
    Some(((tail.try_into().ok()?, head.try_into().ok()?, capacity), rest))
}

/// Completes a number from its whole part and the text after that.
#[inline(always)]
fn decimal(whole: u64, mut text: &[u8]) -> Option<(Decimal, &[u8])> {
    let mut units = u128::from(whole);
    let mut places = 0;
    if let [b'.', after_point @ ..] = text {
        let fraction;
        (fraction, text) = digits(after_point)?;
        places = (after_point.len() - text.len()) as u16;
        // Both parts are below 10^19, so the sum is below 10^38.
        units = shift(units, places)? + u128::from(fraction);
    }
    if let [b'e' | b'E', signed @ ..] = text {
        let (negative, unsigned) = split_sign(signed);
        let exponent;
        (exponent, text) = digits(unsigned)?;
        let exponent = u16::from(u8::try_from(exponent).ok()?);
        if negative {
            places += exponent;
        } else {
            units = shift(units, exponent.saturating_sub(places))?;
            places = places.saturating_sub(exponent);
        }
    }
    Some((Decimal::new(units, places), text))
}

#[inline(always)]
fn field(text: &[u8]) -> Option<(u64, &[u8])> {
    let [b' ' | b'\t', text @ ..] = text else {
        return None;
    };
    digits(skip_blanks(text))
}

#[inline(always)]
fn skip_blanks(mut text: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] = text {
        text = rest;
    }
    text
}

/// The number that `text` starts with, and the text after it.
///
/// Up to seven digits are handled as one word, with no branch on their count: in real files that
/// count is unpredictable.
#[inline(always)]
fn digits(text: &[u8]) -> Option<(u64, &[u8])> {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    // Digits become 0..=9, the only bytes that stay below 0x80 when 0x76 is added. A carry can
    // disturb only the bytes after the first non-digit.
    let word = u64::from_le_bytes(*text.first_chunk()?) ^ (EACH_BYTE * u64::from(b'0'));
    let non_digits = (word | word.wrapping_add(EACH_BYTE * 0x76)) & (EACH_BYTE * 0x80);
    if non_digits == 0 {
        return many_digits(text);
    }
    let length = non_digits.trailing_zeros() / 8;
    // Pad to eight digits with leading zeros, then merge neighbours into pairs, fours and all eight.
    let ones = word.checked_shl(64 - 8 * length)?;
    let pairs = (ones.wrapping_mul((10 << 8) + 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul((100 << 16) + 1) >> 16) & 0x0000_ffff_0000_ffff;
    let value = fours.wrapping_mul((10_000 << 32) + 1) >> 32;
    Some((value, &text[length as usize..]))
}

#[inline]
fn many_digits(text: &[u8]) -> Option<(u64, &[u8])> {
    let mut value = 0u64;
    for (length, byte) in text.iter().enumerate().take(SAFE_DIGITS + 1) {
        if !byte.is_ascii_digit() {
            return Some((value, &text[length..]));
        }
        value = value.wrapping_mul(10).wrapping_add(u64::from(byte - b'0'));
    }
    None
}
