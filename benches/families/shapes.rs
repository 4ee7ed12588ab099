//! Further shapes, each of which could send a tuned solver over a cliff.

use rand::RngExt;

use super::instance::Instance;
use super::parts::{Random, grid_neighbours, scaled, up_to_ten_thousand};
use super::synthetic::layered;

/// Layers with capacities log-uniform over forty binary orders of magnitude.
pub fn wide_capacities(scale: f64, random: &mut Random) -> Instance {
    let [layers, width] = [256, 1024].map(|standard| scaled(standard, scale.sqrt()));
    layered(layers, width, 1 << 40, random, |random| {
        random.random_range(0.0..40.0_f64).exp2() as u64
    })
}

/// Cherkassky and Goldberg's AK(k): 4k + 6 nodes, 6k + 7 arcs and value 2k + 3. One half takes
/// push-relabel quadratic time and the other half Dinic's algorithm. Nothing in it is random.
pub fn ak(scale: f64, _: &mut Random) -> Instance {
    let k = scaled(16_384, scale);
    let (upper, lower, nested) = (0, k + 1, 2 * k + 2);
    let mut network = Instance::around(4 * k + 4);

    // The upper path leaks one unit at each node into the start of the lower path.
    for step in 0..k {
        network.arc(upper + step, upper + step + 1, (k + 1 - step).into());
        network.arc(upper + step, lower, 1);
    }
    network.arc(upper + k, lower + k, 1);
    network.arc(upper + k, lower, 1);
    for node in lower..lower + k {
        network.arc(node, node + 1, (k + 1).into());
    }

    // Nested shortcuts give every augmenting path a different length.
    let last = nested + 2 * k + 1;
    for node in nested..last {
        network.arc(node, node + 1, k.into());
    }
    for step in 0..k {
        network.arc(nested + step, last - step, 1);
    }

    let ample = u64::from(k + 3).max(1_000_000);
    network.supply(upper, ample);
    network.supply(nested, ample);
    network.demand(lower + k, ample);
    network.demand(last, ample);
    network
}

/// AK with ten capacities nudged, so that they no longer fit together exactly. A large change
/// would put a bottleneck on a long path, and make the network easy.
pub fn ak_changed(scale: f64, random: &mut Random) -> Instance {
    let mut network = ak(scale, random);
    for _ in 0..10 {
        let edge = random.random_range(0..network.edges.len());
        let capacity = &mut network.edges[edge].2;
        let step = random.random_range(1..=3);
        *capacity =
            if random.random() && *capacity > step { *capacity - step } else { *capacity + step };
    }
    network
}

pub fn path(scale: f64, random: &mut Random) -> Instance {
    let nodes = scaled(1_000_000, scale);
    let mut network = Instance::first_to_last(nodes);
    for head in 1..nodes {
        network.arc(head - 1, head, random.random_range(1_000..=1_000_000));
    }
    network
}

/// Two-way links by preferential attachment, between two nodes of middling degree. The flow is
/// local: it needs only a small part of the network.
pub fn scale_free(scale: f64, random: &mut Random) -> Instance {
    let nodes = scaled(200_000, scale);
    let source = nodes / 100;
    let mut network = Instance { nodes, source, sink: source + 1, edges: Vec::new() };
    network.two_way(0, 1, up_to_ten_thousand(random));
    for node in 2..nodes {
        let earlier_edges = network.edges.len();
        for _ in 0..4 {
            // The tail of a uniform edge is a node drawn in proportion to its degree.
            let popular = network.edges[random.random_range(0..earlier_edges)].0;
            network.two_way(node, popular, up_to_ten_thousand(random));
        }
    }
    network
}

/// A grid of two-way streets with gaps and a few wide avenues, from one district to another that
/// lies diagonally across town.
pub fn roads(scale: f64, random: &mut Random) -> Instance {
    const AVENUE_SPACING: u32 = 16;
    const WIDEST: u64 = 6000;
    let side = scaled(600, scale.sqrt());
    let junctions = side * side;
    let mut network = Instance::around(junctions);
    for (one, other) in grid_neighbours(side) {
        let street = if other == one + 1 { one / side } else { one % side };
        if street % AVENUE_SPACING == 0 {
            network.two_way(one, other, random.random_range(WIDEST / 2..=WIDEST));
        } else if random.random_bool(0.65) {
            network.two_way(one, other, random.random_range(300..=900));
        }
    }
    let district = side / 8..(side / 4).max(1);
    for row in district.clone() {
        for junction in district.clone().map(|column| row * side + column) {
            // As much as four streets can carry, so that the streets are the limit.
            network.supply(junction, 4 * WIDEST);
            network.demand(junctions - 1 - junction, 4 * WIDEST);
        }
    }
    network
}
