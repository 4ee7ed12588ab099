//! What the jobs' results print.

use ordflow::{
    Error, bipartite_matching, closures_by_ratio, max_closure, min_path_cover, nested_closures,
};
use petgraph::graphmap::DiGraphMap;

#[test]
fn each_result_prints_in_the_users_ids() {
    let graph = DiGraphMap::<i32, ()>::from_edges([(5, -2), (-9, -2)]);
    let best = max_closure(&graph, |node| node).unwrap();
    assert_eq!(format!("{best:?}"), "NodeSet { weight: 3, nodes: [5, -2] }");
    let shells = nested_closures(&graph, 2, |node, step| node - 4 + 4 * step as i32).unwrap();
    assert_eq!(format!("{shells:?}"), "{5: Some(1), -2: Some(1), -9: None}");
    assert_eq!(format!("{:?}", min_path_cover(&graph).unwrap()), "PathCover { paths: 2, .. }");
    let ranking = closures_by_ratio(&graph, |node| (node, 1)).unwrap();
    assert_eq!(format!("{ranking:?}"), "{5: 0, -2: 0, -9: 1}");
    let matching = bipartite_matching(&graph, |node| node == -2).unwrap();
    assert_eq!(format!("{matching:?}"), "Matching { edges: [(5, -2)], .. }");
}

#[test]
fn each_refusal_names_its_node_or_edge() {
    for (error, words) in [
        (Error::EdgeWithinSide { edge: 'e' }, ["edge 'e'", "one side"]),
        (Error::SizeNotPositive { node: 'n' }, ["node 'n'", "size"]),
        (Error::RatioOverflow { node: 'n' }, ["node 'n'", "do not fit"]),
        (Error::NotANumber { edge: None, node: Some('n') }, ["node 'n'", "weight"]),
    ] {
        assert!(words.iter().all(|word| error.to_string().contains(word)), "{error}");
    }
}
