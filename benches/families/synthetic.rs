//! The classic random families of the maximum flow literature.

use rand::RngExt;

use super::instance::Instance;
use super::parts::{Random, grid_neighbours, permutation, scaled, up_to_ten_thousand};

pub fn layered_long(scale: f64, random: &mut Random) -> Instance {
    layered(scaled(4096, scale), 64, 30_000, random, up_to_ten_thousand)
}

/// Three arcs from each node to random nodes of the next layer.
pub fn layered(
    layers: u32,
    width: u32,
    terminal_capacity: u64,
    random: &mut Random,
    capacity: fn(&mut Random) -> u64,
) -> Instance {
    let mut network = Instance::around(layers * width);
    let last_layer = (layers - 1) * width;
    for node in 0..width {
        network.supply(node, terminal_capacity);
        network.demand(last_layer + node, terminal_capacity);
    }
    for node in 0..last_layer {
        let next_layer = (node / width + 1) * width;
        for _ in 0..3 {
            network.arc(node, next_layer + random.random_range(0..width), capacity(random));
        }
    }
    network
}

pub fn dense(scale: f64, random: &mut Random) -> Instance {
    let nodes = scaled(2048, scale.sqrt());
    let mut network = Instance::first_to_last(nodes);
    for tail in 0..nodes {
        for head in tail + 1..nodes {
            network.arc(tail, head, random.random_range(1..=1_000_000));
        }
    }
    network
}

pub fn line(scale: f64, random: &mut Random) -> Instance {
    let nodes = scaled(65_536, scale);
    let reach = (nodes / 2).min(256);
    let mut network = Instance::around(nodes);
    for offset in 0..reach {
        network.supply(offset, 1_000_000);
        network.demand(nodes - 1 - offset, 1_000_000);
    }
    for tail in 0..nodes {
        for _ in 0..24 {
            let head = tail + random.random_range(1..=reach);
            if head < nodes {
                network.arc(tail, head, up_to_ten_thousand(random));
            }
        }
    }
    network
}

/// Goldfarb and Grigoriadis's GENRMF: square frames whose own arcs are never the bottleneck,
/// each joined to the next by a random permutation.
pub fn rmf(scale: f64, random: &mut Random) -> Instance {
    let (side, frames) = (scaled(64, scale.cbrt()), scaled(32, scale.cbrt()));
    let area = side * side;
    let within_frame = 10_000 * u64::from(area);
    let mut network = Instance::first_to_last(area * frames);
    for frame in 0..frames {
        let first = frame * area;
        for (one, other) in grid_neighbours(side) {
            network.two_way(first + one, first + other, within_frame);
        }
        if frame + 1 < frames {
            for (tail, cell) in (first..).zip(permutation(area, random)) {
                network.arc(tail, first + area + cell, up_to_ten_thousand(random));
            }
        }
    }
    network
}
