//! Why text or a number cannot be read, in the words that every format uses.

use std::string::String;
use std::{fmt, io};

use super::decimal::Decimal;

/// Room for any `f64` in scientific notation, while a printed number stays short.
pub(super) const MAX_PLACES: u16 = 1000;

#[derive(Debug)]
pub enum InputFault {
    Io(io::Error),
    /// The input is an archive of the named format.
    Compressed(&'static str),
}

impl fmt::Display for InputFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(cause) => write!(f, "cannot read on: {cause}"),
            Self::Compressed(format) => {
                write!(f, "this is {format} data, not text; unpack it first")
            }
        }
    }
}

/// A `String` holds the start of the offending text.
#[derive(Debug)]
pub enum NumberFault {
    NotANumber(String),
    DecimalComma(String),
    Fraction(String),
    Negative(String),
    TooLarge(String),
    TooManyPlaces,
    /// `number` does not fit the `places` that another number needs.
    ScaleOverflow {
        number: Decimal,
        places: u16,
    },
}

impl fmt::Display for NumberFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotANumber(text) => write!(f, "{text:?} is not a decimal number"),
            Self::DecimalComma(text) => write!(
                f,
                "{text:?} has a comma; write a point for a decimal comma, and no thousands separators"
            ),
            Self::Fraction(text) => {
                write!(f, "{text:?} is a fraction; write it as a decimal number")
            }
            Self::Negative(text) => write!(f, "{text:?} is negative"),
            Self::TooLarge(text) => write!(f, "{text:?} needs more than 128 bits"),
            Self::TooManyPlaces => write!(f, "a number has more than {MAX_PLACES} decimal places"),
            Self::ScaleOverflow { number, places } => write!(
                f,
                "{number} needs more than 128 bits at the {places} decimal place(s) of another number; round the finer one"
            ),
        }
    }
}

pub(crate) fn write_unlimited_path(
    f: &mut fmt::Formatter<'_>,
    path: &[impl fmt::Debug],
) -> fmt::Result {
    write!(f, "the flow has no limit: every capacity is unlimited (or 2^128 and more) along")?;
    write_path(f, path)
}

pub(crate) fn write_path(f: &mut fmt::Formatter<'_>, path: &[impl fmt::Debug]) -> fmt::Result {
    const SHOWN: usize = 20;
    path.iter().take(SHOWN).try_for_each(|node| write!(f, " {node:?}"))?;
    f.write_str(if path.len() > SHOWN { " ..." } else { "" })
}

/// The start of `text`, short enough for a message.
pub(crate) fn excerpt(text: &[u8]) -> String {
    const SHOWN: usize = 60;
    let start = String::from_utf8_lossy(&text[..text.len().min(SHOWN)]).into_owned();
    if text.len() > SHOWN { start + "..." } else { start }
}
