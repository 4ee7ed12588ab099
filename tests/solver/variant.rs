//! `ord_max_flow` against Edmonds–Karp, with nothing between the call and the properties.

use ordflow::testing::{AcyclicNetwork, Network, edmonds_karp};
use ordflow::{Error, ord_max_flow};
use petgraph::visit::EdgeRef;

use crate::support::{Int, for_all};

fn is_conserved_and_equal_to_its_cut<C: Int>(network: &Network<C>) {
    let (graph, source, sink) = (network.graph(), network.source(), network.sink());
    let found = ord_max_flow(graph, source, sink, |e| *e.weight());
    let Some(reference) = edmonds_karp(network) else {
        return assert_eq!(found.err(), Some(Error::Overflow { sink }));
    };
    let flow = found.unwrap();
    assert_eq!(flow.value(), reference.value);

    let (cut, mut across, mut gains) = (flow.min_cut(), 0, vec![0u128; graph.node_count()]);
    let source_side: Vec<_> = cut.source_side().collect();
    gains[source.index()] = flow.value().wide();
    gains[sink.index()] = flow.value().wide().wrapping_neg();
    for edge in graph.edge_references() {
        let (tail, head, carried) = (edge.source(), edge.target(), flow.edge_flow(edge.id()));
        assert!(carried <= *edge.weight());
        gains[tail.index()] = gains[tail.index()].wrapping_sub(carried.wide());
        gains[head.index()] = gains[head.index()].wrapping_add(carried.wide());
        if source_side.contains(&tail) && !source_side.contains(&head) {
            across += edge.weight().wide();
        }
    }
    assert!(gains.iter().all(|&gain| gain == 0));
    assert!(source_side.contains(&source) && !source_side.contains(&sink));
    assert_eq!(across, flow.value().wide());
}

fn holds_in<C: Int>() {
    for_all(1000, 30, (|network| is_conserved_and_equal_to_its_cut(&network)) as fn(Network<C>));
    let acyclic: fn(AcyclicNetwork<C>) = |network| is_conserved_and_equal_to_its_cut(&network);
    for_all(2000, 30, acyclic);
}

#[test]
fn in_u32() {
    holds_in::<u32>();
}

#[test]
fn in_u64() {
    holds_in::<u64>();
}

#[test]
fn in_i128() {
    holds_in::<i128>();
}
