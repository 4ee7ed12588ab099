//! Excess scaling under the paper's rule, which the public API reaches only after 2nm steps.

use alloc::vec::Vec;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::active::ActiveSet;
use super::push_relabel::route;
use crate::engine::imbalance::Imbalance;
use crate::engine::pseudoflow::{Carrier, Pseudoflow};
use crate::engine::side::{Stop, Trial};
use crate::network::{Adjacency, Forward, Links, Network, Side};
use crate::progress::Monitor;

/// A band with links both ways, so that paths are long, and excess and demand along it.
fn random_problem(seed: u64) -> (Network<u32>, Imbalance<u32>) {
    let mut random = Pcg64::seed_from_u64(seed);
    let node_count = random.random_range(2..60);
    let (reach, largest) = (random.random_range(1..9), 1 << random.random_range(0..20));
    let mut links = Links::new(node_count, 0, 1, 0);
    links.extend((0..random.random_range(0..5 * node_count)).map(|_| {
        let tail = random.random_range(0..node_count);
        let step = node_count * reach + random.random_range(0..=2 * reach) - reach;
        (tail, (tail + step) % node_count, random.random_range(0..=largest))
    }));
    let mut imbalance = Imbalance::new(node_count);
    for _ in 0..random.random_range(1..node_count) {
        imbalance
            .add_excess(random.random_range(0..node_count), random.random_range(0..=3 * largest));
        imbalance
            .add_demand(random.random_range(0..node_count), random.random_range(0..=3 * largest));
    }
    (Network::new(links), imbalance)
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

#[test]
fn scaling_finishes_wherever_the_allowance_ends() {
    let largest = |imbalance: &Imbalance<u32>| {
        imbalance.nodes_with_excess().map(|node| imbalance.excess(node)).max()
    };
    for (seed, allowance) in (0..3000).flat_map(|seed| [0, 7, u64::MAX].map(|steps| (seed, steps)))
    {
        let (mut network, mut imbalance) = random_problem(seed);
        let (before, largest_before) = (balances(&network, &imbalance), largest(&imbalance));
        let (trial, monitor) = (&mut Trial::closed(), &mut Monitor::default());
        let stop = route(&mut network, &mut imbalance, trial, monitor, allowance);
        assert_eq!(stop.ok(), Some(Stop::Finished));
        assert_eq!(balances(&network, &imbalance), before, "seed {seed}");
        let reached = network.reachable(Side::Source, imbalance.nodes_with_excess());
        assert!(imbalance.nodes_with_demand().all(|node| !reached[node]), "seed {seed}");
        // The paper's rule takes no excess above the largest at the start.
        assert!(allowance > 0 || largest(&imbalance) <= largest_before, "seed {seed}");
    }
}

#[test]
fn an_unlimited_arc_is_never_marked_as_full() {
    let arcs = Forward::unlimited(Adjacency::from_slice(2, &[(0, 1), (1, 0)]));
    let carriers = (0..2).map(|arc| Carrier { tail: arc, arc, flow: u32::MAX }).collect();
    let circling = Pseudoflow { arcs, carriers, imbalance: Imbalance::new(2), strays: [false; 2] };
    let (trial, monitor) = (&mut Trial::closed(), &mut Monitor::default());
    let (flow, _) = super::run(circling, (&[0, 1], None), trial, monitor).ok().unwrap();
    assert!(flow.carriers.len() == 2 && flow.arcs.heads(0..2).all(|head| !head.is_full()));
}

#[test]
fn each_order_takes_the_nodes_it_names() {
    // After the second node is taken, node 0 becomes active above all the others.
    let taken = |lowest_first| {
        let mut active = ActiveSet::new(5);
        active.lowest_first = lowest_first;
        active.refill([(1, 1), (2, 2), (3, 4), (4, 5)].into_iter());
        let mut taken = Vec::from_iter([active.take(), active.take()].into_iter().flatten());
        active.add(0, 7);
        taken.extend(core::iter::from_fn(|| active.take()));
        taken
    };
    assert_eq!(taken(false), [4, 3, 2, 1, 0]);
    assert_eq!(taken(true), [1, 2, 3, 4, 0]);
}
