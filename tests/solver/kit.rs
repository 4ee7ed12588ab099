//! The `testing` module itself.

use ordflow::Error;
use ordflow::testing::{AcyclicNetwork, Network, edmonds_karp};
use petgraph::algo::{has_path_connecting, is_cyclic_directed};
use quickcheck::{Arbitrary, Gen, QuickCheck};

use crate::support::reduction::Total;
use crate::support::{Int, for_all};

#[test]
fn the_reference_equals_the_least_of_all_cuts() {
    fn property<C: Int>(network: Network<C>) {
        let holds = |side: u32, node: usize| side >> node & 1 == 1;
        let sides = (0..1 << network.graph().node_count()).filter(|&side| {
            holds(side, network.source().index()) && !holds(side, network.sink().index())
        });
        let capacity = |side| -> Total {
            let crossing = network.edges().filter(|e| holds(side, e.0) && !holds(side, e.1));
            crossing.map(|edge| edge.2.wide()).sum()
        };
        let least = sides.map(capacity).min().unwrap();
        match edmonds_karp(&network) {
            Some(flow) => assert_eq!(Total::default().plus(flow.value.wide()), least),
            None => assert!(least > Total::default().plus(C::largest())),
        }
    }
    for_all(1500, 8, property::<i8> as fn(_));
    for_all(500, 8, property::<u128> as fn(_));
}

/// A solver with a classic bug: it never takes flow back, so an unlucky path blocks better ones.
fn greedy_value(network: &Network<u32, 100>) -> u32 {
    fn send(edges: &mut [(usize, usize, u32)], from: usize, sink: usize, most: u32) -> u32 {
        if from == sink {
            return most;
        }
        let mut sent = 0;
        for index in 0..edges.len() {
            let (tail, head, room) = edges[index];
            if tail == from && room > 0 && sent < most {
                let offered = room.min(most - sent);
                let taken = send(edges, head, sink, offered);
                edges[index].2 = if taken < offered { 0 } else { room - taken };
                sent += taken;
            }
        }
        sent
    }
    let mut edges: Vec<_> = network.edges().collect();
    send(&mut edges, network.source().index(), network.sink().index(), u32::MAX)
}

#[test]
fn a_planted_bug_shrinks_to_a_handful_of_edges() {
    thread_local! {
        static LAST_FAILURE: std::cell::Cell<(usize, usize)> = const { std::cell::Cell::new((0, 0)) };
    }
    fn greedy_is_right(network: AcyclicNetwork<u32, 100>) -> bool {
        let is_right = greedy_value(&network) == edmonds_karp(&network).unwrap().value;
        if !is_right {
            LAST_FAILURE.set((network.graph().node_count(), network.graph().edge_count()));
        }
        is_right
    }
    for seed in 0..10 {
        let mut runner = QuickCheck::new().rng(Gen::from_size_and_seed(40, seed)).tests(1000);
        assert!(runner.quicktest(greedy_is_right as fn(_) -> bool).is_err());
        let (nodes, edges) = LAST_FAILURE.get();
        assert!(nodes <= 5 && edges <= 7, "{nodes} nodes, {edges} edges");
    }
}

#[test]
fn shrinking_makes_progress_and_keeps_acyclic_networks_acyclic() {
    fn size(network: &Network<u8>) -> usize {
        let edges = network.edges().map(|edge| 1 + usize::from(edge.2));
        network.graph().node_count() + edges.sum::<usize>()
    }
    fn property(general: Network<u8>, acyclic: AcyclicNetwork<u8>) {
        assert!(general.shrink().all(|smaller| size(&smaller) < size(&general)));
        assert!(!is_cyclic_directed(acyclic.graph()));
        assert!(acyclic.shrink().all(|smaller| !is_cyclic_directed(smaller.graph())));
    }
    for_all(100, 8, property as fn(_, _));
}

#[test]
fn the_generator_reaches_the_awkward_cases() {
    let generator = &mut Gen::from_size_and_seed(20, 0);
    let networks: Vec<Network<i8>> = (0..500).map(|_| Network::arbitrary(generator)).collect();
    let often = |what: &str, holds: &dyn Fn(&Network<i8>) -> bool| {
        let count = networks.iter().filter(|network| holds(network)).count();
        assert!(count >= 10, "only {count} networks with {what}");
    };
    often("a cycle", &|n| is_cyclic_directed(n.graph()));
    often("a self-loop", &|n| n.edges().any(|e| e.0 == e.1));
    often("an edge into the source", &|n| n.edges().any(|e| e.1 == n.source().index()));
    often("a dead end", &|n| {
        let mut next = n.graph().neighbors(n.source());
        next.any(|node| !has_path_connecting(n.graph(), node, n.sink(), None))
    });
    often("a zero capacity", &|n| n.edges().any(|e| e.2 == 0));
    often("the largest capacity", &|n| n.edges().any(|e| e.2 == i8::MAX));
    often("overflow", &|n| edmonds_karp(n).is_none());
    let flowing = networks.iter().filter(|n| edmonds_karp(n).is_some_and(|flow| flow.value > 0));
    assert!(flowing.count() > networks.len() / 2);
}

#[test]
fn sizes_and_capacities_keep_to_their_bounds() {
    for size in [0, 1, 2, 3, 50] {
        let generator = &mut Gen::from_size_and_seed(size, 0);
        for _ in 0..200 {
            let network = Network::<i64, 2>::arbitrary(generator);
            assert!((2..=size.max(2)).contains(&network.graph().node_count()));
            assert!(network.edges().all(|edge| (0..=2).contains(&edge.2)));
            assert!(Network::<u8, 0>::arbitrary(generator).edges().all(|edge| edge.2 == 0));
        }
    }
}

#[test]
fn debug_output_is_the_code_that_builds_the_network() {
    macro_rules! assert_prints_itself {
        ($code:expr) => {
            let squeeze = |text: &str| text.replace(char::is_whitespace, "");
            assert_eq!(squeeze(&format!("{:?}", $code)), squeeze(stringify!($code)));
        };
    }
    assert_prints_itself!(Network::<i128>::new(3, 2, 0, &[(2, 1, 4), (1, 1, 0)]).unwrap());
    assert_prints_itself!(AcyclicNetwork::<u8, 9>::new(2, 0, 1, &[]).unwrap());
}

#[test]
fn invalid_networks_are_refused() {
    let refusal = |nodes, sink, edge| Network::<i8>::new(nodes, 0, sink, &[edge]).unwrap_err();
    assert_eq!(refusal(2, 2, (0, 1, 1)), Error::MissingNode { node: 2 });
    assert_eq!(refusal(2, 1, (3, 1, 1)), Error::MissingNode { node: 3 });
    assert_eq!(refusal(2, 0, (0, 1, 1)), Error::SourceIsSink { node: 0 });
    assert_eq!(refusal(2, 1, (0, 1, -1)), Error::NegativeCapacity { edge: 0 });
    assert_eq!(refusal(usize::MAX, 1, (0, 1, 1)), Error::TooLarge);
}
