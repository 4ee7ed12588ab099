//! `ord` against its definition.

use ordflow::testing::{AcyclicNetwork, Network};
use ordflow::{Error, ord};
use petgraph::algo::is_cyclic_directed;
use petgraph::graph::{DiGraph, NodeIndex, UnGraph};
use petgraph::stable_graph::StableDiGraph;

use crate::support::check::is_on_long_cycle;
use crate::support::{Spec, for_all};

#[test]
fn ord_is_the_longest_path_to_the_sink() {
    fn property(network: AcyclicNetwork<u8>) {
        let graph = network.graph();
        let mut longest = vec![None; graph.node_count()];
        longest[network.sink().index()] = Some(0);
        for _ in 0..graph.node_count() {
            for (tail, head, _) in network.edges() {
                longest[tail] = longest[tail].max(longest[head].map(|length: usize| length + 1));
            }
        }
        let labels = ord(graph, network.sink()).unwrap();
        let found: Vec<_> = graph.node_indices().map(|node| labels.get(node)).collect();
        assert_eq!(found, longest);
    }
    for_all(1000, 30, property as fn(_));
}

#[test]
fn a_cycle_is_an_error_that_names_a_node_on_it() {
    fn property(network: Network<u8>) {
        let graph = network.graph();
        match ord(graph, network.sink()) {
            Ok(_) => assert!(!is_cyclic_directed(graph)),
            Err(Error::Cycle { node }) => assert!(
                graph.contains_edge(node, node)
                    || is_on_long_cycle(&Spec::of(&network), node.index()),
                "{node:?} is on no cycle"
            ),
            Err(other) => panic!("{other:?}"),
        }
    }
    for_all(3000, 12, property as fn(_));
}

#[test]
fn an_undirected_edge_is_a_cycle() {
    let graph = UnGraph::<(), usize>::from_edges([(1, 2)]);
    let refused = ord(&graph, NodeIndex::new(2)).err();
    assert!(matches!(refused, Some(Error::Cycle { node }) if node.index() > 0));
}

#[test]
fn removed_and_unknown_nodes_have_no_ord() {
    let mut graph = StableDiGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 3), (0, 3)]);
    let [first, removed, third, sink, unknown] = [0, 1, 2, 3, 9].map(NodeIndex::new);
    graph.remove_node(removed);
    let labels = ord(&graph, sink).unwrap();
    let found = [first, removed, third, sink, unknown].map(|node| labels.get(node));
    assert_eq!(found, [Some(1), None, Some(1), Some(0), None]);
    for node in [removed, unknown] {
        assert_eq!(ord(&graph, node).err(), Some(Error::MissingNode { node }));
    }
}

#[test]
fn a_long_path_needs_no_deep_stack() {
    let graph = DiGraph::<(), u8>::from_edges((1..200_000).map(|node| (node, node - 1)));
    let labels = crate::support::on_a_small_stack(|| ord(&graph, NodeIndex::new(0)).unwrap());
    assert_eq!(labels.get(NodeIndex::new(199_999)), Some(199_999));
}
