//! `max_closure` and `nested_closures` against all subsets.

use ordflow::{Error, largest_max_closure, max_closure, nested_closures};
use petgraph::graph::{DiGraph, NodeIndex};

use crate::small::{Int, Small, for_all, set_of};

fn matches_all_subsets<C: Int>(small: Small<C>) {
    let (graph, (best, smallest, largest)) = (small.graph(), small.best_closures());
    let found =
        [max_closure(&graph, |node| graph[node]), largest_max_closure(&graph, |node| graph[node])];
    for (found, expected) in found.into_iter().zip([smallest, largest]) {
        match (found, best.narrow::<C>()) {
            (Ok(set), Some(weight)) => {
                assert_eq!((set.weight(), set_of(set.nodes())), (weight, expected));
                assert_eq!(
                    set_of(graph.node_indices().filter(|&node| set.contains(node))),
                    expected
                );
                assert!(!set.contains(NodeIndex::new(99)));
            }
            (Err(Error::WeightOverflow { node }), None) => {
                assert_eq!(expected >> node.index() & 1, 1)
            }
            (found, weight) => panic!("expected {weight:?}, got {found:?}"),
        }
    }
}

#[test]
fn the_best_sets_are_exact_in_every_type() {
    for_all(2000, matches_all_subsets::<i8> as fn(_));
    for_all(1000, matches_all_subsets::<i64> as fn(_));
    for_all(2001, matches_all_subsets::<i128> as fn(_));
    for_all(200, matches_all_subsets::<u64> as fn(_));
    for_all(201, matches_all_subsets::<u128> as fn(_));
}

#[test]
fn only_the_answer_has_to_fit() {
    let mut graph = DiGraph::<i128, ()>::new();
    let gains = [i128::MAX; 4].map(|gain| graph.add_node(gain));
    let costs =
        [-i128::MAX, -i128::MAX, -i128::MAX, 5 - i128::MAX].map(|cost| graph.add_node(cost));
    graph.extend_with_edges(gains.iter().flat_map(|&gain| costs.map(|cost| (gain, cost))));
    let best = max_closure(&graph, |node| graph[node]).unwrap();
    assert_eq!((best.weight(), best.nodes().count()), (5, 8));
}

fn matches_each_step<C: Int>(small: Small<C>, steps: u8, seed: u8) {
    let steps = usize::from(steps % 13);
    let at = |node: usize, step: usize| {
        let rise = C::from(step * ((node + usize::from(seed)) % 4) / 2).unwrap();
        small.weights[node].saturating_add(rise)
    };
    let graph = small.graph();
    let shells = nested_closures(&graph, steps, |node, step| at(node.index(), step)).unwrap();
    assert!(
        graph.node_indices().all(|node| shells.first_step(node).is_none_or(|step| step < steps))
    );
    for step in 0..steps {
        let weights = (0..small.weights.len()).map(|node| at(node, step)).collect();
        let joined = |&node: &NodeIndex| shells.first_step(node).is_some_and(|first| first <= step);
        let expected = Small { weights, ..small.clone() }.best_closures().1;
        assert_eq!(set_of(graph.node_indices().filter(joined)), expected, "step {step}");
    }
}

#[test]
fn nested_closures_match_each_step_alone() {
    for_all(600, matches_each_step::<i8> as fn(_, _, _));
    for_all(200, matches_each_step::<i128> as fn(_, _, _));
}

#[test]
fn a_weight_seen_to_fall_names_its_node() {
    let graph = DiGraph::<(), ()>::from_edges([(0, 1), (1, 2)]);
    let with_second = |weights: [i32; 5]| {
        nested_closures(&graph, 5, |node, step| if node.index() == 1 { weights[step] } else { 0 })
            .err()
    };
    for falling in
        [[5, 4, 3, 2, 1], [-1, -2, -3, -4, -5], [1, 1, 9, 9, 2], [1, 1, 0, 2, 2], [1, 9, 3, 3, 9]]
    {
        assert_eq!(
            with_second(falling),
            Some(Error::WeightFalls { node: 1.into() }),
            "{falling:?}"
        );
    }
    assert_eq!(with_second([-1, -1, 0, 7, 7]), None);
}

#[test]
fn any_number_of_steps_takes_few_calls() {
    let (graph, mut calls) = (DiGraph::<(), ()>::from_edges([(0, 1)]), 0);
    let shells = nested_closures(&graph, usize::MAX, |node, step| {
        calls += 1;
        if node.index() == 0 { step as i128 } else { -1_000_000_000 }
    });
    assert_eq!(shells.unwrap().first_step(1.into()), Some(1_000_000_001));
    assert!(calls <= 2 * (3 + usize::BITS), "{calls}");
}
