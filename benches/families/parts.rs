//! What the generators share: sizes, random draws and grids.

use rand::RngExt;

pub type Random = rand_pcg::Pcg64Mcg;

/// `standard * factor`, rounded, and at least 2 so that no dimension collapses.
pub fn scaled(standard: u32, factor: f64) -> u32 {
    ((f64::from(standard) * factor).round() as u32).max(2)
}

/// The numbers `0..count` in random order.
pub fn permutation(count: u32, random: &mut Random) -> Vec<u32> {
    let mut order: Vec<u32> = (0..count).collect();
    rand::seq::SliceRandom::shuffle(&mut order[..], random);
    order
}

/// Every pair of horizontal or vertical neighbours in a square grid numbered by rows.
pub fn grid_neighbours(side: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..side * side).flat_map(move |cell| {
        let right = (cell % side + 1 < side).then_some((cell, cell + 1));
        let below = (cell / side + 1 < side).then_some((cell, cell + side));
        right.into_iter().chain(below)
    })
}

pub fn up_to_ten_thousand(random: &mut Random) -> u64 {
    random.random_range(1..=10_000)
}
