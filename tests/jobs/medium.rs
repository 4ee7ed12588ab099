//! Graphs of hundreds to thousands of nodes, against the textbook reductions under excess scaling.

use ordflow::{Algorithm, Flow, Problem};
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::covers::measure;

pub fn random_graph(seed: u64, cycles: bool) -> DiGraph<i64, ()> {
    let rng = &mut Pcg64::seed_from_u64(seed);
    let count = *[200, 700, 2000].choose(rng).unwrap();
    let (reach, bias) = (*[3, 30, count].choose(rng).unwrap(), rng.random_range(-30..=30));
    let mut graph = DiGraph::new();
    let mut nodes: Vec<_> =
        (0..count).map(|_| graph.add_node(rng.random_range(-50..=50) + bias)).collect();
    if rng.random() {
        nodes.shuffle(rng);
    }
    for tail in 0..count - 1 {
        for _ in 0..rng.random_range(0..4) {
            let head = (tail + rng.random_range(1..=reach)).min(count - 1);
            let (tail, head) =
                if cycles && rng.random_bool(0.02) { (head, tail) } else { (tail, head) };
            graph.add_edge(nodes[tail], nodes[head], ());
        }
    }
    graph
}

/// The flow from positive weights to negative ones along unlimited edges, and the positive total.
fn reduction(
    weights: &[i64],
    edges: impl Iterator<Item = (usize, usize)>,
) -> (Flow<NodeIndex, EdgeIndex, i64>, i64) {
    let (source, sink) = (weights.len(), weights.len() + 1);
    let taps = weights.iter().enumerate().map(|(node, &weight)| {
        if weight > 0 { (source, node, weight) } else { (node, sink, -weight) }
    });
    let links =
        edges.map(|(tail, head)| (tail, head, i64::MAX)).chain(taps).chain([(source, sink, 0)]);
    let network = DiGraph::<(), i64>::from_edges(
        links.map(|(tail, head, size)| (tail as u32, head as u32, size)),
    );
    let problem = Problem::new(&network, |e| *e.weight())
        .source(NodeIndex::new(source))
        .sink(NodeIndex::new(sink));
    let flow = problem.algorithm(Algorithm::ExcessScaling).solve().unwrap();
    (flow, weights.iter().map(|weight| weight.max(&0)).sum())
}

fn ends(graph: &DiGraph<i64, ()>) -> impl Iterator<Item = (usize, usize)> {
    graph.edge_references().map(|edge| (edge.source().index(), edge.target().index()))
}

#[test]
fn closures_are_the_minimum_cuts() {
    for seed in 0..60 {
        let graph = random_graph(seed, seed % 2 == 0);
        let weights: Vec<_> = graph.node_weights().copied().collect();
        let (flow, gains) = reduction(&weights, ends(&graph));
        let sets = [
            ordflow::max_closure(&graph, |node| graph[node]),
            ordflow::largest_max_closure(&graph, |node| graph[node]),
        ];
        for (set, cut) in
            sets.map(Result::unwrap).iter().zip([flow.min_cut(), flow.largest_min_cut()])
        {
            assert_eq!(set.weight(), gains - flow.value(), "seed {seed}");
            assert!(
                graph.node_indices().all(|node| set.contains(node) == cut.on_source_side(node)),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn nested_closures_are_the_closures_of_their_steps() {
    for seed in 100..112 {
        let graph = random_graph(seed, seed % 2 == 0);
        let weight =
            |node: NodeIndex, step: usize| graph[node] - 40 + (step * (node.index() % 5)) as i64;
        let shells = ordflow::nested_closures(&graph, 40, weight).unwrap();
        for step in 0..40 {
            let best = ordflow::max_closure(&graph, |node| weight(node, step)).unwrap();
            let joined =
                |&node: &NodeIndex| shells.first_step(node).is_some_and(|first| first <= step);
            assert!(
                graph.node_indices().filter(joined).eq(best.nodes()),
                "seed {seed}, step {step}"
            );
        }
    }
}

#[test]
fn covers_and_antichains_are_what_the_flows_leave() {
    for seed in 200..240 {
        let graph = random_graph(seed, false);
        let count = graph.node_count();
        let left_over = |weights: &[i64], through: usize| {
            let halves = weights.iter().flat_map(|&weight| [-weight, weight]);
            let edges = ends(&graph).map(|(tail, head)| (2 * tail + 1, 2 * head));
            let edges = edges.chain((0..through).map(|node| (2 * node, 2 * node + 1)));
            let (flow, total) = reduction(&halves.collect::<Vec<_>>(), edges);
            (total - flow.value()) as usize
        };
        let (ones, sizes) =
            (vec![1; count], Vec::from_iter(graph.node_weights().map(|weight| weight.abs())));
        let cover = ordflow::min_path_cover(&graph).unwrap();
        assert_eq!(measure(&graph, &cover).0, left_over(&ones, count), "seed {seed}");
        let disjoint = ordflow::min_disjoint_path_cover(&graph).unwrap();
        assert_eq!(measure(&graph, &disjoint), (left_over(&ones, 0), count), "seed {seed}");
        let heaviest = ordflow::max_antichain(&graph, |node| graph[node].abs()).unwrap();
        assert_eq!(heaviest.weight() as usize, left_over(&sizes, count), "seed {seed}");

        let widest = ordflow::max_antichain(&graph, |_| 1).unwrap();
        assert!(
            cover.paths().all(|path| path.filter(|&node| widest.contains(node)).count() == 1),
            "seed {seed}"
        );
    }
}
