//! A flow problem in plain numbers, apart from any graph or capacity type.

use std::collections::BTreeMap;

use ordflow::testing::Network;
use petgraph::EdgeType;
use petgraph::graph::{Graph, NodeIndex};

use super::Int;

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub tail: usize,
    pub head: usize,
    pub lower: u128,
    pub capacity: u128,
}

#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub node_count: usize,
    pub undirected: bool,
    pub edges: Vec<Edge>,
    /// Each source with its supply; `None` is unlimited.
    pub sources: BTreeMap<usize, Option<u128>>,
    /// Each sink with its demand; `None` is unlimited.
    pub sinks: BTreeMap<usize, Option<u128>>,
    pub node_capacities: BTreeMap<usize, u128>,
    pub limit: Option<u128>,
}

/// The node that a letter names in [`Spec::parse`].
pub fn node(letter: char) -> usize {
    "stabcdez".find(letter).expect("a node's letter")
}

impl Spec {
    pub fn plain(
        node_count: usize,
        source: usize,
        sink: usize,
        edges: impl IntoIterator<Item = (usize, usize, u128)>,
    ) -> Self {
        let edges =
            edges.into_iter().map(|(tail, head, capacity)| Edge { tail, head, lower: 0, capacity });
        Self {
            node_count,
            edges: edges.collect(),
            sources: [(source, None)].into(),
            sinks: [(sink, None)].into(),
            ..Self::default()
        }
    }

    pub fn of<C: Int, const MAX: u128>(network: &Network<C, MAX>) -> Self {
        Self::plain(
            network.graph().node_count(),
            network.source().index(),
            network.sink().index(),
            network.edges().map(|e| (e.0, e.1, e.2.wide())),
        )
    }

    /// Reads edges such as `sa:4`, or `sa:1..4` with a lower bound. Flow goes from `s` to `t`.
    pub fn parse(text: &str) -> Self {
        let mut spec = Self::plain(2, node('s'), node('t'), []);
        for word in text.split_whitespace() {
            let [tail, head] = [0, 1].map(|at| node(word.as_bytes()[at].into()));
            let (lower, capacity) = word[3..].split_once("..").unwrap_or(("0", &word[3..]));
            spec.node_count = spec.node_count.max(tail.max(head) + 1);
            spec.edges.push(Edge {
                tail,
                head,
                lower: lower.parse().unwrap(),
                capacity: capacity.parse().unwrap(),
            });
        }
        spec
    }

    pub fn undirected(mut self) -> Self {
        self.undirected = true;
        self
    }

    pub fn has_lower_bounds(&self) -> bool {
        self.edges.iter().any(|edge| edge.lower > 0)
    }

    /// The source and the sink, if the problem uses no option.
    pub fn plain_terminals(&self) -> Option<(usize, usize)> {
        let only = |terminals: &BTreeMap<usize, Option<u128>>| match terminals.first_key_value() {
            Some((&node, None)) if terminals.len() == 1 => Some(node),
            _ => None,
        };
        let has_options =
            self.has_lower_bounds() || !self.node_capacities.is_empty() || self.limit.is_some();
        only(&self.sources).zip(only(&self.sinks)).filter(|_| !has_options)
    }

    /// The graph, with each edge's position in `edges` as its weight.
    pub fn graph<Ty: EdgeType>(&self) -> (Graph<(), usize, Ty>, Vec<NodeIndex>) {
        let mut graph = Graph::default();
        let nodes: Vec<_> = (0..self.node_count).map(|_| graph.add_node(())).collect();
        for (index, edge) in self.edges.iter().enumerate() {
            graph.add_edge(nodes[edge.tail], nodes[edge.head], index);
        }
        (graph, nodes)
    }
}
