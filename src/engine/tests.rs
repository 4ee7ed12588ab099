//! The choices and budgets, on networks large enough to reach them.

use alloc::vec;
use alloc::vec::Vec;

use super::placement::Placement;
use super::pseudoflow::Pseudoflow;
use super::side::{Stop, Trial};
use super::terminals::Taps;
use super::{Algorithm, Engine, forest};
use crate::hints::Buffer;
use crate::network::{Amounts, Forward, LARGE, Links, Side};
use crate::order::{Core, Offer, Shape, Sorting};
use crate::progress::{Counters, Monitor};

/// The source is node 0 and the sink node 1.
fn links(node_count: usize, all: impl IntoIterator<Item = (usize, usize, u32)>) -> Links<u32> {
    let mut links = Links::new(node_count, 0, 1, 0);
    links.extend(all.into_iter());
    links
}

fn prepared(links: &Links<u32>) -> (Forward<u32>, Core<u32>) {
    let (mut ends, mut amounts): (_, Buffer<u32>) =
        (links.ends.clone(), links.amounts.clone().into_exact());
    let census = ends.census([0, 1]);
    let (_, offers) = Taps::fold(&census, &mut ends, &amounts);
    let (arcs, _) = Forward::group(&mut ends, &mut amounts, &census);
    let core = Core::of(&arcs, &offers, Sorting::Levels);
    (arcs, core)
}

/// How the forest stops when supply moves, and what it has done by then.
fn forest_alone(links: &Links<u32>, cap: Option<u64>) -> (Stop, Counters) {
    let ((arcs, core), monitor) = (prepared(links), &mut Monitor::default());
    let (placement, flow): (_, Pseudoflow<u32>) = Placement::new(arcs, core, Side::Source, false);
    let order = placement.scope();
    let (_, stop) = forest::run(flow, order, cap, &mut Trial::closed(), monitor).ok().unwrap();
    (stop, monitor.counters)
}

fn solve(algorithm: Algorithm, links: &Links<u32>) -> (u32, Counters) {
    let mut engine = Engine { algorithm, ..Engine::default() };
    (engine.flow(&mut links.clone(), u32::MAX).ok().unwrap(), engine.monitor.counters)
}

fn assert_all_algorithms_find(value: u32, links: &Links<u32>) {
    for &algorithm in Algorithm::ALL {
        assert_eq!(solve(algorithm, links).0, value, "{algorithm:?}");
    }
}

#[test]
fn the_core_leaves_out_what_is_idle_and_lowers_the_offers() {
    // 2 → 3 → 4 is the way through. 5 is a dead end, and no supply reaches 6.
    let edges = [(0, 2, 99), (4, 1, 99), (3, 4, 9), (3, 5, 9), (2, 3, 7), (6, 4, 9), (6, 1, 9)];
    let (_, core) = prepared(&links(7, edges));
    assert_eq!((&*core.nodes, core.shape), (&[4, 3, 2][..], Shape::Acyclic));
    let offers: Vec<_> = core.offers.iter().map(|offer| (offer.node, offer.amounts)).collect();
    assert_eq!((offers, core.lowered), (vec![(4, [0, 7]), (2, [7, 0])], 101));
}

#[test]
fn a_copy_of_the_core_is_numbered_by_ord() {
    let edges = [(0, 2, 9), (2, 6, 1), (2, 5, 1), (5, 3, 1), (6, 4, 1), (4, 1, 1), (3, 1, 1)];
    let (arcs, core) = prepared(&links(7, edges));
    let (placement, _) = Placement::new(arcs, core, Side::Source, false);
    let ords = [0, 0, 2, 0, 0, 1, 1];
    let by_name: Vec<_> = (0..5).map(|name| ords[placement.original(name) as usize]).collect();
    assert_eq!(by_name, [0, 0, 1, 1, 2]);
}

/// A core of two nodes with these totals, whose offers were `lowered` by so much.
fn trial(supply: u32, demand: u32, lowered: u32, native: Side) -> Trial<u32> {
    let (_, mut core) = prepared(&links(4, [(0, 2, 9), (2, 3, 9), (3, 1, 9)]));
    core.offers
        .copy_from_slice(&[[0, demand], [supply, 0]].map(|amounts| Offer { node: 0, amounts }));
    core.lowered = lowered;
    Trial::new(&core, native, None, Counters::default())
}

#[test]
fn the_scarcer_side_moves_unless_that_is_in_doubt() {
    let both = [Side::Source, Side::Sink];
    let sides =
        |supply, demand, lowered| both.map(|native| trial(supply, demand, lowered, native).side);
    assert_eq!(sides(1019, 1024, 0), [Side::Source; 2]);
    assert_eq!(sides(1024, 1019, 0), [Side::Sink; 2]);
    assert_eq!(sides(1024, 1020, 0), both);
    assert_eq!(sides(1024, 1000, 96), both);
    assert_eq!(sides(1024, 999, 96), [Side::Sink; 2]);
    assert_eq!(sides(1024, 767, 9999), [Side::Sink; 2]);
    assert_eq!(sides(u32::MAX, u32::MAX - 1, 0), [Side::Sink; 2]);
    assert_eq!(sides(u32::MAX, u32::MAX, 0), [Side::Source; 2]);
}

/// Four rails of 200 steps meet in one arc, at the `waist`. Each has a number of supplies and of
/// demands, which the passes cannot lower because each alone would get through.
#[test]
fn the_side_nearer_to_a_waist_moves_though_it_offers_more() {
    let sides = |waist: usize, [supplies, demands]: [usize; 2]| {
        let is_narrow = |step: usize| step == waist || step == waist + 1;
        let node =
            |step: usize, rail: usize| 2 + 4 * step + if is_narrow(step) { 0 } else { rail % 4 };
        let steps = (0..4 * 199).filter(|at| at / 4 != waist || at % 4 == 0);
        let rails = steps.map(|at| (node(at / 4, at), node(at / 4 + 1, at), 5));
        let feeds = (802..802 + 4 * supplies).flat_map(|own| [(0, own, 5), (own, node(0, own), 5)]);
        let drains =
            (902..902 + 4 * demands).flat_map(|own| [(node(199, own), own, 5), (own, 1, 5)]);
        let (arcs, core) = prepared(&links(1000, rails.chain(feeds).chain(drains)));
        (core.nearer_side, Trial::new(&core, arcs.side, None, Counters::default()).side)
    };
    assert_eq!(sides(80, [12, 4]), (Some(Side::Source), Side::Source));
    assert_eq!(sides(120, [4, 12]), (Some(Side::Sink), Side::Sink));
    assert_eq!(sides(80, [12, 1]), (None, Side::Sink), "the rails pass all that is asked");
}

#[test]
fn a_side_that_only_climbs_is_changed_once() {
    let against = |demand| trial(800, demand, 0, Side::Source);
    let after = |relabels, saturating_pushes| Counters {
        relabels,
        saturating_pushes,
        ..Counters::default()
    };
    let mut close = against(1600);
    assert!(!close.changes_sides(after(1000, 0), || 800), "too early");
    assert!(!close.changes_sides(after(500, 1000), || 800), "it moves");
    assert!(!close.changes_sides(after(1999, 1000), || 800), "the next review comes later");
    assert!(close.changes_sides(after(2000, 1000), || 701) && close.side == Side::Sink);
    assert!(!close.changes_sides(after(90_000, 1000), || 800));
    assert!(!against(1600).changes_sides(after(3000, 0), || 700), "an eighth is decided");
    assert!(!against(1602).changes_sides(after(3000, 0), || 800), "the other side has far more");
}

/// A large copy takes the place of the links' tails and capacities, which must come back.
#[test]
fn a_large_copy_gives_the_links_back_whole_after_any_change_of_side() {
    let (width, height) = (3000, 100);
    let node = |row: usize, column: usize| 2 + row * width + column % width;
    let steps = (0..height - 1).flat_map(|row| (0..width).map(move |column| (row, column)));
    let steps = steps.flat_map(|(row, column)| {
        [0, 1].map(|aside| (node(row, column), node(row + 1, column + aside), 3 + 2 * aside as u32))
    });
    let taps =
        (0..width).flat_map(|column| [(0, node(0, column), 7), (node(height - 1, column), 1, 4)]);
    let given = links(2 + width * height, steps.chain(taps));
    for change_sides_after in [None, Some(5)] {
        let (mut links, mut engine) =
            (given.clone(), Engine { change_sides_after, ..Engine::default() });
        assert_eq!(engine.flow(&mut links, u32::MAX).ok(), Some(4 * width as u32));
        let mut balances = vec![0; links.frame.node_count];
        for link in 0..links.len() {
            let ((tail, head), flow) = (links.of(link), links.flow(link));
            assert!((tail, head) == given.of(link) && flow <= given.amounts.get(link));
            assert_eq!(links.head(link).is_full(), flow == given.amounts.get(link));
            balances[tail] -= i64::from(flow);
            balances[head] += i64::from(flow);
        }
        assert!(balances[1] == 4 * width as i64 && balances[2..].iter().all(|&left| left == 0));
    }
}

#[test]
fn amounts_stay_short_while_the_flow_does() {
    for count in [3, 300] {
        for (supply, is_short) in [(LARGE - 1, true), (LARGE, false)] {
            let steps = (3..count).map(|node| (node - 1, node, u32::MAX));
            let mut links = links(count, steps.chain([(0, 2, supply), (count - 1, 1, u32::MAX)]));
            assert_eq!(Engine::default().flow(&mut links, u32::MAX).ok(), Some(supply));
            assert_eq!(matches!(links.amounts, Amounts::Short(..)), is_short);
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
    assert!(stop == Stop::OutOfBudget && counters.saturating_pushes < 100);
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
    assert_eq!(forest_alone(&links, None).0, Stop::OutOfBudget);
    assert_all_algorithms_find(3001, &links);
}

#[test]
fn with_cycles_the_forest_hands_its_flow_over() {
    let mut links = hub_before_a_path(3000);
    links.extend([(2, 3002, 1), (5, 3, 1)].into_iter());
    assert_eq!(forest_alone(&links, Some(50_000)).0, Stop::OutOfBudget);
    let mut engine = Engine { forest_cap: Some(50_000), ..Engine::default() };
    assert_eq!(engine.flow(&mut links, u32::MAX).ok(), Some(3001));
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
    assert!(stop == Stop::Finished && counters.operations() < 1000, "{counters:?}");
    assert_all_algorithms_find(2, &links);
}

/// The middle of a long path leads back to a node beside the demand, which one pass does not see.
#[test]
fn distances_settle_round_a_cycle() {
    let path = (2..202).map(|node| (node, node + 1, 3));
    let links = links(203, path.chain([(2, 202, 5), (100, 2, 3), (0, 3, 3), (202, 1, 20)]));
    // A debug build checks the labels at each stop.
    assert_eq!(forest_alone(&links, Some(0)).0, Stop::OutOfBudget);
    let (stop, counters) = forest_alone(&links, None);
    assert_eq!((stop, counters.relabels), (Stop::Finished, 0));
}
