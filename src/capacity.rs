//! The user's amounts as the whole numbers that the engines work in.

use core::marker::PhantomData;

use num_traits::float::FloatCore;
use num_traits::{NumCast, PrimInt, Zero};

use crate::network::{BATCH, mask};

/// A kind of capacity: any [`PrimInt`], or [`Float`]. There is nothing to implement.
///
/// # Example
/// ```
/// use ordflow::num_traits::PrimInt;
///
/// fn doubled<C: PrimInt>(flow: &ordflow::Flow<u32, usize, C>) -> C {
///     flow.value() + flow.value() // for an integer, `C::Amount` is `C`
/// }
/// ```
pub trait Capacity: Encoding<<Self as Capacity>::Amount> {
    /// The type of capacities, flows and limits: the integer itself, or `F` for `Float<F>`.
    type Amount: Copy + PartialOrd + Zero;
}

/// Marks a problem or result whose amounts are `f32` or `f64`. It appears in types only; see
/// [`max_flow_float`](crate::max_flow_float) for an example and the rounding bound.
#[derive(Clone, Copy, Debug)]
pub struct Float<F>(PhantomData<F>);

/// Writes an amount as `word × 2^exponent`. Public but unnameable, which seals [`Capacity`].
pub trait Encoding<A> {
    type Word: PrimInt;

    /// Whether the exponent has to be chosen. If not, it is ignored.
    const SCALED: bool;

    /// Rounds a non-negative amount down to a word; what is too large becomes the largest word.
    fn encode(amount: A, exponent: i32) -> Self::Word;

    /// Does the same for each amount. There are as many words.
    #[inline]
    fn encode_all(amounts: &[A], exponent: i32, words: &mut [Self::Word])
    where
        A: Copy,
    {
        for (word, &amount) in words.iter_mut().zip(amounts) {
            *word = Self::encode(amount, exponent);
        }
    }

    /// The amount nearest to a word, or infinity.
    fn decode(word: Self::Word, exponent: i32) -> A;

    /// Whether the amount is the type's largest, or infinite.
    fn is_unlimited(amount: A) -> bool;

    /// Where the binary digits of a finite, non-zero scaled amount lie.
    fn digits(_amount: A) -> Option<Digits> {
        None
    }

    /// Adds what [`digits`](Self::digits) tells of each amount to a survey.
    fn survey(_survey: &mut Survey, _amounts: &[A]) {}

    fn is_finite(_amount: A) -> bool {
        true
    }

    /// The largest gap between neighbouring amounts up to `word`, beyond which two amounts
    /// differ by more than rounding.
    fn rounding_step(_word: Self::Word) -> Self::Word {
        Self::Word::zero()
    }
}

/// An amount is a multiple of `2^low`, and less than `2^high`.
#[derive(Clone, Copy)]
pub struct Digits {
    pub(crate) low: i32,
    pub(crate) high: i32,
}

/// Where the digits of several amounts lie.
#[derive(Clone, Copy, Default)]
pub struct Survey {
    /// Of all that have any.
    pub(crate) digits: Option<Digits>,
    /// How many have.
    pub(crate) count: u64,
}

impl<C: PrimInt> Capacity for C {
    type Amount = C;
}

impl<C: PrimInt> Encoding<C> for C {
    type Word = C;
    const SCALED: bool = false;

    fn encode(amount: C, _: i32) -> C {
        amount
    }

    fn decode(word: C, _: i32) -> C {
        word
    }

    fn is_unlimited(amount: C) -> bool {
        amount == C::max_value()
    }
}

impl<F: FloatCore> Capacity for Float<F> {
    type Amount = F;
}

impl<F: FloatCore> Encoding<F> for Float<F> {
    type Word = u128;
    const SCALED: bool = true;

    #[inline]
    fn encode(amount: F, exponent: i32) -> u128 {
        // Both shifts are made and the result is selected, since no branch here could be predicted.
        let (mantissa, own_exponent, _) = amount.integer_decode();
        let shift = own_exponent as i32 - exponent;
        let whole = mantissa.checked_shr(shift.min(0).unsigned_abs()).unwrap_or(0);
        let is_too_large = (whole != 0) & (shift > 64 + whole.leading_zeros() as i32);
        let word = (whole as u128) << shift.clamp(0, 127);
        word | mask::<u128>(is_too_large | !amount.is_finite())
    }

    fn encode_all(amounts: &[F], exponent: i32, words: &mut [u128]) {
        for (amounts, words) in amounts.chunks(BATCH).zip(words.chunks_mut(BATCH)) {
            let mut doubles = [0.0; BATCH];
            for (double, amount) in doubles.iter_mut().zip(amounts) {
                *double = amount.to_f64().unwrap_or(f64::NAN);
            }
            let is_exact = size_of::<F>() <= size_of::<f64>();
            if !(is_exact && encode_multiples(&doubles[..amounts.len()], exponent, words)) {
                for (word, &amount) in words.iter_mut().zip(amounts) {
                    *word = Self::encode(amount, exponent);
                }
            }
        }
    }

    #[inline]
    fn decode(word: u128, exponent: i32) -> F {
        // The processor converts 64 bits itself, and 128 take a slow routine.
        let amount = match i64::try_from(word) {
            Ok(word) => <F as NumCast>::from(word),
            Err(_) => <F as NumCast>::from(word),
        };
        let mut amount = amount.unwrap_or_else(F::infinity);
        // 2^exponent may itself be out of range, so scale in steps that every float type holds.
        let mut remaining = exponent;
        while remaining != 0 {
            let step = remaining.clamp(-63, 63);
            let power = <F as NumCast>::from(1u64 << step.abs()).unwrap_or_else(F::infinity);
            amount = if step > 0 { amount * power } else { amount / power };
            remaining -= step;
        }
        amount
    }

    fn is_unlimited(amount: F) -> bool {
        amount >= F::max_value()
    }

    fn digits(amount: F) -> Option<Digits> {
        (amount.is_finite() && !amount.is_zero()).then(|| {
            let (mantissa, exponent, _) = amount.integer_decode();
            Digits {
                low: exponent as i32 + mantissa.trailing_zeros() as i32,
                high: exponent as i32 + mantissa.ilog2() as i32 + 1,
            }
        })
    }

    fn survey(survey: &mut Survey, amounts: &[F]) {
        let mut largest = F::zero();
        let mut low = i32::MAX;
        for &amount in amounts {
            let size = amount.abs();
            let has_digits = (size > F::zero()) & (size < F::infinity());
            let (mantissa, exponent, _) = amount.integer_decode();
            let own_low = exponent as i32 + mantissa.trailing_zeros() as i32;
            low = low.min(if has_digits { own_low } else { i32::MAX });
            largest = if (size > largest) & has_digits { size } else { largest };
            survey.count += has_digits as u64;
        }
        if let Some(Digits { high, .. }) = Self::digits(largest) {
            let before = survey.digits.unwrap_or(Digits { low, high });
            survey.digits = Some(Digits { low: low.min(before.low), high: high.max(before.high) });
        }
    }

    fn is_finite(amount: F) -> bool {
        amount.is_finite()
    }

    fn rounding_step(word: u128) -> u128 {
        word >> F::one().integer_decode().0.ilog2()
    }
}

/// Encodes a batch without shifts, and returns whether that was right. It is if each amount is infinite,
/// or a whole number of units below 2¹⁰².
fn encode_multiples(amounts: &[f64], exponent: i32, words: &mut [u128]) -> bool {
    const DIGITS: i32 = 51;
    // Adding this to a number of at most so many digits rounds it, and leaves it in the lowest bits.
    const ROUNDER: f64 = (3_u64 << DIGITS) as f64;
    let power_of_two = |exponent: i32| f64::from_bits(((1023 + exponent) as u64) << 52);
    // Scaling up loses no digit, unless it overflows.
    if !(-1000..=0).contains(&exponent) {
        return false;
    }
    let mut halves = [[0; BATCH]; 2];
    let [highs, lows] = &mut halves;
    let mut are_right = true;
    for ((high, low), &amount) in highs.iter_mut().zip(lows.iter_mut()).zip(amounts) {
        let units = amount * power_of_two(-exponent);
        let upper = units * power_of_two(-DIGITS) + ROUNDER;
        let rest = units - (upper - ROUNDER) * power_of_two(DIGITS);
        let lower = rest + ROUNDER;
        let is_infinite = amount == f64::INFINITY;
        are_right &= is_infinite | ((units < power_of_two(2 * DIGITS)) & (lower - ROUNDER == rest));
        *high = upper.to_bits().wrapping_sub(ROUNDER.to_bits()) & mask::<u64>(!is_infinite);
        *low = lower.to_bits().wrapping_sub(ROUNDER.to_bits()) | mask::<u64>(is_infinite);
    }
    for ((word, &high), &low) in words.iter_mut().zip(&*highs).zip(&*lows) {
        // The low half is negative where the high one was rounded up, and minus one for infinity.
        *word = ((high as u128) << DIGITS).wrapping_add_signed(low as i64 as i128);
    }
    are_right
}

/// What is wrong with an amount, if anything. NaN is the one value not comparable with zero.
#[derive(Clone, Copy)]
pub(crate) enum BadAmount {
    Negative,
    NotANumber,
}

#[inline]
pub(crate) fn check_amount<A: PartialOrd + Zero>(amount: A) -> Result<A, BadAmount> {
    if amount >= A::zero() {
        Ok(amount)
    } else if amount < A::zero() {
        Err(BadAmount::Negative)
    } else {
        Err(BadAmount::NotANumber)
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64;

    use super::*;

    #[test]
    fn each_way_of_encoding_rounds_down_to_units() {
        let rng = &mut Pcg64::seed_from_u64(0);
        for _ in 0..50_000 {
            let digits = rng.random::<u64>() >> rng.random_range(11..64);
            let (place, exponent) = (rng.random_range(-60..140), rng.random_range(-120..10));
            let amount = digits as f64 * FloatCore::powi(2.0, place + exponent);
            let expected = (amount * FloatCore::powi(2.0, -exponent)) as u128;
            let mut words = [7; 4];
            Float::<f64>::encode_all(&[amount, f64::INFINITY, 0.0, -0.0], exponent, &mut words);
            assert_eq!(words, [expected, u128::MAX, 0, 0], "{amount:e} at {exponent}");
            assert_eq!(Float::<f64>::encode(amount, exponent), expected);
        }
    }
}
