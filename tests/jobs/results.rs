//! What the jobs' results print.

use ordflow::{max_closure, min_path_cover, nested_closures};
use petgraph::graphmap::DiGraphMap;

#[test]
fn each_result_prints_in_the_users_ids() {
    let graph = DiGraphMap::<i32, ()>::from_edges([(5, -2), (-9, -2)]);
    let best = max_closure(&graph, |node| node).unwrap();
    assert_eq!(format!("{best:?}"), "NodeSet { weight: 3, nodes: [5, -2] }");
    let shells = nested_closures(&graph, 2, |node, step| node - 4 + 4 * step as i32).unwrap();
    assert_eq!(format!("{shells:?}"), "{5: Some(1), -2: Some(1), -9: None}");
    assert_eq!(format!("{:?}", min_path_cover(&graph).unwrap()), "PathCover { paths: 2, .. }");
}
