//! Plain maximum flow on random networks. `check` holds every algorithm to the reference's value
//! and cuts, and its flow to the bounds, conservation, max-flow = min-cut and the paths.

use ordflow::testing::{AcyclicNetwork, Network, edmonds_karp};
use ordflow::{Error, verify};
use petgraph::visit::EdgeRef;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64;

use crate::support::answer::{Answer, sorted};
use crate::support::graph_types::{check_on_every_graph_type, without_parallel_edges};
use crate::support::run::{Method, check, check_directed};
use crate::support::{Int, Spec, for_all};

fn acyclic<C: Int>(network: AcyclicNetwork<C>) {
    check_directed::<C>(&Spec::of(&network));
}

fn general<C: Int>(network: Network<C>) {
    check_directed::<C>(&Spec::of(&network));
}

#[test]
fn acyclic_networks_match_the_reference() {
    for_all(1500, 16, acyclic::<u8> as fn(_));
    for_all(500, 40, acyclic::<u64> as fn(_));
}

#[test]
fn networks_with_cycles_match_the_reference() {
    for_all(1500, 16, general::<u8> as fn(_));
    for_all(300, 40, general::<u64> as fn(_));
}

#[test]
fn undirected_networks_match_the_reference() {
    fn property(network: Network<u8>) {
        check(&Spec::of(&network).undirected());
    }
    for_all(1000, 16, property as fn(_));
}

#[test]
fn signed_and_128_bit_capacities_match_the_reference() {
    for_all(300, 12, general::<i8> as fn(_));
    for_all(300, 12, general::<i128> as fn(_));
    for_all(300, 12, general::<u128> as fn(_));
}

#[test]
fn every_graph_type_matches_the_reference() {
    fn property(network: Network<u8>, undirected: bool) {
        let spec = Spec { undirected, ..Spec::of(&network) };
        check_on_every_graph_type::<u8>(&without_parallel_edges(&spec));
    }
    for_all(100, 10, property as fn(_, _));
}

/// The value alone, which is cheap enough to try on many networks.
fn has_the_reference_value<C: Int>(network: &Network<C>, methods: &[Method]) {
    let (graph, source, sink) = (network.graph(), network.source(), network.sink());
    let expected = edmonds_karp(network).map(|flow| flow.value);
    for method in methods {
        let found = method.solve(graph, source, sink, &|e| *e.weight());
        let value = found.as_ref().map(|flow| flow.value()).map_err(Error::clone);
        assert_eq!(value, expected.ok_or(Error::Overflow { sink }), "{method:?} on {network:?}");
        if let Ok(flow) = found {
            let verdict = verify(graph, source, sink, |e| *e.weight(), |e| flow.edge_flow(e.id()));
            assert_eq!(verdict, Ok(flow.value()), "{method:?} on {network:?}");
        }
    }
}

/// Labels that start at the longest path let excess return to the source too early, unless the
/// source starts high enough. That shows in few networks, hence the many cases.
#[test]
fn no_excess_returns_to_the_source_too_early() {
    fn property(network: AcyclicNetwork<u64>) {
        has_the_reference_value(&network, &Method::all());
    }
    for_all(6000, 30, property as fn(_));
}

#[test]
fn the_result_is_the_same_on_every_run() {
    fn property(network: Network<u8>, undirected: bool) {
        let spec = Spec { undirected, ..Spec::of(&network) };
        assert_eq!(check(&spec), check(&spec));
    }
    for_all(150, 20, property as fn(_, _));
}

fn source_sides(answer: &Answer) -> [Vec<usize>; 2] {
    answer.cuts.clone().map(|cut| cut.unwrap().source_side)
}

#[test]
fn renumbering_changes_neither_value_nor_cuts() {
    fn property(network: Network<u64, 1000>, seed: u64) {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let mut name: Vec<_> = (0..network.graph().node_count()).collect();
        name.shuffle(rng);
        let mut edges: Vec<_> =
            network.edges().map(|e| (name[e.0], name[e.1], e.2.wide())).collect();
        edges.shuffle(rng);
        let [source, sink] = [network.source(), network.sink()].map(|node| name[node.index()]);

        let before = &check_directed::<u64>(&Spec::of(&network))[0];
        let renamed =
            source_sides(before).map(|side| sorted(side.iter().map(|&n| name[n]).collect()));
        for after in check_directed::<u64>(&Spec::plain(name.len(), source, sink, edges)) {
            assert_eq!((after.value, &source_sides(&after)), (before.value, &renamed));
        }
    }
    for_all(150, 20, property as fn(_, _));
}

#[test]
fn reversal_keeps_the_value_and_swaps_the_cuts() {
    fn property(network: Network<u64, 1000>) {
        let count = network.graph().node_count();
        let edges = network.edges().map(|e| (e.1, e.0, e.2.wide()));
        let reversed = Spec::plain(count, network.sink().index(), network.source().index(), edges);

        let before = &check_directed::<u64>(&Spec::of(&network))[0];
        let complement =
            |side: Vec<usize>| (0..count).filter(|n| !side.contains(n)).collect::<Vec<_>>();
        let mut swapped = source_sides(before).map(complement);
        swapped.reverse();
        for after in check_directed::<u64>(&reversed) {
            assert_eq!((after.value, &source_sides(&after)), (before.value, &swapped));
        }
    }
    for_all(150, 20, property as fn(_));
}

#[test]
fn the_capacity_type_changes_neither_value_nor_cuts() {
    fn property(network: Network<i8>) {
        let spec = Spec::of(&network);
        let widest = &check_directed::<u128>(&spec)[0];
        let narrower = [check_directed::<i8>, check_directed::<u8>, check_directed::<u64>];
        for answer in narrower.iter().flat_map(|check| check(&spec)) {
            assert_eq!((answer.value, &answer.cuts), (widest.value, &widest.cuts));
        }
    }
    for_all(100, 12, property as fn(_));
}
