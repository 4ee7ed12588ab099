//! The fast path: recognises an ordinary arc line in one pass over its bytes.
//!
//! It never refuses anything. On an unusual or incomplete line it gives up, and the general parser,
//! which reads every line accepted here the same way, takes over.

use super::decimal::Decimal;

/// No number of this many digits overflows `u64`.
const SAFE_DIGITS: usize = 19;

/// Tail, head and capacity.
type Fields = (u32, u32, Decimal);

/// The fields of the arc line that `text` starts with, and the text after it.
#[inline]
pub(super) fn scan(text: &[u8]) -> Option<(Fields, &[u8])> {
    let [b'a' | b'A', text @ ..] = text else {
        return None;
    };
    let (tail, text) = field(text)?;
    let (head, text) = field(text)?;
    let (whole, text) = field(text)?;
    let (capacity, text) = match text {
        [b'.', fraction @ ..] => {
            let (units, rest) = digits(fraction)?;
            let places = fraction.len() - rest.len();
            let units =
                u128::from(whole) * u128::from(10u64.pow(places as u32)) + u128::from(units);
            (Decimal::new(units, places as u16), rest)
        }
        _ => (Decimal::from(u128::from(whole)), text),
    };
    let rest = match skip_blanks(text) {
        [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] => rest,
        // Only the byte after a CR tells whether an LF belongs to it.
        [b'\r', rest @ ..] if !rest.is_empty() => rest,
        _ => return None,
    };
    Some((
        (tail.try_into().ok()?, head.try_into().ok()?, capacity),
        rest,
    ))
}

#[inline]
fn field(text: &[u8]) -> Option<(u64, &[u8])> {
    let [b' ' | b'\t', text @ ..] = text else {
        return None;
    };
    digits(skip_blanks(text))
}

#[inline]
fn skip_blanks(mut text: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] = text {
        text = rest;
    }
    text
}

/// Looks at a window of fixed size, which spares a bounds check per digit and gives up on
/// numbers that might overflow.
#[inline]
fn digits(text: &[u8]) -> Option<(u64, &[u8])> {
    let window: &[u8; SAFE_DIGITS + 1] = text.first_chunk()?;
    let mut value = 0u64;
    for (length, byte) in window.iter().enumerate() {
        let digit = u64::from(*byte).wrapping_sub(u64::from(b'0'));
        if digit > 9 {
            return (length > 0).then(|| (value, &text[length..]));
        }
        value = value.wrapping_mul(10).wrapping_add(digit);
    }
    None
}
