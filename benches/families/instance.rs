//! A network as plain arrays.

use petgraph::graph::{Graph, NodeIndex};
use rand::SeedableRng;
use rand::seq::SliceRandom;

use super::parts::{Random, permutation};

/// A maximum flow problem on the nodes `0..nodes`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    pub nodes: u32,
    pub source: u32,
    pub sink: u32,
    /// Tail, head and capacity.
    pub edges: Vec<(u32, u32, u64)>,
}

impl Instance {
    /// The network as a graph with the same node and edge numbers.
    ///
    /// # Panics
    /// If a capacity does not fit `C`.
    pub fn to_graph<C: TryFrom<u64>>(&self) -> Graph<(), C> {
        self.to_graph_with(|capacity| {
            let Ok(weight) = C::try_from(capacity) else {
                panic!("capacity {capacity} does not fit {}", std::any::type_name::<C>());
            };
            weight
        })
    }

    /// The same graph with a weight made from each capacity.
    pub fn to_graph_with<C>(&self, weight: impl Fn(u64) -> C) -> Graph<(), C> {
        let mut graph = Graph::with_capacity(self.nodes as usize, self.edges.len());
        for _ in 0..self.nodes {
            graph.add_node(());
        }
        for &(tail, head, capacity) in &self.edges {
            graph.add_edge(tail.into(), head.into(), weight(capacity));
        }
        graph
    }

    /// The source and the sink in the graph of [`Self::to_graph`].
    pub fn terminals(&self) -> (NodeIndex, NodeIndex) {
        (self.source.into(), self.sink.into())
    }

    /// The same network with its nodes renumbered and its edges reordered at random.
    pub fn shuffled(&self, seed: u64) -> Instance {
        // Inverted, so that this never replays the stream that generated the network.
        let mut random = Random::seed_from_u64(!seed);
        let numbers = permutation(self.nodes, &mut random);
        let renumber = |node: u32| numbers[node as usize];
        let mut edges = self.edges.clone();
        for (tail, head, _) in &mut edges {
            (*tail, *head) = (renumber(*tail), renumber(*head));
        }
        edges.shuffle(&mut random);
        Instance {
            nodes: self.nodes,
            source: renumber(self.source),
            sink: renumber(self.sink),
            edges,
        }
    }

    /// Every edge turned and the terminals swapped, which leaves the value as it is.
    pub fn reversed(mut self) -> Self {
        for (tail, head, _) in &mut self.edges {
            std::mem::swap(tail, head);
        }
        Instance { source: self.sink, sink: self.source, ..self }
    }

    /// The edges listed node by node, as most files have them. Their order then says nothing of
    /// how they were drawn.
    pub fn sorted_by_tail(mut self) -> Self {
        self.edges.sort_by_key(|edge| edge.0);
        self
    }

    /// The edges listed in random order, as when a graph is built from a hash map or a log.
    pub fn in_random_order(mut self, seed: u64) -> Self {
        self.edges.shuffle(&mut Random::seed_from_u64(!seed));
        self
    }

    pub fn is_sorted_by_tail(&self) -> bool {
        self.edges.is_sorted_by_key(|edge| edge.0)
    }

    #[cfg(test)]
    pub fn is_acyclic(&self) -> bool {
        petgraph::algo::toposort(&self.to_graph::<u64>(), None).is_ok()
    }

    /// Picard's network for the most valuable set of nodes that holds, for each requirement
    /// `(one, other)`, `other` if it holds `one`. That set is worth the supply less the flow.
    pub fn closure(values: &[i64], requirements: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut network = Instance::around(values.len() as u32);
        for (node, &value) in (0..).zip(values) {
            network.balance(node, value);
        }
        // People write a large round number here, and solvers have to cope with its width.
        let unlimited = network.unlimited().max(1_000_000_000_000);
        network.edges.extend(requirements.into_iter().map(|(one, other)| (one, other, unlimited)));
        network.sorted_by_tail()
    }

    /// No edges yet; the first node is the source and the last is the sink.
    pub(super) fn first_to_last(nodes: u32) -> Self {
        Instance { nodes, source: 0, sink: nodes - 1, edges: Vec::new() }
    }

    /// No edges yet; the source and the sink come after the nodes `0..inner`.
    pub fn around(inner: u32) -> Self {
        Instance { nodes: inner + 2, source: inner, sink: inner + 1, edges: Vec::new() }
    }

    pub fn arc(&mut self, tail: u32, head: u32, capacity: u64) {
        self.edges.push((tail, head, capacity));
    }

    pub(super) fn two_way(&mut self, one: u32, other: u32, capacity: u64) {
        self.arc(one, other, capacity);
        self.arc(other, one, capacity);
    }

    pub fn supply(&mut self, node: u32, amount: u64) {
        self.arc(self.source, node, amount);
    }

    pub fn demand(&mut self, node: u32, amount: u64) {
        self.arc(node, self.sink, amount);
    }

    /// A supply if `surplus` is positive, a demand if it is negative.
    pub(super) fn balance(&mut self, node: u32, surplus: i64) {
        match surplus {
            1.. => self.supply(node, surplus.unsigned_abs()),
            ..0 => self.demand(node, surplus.unsigned_abs()),
            0 => {}
        }
    }

    /// A capacity that no flow can fill, yet small enough that no solver overflows on it.
    /// Ask only once every supply is in place.
    pub(super) fn unlimited(&self) -> u64 {
        let supplies = self.edges.iter().filter(|edge| edge.0 == self.source);
        supplies.map(|edge| edge.2).sum::<u64>() + 1
    }
}
