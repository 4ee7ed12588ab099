//! The forest on seeded networks of the shapes that its shortcuts look for, against excess scaling.

use ordflow::{Algorithm, Cut, Problem};
use petgraph::algo::is_cyclic_directed;
use petgraph::graph::{DiGraph, EdgeIndex, Graph, NodeIndex};
use petgraph::{Directed, EdgeType, Undirected};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

type Edges = Vec<(u32, u32, u32)>;

/// The source is node 0 and the sink node 1.
fn check<Ty: EdgeType>(edges: &Edges, name: &str) {
    let mut graph = Graph::<(), u32, Ty>::from_edges([(0, 1, 0)]);
    graph.extend_with_edges(edges);
    let by = |algorithm| {
        Problem::new(&graph, |e| *e.weight()).source(0.into()).sink(1.into()).algorithm(algorithm)
    };
    let parts =
        |cut: Cut<NodeIndex, EdgeIndex, u32>| (cut.capacity(), Vec::from_iter(cut.source_side()));
    let expected = by(Algorithm::ExcessScaling).min_cut().map(parts);
    for algorithm in [Algorithm::Pseudoflow, Algorithm::Auto] {
        assert_eq!(by(algorithm).min_cut().map(parts), expected, "{name}");
        let solved = by(algorithm).solve();
        assert_eq!(solved.clone().map(|flow| parts(flow.min_cut())), expected, "{name}");
        if let Ok(flow) = solved {
            assert_eq!(by(algorithm).verify(|e| flow.directed_flow(e)), Ok(flow.value()), "{name}");
            let in_use = graph.edge_indices().filter_map(|edge| flow.edge_direction(edge));
            assert!(!is_cyclic_directed(&DiGraph::<(), ()>::from_edges(in_use)), "{name} circles");
        }
    }
}

fn pick<T: Copy>(random: &mut Pcg64Mcg, choices: &[T]) -> T {
    choices[random.random_range(0..choices.len())]
}

/// Edges among the nodes `0..count`, mostly upwards.
fn inner_edges(random: &mut Pcg64Mcg, count: u32) -> Edges {
    let (least, most) =
        pick(random, &[(1, 1), (1000, 1000), (0, 3), (1, 30), (u32::MAX - 2, u32::MAX)]);
    let (reach, odds_back) = (pick(random, &[2, 8, count]), pick(random, &[u32::MAX, 150, 40, 2]));
    let (odds_paired, odds_parallel) = (pick(random, &[u32::MAX, u32::MAX, 2, 1]), 8);
    let mut edges = Vec::new();
    for _ in 0..count * random.random_range(2..8) / 2 {
        let low = random.random_range(0..count);
        let high = (low + random.random_range(1..=reach)).min(count - 1);
        let (tail, head) =
            if random.random_ratio(1, odds_back) { (high, low) } else { (low, high) };
        for (tail, head, odds) in
            [(tail, head, 1), (head, tail, odds_paired), (tail, head, odds_parallel)]
        {
            if random.random_ratio(1, odds) {
                edges.push((tail, head, random.random_range(least..=most)));
            }
        }
    }
    edges
}

fn network(random: &mut Pcg64Mcg) -> Edges {
    let count = random.random_range(6..120);
    let stride = pick(random, &[1, 1, 2]);
    let mut names: Vec<u32> = (0..count).map(|node| 2 + stride * node).collect();
    match random.random_range(0..3) {
        0 => names.shuffle(random),
        1 => names.reverse(),
        _ => {}
    }
    let named =
        |(tail, head, size): (u32, u32, u32)| (names[tail as usize], names[head as usize], size);
    let mut edges: Edges = inner_edges(random, count).into_iter().map(named).collect();
    for terminal in [0, 1] {
        let (odds, most) = (pick(random, &[2, 3, 12]), pick(random, &[1, 9, 9, 40, u32::MAX]));
        for &node in &names {
            if random.random_ratio(1, odds) {
                let outwards = (terminal == 0) != random.random_ratio(1, 30);
                let (tail, head) = if outwards { (terminal, node) } else { (node, terminal) };
                edges.push((tail, head, random.random_range(1..=most)));
            }
        }
    }
    match random.random_range(0..3) {
        0 => edges.sort_by_key(|edge| edge.0),
        1 => edges.sort_by_key(|edge| edge.1),
        _ => {}
    }
    edges
}

#[test]
fn directed_networks_have_the_same_cuts_and_true_flows() {
    for seed in 0..8000 {
        check::<Directed>(&network(&mut Pcg64Mcg::seed_from_u64(seed)), &format!("seed {seed}"));
    }
}

#[test]
fn undirected_ones_too() {
    for seed in 0..1000 {
        check::<Undirected>(&network(&mut Pcg64Mcg::seed_from_u64(seed)), &format!("seed {seed}"));
    }
}

/// A hub has 40,000 spokes, and a second supply can use only some of them, which the hub must leave.
#[test]
fn a_large_hub_leaves_spokes_to_another_supply() {
    let (hub, other, drain, spokes) = (2, 3, 4, 140_000..180_000);
    let mut edges = vec![(0, hub, 40_000), (0, other, 10_000)];
    edges.extend(spokes.clone().map(|spoke| (hub, spoke, u32::from(spoke % 7 != 0))));
    edges.push((hub, drain, 50_000));
    edges.extend(spokes.clone().rev().take(10_000).map(|spoke| (other, spoke, 2)));
    edges.extend(spokes.map(|spoke| (spoke, 1, 1)));
    edges.extend([(drain, 5, 50_000), (5, 6, 50_000), (6, 7, 50_000), (7, 1, 90_000)]);
    edges.push((7, 8, 0));
    check::<Directed>(&edges, "the hub");
}

/// The first path takes 2 → 3 → 4. For the second, 4 → 2 is shorter than going back along those.
#[test]
fn a_tiny_flow_that_circles_is_not_returned() {
    let paths = [&[0, 2, 3, 4, 1][..], &[0, 5, 6, 7, 4, 2, 8, 9, 10, 1]];
    let steps = paths.iter().flat_map(|path| path.windows(2));
    check::<Directed>(&steps.map(|ends| (ends[0], ends[1], 1)).collect(), "the triangle");
}
