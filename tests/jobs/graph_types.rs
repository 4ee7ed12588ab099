//! The same answers from every graph type.

use std::hash::{Hash, RandomState};

use ordflow::{
    FlowGraph, bipartite_matching, closures_by_ratio, max_antichain, max_closure,
    max_closure_float, min_path_cover, nested_closures,
};
use petgraph::csr::Csr;
use petgraph::graphmap::GraphMap;
use petgraph::matrix_graph::MatrixGraph;
use petgraph::stable_graph::StableGraph;
use petgraph::visit::{EdgeRef, NodeFiltered, Reversed, UndirectedAdaptor};
use petgraph::{Directed, EdgeType, Undirected, adj};

use crate::matchings::{self, Plain, smallest_cover};
use crate::ratios::groups_by_subsets;
use crate::small::{Small, for_all};

/// Whether an edge joins a node of positive weight to another kind.
fn crosses(small: &Small<i8>, (tail, head): (usize, usize)) -> bool {
    (small.weights[tail] > 0) != (small.weights[head] > 0)
}

/// `small` has the graph's edges, each undirected one both ways, and `nodes` its nodes.
fn check<G: FlowGraph<NodeId: Eq + Hash>>(small: &Small<i8>, graph: G, nodes: &[G::NodeId]) {
    let number = |node| nodes.iter().position(|&other| other == node).unwrap();
    let weight = |node| i32::from(small.weights[number(node)]);
    let set_where = |is_in: &dyn Fn(G::NodeId) -> bool| {
        nodes.iter().filter(|&&node| is_in(node)).map(|&node| 1 << number(node)).sum::<u32>()
    };
    let best = max_closure(graph, weight).ok().unwrap();
    assert_eq!(set_where(&|node| best.contains(node)), small.best_closures().1);
    let shells =
        nested_closures(graph, 2, |node, step| weight(node) + 999 * step as i32).ok().unwrap();
    assert_eq!(set_where(&|node| shells.first_step(node) == Some(0)), small.best_closures().1);
    let best = max_closure_float(graph, |node| weight(node) as f32 / 8.0).ok().unwrap();
    assert_eq!(set_where(&|node| best.contains(node)), small.best_closures().1);
    let ranking = closures_by_ratio(graph, |node| (weight(node), 1)).ok().unwrap();
    let groups: Vec<_> = nodes.iter().map(|&node| ranking.group(node).unwrap()).collect();
    let items: Vec<_> = small.weights.iter().map(|&gain| (gain.into(), 1)).collect();
    assert_eq!(groups, groups_by_subsets(&items, &small.edges));

    let ends = |id| {
        let edge = graph.edge_references().find(|edge| edge.id() == id).unwrap();
        (number(edge.source()), number(edge.target()))
    };
    match bipartite_matching(graph, |node| weight(node) > 0) {
        Ok(matching) => {
            let found = Plain {
                edges: matching.edges().map(ends).collect(),
                mates: nodes.iter().map(|&node| matching.mate(node).map(number)).collect(),
                cover: matching.vertex_cover().map(number).collect(),
            };
            matchings::assert_proven(&found, &small.edges);
            assert_eq!(matching.len(), smallest_cover(small));
        }
        Err(ordflow::Error::EdgeWithinSide { edge }) => assert!(!crosses(small, ends(edge))),
        Err(_) => panic!("only an edge within a side is refused"),
    }

    let below = small.descendants();
    let acyclic = (0..nodes.len()).all(|node| below[node] >> node & 1 == 0);
    let width = acyclic.then(|| small.antichains().map(u32::count_ones).max().unwrap());
    assert_eq!(max_antichain(graph, |_| 1).ok().map(|widest| widest.weight()), width);
    let cover = min_path_cover(graph).ok();
    assert_eq!(cover.as_ref().map(|cover| cover.paths().len() as u32), width);
    for path in cover.iter().flat_map(|cover| cover.paths()) {
        assert!(
            path.clone()
                .zip(path.skip(1))
                .all(|(tail, head)| small.edges.contains(&(number(tail), number(head))))
        );
    }
}

fn check_types<Ty: EdgeType>(given: &Small<i8>, meant: &Small<i8>) {
    let count = given.weights.len();
    let mut stable = StableGraph::<bool, (), Ty>::default();
    let kept: Vec<_> =
        (0..count).map(|_| (stable.add_node(false), stable.add_node(true)).1).collect();
    let mut map = GraphMap::<i64, (), Ty>::new();
    let keys: Vec<_> = (0..count as i64).map(|node| map.add_node(10 - 7 * node)).collect();
    let mut csr = Csr::<(), (), Ty>::new();
    let rows: Vec<_> = (0..count).map(|_| csr.add_node(())).collect();
    let mut matrix = MatrixGraph::<(), (), RandomState, Ty>::with_capacity(count);
    let slots: Vec<_> = (0..count).map(|_| matrix.add_node(())).collect();
    for &(tail, head) in &given.edges {
        stable.extend_with_edges([(kept[tail], kept[head]), (kept[tail], 0.into())]);
        map.add_edge(keys[tail], keys[head], ());
        csr.add_edge(rows[tail], rows[head], ());
        matrix.update_edge(slots[tail], slots[head], ());
    }
    check(meant, &NodeFiltered::from_fn(&stable, |node| stable[node]), &kept);
    stable.retain_nodes(|graph, node| graph[node]);
    check(meant, &stable, &kept);
    check(meant, &map, &keys);
    check(meant, &csr, &rows);
    check(meant, &matrix, &slots);
}

#[test]
fn every_graph_type_gives_the_same_answers() {
    fn property(small: Small<i8>, seed: Option<u8>, bipartite: bool) {
        let edges = small.edges.iter().copied().filter(|&edge| !bipartite || crosses(&small, edge));
        let small = Small { edges: edges.collect(), ..small.clone() };
        let small = seed.map_or(small.clone(), |seed| small.acyclic(seed));
        let turned = small.edges.iter().map(|&(tail, head)| (head, tail));
        let reversed = Small { edges: turned.collect(), ..small.clone() };
        let both_ways =
            Small { edges: [&small.edges[..], &reversed.edges].concat(), ..small.clone() };
        check_types::<Directed>(&small, &small);
        check_types::<Undirected>(&small, &both_ways);

        let graph = small.graph();
        let nodes: Vec<_> = graph.node_indices().collect();
        check(&reversed, Reversed(&graph), &nodes);
        check(&both_ways, UndirectedAdaptor(&graph), &nodes);
        let mut list = adj::List::<()>::new();
        let rows: Vec<_> = nodes.iter().map(|_| list.add_node()).collect();
        small.edges.iter().for_each(|&(tail, head)| _ = list.add_edge(rows[tail], rows[head], ()));
        check(&small, &list, &rows);
    }
    for_all(300, property as fn(_, _, _));
}
