//! The calls for closures and covers, and the graphs that a network poses to them.

use std::any::Any;
use std::collections::HashMap;

use anyhow::{Context, Result};
use petgraph::graph::{DiGraph, NodeIndex};

use super::suitability::is_closure;
use super::task::Answer;
use crate::families::Instance;

/// The steps of `nested_closures`. Gains rise in proportion, to their full size at the last.
const STEPS: usize = 1000;

/// The problem whose reduction a network is. Each call gives the flow that its answer implies.
pub struct Weighted {
    graph: DiGraph<i64, ()>,
    /// The network's whole supply.
    supply: i64,
}

impl Weighted {
    pub fn closure(instance: &Instance) -> Option<Self> {
        is_closure(instance).then(|| as_closure(instance))
    }

    pub fn cover(instance: &Instance) -> Option<Self> {
        as_cover(&Self::closure(instance)?)
    }

    pub fn max_closure(&self) -> Result<Answer> {
        let closure = ordflow::max_closure(&self.graph, |node| self.graph[node])?;
        Ok(self.answer(closure.weight(), closure))
    }

    pub fn nested_closures(&self) -> Result<Answer> {
        let graph = &self.graph;
        let share = |weight, step| if weight > 0 { step + 1 } else { STEPS };
        let weight = |node, step| graph[node] * share(graph[node], step) as i64;
        let shells = ordflow::nested_closures(graph, STEPS, weight)?;
        let last = graph.node_indices().filter(|&node| shells.first_step(node).is_some());
        Ok(self.answer(last.map(|node| graph[node]).sum(), shells))
    }

    pub fn closures_by_ratio(&self) -> Result<Answer> {
        let graph = &self.graph;
        let ranking = ordflow::closures_by_ratio(graph, |node| (graph[node], 1))?;
        let mut gains = vec![0; graph.node_count()];
        for node in graph.node_indices() {
            gains[ranking.group(node).context("a node has no group")?] += graph[node];
        }
        Ok(self.answer(gains.iter().take_while(|&&gain| gain > 0).sum(), ranking))
    }

    pub fn min_path_cover(&self) -> Result<Answer> {
        let cover = ordflow::min_path_cover(&self.graph)?;
        let paths = cover.paths().len();
        Ok(self.answer(paths as i64, cover))
    }

    pub fn max_antichain(&self) -> Result<Answer> {
        let antichain = ordflow::max_antichain(&self.graph, |_| 1)?;
        Ok(self.answer(antichain.weight(), antichain))
    }

    fn answer(&self, left_over: i64, result: impl Any) -> Answer {
        Answer::new((self.supply - left_over) as u64, result)
    }
}

fn with_nodes(count: usize) -> DiGraph<i64, ()> {
    let mut graph = DiGraph::new();
    (0..count).for_each(|_| _ = graph.add_node(0));
    graph
}

fn as_closure(instance: &Instance) -> Weighted {
    let (mut graph, mut supply) = (with_nodes(instance.nodes as usize), 0);
    for &(tail, head, capacity) in &instance.edges {
        let (from, to, amount) = (NodeIndex::from(tail), NodeIndex::from(head), capacity as i64);
        match (tail == instance.source, head == instance.sink) {
            (true, true) => supply += amount,
            (true, false) => {
                graph[to] += amount;
                supply += amount;
            }
            (false, true) => graph[from] -= amount,
            (false, false) => _ = graph.add_edge(from, to, ()),
        }
    }
    Weighted { graph, supply }
}

/// In a cover's reduction each node is two, with an edge from the one that weighs -1 to the one that
/// weighs 1.
fn as_cover(Weighted { graph: closure, supply }: &Weighted) -> Option<Weighted> {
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
        .then_some(Weighted { graph, supply: *supply })
}
