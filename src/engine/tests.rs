//! The choices and budgets, on networks large enough to reach them.

use alloc::vec::Vec;

use super::forest::{self, Effort, Stop};
use super::orient::orient;
use super::side::scarcer_side;
use super::terminals::{Parted, Source};
use super::trial::{Fault, Trial};
use super::{Algorithm, Engine};
use crate::hints::Buffer;
use crate::network::{Balance, LARGE, Links, Oriented, Side, Words};
use crate::order::{Sorting, core_of};
use crate::progress::{Counters, Monitor};

/// The source is node 0 and the sink node 1.
pub(super) fn links(
    node_count: usize,
    all: impl IntoIterator<Item = (usize, usize, u32)>,
) -> Links<u32> {
    let mut links = Links::new(node_count, 0, 1, 0);
    links.extend(all.into_iter());
    links
}

pub(super) fn oriented(links: &Links<u32>) -> Oriented<'static, u32> {
    let capacities: Buffer<u32> = links.capacities.clone().into_exact();
    let parted = Parted::new(links.in_word(&capacities), Source::Unlimited);
    orient(&parted, &parted.offers(Source::Unlimited))
}

/// How the forest stops when supply moves, and what it has done by then.
fn forest_alone(links: &Links<u32>, cap: Option<u64>) -> (Stop<u32>, Counters) {
    let network = Engine::default().prepare(oriented(links));
    let mut network = if network.side == Side::Source { network } else { network.turned() };
    let monitor = &mut Monitor::default();
    let stop = forest::run(&mut network, Effort::Search, cap, Trial::none(), monitor);
    (stop.ok().unwrap(), monitor.counters)
}

fn solve(algorithm: Algorithm, links: &Links<u32>) -> (u32, Counters) {
    let mut engine = Engine { algorithm, ..Engine::default() };
    (engine.flow(&mut links.clone(), u32::MAX).ok().unwrap().0, engine.monitor.counters)
}

fn assert_all_algorithms_find(value: u32, links: &Links<u32>) {
    for &algorithm in Algorithm::ALL {
        assert_eq!(solve(algorithm, links).0, value, "{algorithm:?}");
    }
}

#[test]
fn the_core_leaves_out_what_is_idle_and_lowers_the_balances() {
    // 2 → 3 → 4 is the way through. 5 is a dead end, and no supply reaches 6.
    let edges = [(0, 2, 99), (4, 1, 99), (2, 3, 17), (3, 4, 7), (3, 5, 9), (6, 4, 9), (6, 1, 9)];
    let network = oriented(&links(7, edges));
    let network = if network.side == Side::Source { network } else { network.turned() };
    for sorting in [Sorting::Kahn, Sorting::Toposort] {
        let core = core_of(&network, sorting).unwrap();
        assert_eq!(core.originals.as_deref(), Some(&[4, 3, 2][..]));
        let balances: Vec<_> = core.balances.iter().map(|b| (b.excess, b.deficit)).collect();
        assert_eq!(balances, [(0, 7), (0, 0), (7, 0)]);
    }
}

#[test]
fn a_network_whose_excess_reaches_a_cycle_has_no_core() {
    let edges = [(0, 2, 5), (2, 3, 9), (3, 4, 9), (4, 2, 9), (4, 1, 9)];
    for sorting in [Sorting::Kahn, Sorting::Toposort] {
        assert!(core_of(&oriented(&links(5, edges)), sorting).is_none());
    }
}

#[test]
fn an_empty_core_has_a_cut() {
    let mut links = links(6, [(0, 2, 5), (2, 3, 9), (4, 5, 9), (5, 1, 9)]);
    for &algorithm in Algorithm::ALL {
        let mut engine = Engine { algorithm, ..Engine::default() };
        let cut = engine.cut(&mut links).ok().flatten().unwrap();
        assert!(cut.value == 0 && cut.source_side.ones().eq([0, 2, 3]), "{algorithm:?}");
    }
}

#[test]
fn the_scarcer_side_moves_unless_they_are_all_but_equal() {
    let both = [Side::Source, Side::Sink];
    let sides = |supply: u32, demand| {
        both.map(|cheaper| scarcer_side(Balance { excess: supply, deficit: demand }, cheaper))
    };
    assert_eq!(sides(1019, 1024), [Side::Source; 2]);
    assert_eq!(sides(1024, 1019), [Side::Sink; 2]);
    assert_eq!(sides(1024, 1020), both);
    assert_eq!(sides(u32::MAX, u32::MAX - 1), [Side::Sink; 2]);
    assert_eq!(sides(u32::MAX, u32::MAX), [Side::Source; 2]);
}

#[test]
fn a_trial_fails_if_too_little_is_decided_at_one_of_two_reviews() {
    let network = oriented(&links(4, [(0, 2, 800), (2, 3, 900), (3, 1, 900)]));
    let trial = |fault| Trial::new(fault, &network);
    let mut slow = trial(Fault::Slow);
    assert!(!slow.fails(0, 1000, || 800), "too early");
    assert!(!slow.fails(1000, 500, || 700), "an eighth is decided");
    assert!(!slow.fails(1000, 1999, || 700), "the next review comes later");
    assert!(slow.fails(1000, 2000, || 601), "a quarter is not");

    let mut passed = trial(Fault::Slow);
    assert!(!passed.fails(0, 2000, || 700) && !passed.fails(0, 4000, || 600));
    assert!(!passed.fails(0, 90_000, || 600), "there is no third review");

    assert!(!trial(Fault::SlowAndClimbing).fails(1000, 500, || 800), "it moves");
    assert!(trial(Fault::SlowAndClimbing).fails(1000, 501, || 800));
}

#[test]
fn amounts_stay_short_while_the_flow_does() {
    for count in [3, 300] {
        for (supply, is_short) in [(LARGE - 1, true), (LARGE, false)] {
            let steps = (3..count).map(|node| (node - 1, node, u32::MAX));
            let mut links = links(count, steps.chain([(0, 2, supply), (count - 1, 1, u32::MAX)]));
            assert_eq!(
                Engine::default().flow(&mut links, u32::MAX).ok().map(|solved| solved.0),
                Some(supply)
            );
            assert_eq!(matches!(links.capacities.words(), Words::Short(..)), is_short);
        }
    }
}

/// A hub whose units reach a long path one at a time.
fn hub_before_a_path(length: usize) -> Links<u32> {
    let (hub, path, ample) = (2, 3..3 + length, 4 * length as u32);
    let spokes = (0..length).map(|_| (hub, path.start, 1));
    let steps = path.clone().skip(1).map(|node| (node - 1, node, ample));
    let ends = [(0, hub, length as u32), (path.end - 1, 1, ample), (0, path.start, 1)];
    links(3 + length, spokes.chain(steps).chain(ends))
}

#[test]
fn a_budget_holds_within_one_discharge() {
    let (stop, counters) = forest_alone(&hub_before_a_path(2000), Some(100));
    assert!(matches!(stop, Stop::OutOfBudget(_)) && counters.saturating_pushes < 100);
}

/// Each unit leaves the upper path a step later, so the excess behind it climbs all the way.
fn leaking_path(length: usize) -> Links<u32> {
    let (upper, lower, size) = (2, 2 + length, length as u32);
    let leaks = (0..length).map(|step| (upper + step, lower, 1));
    let above = (1..length).map(|step| (upper + step - 1, upper + step, size - step as u32));
    let below = (1..length).map(|step| (lower + step - 1, lower + step, size + 9));
    let ends = [(0, upper, size), (lower + length - 1, 1, size + 9)];
    links(lower + length, leaks.chain(above).chain(below).chain(ends))
}

#[test]
fn a_forest_that_gets_nowhere_stops_early() {
    // A short cut makes the hub wait until the path is one tree, and each unit then walks all of it.
    let mut links = hub_before_a_path(3000);
    links.extend([(2, 3002, 1)].into_iter());
    assert!(matches!(forest_alone(&links, None).0, Stop::Stalled));
    assert_all_algorithms_find(3001, &links);
}

#[test]
fn with_cycles_the_forest_hands_its_flow_over() {
    let mut links = hub_before_a_path(3000);
    links.extend([(2, 3002, 1), (5, 3, 1)].into_iter());
    assert!(matches!(forest_alone(&links, Some(50_000)).0, Stop::OutOfBudget(_)));
    let mut engine = Engine { forest_cap: Some(50_000), ..Engine::default() };
    assert_eq!(engine.flow(&mut links, u32::MAX).ok().map(|solved| solved.0), Some(3001));
}

#[test]
fn the_sweep_down_ord_needs_no_relabel() {
    assert_eq!(solve(Algorithm::ExcessScaling, &leaking_path(3000)).1.relabels, 0);
}

/// The tiny solver counts a path as one push. The others also count each link at a terminal.
#[test]
fn only_the_automatic_choice_has_a_method_for_tiny_networks() {
    let path = |count: usize| {
        let steps = (3..count).map(|node| (node - 1, node, 9 + node as u32));
        links(count, steps.chain([(0, 2, 9), (count - 1, 1, 9)]))
    };
    for (count, &algorithm) in [32, 128, 129]
        .into_iter()
        .flat_map(|count| Algorithm::ALL.iter().map(move |algorithm| (count, algorithm)))
    {
        let is_tiny = count <= 128 && algorithm == Algorithm::Auto;
        assert_eq!(solve(algorithm, &path(count)).1.operations() == 1, is_tiny, "{count}");
    }
}

/// Each node of a chain has a unit, and only the lowest can place one. Beside it a stair leads to
/// ample demand, so no label is empty.
#[test]
fn what_lies_behind_a_met_demand_is_given_up_without_climbing() {
    let (stair, chain, ample) = (2..500, 500..32_000, 1 << 20);
    let above_the_lowest = stair.clone().skip(1).chain(chain.clone().skip(1));
    let needs = above_the_lowest.map(|node| (node, node - 1, ample));
    let units = chain.clone().skip(1).chain([stair.end - 1]).map(|node| (0, node, 1));
    let demands = [(chain.start, 1, 1), (stair.start, 1, 100_000)];
    let links = links(chain.end, needs.chain(units).chain(demands));
    let (stop, counters) = forest_alone(&links, None);
    assert!(matches!(stop, Stop::Finished(_)) && counters.operations() < 1000, "{counters:?}");
    assert_all_algorithms_find(2, &links);
}

/// The middle of a long path leads back to a node beside the demand, which one pass does not see.
#[test]
fn distances_settle_round_a_cycle() {
    let path = (2..202).map(|node| (node, node + 1, 3));
    let links = links(203, path.chain([(2, 202, 5), (100, 2, 3), (0, 3, 3), (202, 1, 20)]));
    // A debug build checks the labels at each stop.
    assert!(matches!(forest_alone(&links, Some(0)).0, Stop::OutOfBudget(_)));
    let (stop, counters) = forest_alone(&links, None);
    assert!(matches!(stop, Stop::Finished(_)) && counters.relabels == 0);
}
