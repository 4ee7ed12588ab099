//! Capacities and weights of over 128 bits. Each network is a small one with every number
//! multiplied by 2²⁰⁰ + 1, so its answer is the small one's times that.

use bnum::types::{I256, U256};
use num_traits::PrimInt;
use ordflow::testing::{AcyclicNetwork, Network, edmonds_karp};
use ordflow::{Algorithm, Error, Problem, max_antichain, max_closure, max_flow};
use ordflow::{nested_closures, verify};
use petgraph::graph::{DiGraph, EdgeReference, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::support::for_all;

/// bnum's types panic in `NumCast`, so the crate must do without it too.
fn widened<C: PrimInt>(number: i64) -> C {
    C::from_str_radix(&number.to_string(), 10).ok().unwrap() * ((C::one() << 200) + C::one())
}

#[test]
fn flows_scale_with_their_capacities() {
    fn property(network: Network<u32, 99>) {
        let (graph, source, sink) = (network.graph(), network.source(), network.sink());
        let value = i64::from(edmonds_karp(&network).unwrap().value);
        let capacity = |edge: EdgeReference<u32>| widened::<U256>(i64::from(*edge.weight()));
        let published = ordflow::paper::ahuja_orlin(graph, source, sink, capacity);
        assert_eq!(published.unwrap().value(), widened(value));
        let small = max_flow(graph, source, sink, |e| U256::from_digit((*e.weight()).into()));
        assert_eq!(small.unwrap().value(), U256::from_digit(value as u64));
        for &algorithm in Algorithm::ALL {
            let problem = || Problem::new(graph, capacity).source(source).sink(sink);
            let flow = problem().algorithm(algorithm).solve().unwrap();
            let verdict = verify(graph, source, sink, capacity, |e| flow.edge_flow(e.id()));
            assert_eq!((flow.value(), verdict), (widened(value), Ok(widened(value))));

            let limited = problem().algorithm(algorithm).limit(widened(value / 2)).solve();
            assert_eq!(limited.unwrap().value(), widened(value / 2));
            let held = problem().algorithm(algorithm).lower_bounds(|e| flow.edge_flow(e.id()));
            assert_eq!(held.solve().unwrap().value(), widened(value));
        }
    }
    for_all(300, 24, property as fn(_));
}

#[test]
fn a_flow_beyond_256_bits_is_an_overflow() {
    let graph = DiGraph::<(), ()>::from_edges([(0, 1), (0, 1)]);
    let (source, sink) = (NodeIndex::new(0), NodeIndex::new(1));
    let value = |each: U256| max_flow(&graph, source, sink, |_| each).map(|flow| flow.value());
    assert_eq!(value(U256::MAX >> 1u32), Ok(U256::MAX - U256::ONE));
    assert_eq!(value(U256::ONE << 255u32), Err(Error::Overflow { sink }));
}

#[test]
fn closures_and_antichains_scale_with_their_weights() {
    fn property(network: AcyclicNetwork<u8>, weights: Vec<i8>) {
        let graph = network.graph();
        let weight = |node: NodeIndex| i64::from(*weights.get(node.index()).unwrap_or(&1));
        let wide = |node| widened::<I256>(weight(node));

        let (small, large) = (max_closure(graph, weight), max_closure(graph, wide));
        let (small, large) = (small.unwrap(), large.unwrap());
        assert!(large.weight() == widened(small.weight()) && large.nodes().eq(small.nodes()));

        let small = nested_closures(graph, 4, |node, step| weight(node) + 9 * step as i64).unwrap();
        let rising = |node, step| widened::<I256>(weight(node) + 9 * step as i64);
        let large = nested_closures(graph, 4, rising).unwrap();
        assert!(graph.node_indices().all(|node| large.first_step(node) == small.first_step(node)));

        let (small, large) = (max_antichain(graph, weight), max_antichain(graph, wide));
        assert_eq!(large.unwrap().weight(), widened(small.unwrap().weight()));
    }
    for_all(300, 24, property as fn(_, _));
}
