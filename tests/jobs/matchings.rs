//! `bipartite_matching` against all subsets, and by its own proof on larger graphs.

use ordflow::{Error, bipartite_matching};
use petgraph::graph::{NodeIndex, UnGraph};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::small::Small;

/// An answer by the numbers of its nodes.
pub struct Plain {
    pub edges: Vec<(usize, usize)>,
    pub mates: Vec<Option<usize>>,
    pub cover: Vec<usize>,
}

/// A matching and a vertex cover of one size are both the best.
pub fn assert_proven(found: &Plain, edges: &[(usize, usize)]) {
    let mut mates = vec![None; found.mates.len()];
    for &(one, other) in &found.edges {
        assert_eq!((mates[one].replace(other), mates[other].replace(one)), (None, None));
    }
    assert_eq!((&found.mates, found.cover.len()), (&mates, found.edges.len()));
    let mut covered = vec![false; mates.len()];
    found.cover.iter().for_each(|&node| covered[node] = true);
    assert!(edges.iter().all(|&(one, other)| covered[one] || covered[other]));
}

pub fn smallest_cover(small: &Small<i8>) -> usize {
    let covers = |set: &u32| small.edges.iter().all(|&(u, v)| (set >> u | set >> v) & 1 == 1);
    small.sets().filter(covers).map(u32::count_ones).min().unwrap() as usize
}

fn solve(on_left: &[bool], edges: &[(usize, usize)]) -> Result<Plain, Error<NodeIndex, usize>> {
    let mut graph = UnGraph::<bool, ()>::default();
    let nodes: Vec<_> = on_left.iter().map(|&side| graph.add_node(side)).collect();
    graph.extend_with_edges(edges.iter().map(|&(one, other)| (nodes[one], nodes[other])));
    let matching = bipartite_matching(&graph, |node| graph[node]).map_err(|error| match error {
        Error::EdgeWithinSide { edge } => Error::EdgeWithinSide { edge: edge.index() },
        error => panic!("{error}"),
    })?;
    assert_eq!((matching.len(), matching.is_empty()), (matching.edges().len(), edges.is_empty()));
    assert!(matching.edges().is_sorted() && matching.vertex_cover().is_sorted());
    assert_eq!(matching.mate(NodeIndex::new(nodes.len())), None);
    let found = Plain {
        edges: matching.edges().map(|edge| edges[edge.index()]).collect(),
        mates: nodes.iter().map(|&node| matching.mate(node).map(NodeIndex::index)).collect(),
        cover: matching.vertex_cover().map(NodeIndex::index).collect(),
    };
    assert_proven(&found, edges);
    Ok(found)
}

#[test]
fn a_matching_is_as_large_as_the_smallest_cover() {
    for seed in 0..1500 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let count = if seed % 10 == 0 { rng.random_range(11..2000) } else { seed as usize % 11 };
        let share = *[0.1, 0.5, 0.5, 0.9].choose(rng).unwrap();
        let on_left: Vec<_> = (0..count).map(|_| rng.random_bool(share)).collect();
        // A third of the larger graphs have hubs, whose degree is beyond counting in a byte.
        let hubs = if seed % 30 == 0 { 0.3 } else { 0.0 };
        let draws = 0..rng.random_range(0..=8 * count);
        let mut node = || {
            let range = if rng.random_bool(hubs) { 4 } else { count };
            rng.random_range(0..range)
        };
        let pairs = draws.map(|_| (node(), node()));
        let edges: Vec<_> = pairs.filter(|&(one, other)| on_left[one] != on_left[other]).collect();
        let found = solve(&on_left, &edges).unwrap();
        if count < 11 {
            let small = Small { weights: vec![0; count], edges };
            assert_eq!(found.edges.len(), smallest_cover(&small), "seed {seed}");
        }
    }
}

#[test]
fn nothing_passes_through_a_node_to_another_of_its_side() {
    let on_left = [true, true, true, false, false, false];
    assert_eq!(solve(&on_left, &[(0, 3), (1, 3), (2, 3), (2, 4), (2, 5)]).unwrap().edges.len(), 2);
}

#[test]
fn the_first_edge_within_a_side_is_named() {
    for within in [(0, 1), (3, 2), (2, 2)] {
        let refusal = solve(&[true, true, false, false], &[(0, 2), within, (1, 0)]).err();
        assert_eq!(refusal, Some(Error::EdgeWithinSide { edge: 1 }));
    }
}
