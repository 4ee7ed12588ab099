//! Hand-overs, changes of side and wide weights, which the public calls cannot force.

use alloc::vec::Vec;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::*;

fn random_arcs(random: &mut Pcg64, node_count: u32) -> Adjacency {
    let (count, is_acyclic) = (random.random_range(0..3 * node_count), random.random::<bool>());
    let mut node = || random.random_range(0..node_count);
    let pairs = (0..count).map(|_| (node(), node()));
    let pairs: Vec<_> = pairs.filter(|(tail, head)| !is_acyclic || tail % 7 < head % 7).collect();
    Adjacency::from_pairs(node_count as usize, pairs.iter().copied())
}

fn interrupted(random: &mut Pcg64) -> Engine<'static> {
    let [cap, operations] =
        [200_u64, 20].map(|most| random.random_range(0..2 * most).checked_sub(most / 2));
    Engine { forest_cap: cap, change_sides_after: operations, ..Engine::default() }
}

#[test]
fn the_sets_are_the_same_wherever_the_forest_stops_and_the_sides_change() {
    for seed in 0..2000 {
        let random = &mut Pcg64::seed_from_u64(seed);
        let node_count = random.random_range(1..40);
        let arcs = random_arcs(random, node_count);
        let weights = Weights::new((0..node_count).map(|_| (random.random_range(-9..9), false)));
        for side in [Side::Source, Side::Sink] {
            let found = interrupted(random).closed_set(&arcs, &weights, side);
            assert_eq!(found, heaviest_closed_set(&arcs, &weights, side), "seed {seed}");
        }
    }
}

#[test]
fn a_later_round_can_undo_an_earlier_one() {
    for seed in 0..1000 {
        let random = &mut Pcg64::seed_from_u64(seed);
        let arcs = random_arcs(random, 20);
        let engine = &mut Engine::default();
        let most = 1_u128 << [34, 66, 98][seed as usize % 3];
        let weights =
            Weights::new((0..20).map(|_| (random.random_range(1..most), random.random())));
        for side in [Side::Source, Side::Sink] {
            let in_rounds = rounds::reached(engine, &arcs, &weights, side);
            assert_eq!(in_rounds, engine.reached::<u128>(&arcs, &weights, side), "seed {seed}");
        }
    }
}

#[test]
fn a_round_has_room_for_a_digit_of_every_weight() {
    let arcs = Adjacency::from_pairs(1000, (1..1000).map(|node| (node, 0)));
    let size = |node| if node == 0 { 1 << 100 } else { u128::from(u32::MAX) };
    let weights = Weights::new((0..1000).map(|node| (size(node), node == 0)));
    assert!(rounds::reached(&mut Engine::default(), &arcs, &weights, Side::Source).is_clear());
}

#[test]
fn a_total_at_a_words_limit_takes_the_next_word() {
    for seed in 0..200 {
        let arcs = random_arcs(&mut Pcg64::seed_from_u64(seed), 200);
        let sizes = [1, (1 << 30) - 1, u32::MAX.into(), (1 << 62) - 1, u64::MAX.into(), u128::MAX];
        let [expected, others @ ..] = sizes.map(|size| {
            let weights = Weights::new((0..200).map(|node| (size, node == 0)));
            heaviest_closed_set(&arcs, &weights, Side::Source)
        });
        assert!(others.iter().all(|set| *set == expected), "seed {seed}");
    }
}

#[test]
fn as_much_demand_is_unmet_wherever_the_forest_stops_and_the_sides_change() {
    for seed in 0..1000 {
        let random = &mut Pcg64::seed_from_u64(seed);
        let arcs = random_arcs(random, 30);
        let [plainly, otherwise] = [Engine::default(), interrupted(random)].map(|mut engine| {
            let offers: Vec<_> = (0..30).map(|node| Offer::new(node % 2, 1 - node % 2)).collect();
            let mut balances: Vec<i64> = (0..30).map(|node| 2 * (node % 2) - 1).collect();
            for (tail, head, flow) in engine.unit_flows(&arcs, &offers) {
                assert!(arcs.of(tail as usize).contains(&head), "seed {seed}");
                balances[tail as usize] -= i64::from(flow);
                balances[head as usize] += i64::from(flow);
            }
            balances.iter().map(|balance| balance.min(&0)).sum::<i64>()
        });
        assert_eq!(plainly, otherwise, "seed {seed}");
    }
}
