//! Signed weights of any integer type, in a form that does not depend on the type.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::engine::offers::Offer;
use crate::hints::Buffer;
use crate::network::{Side, cast, checked_cast, mask};

pub(super) const DIGIT_BITS: usize = u32::BITS as usize;

/// A positive weight is a supply, and a negative one a demand.
pub(crate) struct Weights {
    /// The sizes in base 2³², least digit first: each digit of every node, as far as any needs one.
    pub(super) digits: Vec<Buffer<u32>>,
    negative: Buffer<bool>,
}

impl Weights {
    /// From each node's size, and whether it counts as negative. A size may be negative itself.
    pub fn new<C: PrimInt>(weights: impl ExactSizeIterator<Item = (C, bool)>) -> Self {
        let mut all = Self {
            digits: vec![Buffer::zeros(weights.len())],
            negative: Buffer::filled(weights.len(), false),
        };
        for (node, (weight, negated)) in weights.enumerate() {
            all.negative[node] = (weight < C::zero()) != negated;
            let Some(size) = weight.to_i128().map(i128::unsigned_abs) else {
                all.set_size(node, weight);
                continue;
            };
            all.digits[0][node] = size as u32;
            let mut place = 1;
            let mut rest = size >> DIGIT_BITS;
            while rest > 0 {
                all.digits_at(place)[node] = rest as u32;
                rest >>= DIGIT_BITS;
                place += 1;
            }
        }
        all
    }

    /// The lower places must be there already.
    #[inline]
    fn digits_at(&mut self, place: usize) -> &mut [u32] {
        if place == self.digits.len() {
            self.digits.push(Buffer::zeros(self.len()));
        }
        &mut self.digits[place]
    }

    #[cold]
    fn set_size<C: PrimInt>(&mut self, node: usize, weight: C) {
        let is_below_zero = weight < C::zero();
        // The complement is one less than the size, and unlike that it always fits.
        let mut rest = if is_below_zero { !weight } else { weight };
        let mut carry = u64::from(is_below_zero);
        for place in 0.. {
            let high = if rest.to_u32().is_some() { C::zero() } else { rest >> DIGIT_BITS };
            let low = if high.is_zero() { rest } else { rest - (high << DIGIT_BITS) };
            carry += low.to_u64().unwrap_or(0);
            (self.digits_at(place)[node], carry, rest) = (carry as u32, carry >> DIGIT_BITS, high);
            if carry == 0 && rest.is_zero() {
                break;
            }
        }
    }

    pub(super) fn len(&self) -> usize {
        self.negative.len()
    }

    /// Whose link the node would have.
    #[inline]
    pub(super) fn side(&self, node: usize) -> Side {
        if self.negative[node] { Side::Sink } else { Side::Source }
    }

    /// Each node's supply and demand, which stop at the largest word.
    pub(super) fn offers<W: PrimInt>(&self) -> Buffer<Offer<W>> {
        let offer = |(&digit, &is_negative): (&u32, &bool)| {
            let size: W = cast(digit);
            Offer::new(size & mask(!is_negative), size & mask(is_negative))
        };
        let mut offers: Buffer<_> = self.digits[0].iter().zip(&*self.negative).map(offer).collect();
        for (place, digits) in self.digits.iter().enumerate().skip(1) {
            for (node, &digit) in digits.iter().enumerate().filter(|&(_, &digit)| digit > 0) {
                let fits = place * DIGIT_BITS < 8 * size_of::<W>();
                let size = offers[node].on_mut(self.side(node));
                *size = if fits {
                    *size | (cast::<_, W>(digit) << (place * DIGIT_BITS))
                } else {
                    W::max_value()
                };
            }
        }
        offers
    }

    /// The lesser of all the supply and all the demand, which stops at the largest word.
    pub(super) fn lesser_total(&self) -> u128 {
        let mut totals = [0_u128; 2];
        for digits in self.digits.iter().rev() {
            let all: u64 = digits.iter().map(|&digit| u64::from(digit)).sum();
            let demand: u64 = digits
                .iter()
                .zip(&*self.negative)
                .map(|(&digit, &is_negative)| u64::from(digit & mask::<u32>(is_negative)))
                .sum();
            for (total, sum) in totals.iter_mut().zip([all - demand, demand]) {
                *total = total.saturating_mul(1 << DIGIT_BITS).saturating_add(sum.into());
            }
        }
        totals[0].min(totals[1])
    }

    /// The exact weight of a set, if it is not negative and fits `C`.
    pub fn total<C: PrimInt>(&self, set: &FixedBitSet) -> Option<C> {
        self.digits_of_total(set)?.into_iter().rev().try_fold(C::zero(), |high, digit| {
            let base = if high.is_zero() { high } else { checked_cast(1_u64 << DIGIT_BITS)? };
            high.checked_mul(&base)?.checked_add(&checked_cast(digit)?)
        })
    }

    fn digits_of_total(&self, set: &FixedBitSet) -> Option<Vec<u32>> {
        let (mut total, mut carry) = (Vec::new(), 0_i64);
        for digits in &self.digits {
            let signed = |node: usize| i64::from(digits[node]) * (1 - 2 * self.side(node) as i64);
            carry += set.ones().map(signed).sum::<i64>();
            total.push(carry as u32);
            carry >>= DIGIT_BITS;
        }
        total.push(u32::try_from(carry).ok()?);
        Some(total)
    }
}
