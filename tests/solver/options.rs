//! The builder's options, alone and together, against the hand-built reduction.

use ordflow::{Error, Problem};
use petgraph::graph::DiGraph;
use quickcheck::{Arbitrary, Gen};

use crate::support::answer::{Answer, CutParts};
use crate::support::check::Expected;
use crate::support::graph_types::{check_on_every_graph_type, without_parallel_edges};
use crate::support::random::{LIMIT, LOWER_BOUNDS, MIXED, NODE_CAPACITIES, TERMINALS, With};
use crate::support::run::{check, check_directed};
use crate::support::spec::node;
use crate::support::{Spec, for_all};

fn matches_the_reduction<const OPTIONS: u8>(With(spec): With<OPTIONS>) {
    check(&spec);
}

#[test]
fn several_terminals_with_supplies_and_demands() {
    for_all(1500, 12, matches_the_reduction::<TERMINALS> as fn(_));
}

#[test]
fn node_capacities() {
    for_all(1500, 12, matches_the_reduction::<NODE_CAPACITIES> as fn(_));
}

#[test]
fn lower_bounds() {
    for_all(2500, 10, matches_the_reduction::<LOWER_BOUNDS> as fn(_));
}

#[test]
fn limits() {
    for_all(1500, 12, matches_the_reduction::<LIMIT> as fn(_));
}

#[test]
fn options_in_any_combination() {
    for_all(6000, 10, matches_the_reduction::<MIXED> as fn(_));
    for_all(500, 40, matches_the_reduction::<MIXED> as fn(_));
}

#[test]
fn options_in_wider_and_signed_types() {
    fn property(With(spec): With<MIXED>) {
        let spec = Spec { undirected: false, limit: None, ..spec };
        check_directed::<u64>(&spec);
        check_directed::<i128>(&spec);
    }
    for_all(500, 10, property as fn(_));
}

#[test]
fn options_on_every_graph_type() {
    fn property(With(spec): With<MIXED>) {
        check_on_every_graph_type::<u8>(&without_parallel_edges(&Spec { limit: None, ..spec }));
    }
    for_all(200, 8, property as fn(_));
}

/// The properties above would pass idly if, say, nearly every problem were infeasible.
#[test]
fn the_random_problems_reach_every_kind_of_outcome() {
    let generator = &mut Gen::from_size_and_seed(10, 1);
    let mut counts = [0; 8];
    for _ in 0..2000 {
        let With::<MIXED>(spec) = Arbitrary::arbitrary(generator);
        let kind = match Expected::of(&spec, 255) {
            Expected::Overflow => 0,
            Expected::Infeasible => 1,
            Expected::LimitBelowLowerBounds => 2,
            Expected::Flow { cuts, .. } => match &cuts[0] {
                None => 3,
                Some(cut) if !cut.reverse_edges.is_empty() => 4,
                Some(cut) if !cut.nodes.is_empty() => 5,
                Some(cut) if !cut.terminals.is_empty() => 6,
                Some(_) => 7,
            },
        };
        counts[kind] += 1;
    }
    assert!(counts.iter().all(|&count| count >= 10), "{counts:?}");
}

// The cases below are worked by hand, so they also pin down what the reduction means.

fn solved(spec: &Spec) -> Answer {
    check(spec).swap_remove(0)
}

#[test]
fn a_cut_can_hold_an_edge_a_node_and_a_supply() {
    let mut spec = Spec::parse("st:2 sa:9 at:9 bt:9");
    spec.node_capacities.insert(node('a'), 3);
    spec.sources.insert(node('b'), Some(4));
    let expected = CutParts {
        capacity: 9,
        source_side: vec![node('s'), node('a')],
        edges: vec![0],
        reverse_edges: vec![],
        nodes: vec![node('a')],
        terminals: vec![node('b')],
    };
    assert_eq!(solved(&spec).cuts[0], Some(expected));
}

#[test]
fn flow_passes_through_a_satisfied_sink() {
    let mut spec = Spec::parse("sa:9 at:4");
    spec.sinks.insert(node('a'), Some(2));
    assert_eq!(solved(&spec).terminal_flows, [6, 4, 2]);
}

#[test]
fn a_terminals_capacity_counts_its_own_flow() {
    let mut spec = Spec::parse("sa:9 at:9");
    spec.sources.insert(node('a'), None);
    spec.node_capacities.insert(node('a'), 5);
    assert_eq!(solved(&spec).value, 5);
}

#[test]
fn a_lower_bound_that_crosses_back_lowers_the_cut() {
    let answer = solved(&Spec::parse("sa:5 as:2..9 at:9"));
    assert_eq!(answer.value, 3);
    assert_eq!(answer.cuts[0].as_ref().unwrap().reverse_edges, [1]);
}

#[test]
fn a_forced_cycle_is_in_no_path() {
    let answer = solved(&Spec::parse("st:1 ab:2..9 ba:9"));
    assert_eq!([answer.flows[1].amount, answer.flows[2].amount], [2, 2]);
    assert_eq!(answer.paths.len(), 1);
}

#[test]
fn forced_flow_may_total_more_than_the_type_holds() {
    let spec = Spec::parse("sa:7 ab:200..255 ab:200..255 ba:255 ba:255 bt:9");
    assert_eq!(solved(&spec).value, 7);
}

#[test]
fn a_limit_equal_to_the_maximum_gives_no_cut() {
    for (limit, value, has_cut) in [(0, 0, false), (2, 2, false), (3, 3, false), (4, 3, true)] {
        let answer = solved(&Spec { limit: Some(limit), ..Spec::parse("sa:5 at:3") });
        assert_eq!((answer.value, answer.cuts[0].is_some()), (value, has_cut));
    }
}

#[test]
fn a_limit_makes_an_overflowing_network_solvable() {
    let spec = Spec { limit: Some(255), ..Spec::parse("st:200 st:200") };
    assert_eq!(solved(&spec).value, 255);
}

/// The work that this takes is counted in the library's own tests.
#[test]
fn cycles_forced_along_a_chain_are_in_no_path() {
    let count = 40_000;
    let chain = (1..count).map(|node| (node - 1, node, [0, count]));
    let back = (1..count - 1).map(|node| (count - 1, node, [1, 1]));
    let edges = chain.chain([(count - 1, count, [0, 1])]).chain(back);
    let graph = petgraph::graph::DiGraph::<(), [u32; 2]>::from_edges(edges);
    let problem = ordflow::Problem::new(&graph, |e| e.weight()[1]).lower_bounds(|e| e.weight()[0]);
    let flow = problem.source(0.into()).sink(count.into()).solve().unwrap();
    let paths = flow.paths().map(|path| (path.edges.len(), path.amount));
    assert!(paths.eq([(count as usize, 1)]));
}

/// An unlimited terminal must be no part of a proof, however far the bounds are beyond the type.
#[test]
fn lower_bounds_that_need_more_than_the_type_holds() {
    fn property(With(mut spec): With<TERMINALS>) {
        spec.undirected = false;
        spec.edges = spec.edges.repeat(4);
        for edge in &mut spec.edges {
            edge.lower = edge.capacity;
            edge.capacity = 255;
        }
        check_directed::<u8>(&spec);
    }
    for_all(1500, 5, property as fn(_));

    let graph = DiGraph::<(), u8>::from_edges([(1, 0, 200), (1, 0, 200), (1, 0, 200), (2, 0, 0)]);
    let problem = Problem::new(&graph, |_| u8::MAX).lower_bounds(|edge| *edge.weight());
    let least = problem.source(1.into()).source(2.into()).sink(0.into()).min_flow();
    assert_eq!(least.err(), Some(Error::Overflow { sink: 0.into() }));
}
