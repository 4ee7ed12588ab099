//! Counted work on the catalogue's shapes, which must grow no faster than they do.

use super::{Algorithm, Debts, Engine, Weights};
use crate::catalogue::{Arrangement, Case, Pattern, Posing, Shape};
use crate::network::{Adjacency, LinkFlow, Links, Side};

/// The edges of the smaller case. The larger has eight times as many.
const SMALL: u32 = 6_000;

/// The shapes on which trees grow long, or excess has far to go.
const LONG_SHAPES: [(&str, Pattern); 6] = [
    ("comb", Pattern::Falling),
    ("ladder", Pattern::Wave),
    ("caterpillar", Pattern::Falling),
    ("chain", Pattern::Wave),
    ("fan", Pattern::Rising),
    ("two_way_chain", Pattern::Random),
];

fn case(shape: &str, pattern: Pattern, arrangement: Arrangement, edges: u32) -> Case {
    Shape::named(shape).unwrap().case(edges, pattern, arrangement)
}

/// The weight of the heaviest closed set, and the work of finding it as a flow.
fn as_flow(case: &Case, posing: Posing, algorithm: Algorithm) -> (i64, u64) {
    let network = posing.network(case);
    let (source, sink) = (network.source as usize, network.sink as usize);
    let mut links = Links::new(sink + 1, source, sink, network.arcs.len());
    let arcs = network.arcs.iter();
    links.extend(arcs.map(|arc| (arc.tail as usize, arc.head as usize, arc.capacity)));
    let mut engine = Engine { algorithm, ..Engine::default() };
    let (value, _) = engine.flow(&mut links, i64::MAX).ok().unwrap();
    (case.total_gain() - value, engine.monitor.spent)
}

/// The same, found as `max_closure` does.
fn as_closure(case: &Case) -> (i64, u64) {
    let ends = case.edges.iter().map(|edge| (edge.tail, edge.head));
    let heads = Adjacency::from_pairs(case.nodes.len(), ends);
    let weights = Weights::new(case.nodes.iter().map(|node| (node.weight, false)));
    let mut engine = Engine::default();
    let set = engine.closed_set(&heads, &weights, Side::Source);
    (set.ones().map(|node| case.nodes[node].weight).sum(), engine.monitor.spent)
}

#[test]
fn long_shapes_take_a_few_steps_for_each_edge_at_any_size() {
    for (shape, pattern) in LONG_SHAPES {
        for arrangement in Arrangement::ALL {
            for edges in [SMALL, 8 * SMALL] {
                let case = case(shape, pattern, arrangement, edges);
                let found = [
                    as_closure(&case),
                    as_flow(&case, Posing::Closure, Algorithm::Auto),
                    as_flow(&case, Posing::FiniteClosure, Algorithm::Auto),
                    as_flow(&case, Posing::Closure, Algorithm::ExcessScaling),
                ];
                for (weight, work) in found {
                    assert_eq!(weight, found[0].0, "{shape}, {arrangement:?}, {edges}");
                    assert!(
                        work < 30 * u64::from(edges),
                        "{shape}, {arrangement:?}, {edges}: {work}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_best_set_of_a_wavy_ladder() {
    let ladder = case("ladder", Pattern::Wave, Arrangement::Plain, 144_000);
    assert_eq!(ladder.nodes.len(), 96_000);
    assert_eq!(as_closure(&ladder).0, 5_416_247);
    assert_eq!(as_flow(&ladder, Posing::Closure, Algorithm::Auto).0, 5_416_247);
}

#[test]
fn a_closure_on_one_strong_component_is_all_or_nothing_after_little_work() {
    for (shape, pattern) in [("two_way_chain", Pattern::Random), ("loops", Pattern::Wave)] {
        let edges = 40 * SMALL;
        let case = case(shape, pattern, Arrangement::Plain, edges);
        // The first node of `loops` is on no cycle, and weighs nothing.
        let total: i64 = case.nodes.iter().map(|node| node.weight).sum();
        let (weight, work) = as_closure(&case);
        assert_eq!(weight, total.max(0), "{shape}");
        assert!(work < 30 * u64::from(edges), "{shape}: {work}");
    }
}

#[test]
fn the_variant_takes_over_early_from_a_forest_that_gets_nowhere() {
    let cases = [
        ("harp", Pattern::Wave, Posing::EndToEnd, 4),
        ("deep_tree", Pattern::Wave, Posing::Antichain, 12),
        ("loops", Pattern::Wave, Posing::Closure, 25),
        ("loops", Pattern::Random, Posing::Closure, 25),
    ];
    let edges = 16 * SMALL;
    for (shape, pattern, posing, steps_for_each_edge) in cases {
        let case = case(shape, pattern, Arrangement::Plain, edges);
        let (answer, work) = as_flow(&case, posing, Algorithm::Auto);
        assert_eq!(answer, as_flow(&case, posing, Algorithm::ExcessScaling).0, "{shape}");
        assert!(work < steps_for_each_edge * u64::from(edges), "{shape}, {pattern:?}: {work}");
    }
}

#[test]
fn a_strip_takes_a_few_steps_for_each_edge_whichever_way_it_is_numbered() {
    let edges = 8 * SMALL;
    for pattern in [Pattern::Wave, Pattern::Random] {
        for arrangement in Arrangement::ALL {
            let case = case("strip", pattern, arrangement, edges);
            for posing in [Posing::Closure, Posing::Antichain] {
                let (answer, work) = as_flow(&case, posing, Algorithm::Auto);
                let (same, variants_work) = as_flow(&case, posing, Algorithm::ExcessScaling);
                let name = (pattern, arrangement, posing);
                assert_eq!(answer, same, "{name:?}");
                assert!(work < 30 * u64::from(edges), "{name:?}: {work}");
                assert!(variants_work < 10 * u64::from(edges), "{name:?}: {variants_work}");
            }
        }
    }
}

#[test]
fn the_least_flow_through_a_strip_takes_a_few_steps_for_each_edge() {
    let edges = 8 * SMALL;
    for arrangement in Arrangement::ALL {
        let network =
            Posing::LowerBounds.network(&case("strip", Pattern::Wave, arrangement, edges));
        let (source, sink) = (network.source as usize, network.sink as usize);
        let mut links = Links::new(sink + 1, source, sink, network.arcs.len());
        let mut debts = Debts::new();
        for arc in &network.arcs {
            let (tail, head) = (arc.tail as usize, arc.head as usize);
            links.extend([(tail, head, i64::MAX)].into_iter());
            debts.moved(tail, head, arc.lower_bound);
        }
        let mut flow = LinkFlow::none(links.len());
        let mut engine = Engine::default();
        let mut edit = flow.edit(&mut links);
        let value = engine.pay_sparingly(&mut edit, i64::MAX, &mut debts).ok();
        assert!(debts.is_empty(), "{arrangement:?}");
        let work = engine.monitor.spent;
        assert!(work < 30 * u64::from(edges), "{arrangement:?}: {work}");
        assert_eq!(value, Some(3_586_600), "{arrangement:?}");
        let spared = engine.augment(&mut edit, Side::Sink, i64::MAX).ok();
        assert_eq!(spared, Some(0), "{arrangement:?}");
    }
}
