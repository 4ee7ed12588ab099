//! Excess scaling under tactics that the public API chooses rarely or, on small networks, never.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::active::{ActiveSet, Order};
use super::push_relabel;
use crate::engine::imbalance::Imbalance;
use crate::network::{Links, Network, Numbering, Side};
use crate::progress::Monitor;

/// A band with links both ways, so that paths are long, and excess and demand along it.
fn random_problem(seed: u64) -> (Network<u32>, Imbalance<u32>) {
    let mut random = Pcg64::seed_from_u64(seed);
    let node_count = random.random_range(2..60);
    let (reach, largest) = (random.random_range(1..9), 1 << random.random_range(0..20));
    let mut links = Vec::new();
    for _ in 0..random.random_range(0..5 * node_count) {
        let tail = random.random_range(0..node_count);
        let head =
            (tail + node_count * reach + random.random_range(0..=2 * reach) - reach) % node_count;
        if tail != head {
            links.push((tail, head, random.random_range(0..=largest)));
        }
    }
    let mut listed = Links::new(node_count, 0, 1, links.len());
    links.iter().for_each(|&(tail, head, capacity)| listed.push(tail, head, capacity));
    let names = Numbering { new_names: (0..node_count as u32).collect(), sorted: false };
    let mut imbalance = Imbalance::new(node_count);
    for _ in 0..random.random_range(1..node_count) {
        imbalance
            .add_excess(random.random_range(0..node_count), random.random_range(0..=3 * largest));
        imbalance
            .add_demand(random.random_range(0..node_count), random.random_range(0..=3 * largest));
    }
    (Network::new(listed, names), imbalance)
}

/// What each node would be out of balance by without the network's flow.
fn balances(network: &Network<u32>, imbalance: &Imbalance<u32>) -> Vec<i64> {
    let balance = |node| {
        let sent: u32 = network.outgoing(node).map(|arc| network.flow(arc)).sum();
        let received: u32 = network.inflow_arcs(node).map(|arc| network.inflow(arc)).sum();
        i64::from(imbalance.excess(node) + sent) - i64::from(imbalance.demand(node) + received)
    };
    (0..network.node_count()).map(balance).collect()
}

/// Checks that `route` only moves flow, and leaves no excess with a way to a demand.
fn check(route: impl Fn(&mut Network<u32>, &mut Imbalance<u32>, &FixedBitSet, &mut Monitor)) {
    for seed in 0..1500 {
        let (mut network, mut imbalance) = random_problem(seed);
        let before = balances(&network, &imbalance);
        let none = FixedBitSet::with_capacity(network.node_count());
        route(&mut network, &mut imbalance, &none, &mut Monitor::default());
        assert_eq!(balances(&network, &imbalance), before, "seed {seed}");
        let reached = network.reachable(Side::Source, imbalance.nodes_with_excess());
        assert!(imbalance.nodes_with_demand().all(|node| !reached[node]), "seed {seed}");
    }
}

#[test]
fn scaling_finishes_from_either_side_wherever_the_allowance_ends() {
    for side in [Side::Source, Side::Sink] {
        for order in [Order::Highest, Order::WaveThenHighest] {
            for allowance in [0, 7, u64::MAX] {
                check(|network, imbalance, dropped, monitor| {
                    let tactics = (side, order);
                    let outcome = push_relabel::route_within(
                        network, imbalance, dropped, tactics, monitor, allowance,
                    );
                    assert!(outcome.is_ok());
                });
            }
        }
    }
}

#[test]
fn the_strict_rule_takes_no_excess_above_the_largest_at_the_start() {
    let largest = |imbalance: &Imbalance<u32>| {
        imbalance.nodes_with_excess().map(|node| imbalance.excess(node)).max()
    };
    check(|network, imbalance, dropped, monitor| {
        let (before, tactics) = (largest(imbalance), (Side::Source, Order::Highest));
        assert!(
            push_relabel::route_within(network, imbalance, dropped, tactics, monitor, 0).is_ok()
        );
        assert!(largest(imbalance) <= before);
    });
}

#[test]
fn each_order_takes_the_nodes_it_names() {
    // After the second node is taken, node 0 becomes active above all the others.
    let taken = |order| {
        let mut active = ActiveSet::new(5, order);
        active.refill(6, [(1, 1), (2, 2), (3, 4), (4, 5)].into_iter());
        let mut taken = Vec::from_iter([active.take(), active.take()].into_iter().flatten());
        active.add(0, 7);
        taken.extend(core::iter::from_fn(|| active.take()));
        taken
    };
    assert_eq!(taken(Order::Highest), [4, 3, 0, 2, 1]);
    assert_eq!(taken(Order::WaveThenHighest), [4, 3, 2, 1, 0]);
    assert_eq!(taken(Order::Lowest), [1, 2, 3, 4, 0]);
}
