//! A random problem, with any options, and with the engine's choices forced at random.

use ordflow::{Algorithm, Capacity, Float, FlowGraph, Problem};
use petgraph::EdgeType;
use petgraph::graph::{EdgeReference, Graph, NodeIndex};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

/// One network in this many has hundreds of nodes or more, which reaches the forest's own budgets.
const MEDIUM_EVERY: u32 = 2000;

/// An edge's lower bound and capacity.
pub type Bounds = (u128, u128);

/// A node's weight is its capacity.
pub type Network<Ty> = Graph<Option<u128>, Bounds, Ty>;

/// Integers and floats begin a problem by different calls.
pub trait Kind: Capacity + Sized {
    fn problem<'a, G: FlowGraph, F: FnMut(G::EdgeRef) -> Self::Amount>(
        graph: G,
        capacity: F,
    ) -> Problem<'a, G, Self, F>;
}

macro_rules! kinds {
    ($($kind:ty: $new:ident),*) => {$(
        impl Kind for $kind {
            fn problem<'a, G: FlowGraph, F: FnMut(G::EdgeRef) -> Self::Amount>(graph: G, capacity: F) -> Problem<'a, G, Self, F> {
                Problem::$new(graph, capacity)
            }
        }
    )*};
}

kinds!(u8: new, u32: new, u64: new, i128: new, u128: new, Float<f64>: new_float);

pub struct Case<Ty: EdgeType> {
    pub graph: Network<Ty>,
    /// Each node, whether it is a source, and its supply or demand.
    pub terminals: Vec<(u32, bool, Option<u128>)>,
    pub has_lower_bounds: bool,
    pub limit: Option<u128>,
    algorithm: Algorithm,
    hand_over_after: Option<u64>,
    change_sides_after: Option<u64>,
}

impl<Ty: EdgeType> Case<Ty> {
    pub fn random(rng: &mut Pcg64Mcg, type_max: u128) -> Self {
        let medium = rng.random_ratio(1, MEDIUM_EVERY);
        let count: u32 = if medium { rng.random_range(100..3000) } else { rng.random_range(2..13) };
        let typical =
            [1, 3, 20, type_max.min(1 << 30), type_max >> 6, type_max >> 2][rng.random_range(0..6)];
        let amount = |rng: &mut Pcg64Mcg| match rng.random_range(0..24) {
            0 => 0,
            1 if !medium => type_max,
            _ => rng.random_range(1..=typical.max(1)),
        };
        let [acyclic, paired, sorted] = [2, 4, 2].map(|odds| rng.random_ratio(1, odds));
        let [split, scattered, bounded, limited] = [(); 4].map(|()| rng.random_ratio(1, 6));
        let has_lower_bounds = bounded && Ty::is_directed();

        let edge_count = rng.random_range(0..=3 * count);
        let mut graph = Graph::with_capacity(count as usize, 2 * edge_count as usize);
        for _ in 0..count {
            graph.add_node((split && rng.random()).then(|| amount(rng)));
        }
        let uniform =
            rng.random_ratio(1, 5).then(|| if rng.random() { type_max >> 1 } else { amount(rng) });
        let reach = if medium { rng.random_range(2..60) } else { count };
        for index in 0..edge_count {
            let tail = if sorted { index * count / edge_count } else { rng.random_range(0..count) };
            let head = tail + rng.random_range(0..=reach);
            let head =
                if acyclic { head.min(count - 1) } else { (head + count - reach / 3) % count };
            for (tail, head) in
                [(tail, head), (head, tail)].into_iter().take(1 + usize::from(paired))
            {
                let is_inner = tail != 0 && head != count - 1;
                let capacity = uniform.filter(|_| is_inner).unwrap_or_else(|| amount(rng));
                let lower =
                    u128::from(has_lower_bounds && rng.random_ratio(1, count)).min(capacity);
                graph.add_edge(tail.into(), head.into(), (lower, capacity));
            }
        }
        let mut terminals = vec![(0, true, None), (count - 1, false, None)];
        if uniform.is_some() && rng.random() {
            // As in a closure, most nodes have an edge from the source or to the sink.
            for node in 1..count - 1 {
                let (tail, head) = if rng.random() { (0, node) } else { (node, count - 1) };
                graph.add_edge(tail.into(), head.into(), (0, amount(rng)));
            }
        }
        for node in (1..count - 1).filter(|_| scattered || medium && limited) {
            terminals.push((node, rng.random(), rng.random_ratio(7, 8).then(|| amount(rng))));
        }
        Self {
            graph,
            terminals,
            has_lower_bounds,
            limit: (limited && !medium).then(|| amount(rng)),
            algorithm: Algorithm::ALL[rng.random_range(0..Algorithm::ALL.len())],
            hand_over_after: rng
                .random_ratio(1, 3)
                .then(|| rng.random_range(0..=30 * u64::from(edge_count))),
            change_sides_after: rng
                .random_ratio(1, 3)
                .then(|| rng.random_range(0..=u64::from(count))),
        }
    }

    /// The problem but for its limit, with each amount as `narrow` makes it.
    pub fn problem<'a, C: Kind>(
        &'a self,
        narrow: impl Fn(u128) -> C::Amount + Copy + 'a,
    ) -> Problem<'a, &'a Network<Ty>, C, impl FnMut(EdgeReference<'a, Bounds>) -> C::Amount> {
        let mut problem = C::problem(&self.graph, move |e| narrow(e.weight().1));
        for &(node, is_source, amount) in &self.terminals {
            problem = match (is_source, amount.map(narrow)) {
                (true, None) => problem.source(node.into()),
                (false, None) => problem.sink(node.into()),
                (true, Some(supply)) => problem.source_with_supply(node.into(), supply),
                (false, Some(demand)) => problem.sink_with_demand(node.into(), demand),
            };
        }
        if self.graph.node_weights().any(Option::is_some) {
            problem = problem.node_capacities(|node: NodeIndex| self.graph[node].map(narrow));
        }
        if self.has_lower_bounds {
            problem = problem.lower_bounds(|e| narrow(e.weight().0));
        }
        if let Some(operations) = self.change_sides_after {
            problem = problem.__change_sides_after(operations);
        }
        match self.hand_over_after {
            Some(work) => problem.algorithm(self.algorithm).__hand_over_after(work),
            None => problem.algorithm(self.algorithm),
        }
    }
}
