//! Times the calls that make their own network. Each answer is given as the value of the maximum
//! flow in the plain reduction, so that it can be held against the flow calls.

use ordflow::PathCover;
use petgraph::graph::NodeIndex;

use crate::calls::Sample;
use crate::catalogue::Posing;
use crate::clock::timed;
use crate::flows::read_paths;
use crate::input::{Input, graph_of};

pub fn max_closure(input: &Input, _: Posing) -> Sample {
    let graph = input.graph();
    let (set, seconds) = timed(|| ordflow::max_closure(graph, |node| graph[node]).unwrap());
    Sample::with_value(seconds, input.case.total_gain() - set.weight())
}

pub fn largest_max_closure(input: &Input, _: Posing) -> Sample {
    let graph = input.graph();
    let (set, seconds) = timed(|| ordflow::largest_max_closure(graph, |node| graph[node]).unwrap());
    Sample::with_value(seconds, input.case.total_gain() - set.weight())
}

/// The weights are tenths, which floats cannot hold exactly.
pub fn max_closure_float(input: &Input, _: Posing) -> Sample {
    let graph = input.graph();
    let (set, seconds) =
        timed(|| ordflow::max_closure_float(graph, |node| graph[node] as f64 / 10.0).unwrap());
    Sample::with_value(seconds, input.case.total_gain() - (10.0 * set.weight()).round() as i64)
}

/// The weights rise over eight steps, and are the case's own at the middle one.
pub fn nested_closures(input: &Input, _: Posing) -> Sample {
    const MIDDLE: usize = 4;
    let graph = input.graph();
    let rise = 1 + graph.node_weights().map(|weight| weight.abs()).max().unwrap_or(0) / 16;
    let weight = |node, step| graph[node] + rise * (step as i64 - MIDDLE as i64);
    let (sets, seconds) = timed(|| ordflow::nested_closures(graph, 2 * MIDDLE, weight).unwrap());
    let is_member = |&node: &NodeIndex| sets.first_step(node).is_some_and(|step| step <= MIDDLE);
    let best: i64 = graph.node_indices().filter(is_member).map(|node| graph[node]).sum();
    Sample::with_value(seconds, input.case.total_gain() - best)
}

/// The groups with a positive gain make up the best closed set.
pub fn closures_by_ratio(input: &Input, _: Posing) -> Sample {
    let graph = input.graph();
    let (ranking, seconds) =
        timed(|| ordflow::closures_by_ratio(graph, |node| (graph[node], 1)).unwrap());
    let mut gains = vec![0; graph.node_count()];
    for node in graph.node_indices() {
        gains[ranking.group(node).unwrap()] += graph[node];
    }
    let best: i64 = gains.into_iter().filter(|&gain| gain > 0).sum();
    Sample::with_value(seconds, input.case.total_gain() - best)
}

pub fn max_antichain(input: &Input, _: Posing) -> Sample {
    let graph = input.graph();
    let (set, seconds) = timed(|| ordflow::max_antichain(graph, |node| graph[node]).unwrap());
    Sample::with_value(seconds, input.case.total_gain() - set.weight())
}

pub fn min_path_cover(input: &Input, _: Posing) -> Sample {
    let graph = input.graph();
    cover(input, || ordflow::min_path_cover(graph).unwrap())
}

pub fn min_disjoint_path_cover(input: &Input, _: Posing) -> Sample {
    let graph = input.graph();
    cover(input, || ordflow::min_disjoint_path_cover(graph).unwrap())
}

fn cover(input: &Input, find: impl FnOnce() -> PathCover<NodeIndex>) -> Sample {
    let ((path_count, output), seconds) = timed(|| {
        let cover = find();
        let paths = cover.paths();
        (paths.len(), read_paths(input, paths.map(|path| path.len())))
    });
    Sample { seconds, value: Some((input.case.nodes.len() - path_count) as i64), output }
}

pub fn bipartite_matching(input: &Input, _: Posing) -> Sample {
    let sides = input.case.bipartite();
    let graph = graph_of(sides.is_left, sides.edges.iter().map(|&(tail, head)| (tail, head, ())));
    let (matching, seconds) =
        timed(|| ordflow::bipartite_matching(&graph, |node| graph[node]).unwrap());
    Sample::with_value(seconds, matching.len() as i64)
}
