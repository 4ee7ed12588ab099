//! Excess scaling under the paper's rule, which the public API reaches only after nm steps, and what
//! runs before it and in its pauses, which it reaches only on long networks.

use alloc::vec;
use alloc::vec::Vec;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::active::ActiveSet;
use super::residual::Residual;
use super::{blocking, components, finish, gathering, joining, spanning};
use crate::engine::tests::{links, oriented};
use crate::network::{Arcs, Balance, Oriented};
use crate::order::{downstream_first, downstream_first_by_lanes};
use crate::progress::Monitor;

/// A band with links both ways, so that paths are long, and supply and demand along it.
fn random_network(seed: u64) -> Oriented<'static, u32> {
    let mut random = Pcg64::seed_from_u64(seed);
    let count = random.random_range(2..60);
    let reach = random.random_range(1..9);
    let largest = 1 << random.random_range(0..20);
    let mut all = Vec::new();
    for _ in 0..random.random_range(0..5 * count) {
        let tail = random.random_range(0..count);
        let step = count * reach + random.random_range(0..=2 * reach) - reach;
        all.push((2 + tail, 2 + (tail + step) % count, random.random_range(0..=largest)));
    }
    for _ in 0..random.random_range(1..count) {
        all.push((0, 2 + random.random_range(0..count), random.random_range(0..=3 * largest)));
        all.push((2 + random.random_range(0..count), 1, random.random_range(0..=3 * largest)));
    }
    oriented(&links(2 + count, all))
}

/// What each node would be out of balance by without the flow.
fn without_flow(
    arcs: &Arcs<'_, u32>,
    residual: &Residual<u32>,
    balances: &[Balance<u32>],
) -> Vec<i64> {
    let net = |balance: &Balance<u32>| i64::from(balance.excess) - i64::from(balance.deficit);
    let mut sums: Vec<_> = balances.iter().map(net).collect();
    for flow in joining::flows(arcs, residual).iter() {
        sums[flow.tail as usize] += i64::from(flow.amount);
        sums[flow.head as usize] -= i64::from(flow.amount);
    }
    sums
}

fn excess_reaches_a_deficit(residual: &Residual<u32>, balances: &[Balance<u32>]) -> bool {
    let mut waiting: Vec<_> = (0..balances.len()).filter(|&v| balances[v].excess > 0).collect();
    let mut is_reached = vec![false; balances.len()];
    while let Some(node) = waiting.pop() {
        if !core::mem::replace(&mut is_reached[node], true) {
            let open = residual.arcs(node).filter(|&arc| residual.residual(arc) > 0);
            waiting.extend(open.map(|arc| residual.head(arc)));
        }
    }
    balances.iter().zip(is_reached).any(|(balance, is_reached)| is_reached && balance.deficit > 0)
}

#[test]
fn scaling_finishes_wherever_the_allowance_ends() {
    let largest = |balances: &[Balance<u32>]| balances.iter().map(|balance| balance.excess).max();
    for seed in 0..3000 {
        for allowance in [0, 7, u64::MAX] {
            let Oriented { arcs, mut balances, .. } = random_network(seed);
            let mut residual = joining::residual_network(&arcs, &[]);
            let before = without_flow(&arcs, &residual, &balances);
            let largest_before = largest(&balances);
            let monitor = &mut Monitor::default();
            assert!(finish(&arcs, &mut residual, &mut balances, allowance, monitor).is_ok());
            assert_eq!(without_flow(&arcs, &residual, &balances), before, "seed {seed}");
            assert!(!excess_reaches_a_deficit(&residual, &balances), "seed {seed}");
            // The paper's rule takes no excess above the largest at the start.
            assert!(allowance > 0 || largest(&balances) <= largest_before, "seed {seed}");
        }
    }
}

#[test]
fn scaling_can_go_on_after_a_pause() {
    let unmet = |balances: &[Balance<u32>]| balances.iter().map(|b| b.deficit).sum::<u32>();
    for seed in 0..3000 {
        let Oriented { arcs, mut balances, .. } = random_network(seed);
        let mut residual = joining::residual_network(&arcs, &[]);
        let before = without_flow(&arcs, &residual, &balances);
        let order = downstream_first(&arcs);
        let monitor = &mut Monitor::default();
        let unmet_before = unmet(&balances);
        assert!(spanning::run(&mut residual, &mut balances, monitor).is_ok());
        assert!(blocking::run(&mut residual, &mut balances, &order, monitor).is_ok());
        assert_eq!(without_flow(&arcs, &residual, &balances), before, "seed {seed}");
        assert!(unmet(&balances) <= unmet_before, "seed {seed}");
        assert!(finish(&arcs, &mut residual, &mut balances, 0, monitor).is_ok());
        assert!(!excess_reaches_a_deficit(&residual, &balances), "seed {seed}");
    }
}

#[test]
fn a_spanning_forest_finishes_a_tree() {
    for seed in 0..3000 {
        let mut random = Pcg64::seed_from_u64(seed);
        let count = random.random_range(2..40);
        let mut all = Vec::new();
        for node in 2..2 + count {
            let earlier = random.random_range(2..=node);
            let (tail, head) = if random.random() { (node, earlier) } else { (earlier, node) };
            all.push((tail, head, random.random_range(0..40)));
            let (tail, head) = if random.random() { (0, node) } else { (node, 1) };
            all.push((tail, head, random.random_range(0..20)));
        }
        let Oriented { arcs, mut balances, .. } = oriented(&links(2 + count, all));
        let mut residual = joining::residual_network(&arcs, &[]);
        let before = without_flow(&arcs, &residual, &balances);
        assert!(spanning::run(&mut residual, &mut balances, &mut Monitor::default()).is_ok());
        assert_eq!(without_flow(&arcs, &residual, &balances), before, "seed {seed}");
        assert!(!excess_reaches_a_deficit(&residual, &balances), "seed {seed}");
    }
}

#[test]
fn gathering_finishes_a_small_network_by_itself() {
    for seed in 0..3000 {
        let Oriented { arcs, mut balances, .. } = random_network(seed);
        let mut residual = joining::residual_network(&arcs, &[]);
        let before = without_flow(&arcs, &residual, &balances);
        let order = downstream_first_by_lanes(&arcs);
        let monitor = &mut Monitor::default();
        assert!(gathering::run(&mut residual, &mut balances, &order, monitor).is_ok());
        assert_eq!(without_flow(&arcs, &residual, &balances), before, "seed {seed}");
        assert!(!excess_reaches_a_deficit(&residual, &balances), "seed {seed}");
    }
}

#[test]
fn two_trees_finish_each_strong_component() {
    for seed in 0..3000 {
        let mut random = Pcg64::seed_from_u64(seed);
        let mut all = Vec::new();
        let mut end = 2;
        // Rings with chords, which are not joined to each other.
        for _ in 0..3 {
            let ring = end..end + random.random_range(2..20);
            end = ring.end;
            for node in ring.clone() {
                let next = if node + 1 < end { node + 1 } else { ring.start };
                all.push((node, next, 10_000));
                all.push((node, random.random_range(ring.clone()), 10_000));
                let (tail, head) = if random.random() { (0, node) } else { (node, 1) };
                all.push((tail, head, random.random_range(0..20)));
            }
        }
        let Oriented { arcs, mut balances, .. } = oriented(&links(end, all));
        let mut residual = joining::residual_network(&arcs, &[]);
        let before = without_flow(&arcs, &residual, &balances);
        let monitor = &mut Monitor::default();
        assert!(components::run(&arcs, &mut residual, &mut balances, monitor).is_ok());
        assert_eq!(without_flow(&arcs, &residual, &balances), before, "seed {seed}");
        assert!(!excess_reaches_a_deficit(&residual, &balances), "seed {seed}");
    }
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
