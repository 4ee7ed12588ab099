//! The printed variant's fault, and counts that can be followed by hand.

use alloc::vec::Vec;

use petgraph::graph::{DiGraph, NodeIndex, UnGraph};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64;

use super::labels::Labels;
use super::network::Network;
use super::scaling::Scaling;
use super::{ahuja_orlin, ord_variant};
use crate::error::Error;
use crate::network::Links;
use crate::progress::Counters;

type Edges<'a> = &'a [(u32, u32, u8)];

/// The source is the first node and the sink the last.
fn network(edges: Edges) -> (DiGraph<(), u8>, NodeIndex, NodeIndex) {
    let graph = DiGraph::from_edges(edges);
    let sink = NodeIndex::new(graph.node_count() - 1);
    (graph, NodeIndex::new(0), sink)
}

/// A node lists its forward arcs first, and so prefers them in a tie. With `backward_first` each
/// edge is stored as a full link the other way round: the same arcs in the other order.
fn links(edges: Edges, backward_first: bool) -> Links<u8> {
    let node_count = network(edges).0.node_count();
    let links = edges.iter().map(|&(a, b, capacity)| {
        let (tail, head) = if backward_first { (b, a) } else { (a, b) };
        (tail as usize, head as usize, capacity)
    });
    let mut listed = Links::new(node_count, 0, node_count - 1, edges.len());
    listed.extend(links);
    listed
}

/// What has reached the sink when the variant's listing stops, and after the repair.
fn printed_and_repaired(edges: Edges, backward_first: bool) -> (u8, u8) {
    let labels = Labels::ord(&Network::new(&links(edges, false))).unwrap();
    let links = links(edges, backward_first);
    let mut network = Network::new(&links);
    if backward_first {
        for (link, &(_, _, capacity)) in edges.iter().enumerate() {
            network.push(network.arc_of(link).unwrap(), capacity);
        }
    }
    let sink = network.sink();
    let mut scaling = Scaling::new(labels, &mut network);
    scaling.run(|_| ());
    let printed = scaling.excess[sink];
    scaling.repair(|_| ());
    (printed, scaling.excess[sink])
}

/// The value and the counters of Ahuja–Orlin and of the variant.
fn solve_both(edges: Edges) -> [(u8, Counters); 2] {
    let (graph, source, sink) = network(edges);
    let results = [
        ahuja_orlin(&graph, source, sink, |e| *e.weight()),
        ord_variant(&graph, source, sink, |e| *e.weight()),
    ];
    results.map(|result| result.map(|flow| (flow.value(), flow.counters())).unwrap())
}

fn values(edges: Edges) -> [u8; 2] {
    solve_both(edges).map(|(value, _)| value)
}

/// Saturating pushes, non-saturating pushes and relabels.
fn counts(edges: Edges) -> [[u64; 3]; 2] {
    solve_both(edges).map(|(_, c)| [c.saturating_pushes, c.non_saturating_pushes, c.relabels])
}

/// The order of the arcs breaks ties. Under some the listing loses a unit; the repair never does.
fn assert_falls_short(edges: Edges, maximum: u8) {
    let (mut edges, mut rng) = (edges.to_vec(), Pcg64::seed_from_u64(1996));
    let mut least = maximum;
    for _ in 0..50 {
        for backward_first in [false, true] {
            let (printed, repaired) = printed_and_repaired(&edges, backward_first);
            least = least.min(printed);
            assert_eq!(repaired, maximum);
        }
        assert_eq!(values(&edges), [maximum; 2]);
        edges.shuffle(&mut rng);
    }
    assert_eq!(least, maximum - 1);
}

#[test]
fn the_printed_variant_falls_short_on_seven_nodes() {
    #[rustfmt::skip]
    let edges = [
        (0, 1, 4), (2, 5, 6), (1, 2, 4), (0, 4, 2), (2, 6, 4), (1, 3, 5),
        (5, 6, 6), (0, 5, 3), (3, 4, 3), (4, 5, 4), (2, 3, 6),
    ];
    assert_falls_short(&edges, 9);
}

#[test]
fn the_printed_variant_falls_short_on_eight_nodes() {
    #[rustfmt::skip]
    let edges = [
        (3, 4, 5), (4, 5, 3), (2, 7, 5), (6, 7, 4), (2, 3, 4), (5, 6, 4),
        (2, 6, 7), (0, 3, 2), (1, 2, 7), (0, 1, 6), (1, 6, 3), (2, 4, 5),
    ];
    assert_falls_short(&edges, 8);
}

#[test]
fn the_worked_example_takes_the_documented_steps() {
    let edges = [(0, 1, 4), (1, 2, 3), (1, 3, 1), (2, 3, 3)];
    assert_eq!(values(&edges), [4, 4]);
    assert_eq!(counts(&edges), [[3, 0, 1], [3, 0, 0]]);
}

#[test]
fn dead_ends_cost_nothing() {
    let edges = [(0, 1, 9), (0, 2, 4), (2, 1, 9), (2, 3, 5)];
    assert_eq!(values(&edges), [4, 4]);
    assert_eq!(counts(&edges), [[0, 1, 0]; 2]);
}

#[test]
fn budget_that_comes_back_is_offered_again() {
    let edges = [(0, 1, 255), (0, 2, 255), (1, 3, 1), (2, 3, 250)];
    assert_eq!(values(&edges), [251, 251]);
}

#[test]
fn unlimited_source_arcs_share_one_round() {
    let middle = 1..=20;
    let edges: Vec<_> = middle.flat_map(|node| [(0, node, u8::MAX), (node, 21, 1)]).collect();
    assert_eq!(values(&edges), [20, 20]);
    // Each middle node fills its arc to the sink and is relabelled once to return the rest.
    assert_eq!(counts(&edges).map(|[_, _, relabels]| relabels), [20, 20]);
}

#[test]
fn the_variant_names_a_node_on_a_cycle() {
    let (graph, source, sink) = network(&[(0, 1, 5), (1, 2, 3), (2, 1, 4), (2, 3, 9)]);
    let result = ord_variant(&graph, source, sink, |e| *e.weight());
    assert!(matches!(result, Err(Error::Cycle { node }) if [1, 2].contains(&node.index())));

    let undirected = UnGraph::<(), u8>::from_edges([(0, 1, 5)]);
    let result = ord_variant(&undirected, 0.into(), 1.into(), |e| *e.weight());
    assert!(matches!(result, Err(Error::Cycle { .. })));
}

#[test]
fn self_loops_are_ignored() {
    assert_eq!(values(&[(0, 1, 5), (1, 1, 9), (1, 2, 3)]), [3, 3]);
}
