//! The user's amounts as the whole numbers that the engines work in.

use core::marker::PhantomData;

use num_traits::float::FloatCore;
use num_traits::{NumCast, PrimInt, Zero};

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

    /// The amount nearest to a word, or infinity.
    fn decode(word: Self::Word, exponent: i32) -> A;

    /// Whether the amount is the type's largest, or infinite.
    fn is_unlimited(amount: A) -> bool;

    /// Where the binary digits of a finite, non-zero scaled amount lie.
    fn digits(_amount: A) -> Option<Digits> {
        None
    }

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

    fn encode(amount: F, exponent: i32) -> u128 {
        let Some(digits) = Self::digits(amount) else {
            return if amount.is_zero() { 0 } else { u128::MAX };
        };
        if digits.high - exponent > 128 {
            return u128::MAX;
        }
        let (mantissa, own_exponent, _) = amount.integer_decode();
        let (mantissa, shift) = (mantissa as u128, own_exponent as i32 - exponent);
        if shift >= 0 {
            mantissa << shift
        } else {
            mantissa.checked_shr(shift.unsigned_abs()).unwrap_or(0)
        }
    }

    fn decode(word: u128, exponent: i32) -> F {
        let mut amount = <F as NumCast>::from(word).unwrap_or_else(F::infinity);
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

    fn is_finite(amount: F) -> bool {
        amount.is_finite()
    }

    fn rounding_step(word: u128) -> u128 {
        word >> F::one().integer_decode().0.ilog2()
    }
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
