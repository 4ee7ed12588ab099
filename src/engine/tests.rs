//! The choices and budgets, on networks large enough to reach them.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64;

use super::forest::{Attempt, Stop};
use super::{Algorithm, Engine, FirstPhase};
use crate::network::Links;
use crate::progress::{Counters, Monitor};

/// The source is node 0 and the sink node 1.
fn links(node_count: usize, all: impl IntoIterator<Item = (usize, usize, u64)>) -> Links<u64> {
    let mut links = Links::new(node_count, 0, 1, 0);
    all.into_iter().for_each(|(tail, head, capacity)| links.push(tail, head, capacity));
    links
}

fn attempt(links: Links<u64>) -> Attempt<u64> {
    Attempt::new(links, u64::MAX).ok().unwrap()
}

fn assert_all_algorithms_find(value: u64, links: &Links<u64>) {
    for &algorithm in Algorithm::ALL {
        let mut engine = Engine { algorithm, ..Engine::default() };
        assert_eq!(engine.flow(links.clone(), u64::MAX).ok().unwrap().1, value, "{algorithm:?}");
        assert_eq!(engine.cut(links.clone()).ok().unwrap().1, value, "{algorithm:?}");
    }
}

/// A hub whose units reach a long path one at a time. Spare nodes leave room for exact distances.
fn hub_before_a_path(length: usize) -> Links<u64> {
    let (hub, path, ample) = (2, 3..3 + length, 4 * length as u64);
    let spokes = (0..length).map(|_| (hub, path.start, 1));
    let steps = path.clone().skip(1).map(|node| (node - 1, node, ample));
    let ends = [(0, hub, length as u64), (path.end - 1, 1, ample), (0, path.start, 1)];
    links(5 * length, spokes.chain(steps).chain(ends))
}

#[test]
fn a_budget_holds_within_one_discharge() {
    let mut attempt = attempt(hub_before_a_path(2000));
    let monitor = &mut Monitor::default();
    assert_eq!(attempt.run(Some(100), monitor).ok(), Some(Stop::OutOfBudget));
    assert!(monitor.counters.saturating_pushes < 100);
}

/// Each unit leaves the upper path a step later, so the excess behind it climbs all the way.
fn leaking_path(length: usize) -> Links<u64> {
    let (upper, lower, size) = (2, 2 + length, length as u64);
    let leaks = (0..length).map(|step| (upper + step, lower, 1));
    let above = (1..length).map(|step| (upper + step - 1, upper + step, size - step as u64));
    let below = (1..length).map(|step| (lower + step - 1, lower + step, size + 9));
    let ends = [(0, upper, size), (lower + length - 1, 1, size + 9)];
    links(lower + length, leaks.chain(above).chain(below).chain(ends))
}

#[test]
fn a_forest_that_gets_nowhere_stops_early() {
    // A short cut makes the hub wait until the path is one tree, and each unit then walks all of it.
    let mut links = hub_before_a_path(3000);
    links.push(2, 3002, 1);
    assert_eq!(attempt(links.clone()).run(None, &mut Monitor::default()).ok(), Some(Stop::Stalled));
    assert_all_algorithms_find(3001, &links);
}

#[test]
fn with_cycles_the_forest_hands_its_flow_over() {
    let mut links = leaking_path(3000);
    links.push(3003, 3002, 1);
    assert_eq!(
        attempt(links.clone()).run(None, &mut Monitor::default()).ok(),
        Some(Stop::OutOfBudget)
    );
    assert_all_algorithms_find(3000, &links);
}

#[test]
fn only_narrow_networks_and_deep_ones_with_scattered_names_suit_scaling() {
    assert!(attempt(leaking_path(3000)).suits_scaling());
    assert!(!attempt(leaking_path(300)).suits_scaling());
    let layers = |width: usize, shuffled: bool| {
        let (count, random) = (40_000, &mut Pcg64::seed_from_u64(0));
        let mut names: alloc::vec::Vec<_> = (2..count + 2).collect();
        if shuffled {
            names.shuffle(random);
        }
        let inner = (width..count).map(|node| (names[node - width], names[node], 2));
        let ends =
            (0..width).flat_map(|place| [(0, names[place], 1), (names[count - 1 - place], 1, 1)]);
        links(count + 2, inner.chain(ends))
    };
    assert!(attempt(layers(100, true)).suits_scaling());
    assert!(!attempt(layers(100, false)).suits_scaling());
    assert!(!attempt(layers(2000, true)).suits_scaling());
    assert_all_algorithms_find(100, &layers(100, true));
}

#[test]
fn each_algorithm_starts_with_its_own_method() {
    let first = |algorithm, links| match (Engine { algorithm, ..Engine::default() })
        .first_phase(links, u64::MAX)
        .ok()
        .unwrap()
    {
        FirstPhase::Tiny(..) => "tiny",
        FirstPhase::Forest(_) => "forest",
        FirstPhase::Scaling(..) => "scaling",
    };
    let path = |count: usize| {
        let steps = (3..count).map(|node| (node - 1, node, 1 + node as u64));
        links(count, steps.chain([(0, 2, 9), (count - 1, 1, 9)]))
    };
    for (count, automatic) in [(32, "tiny"), (128, "tiny"), (129, "forest"), (2000, "scaling")] {
        assert_eq!(first(Algorithm::Auto, path(count)), automatic, "{count}");
        assert_eq!(first(Algorithm::Pseudoflow, path(count)), "forest", "{count}");
        assert_eq!(first(Algorithm::ExcessScaling, path(count)), "scaling", "{count}");
    }
}

/// Each node of a chain has a unit, and only the lowest can place one. Beside it an idle stair leads
/// to ample demand, so no label is empty.
#[test]
fn what_lies_behind_a_met_demand_is_given_up_without_climbing() {
    let (stair, chain, ample) = (2..500, 500..32_000, 1 << 20);
    let above_the_lowest = stair.clone().skip(1).chain(chain.clone().skip(1));
    let needs = above_the_lowest.map(|node| (node, node - 1, ample));
    let units = chain.clone().skip(1).map(|node| (0, node, 1));
    let demands = [(chain.start, 1, 1), (stair.start, 1, 100_000)];
    let links = links(chain.end, needs.chain(units).chain(demands));
    let monitor = &mut Monitor::default();
    assert_eq!(attempt(links.clone()).run(None, monitor).ok(), Some(Stop::Finished));
    let Counters { non_saturating_pushes, relabels, .. } = monitor.counters;
    assert!((499..1000).contains(&non_saturating_pushes), "only the first stage moves");
    assert!((1..20).contains(&relabels), "and is found to be a pocket, not after {relabels}");
    assert_all_algorithms_find(1, &links);
}

/// The middle of a long path leads back to a node beside the demand, which one pass does not see.
#[test]
fn distances_settle_round_a_cycle() {
    let path = (2..202).map(|node| (node, node + 1, 3));
    let links = links(203, path.chain([(2, 202, 5), (100, 2, 3), (0, 3, 3), (202, 1, 20)]));
    let (mut attempt, monitor) = (attempt(links), &mut Monitor::default());
    // A debug build checks the labels at each stop.
    assert_eq!(attempt.run(Some(0), monitor).ok(), Some(Stop::OutOfBudget));
    assert_eq!(attempt.run(None, monitor).ok(), Some(Stop::Finished));
    assert_eq!((attempt.value(), monitor.counters.relabels), (3, 0));
}
