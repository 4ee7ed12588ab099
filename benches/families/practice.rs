//! Shapes that are met in practice, and on which the solvers rank differently than on the classic
//! families.

use rand::RngExt;

use super::instance::Instance;
use super::parts::{Random, permutation, scaled};
use super::synthetic::line;

/// Every plant ships to every market, in proportion to both their heavy-tailed sizes.
pub fn transport(scale: f64, random: &mut Random) -> Instance {
    let side = scaled(1200, scale.sqrt());
    let mut pareto = || (1.0 - random.random::<f64>()).powf(-1.0 / 1.5) - 1.0;
    let sizes: Vec<f64> = (0..2 * side).map(|_| pareto()).collect();
    let mut totals = vec![0; sizes.len()];
    let mut network = Instance::around(2 * side);
    for plant in 0..side {
        for market in side..2 * side {
            let gravity = 100.0 * sizes[plant as usize] * sizes[market as usize];
            let capacity = (gravity * random.random::<f64>()) as u64 + 1;
            network.arc(plant, market, capacity);
            totals[plant as usize] += capacity;
            totals[market as usize] += capacity;
        }
    }
    for (node, total) in (0..).zip(totals) {
        let amount = (total as f64 * random.random_range(0.3..1.0)) as i64;
        network.balance(node, if node < side { amount } else { -amount });
    }
    network.sorted_by_tail()
}

/// The HiLo matchings of Cherkassky, Goldberg, Martin, Setubal and Stolfi. Just one matching is
/// perfect, and the numbering hides it.
pub fn hilo(scale: f64, random: &mut Random) -> Instance {
    let (groups, group_size) = (32, scaled(4096, scale));
    let side = groups * group_size;
    let (left, right) = (permutation(side, random), permutation(side, random));
    let mut network = Instance::around(2 * side);
    for rank in 0..side {
        network.supply(rank, 1);
        network.demand(side + rank, 1);
        for in_own_or_next_group in [rank, rank + group_size].into_iter().filter(|&at| at < side) {
            for back in 0..=(rank % group_size).min(5) {
                let partner = right[(in_own_or_next_group - back) as usize];
                network.arc(left[rank as usize], side + partner, 1);
            }
        }
    }
    network.sorted_by_tail()
}

/// A ring of depots over many periods. Four produce and the rest meet a seasonal demand; stock
/// stays where it is or moves one depot along.
pub fn inventory(scale: f64, random: &mut Random) -> Instance {
    let (depots, producers) = (20, 4);
    let nodes = depots * scaled(20_000, scale);
    let mut network = Instance::around(nodes);
    for node in 0..nodes {
        let depot = node % depots;
        let next_period = node - depot + depots;
        if next_period < nodes {
            network.arc(node, next_period + depot, 20_000);
            let neighbour = (depot + depots - 1) % depots;
            network.arc(node, next_period + neighbour, random.random_range(0..80));
        }
        if depot < producers {
            network.supply(node, random.random_range(200..600));
        } else {
            let season = 100.0 + 80.0 * (f64::from(node) / 7300.0).sin();
            network.demand(node, (season * random.random_range(0.0..2.0)) as u64);
        }
    }
    network.sorted_by_tail()
}

/// Disjoint paths across a square from left to right, straight or diagonal, with links missing.
pub fn unit_mesh(scale: f64, random: &mut Random) -> Instance {
    let side = scaled(700, scale.sqrt());
    let mut network = Instance::around(side * side);
    for row in 0..side {
        network.supply(row * side, 3);
        network.demand(row * side + side - 1, 3);
        for column in 0..side - 1 {
            for next_row in row.saturating_sub(1)..(row + 2).min(side) {
                if random.random_bool(0.7) {
                    network.arc(row * side + column, next_row * side + column + 1, 1);
                }
            }
        }
    }
    network.sorted_by_tail()
}

/// The `line` family with twenty arcs the wrong way.
pub fn nearly_acyclic(scale: f64, random: &mut Random) -> Instance {
    let mut network = line(scale, random);
    let inner = network.nodes - 2;
    let span = (inner - 1).min(200);
    for _ in 0..20 {
        let head = random.random_range(0..inner - span);
        network.arc(head + span, head, 1000);
    }
    network.sorted_by_tail()
}
