//! A capacity as a file gives it, which may be unlimited or too long for 128 bits.

use super::decimal::{Decimal, shift};
use super::fault::NumberFault;
use super::number::{Digits, parse_plain, places_of};

/// How C, R, Python, Java, older Microsoft libraries and people write "no limit".
const UNLIMITED_WORDS: [&str; 6] = ["inf", "infinity", "1.#inf", "1.#inf00", "∞", "unlimited"];

#[derive(Clone, Copy, Debug)]
pub(crate) struct WrittenCapacity {
    pub(crate) units: u128,
    pub(crate) form: Form,
}

/// What the units of a capacity mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    /// Units of the last decimal place, whose digit is not zero.
    Exact { places: u16 },
    /// Further digits follow, and the next one would overflow the units.
    Truncated { places: u16 },
    /// No limit, or 2¹²⁸ and more, which no answer can reach.
    Unlimited,
}

impl Form {
    pub(crate) fn places(self) -> u16 {
        match self {
            Self::Exact { places } | Self::Truncated { places } => places,
            Self::Unlimited => 0,
        }
    }
}

impl From<Decimal> for WrittenCapacity {
    #[inline]
    fn from(number: Decimal) -> Self {
        Self { units: number.units(), form: Form::Exact { places: number.places() } }
    }
}

impl WrittenCapacity {
    const UNLIMITED: Self = Self { units: u128::MAX, form: Form::Unlimited };

    #[inline]
    pub(crate) fn parse(text: &[u8]) -> Result<Self, NumberFault> {
        parse_plain(text).map_or_else(|| Self::parse_any(text), |number| Ok(number.into()))
    }

    fn parse_any(text: &[u8]) -> Result<Self, NumberFault> {
        let word = text.strip_prefix(b"+").unwrap_or(text);
        if UNLIMITED_WORDS.iter().any(|known| word.eq_ignore_ascii_case(known.as_bytes())) {
            return Ok(Self::UNLIMITED);
        }
        let digits = Digits::parse(text)?;
        let places = places_of(digits.exponent)?;
        let form =
            if digits.dropped > 0 { Form::Truncated { places } } else { Form::Exact { places } };
        Ok(digits.scaled_units().map_or(Self::UNLIMITED, |units| Self { units, form }))
    }

    /// The digits kept, or `None` if there is no limit.
    pub(crate) fn decimal(self) -> Option<Decimal> {
        (self.form != Form::Unlimited).then(|| Decimal::new(self.units, self.form.places()))
    }

    /// The capacity times 10^`scale`, if that is a whole number within 128 bits.
    #[inline]
    pub(crate) fn exactly(self, scale: u16) -> Option<u128> {
        let Form::Exact { places } = self.form else { return None };
        shift(self.units, scale.checked_sub(places)?)
    }

    /// The capacity times 10^`scale`, rounded down and up. `u128::MAX` stands for anything more.
    #[inline]
    pub(crate) fn bounds(self, scale: u16) -> Bounds {
        if let Some(units) = self.exactly(scale) {
            return Bounds { floor: units, ceiling: units };
        }
        let floor = match self.form.places().checked_sub(scale) {
            Some(lost_places) => shift(1, lost_places).map_or(0, |unit| self.units / unit),
            None => u128::MAX,
        };
        Bounds { floor, ceiling: floor.saturating_add(1) }
    }
}

pub(crate) struct Bounds {
    pub(crate) floor: u128,
    pub(crate) ceiling: u128,
}
