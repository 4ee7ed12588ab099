//! Puts a `Spec` to the crate, in any graph type and any kind of amount.

use std::fmt::Debug;
use std::hash::Hash;

use ordflow::{Algorithm, Capacity, Cut, Error, Float, Flow, FlowGraph, Problem};
use petgraph::Direction;
use petgraph::visit::{Data, EdgeRef};

use crate::cuts::{INFINITE, PlainCut};
use crate::judge::{self, AllCuts, PlainFlow, Refusal};
use crate::spec::{Role, Spec, Step};

pub trait Kind: Capacity + Sized {
    /// The amount that stands for "unlimited", and the largest value that fits.
    const UNLIMITED: i128;
    const LARGEST: i128 = Self::UNLIMITED;
    /// Moves the upper half of `0..=255` to the top of the type.
    fn stretch(amount: i128) -> i128;
    fn narrow(amount: i128) -> Self::Amount;
    fn wide(amount: Self::Amount) -> i128;
    fn problem<G: FlowGraph, F: FnMut(G::EdgeRef) -> Self::Amount>(
        graph: G,
        capacity: F,
    ) -> Problem<'static, G, Self, F>;
}

macro_rules! integer_kinds {
    ($($int:ty),*) => {$(
        impl Kind for $int {
            const UNLIMITED: i128 = <$int>::MAX as i128;
            fn stretch(amount: i128) -> i128 {
                if amount < 128 { amount } else { Self::UNLIMITED - (255 - amount) }
            }
            fn narrow(amount: i128) -> Self {
                amount.try_into().unwrap()
            }
            fn wide(amount: Self) -> i128 {
                amount.into()
            }
            fn problem<G: FlowGraph, F: FnMut(G::EdgeRef) -> Self>(graph: G, capacity: F) -> Problem<'static, G, Self, F> {
                Problem::new(graph, capacity)
            }
        }
    )*};
}
integer_kinds!(u8, i64);

/// Counts in eighths, which floats hold exactly.
impl Kind for Float<f64> {
    const UNLIMITED: i128 = INFINITE;
    const LARGEST: i128 = INFINITE / 2;
    fn stretch(amount: i128) -> i128 {
        if amount == 255 { INFINITE } else { amount }
    }
    fn narrow(amount: i128) -> f64 {
        if amount == INFINITE { f64::INFINITY } else { amount as f64 / 8.0 }
    }
    fn wide(amount: f64) -> i128 {
        assert!(amount.is_infinite() || (amount * 8.0).fract() == 0.0, "{amount} is not exact");
        ((amount * 8.0) as i128).min(INFINITE)
    }
    fn problem<G: FlowGraph, F: FnMut(G::EdgeRef) -> f64>(
        graph: G,
        capacity: F,
    ) -> Problem<'static, G, Self, F> {
        Problem::new_float(graph, capacity)
    }
}

#[derive(Clone, Copy)]
pub enum Question {
    MinFlow,
    Circulation,
    AllMinCuts,
    UnlimitedPath,
    Changes,
}

/// Asks, and judges the answer. Each edge of the graph weighs its number in the spec.
pub fn ask<G, K: Kind>(
    question: Question,
    spec: &Spec,
    graph: G,
    nodes: &[G::NodeId],
    algorithm: Algorithm,
) where
    G: FlowGraph<NodeId: Debug, EdgeId: Debug> + Data<EdgeWeight = usize>,
{
    let mut spec = spec.map(K::stretch);
    if matches!(question, Question::Circulation) {
        spec = spec.without_terminals();
    }
    let edges = graph.edge_references().map(|edge| (edge.id(), *edge.weight())).collect();
    let ids = Ids { nodes: nodes.to_vec(), edges };
    let mut problem = K::problem(graph, |edge| K::narrow(spec.edges[*edge.weight()].capacity))
        .lower_bounds(|edge| K::narrow(spec.edges[*edge.weight()].lower))
        .node_capacities(|node| spec.node_capacities[ids.node(node)].map(K::narrow))
        .algorithm(algorithm);
    for (&node, role) in nodes.iter().zip(&spec.roles) {
        problem = match *role {
            Role::Inner => problem,
            Role::Source(None) => problem.source(node),
            Role::Sink(None) => problem.sink(node),
            Role::Source(Some(supply)) => problem.source_with_supply(node, K::narrow(supply)),
            Role::Sink(Some(demand)) => problem.sink_with_demand(node, K::narrow(demand)),
        };
    }
    match question {
        Question::MinFlow | Question::Circulation => {
            let circulates = matches!(question, Question::Circulation);
            let result = if circulates { problem.circulation() } else { problem.min_flow() };
            let answer = result.map(|flow| {
                (
                    ids.flow(&spec, &flow),
                    flow.max_cut().map(|cut| ids.cut(&cut, K::wide(flow.value()))),
                )
            });
            judge::min_flow(&spec, K::LARGEST, answer.map_err(|error| ids.refusal(error)));
        }
        Question::AllMinCuts => {
            ids.judge_maximum(&spec, problem.solve().as_ref().map_err(Error::clone))
        }
        Question::UnlimitedPath => {
            let path = problem.unlimited_path().unwrap().map(|path| {
                assert_eq!(K::wide(path.amount), K::UNLIMITED);
                let nodes = path.nodes.iter().map(|&node| ids.node(node)).collect();
                (nodes, path.edges.iter().map(|&edge| ids.edge(edge)).collect())
            });
            judge::unlimited_path(&spec, K::UNLIMITED, path);
        }
        Question::Changes => ids.play(spec.clone(), problem.solver().unwrap()),
    }
}

struct Ids<N, E> {
    nodes: Vec<N>,
    edges: Vec<(E, usize)>,
}

impl<N: Copy + PartialEq + Hash + Debug, E: Copy + PartialEq + Hash + Debug> Ids<N, E> {
    fn node(&self, id: N) -> usize {
        self.nodes.iter().position(|&node| node == id).unwrap()
    }

    fn edge(&self, id: E) -> usize {
        self.edges.iter().find(|edge| edge.0 == id).unwrap().1
    }

    fn edge_id(&self, number: usize) -> E {
        self.edges.iter().find(|edge| edge.1 == number).unwrap().0
    }

    fn play<K: Kind>(&self, mut spec: Spec, mut solver: ordflow::Solver<N, E, K>) {
        for step in spec.steps.clone() {
            match step {
                Step::Move(source, sink) if source != sink => {
                    spec.roles.fill(Role::Inner);
                    (spec.roles[source], spec.roles[sink]) = (Role::Source(None), Role::Sink(None));
                    solver.set_terminals(self.nodes[source], self.nodes[sink]).unwrap();
                }
                Step::SetAmount(node, to) => match &mut spec.roles[node] {
                    Role::Source(supply) => {
                        *supply = Some(to);
                        solver.set_supply(self.nodes[node], K::narrow(to)).unwrap();
                    }
                    Role::Sink(demand) => {
                        *demand = Some(to);
                        solver.set_demand(self.nodes[node], K::narrow(to)).unwrap();
                    }
                    Role::Inner => {}
                },
                Step::SetEdge(edge, to)
                    if spec.edges.get(edge).is_some_and(|edge| edge.lower <= to) =>
                {
                    spec.edges[edge].capacity = to;
                    solver.set_capacity(self.edge_id(edge), K::narrow(to)).unwrap();
                }
                Step::SetNode(node, to) if spec.node_capacities[node].is_some() => {
                    spec.node_capacities[node] = Some(to);
                    solver.set_node_capacity(self.nodes[node], K::narrow(to)).unwrap();
                }
                Step::Solve => self.judge_maximum(&spec, solver.solve()),
                _ => {}
            }
        }
    }

    fn judge_maximum<K: Kind>(&self, spec: &Spec, result: Result<&Flow<N, E, K>, Error<N, E>>) {
        let answer = result.map(|flow| {
            let (all, plain) = (flow.all_min_cuts(), |cut| self.cut(&cut, K::wide(flow.value())));
            let cuts = AllCuts {
                listed: all.iter().map(plain).collect(),
                distinct: all.distinct().map(plain).collect(),
                extremes: [flow.min_cut(), flow.largest_min_cut()].map(plain),
                edges: (0..spec.edges.len()).map(|edge| all.edge(self.edge_id(edge))).collect(),
                nodes: self.nodes.iter().map(|&node| all.node(node)).collect(),
            };
            (self.flow(spec, flow), cuts)
        });
        judge::max_flow(spec, K::LARGEST, answer.map_err(|error| self.refusal(error)));
    }

    fn flow<K: Kind, Goal>(&self, spec: &Spec, flow: &Flow<N, E, K, Goal>) -> PlainFlow {
        let along = |id| {
            let (from, to) = flow.edge_direction(id)?;
            Some((self.node(from), self.node(to), K::wide(flow.edge_flow(id))))
        };
        PlainFlow {
            value: K::wide(flow.value()),
            edges: (0..spec.edges.len()).map(|edge| along(self.edge_id(edge))).collect(),
            terminals: self.nodes.iter().map(|&node| K::wide(flow.terminal_flow(node))).collect(),
            in_paths: flow.paths().map(|path| K::wide(path.amount)).sum(),
        }
    }

    fn cut<K: Kind>(&self, cut: &Cut<N, E, K>, value: i128) -> PlainCut {
        assert_eq!(K::wide(cut.capacity()), value);
        PlainCut {
            source_side: sorted(cut.source_side().map(|node| self.node(node))),
            edges: sorted(cut.edges().map(|edge| self.edge(edge))),
            reverse_edges: sorted(cut.reverse_edges().map(|edge| self.edge(edge))),
            nodes: sorted(cut.nodes().map(|node| self.node(node))),
            terminals: sorted(cut.terminals().map(|node| self.node(node))),
        }
    }

    fn refusal(&self, error: Error<N, E>) -> Refusal {
        match error {
            Error::Overflow { sink } => Refusal::Overflow { sink: self.node(sink) },
            Error::Infeasible { nodes, full_nodes, direction } => {
                let outgoing = direction == Direction::Outgoing;
                let place = |node| match full_nodes.contains(node) {
                    true => (true, false),
                    false => (nodes.contains(node) != outgoing, nodes.contains(node) != outgoing),
                };
                Refusal::Infeasible { set: self.nodes.iter().map(place).collect(), outgoing }
            }
            error => panic!("{error}"),
        }
    }
}

fn sorted(numbers: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut numbers: Vec<_> = numbers.collect();
    numbers.sort();
    numbers
}
