//! The calls for closures and covers, and the graphs that a network poses to them.

use std::collections::HashMap;

use anyhow::{Context, Result};
use petgraph::graph::{DiGraph, NodeIndex};

use crate::families::Instance;
use crate::suitability::is_closure;

/// The steps of `nested_closures`. Gains rise in proportion, to their full size at the last.
const STEPS: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    MaxClosure,
    NestedClosures,
    ClosuresByRatio,
    MinPathCover,
    MaxAntichain,
}

/// A graph with weights, and the network's whole supply.
pub struct Posed(DiGraph<i64, ()>, i64);

impl Call {
    pub const ALL: [Call; 5] = [
        Call::MaxClosure,
        Call::NestedClosures,
        Call::ClosuresByRatio,
        Call::MinPathCover,
        Call::MaxAntichain,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Call::MaxClosure => "max_closure",
            Call::NestedClosures => "nested_closures",
            Call::ClosuresByRatio => "closures_by_ratio",
            Call::MinPathCover => "min_path_cover",
            Call::MaxAntichain => "max_antichain",
        }
    }

    /// The problem whose reduction the network is, if there is one.
    pub fn pose(self, instance: &Instance) -> Option<Posed> {
        let closure = is_closure(instance).then(|| as_closure(instance))?;
        match self {
            Call::MaxClosure | Call::NestedClosures | Call::ClosuresByRatio => Some(closure),
            Call::MinPathCover | Call::MaxAntichain => as_cover(&closure),
        }
    }

    /// Makes the call, and gives the flow that its answer implies.
    pub fn solve(self, Posed(graph, supply): &Posed) -> Result<i64> {
        let left_over = match self {
            Call::MaxClosure => ordflow::max_closure(graph, |node| graph[node])?.weight(),
            Call::NestedClosures => {
                let share = |weight, step| if weight > 0 { step + 1 } else { STEPS };
                let weight = |node, step| graph[node] * share(graph[node], step) as i64;
                let shells = ordflow::nested_closures(graph, STEPS, weight)?;
                let last = graph.node_indices().filter(|&node| shells.first_step(node).is_some());
                last.map(|node| graph[node]).sum()
            }
            Call::ClosuresByRatio => {
                let ranking = ordflow::closures_by_ratio(graph, |node| (graph[node], 1))?;
                let mut gains = vec![0; graph.node_count()];
                for node in graph.node_indices() {
                    gains[ranking.group(node).context("a node has no group")?] += graph[node];
                }
                gains.iter().take_while(|&&gain| gain > 0).sum()
            }
            Call::MinPathCover => ordflow::min_path_cover(graph)?.paths().len() as i64,
            Call::MaxAntichain => ordflow::max_antichain(graph, |_| 1)?.weight(),
        };
        Ok(supply - left_over)
    }
}

fn with_nodes(count: usize) -> DiGraph<i64, ()> {
    let mut graph = DiGraph::new();
    (0..count).for_each(|_| _ = graph.add_node(0));
    graph
}

fn as_closure(instance: &Instance) -> Posed {
    let (mut graph, mut supply) = (with_nodes(instance.nodes as usize), 0);
    for &(tail, head, capacity) in &instance.edges {
        let (from, to, amount) = (NodeIndex::from(tail), NodeIndex::from(head), capacity as i64);
        match (tail == instance.source, head == instance.sink) {
            (true, true) => supply += amount,
            (true, false) => (graph[to], supply) = (graph[to] + amount, supply + amount),
            (false, true) => graph[from] -= amount,
            (false, false) => _ = graph.add_edge(from, to, ()),
        }
    }
    Posed(graph, supply)
}

/// In a cover's reduction each node is two, with an edge from the one that weighs -1 to the one that
/// weighs 1.
fn as_cover(Posed(closure, supply): &Posed) -> Option<Posed> {
    let ends = || closure.raw_edges().iter().map(|edge| (edge.source(), edge.target()));
    let mut inner: Vec<_> =
        ends().filter(|&(from, to)| (closure[from], closure[to]) == (-1, 1)).collect();
    inner.sort_unstable();
    let numbered =
        inner.iter().zip(0_u32..).flat_map(|(&(entry, exit), node)| [(entry, node), (exit, node)]);
    let nodes: HashMap<_, _> = numbered.collect();
    let mut graph = with_nodes(inner.len());
    for (from, to) in ends().filter(|&(from, _)| closure[from] == 1) {
        graph.add_edge((*nodes.get(&from)?).into(), (*nodes.get(&to)?).into(), ());
    }
    (nodes.len() == 2 * inner.len() && *supply == inner.len() as i64)
        .then_some(Posed(graph, *supply))
}

#[test]
fn each_call_implies_the_flow_of_its_reduction() {
    // A fork of three nodes, whose exits are 0 to 2 and whose entries are 3 to 5.
    let mut edges = vec![(0, 4, 9), (0, 5, 9)];
    edges.extend((0..3).flat_map(|node| [(6, node, 1), (3 + node, node, 9), (3 + node, 7, 1)]));
    let instance = Instance { nodes: 8, source: 6, sink: 7, edges };
    for call in Call::ALL {
        assert_eq!(call.solve(&call.pose(&instance).unwrap()).unwrap(), 1, "{call:?}");
    }
}
