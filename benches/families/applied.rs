//! Families that model a real task. Supply and demand are close enough to each other that the
//! minimum cut runs through the network, not along the terminal arcs alone.

use std::f64::consts::TAU;

use rand::RngExt;

use super::instance::Instance;
use super::parts::{Random, grid_neighbours, permutation, scaled};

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

/// A road grid copied once for each time step, with exits on its border.
pub fn evacuation(scale: f64, random: &mut Random) -> Instance {
    // People grow with the area, and what the exits let out with exits times steps.
    let [side, steps, exits] = [48, 128, 15].map(|standard| scaled(standard, scale.cbrt()));
    let area = side * side;
    let mut network = Instance::around(area * steps);
    for junction in 0..area {
        network.balance(junction, random.random_range(0..=80));
    }
    let unlimited = network.unlimited();
    let mut roads = Vec::new();
    for (one, other) in grid_neighbours(side) {
        let (capacity, duration) = (random.random_range(1..=30), random.random_range(1..=3));
        roads.push((one, other, capacity, duration));
        roads.push((other, one, capacity, duration));
    }
    let on_border = |at: &u32| [at % side, at / side].iter().any(|&x| x == 0 || x == side - 1);
    let border = permutation(area, random).into_iter().filter(on_border);
    let exits: Vec<u32> = border.take(exits as usize).collect();
    for step in 0..steps {
        let now = step * area;
        for &(from, to, capacity, duration) in &roads {
            if step + duration < steps {
                network.arc(now + from, now + duration * area + to, capacity);
            }
        }
        if step + 1 < steps {
            for junction in now..now + area {
                network.arc(junction, junction + area, 200);
            }
        }
        for exit in &exits {
            network.demand(now + exit, unlimited);
        }
    }
    network
}

/// Maximum closure: a block can be mined only after the nine above it.
pub fn open_pit(scale: f64, random: &mut Random) -> Instance {
    let (side, depth) = (scaled(96, scale.cbrt()), scaled(32, scale.cbrt()));
    let extent = [side, side, depth].map(f64::from);
    let bodies: Vec<_> = (0..12).map(|_| OreBody::within(extent, random)).collect();
    let blocks = side * side * depth;
    let position = |block: u32| [block % side, block / side % side, block / (side * side)];
    let mut network = Instance::around(blocks);
    for block in 0..blocks {
        let point = position(block).map(f64::from);
        let ore: f64 = bodies.iter().map(|body| body.revenue(point)).sum();
        let revenue = (ore * random.random_range(0.0..2.0)) as i64;
        network.balance(block, revenue - random.random_range(80..=120));
    }
    let unlimited = network.unlimited();
    let beside = |at: u32| at.saturating_sub(1)..(at + 2).min(side);
    for block in side * side..blocks {
        let [x, y, level] = position(block);
        for row in beside(y) {
            for column in beside(x) {
                network.arc(block, ((level - 1) * side + row) * side + column, unlimited);
            }
        }
    }
    network
}

struct OreBody {
    centre: [f64; 3],
    radius: f64,
    peak_revenue: f64,
}

impl OreBody {
    /// Deep poor bodies do not pay for the waste above them, and shallow rich ones do.
    fn within(extent: [f64; 3], random: &mut Random) -> Self {
        OreBody {
            centre: extent.map(|length| length * random.random_range(0.15..0.85)),
            radius: extent[2] * random.random_range(0.2..0.4),
            peak_revenue: random.random_range(400.0..1600.0),
        }
    }

    fn revenue(&self, point: [f64; 3]) -> f64 {
        let offsets = point.iter().zip(self.centre).map(|(at, centre)| at - centre);
        let distance_squared: f64 = offsets.map(|offset| offset * offset).sum();
        self.peak_revenue * (1.0 - distance_squared / (self.radius * self.radius)).max(0.0)
    }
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
