//! The distributions that questions draw from.

use std::ops::Range;

use rand::RngExt;
use rand::seq::index;

pub type Random = rand_pcg::Pcg64Mcg;

/// A number whose logarithm is uniform.
pub fn log_uniform(range: Range<f64>, random: &mut Random) -> f64 {
    random.random_range(range.start.ln()..range.end.ln()).exp()
}

/// A log-uniform share of `whole`, rounded down.
pub fn share_of(whole: u32, shares: Range<f64>, random: &mut Random) -> u32 {
    (f64::from(whole) * log_uniform(shares, random)) as u32
}

/// This many different members of a range, or all if it has no more.
pub fn some_of(range: Range<u32>, count: u32, random: &mut Random) -> Vec<u32> {
    let offsets = index::sample(random, range.len(), range.len().min(count as usize));
    offsets.into_iter().map(|offset| range.start + offset as u32).collect()
}

/// With equal odds: all ones, all from 1 to 99, or all powers of two from 1 to 512.
pub fn amounts(count: usize, random: &mut Random) -> Vec<u64> {
    let kind = random.random_range(0..3);
    let amount = |_| match kind {
        0 => 1,
        1 => random.random_range(1..100),
        _ => 1 << random.random_range(0..10),
    };
    (0..count).map(amount).collect()
}
