//! Makes flow networks of a case.

use std::vec::Vec;

use super::case::{Bipartite, Case, CaseEdge, Node};

/// A way to make a flow network of a [`Case`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Posing {
    /// Positive weights are supplies, negative ones are demands, and the edges are unlimited.
    Closure,
    /// The same, but each edge's capacity is just above the total supply.
    FiniteClosure,
    /// The same, but the edges have the case's capacities.
    Supplies,
    /// From the shape's starts to its ends, with the case's capacities.
    EndToEnd,
    /// The same, but the case's capacities are lower bounds on wide edges.
    LowerBounds,
    /// One unit from end to end, while each edge that closes a cycle must carry one unit.
    ForcedCycles,
    /// The reduction of the heaviest antichain.
    Antichain,
    /// The reduction of the fewest paths that cover the nodes.
    Cover,
    /// The same for paths that share no node.
    DisjointCover,
    /// The reduction of the largest matching in [`Case::bipartite`].
    Matching,
}

pub const UNLIMITED: i64 = i64::MAX;

#[derive(Clone, Copy)]
pub struct Arc {
    pub tail: u32,
    pub head: u32,
    pub lower_bound: i64,
    pub capacity: i64,
}

/// The source and the sink are the last two nodes.
pub struct Network {
    pub source: u32,
    pub sink: u32,
    pub arcs: Vec<Arc>,
}

impl Posing {
    pub fn name(self) -> &'static str {
        match self {
            Self::Closure => "closure",
            Self::FiniteClosure => "finite_closure",
            Self::Supplies => "supplies",
            Self::EndToEnd => "end_to_end",
            Self::LowerBounds => "lower_bounds",
            Self::ForcedCycles => "forced_cycles",
            Self::Antichain => "antichain",
            Self::Cover => "cover",
            Self::DisjointCover => "disjoint_cover",
            Self::Matching => "matching",
        }
    }

    pub fn network(self, case: &Case) -> Network {
        match self {
            Self::Closure => Network::with_supplies(case, |_| UNLIMITED),
            Self::FiniteClosure => {
                let wide = case.total_gain() + 1;
                Network::with_supplies(case, |_| wide)
            }
            Self::Supplies => Network::with_supplies(case, |edge| edge.capacity),
            Self::EndToEnd => Network::end_to_end(case),
            Self::LowerBounds => Network::with_lower_bounds(case),
            Self::ForcedCycles => Network::with_forced_cycles(case),
            Self::Antichain => Network::of_halves(case, |node| node.weight.max(0), UNLIMITED),
            Self::Cover => Network::of_halves(case, |_| 1, UNLIMITED),
            Self::DisjointCover => Network::of_halves(case, |_| 1, 0),
            Self::Matching => Network::of_matching(&case.bipartite()),
        }
    }
}

impl Network {
    fn new(inner_nodes: usize) -> Self {
        Self { source: inner_nodes as u32, sink: inner_nodes as u32 + 1, arcs: Vec::new() }
    }

    /// Leaves out an arc whose capacity is not positive.
    fn add(&mut self, tail: u32, head: u32, capacity: i64) {
        if capacity > 0 {
            self.arcs.push(Arc { tail, head, lower_bound: 0, capacity });
        }
    }

    fn with_supplies(case: &Case, capacity: impl Fn(&CaseEdge) -> i64) -> Self {
        let mut network = Self::new(case.nodes.len());
        for edge in &case.edges {
            network.add(edge.tail, edge.head, capacity(edge));
        }
        for (number, node) in (0..).zip(&case.nodes) {
            network.add(network.source, number, node.weight);
            network.add(number, network.sink, -node.weight);
        }
        network
    }

    /// Its first arcs are the case's edges.
    fn end_to_end(case: &Case) -> Self {
        let mut network = Self::new(case.nodes.len());
        for edge in &case.edges {
            network.add(edge.tail, edge.head, edge.capacity);
        }
        let wide = case.edges.iter().map(|edge| edge.capacity).sum();
        for (number, node) in (0..).zip(&case.nodes) {
            if node.is_start {
                network.add(network.source, number, wide);
            }
            if node.is_end {
                network.add(number, network.sink, wide);
            }
        }
        network
    }

    fn with_lower_bounds(case: &Case) -> Self {
        let mut network = Self::end_to_end(case);
        let wide = 2 * case.edges.iter().map(|edge| edge.capacity).sum::<i64>();
        for arc in &mut network.arcs[..case.edges.len()] {
            arc.lower_bound = arc.capacity;
            arc.capacity = wide;
        }
        network
    }

    fn with_forced_cycles(case: &Case) -> Self {
        let mut network = Self::end_to_end(case);
        for (arc, edge) in network.arcs.iter_mut().zip(&case.edges) {
            arc.lower_bound = i64::from(edge.closes_cycle);
            arc.capacity = if edge.closes_cycle { 1 } else { case.edges.len() as i64 };
        }
        for arc in &mut network.arcs {
            if arc.head == network.sink {
                arc.capacity = 1;
            }
        }
        network
    }

    /// Each node becomes an entry with a demand and an exit with an equal supply. An arc with the
    /// capacity `through` joins the two.
    fn of_halves(case: &Case, amount: impl Fn(&Node) -> i64, through: i64) -> Self {
        let mut network = Self::new(2 * case.nodes.len());
        for edge in &case.edges {
            network.add(2 * edge.tail + 1, 2 * edge.head, UNLIMITED);
        }
        for (number, node) in (0..).zip(&case.nodes) {
            network.add(2 * number, 2 * number + 1, through);
            network.add(network.source, 2 * number + 1, amount(node));
            network.add(2 * number, network.sink, amount(node));
        }
        network
    }

    fn of_matching(graph: &Bipartite) -> Self {
        let mut network = Self::new(graph.is_left.len());
        for &(one, other) in &graph.edges {
            if graph.is_left[one as usize] {
                network.add(one, other, 1);
            } else {
                network.add(other, one, 1);
            }
        }
        for (node, &is_left) in (0..).zip(&graph.is_left) {
            if is_left {
                network.add(network.source, node, 1);
            } else {
                network.add(node, network.sink, 1);
            }
        }
        network
    }
}
