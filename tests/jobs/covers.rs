//! Path covers and antichains against all subsets.

use ordflow::{Error, PathCover, max_antichain, min_disjoint_path_cover, min_path_cover};
use petgraph::graph::{DiGraph, NodeIndex, UnGraph};

use crate::small::{Int, Small, for_all, set_of};

/// Checks that the paths follow edges and miss no node. Returns their number and total length.
pub fn measure<N>(graph: &DiGraph<N, ()>, cover: &PathCover<NodeIndex>) -> (usize, usize) {
    let paths: Vec<Vec<_>> = cover.paths().map(Iterator::collect).collect();
    assert_eq!(paths.len(), cover.paths().len());
    let mut visits = vec![0; graph.node_count()];
    for path in &paths {
        assert!(path.windows(2).all(|pair| graph.contains_edge(pair[0], pair[1])), "{path:?}");
        path.iter().for_each(|node| visits[node.index()] += 1);
    }
    assert!(!visits.contains(&0), "a node is on no path");
    (paths.len(), visits.iter().sum())
}

#[test]
fn the_cover_is_as_small_as_the_widest_antichain() {
    fn property(small: Small<i8>, seed: u8) {
        let small = small.acyclic(seed);
        let (graph, width) =
            (small.graph(), small.antichains().map(u32::count_ones).max().unwrap());
        assert_eq!(measure(&graph, &min_path_cover(&graph).unwrap()).0, width as usize);
        assert_eq!(max_antichain(&graph, |_| 1).unwrap().weight(), width);
    }
    for_all(3000, property as fn(_, _));
}

/// By Hall's theorem, the nodes that must end a path are the worst shortage of successors.
#[test]
fn disjoint_paths_are_the_fewest() {
    fn property(small: Small<i8>, seed: u8) {
        let small = small.acyclic(seed);
        let shortage = |set: u32| {
            let from_set = small.edges.iter().filter(|&&(tail, _)| set >> tail & 1 == 1);
            let successors = from_set.fold(0_u32, |heads, &(_, head)| heads | 1 << head);
            set.count_ones().saturating_sub(successors.count_ones()) as usize
        };
        let (graph, fewest) = (small.graph(), small.sets().map(shortage).max().unwrap());
        let cover = min_disjoint_path_cover(&graph).unwrap();
        assert_eq!(measure(&graph, &cover), (fewest, graph.node_count()));
    }
    for_all(3000, property as fn(_, _));
}

fn is_the_heaviest_antichain<C: Int>(small: Small<C>, seed: u8) {
    let small = small.acyclic(seed);
    let (graph, best) =
        (small.graph(), small.antichains().map(|set| small.weight_of(set)).max().unwrap());
    match (max_antichain(&graph, |node| graph[node]), best.narrow::<C>()) {
        (Ok(found), Some(weight)) => {
            let set = set_of(found.nodes());
            assert_eq!((found.weight(), small.weight_of(set)), (weight, best));
            assert!(small.antichains().any(|antichain| antichain == set));
            assert!(found.nodes().all(|node| graph[node] > C::zero()));
        }
        (Err(Error::WeightOverflow { .. }), None) => {}
        (found, weight) => panic!("expected {weight:?}, got {found:?}"),
    }
}

#[test]
fn the_heaviest_antichain_is_exact_in_every_type() {
    for_all(1000, is_the_heaviest_antichain::<i8> as fn(_, _));
    for_all(1001, is_the_heaviest_antichain::<u64> as fn(_, _));
    for_all(1002, is_the_heaviest_antichain::<u128> as fn(_, _));
}

#[test]
fn a_cycle_is_an_error_that_names_a_node_on_it() {
    fn property(small: Small<i8>) {
        let (graph, below) = (small.graph(), small.descendants());
        let is_on_cycle = |node: usize| below[node] >> node & 1 == 1;
        let errors = [
            min_path_cover(&graph).err(),
            min_disjoint_path_cover(&graph).err(),
            max_antichain(&graph, |_| 1).err(),
        ];
        for error in errors {
            match error {
                Some(Error::Cycle { node }) => assert!(is_on_cycle(node.index())),
                other => assert_eq!(
                    (other, (0..below.len()).find(|&node| is_on_cycle(node))),
                    (None, None)
                ),
            }
        }
    }
    for_all(2000, property as fn(_));
    let undirected = UnGraph::<(), ()>::from_edges([(1, 2)]);
    assert!(matches!(min_path_cover(&undirected), Err(Error::Cycle { node }) if node.index() > 0));
}

/// Listed in full, these paths would have ten billion nodes.
#[test]
fn paths_are_found_only_when_asked_for() {
    let (ends, middle) = (100_000, 100_000..200_000);
    let spokes =
        (0..ends).flat_map(|end| [(end, middle.start), (middle.end - 1, middle.end + end)]);
    let graph = DiGraph::<(), ()>::from_edges(
        spokes.chain(middle.clone().skip(1).map(|node| (node - 1, node))),
    );
    let cover = min_path_cover(&graph).unwrap();
    assert_eq!(cover.paths().len(), ends as usize);
    assert_eq!(cover.paths().next().unwrap().len(), middle.len() + 2);
}
