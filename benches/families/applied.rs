//! Families that model a real task. Supply and demand are close enough to each other that the
//! minimum cut runs through the network, not along the terminal arcs alone.

use std::f64::consts::TAU;

use rand::RngExt;

use super::instance::Instance;
use super::parts::{Random, grid_neighbours, scaled};

pub fn matching(scale: f64, random: &mut Random) -> Instance {
    let side = scaled(200_000, scale);
    let mut network = Instance::around(2 * side);
    for left in 0..side {
        network.supply(left, 1);
        for _ in 0..5 {
            network.arc(left, side + random.random_range(0..side), 1);
        }
    }
    for right in side..2 * side {
        network.demand(right, 1);
    }
    network
}

/// Preemptive jobs on identical machines: a job runs on one machine at a time, within its window.
pub fn scheduling(scale: f64, random: &mut Random) -> Instance {
    let (jobs, intervals) = (scaled(40_000, scale), scaled(10_000, scale));
    let lengths: Vec<u64> = (0..intervals).map(|_| random.random_range(1..=100)).collect();
    let mut network = Instance::around(jobs + intervals);
    let mut total_work = 0;
    for job in 0..jobs {
        let span = random.random_range(1..=intervals.min(80));
        let release = random.random_range(0..=intervals - span);
        let window = &lengths[release as usize..][..span as usize];
        let work = random.random_range(1..=window.iter().sum::<u64>());
        total_work += work;
        network.supply(job, work);
        for (interval, &length) in (jobs + release..).zip(window) {
            network.arc(job, interval, length);
        }
    }
    let machines = (total_work / lengths.iter().sum::<u64>()).max(1);
    for (interval, length) in (jobs..).zip(lengths) {
        network.demand(interval, machines * length);
    }
    network
}

/// Foreground against background: faint blobs under strong noise.
pub fn segmentation(scale: f64, random: &mut Random) -> Instance {
    let side = scaled(512, scale.sqrt());
    let wavelength = f64::from(side.min(128));
    let wave = |at: u32| (TAU * f64::from(at) / wavelength).sin();
    let mut network = Instance::around(side * side);
    for pixel in 0..side * side {
        let signal = (30.0 * wave(pixel % side) * wave(pixel / side)) as i64;
        network.balance(pixel, signal + random.random_range(-100..=100));
    }
    for (one, other) in grid_neighbours(side) {
        network.two_way(one, other, random.random_range(20..=80));
    }
    network
}
