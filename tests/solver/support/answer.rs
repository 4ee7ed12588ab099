//! The crate's results, translated to the node and edge numbers of a `Spec`.

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;

use ordflow::{Capacity, Cut, Error, Flow};
use petgraph::Direction;

use super::{Int, Spec};

pub type Outcome = Result<Answer, Refusal>;

#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    pub value: u128,
    pub flows: Vec<EdgeFlow>,
    /// By node.
    pub terminal_flows: Vec<u128>,
    pub paths: Vec<Route>,
    /// With the smallest and with the largest source side.
    pub cuts: [Option<CutParts>; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EdgeFlow {
    pub from: usize,
    pub to: usize,
    pub amount: u128,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub nodes: Vec<usize>,
    pub edges: Vec<usize>,
    pub amount: u128,
}

/// Every list is sorted.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CutParts {
    pub capacity: u128,
    pub source_side: Vec<usize>,
    pub edges: Vec<usize>,
    pub reverse_edges: Vec<usize>,
    pub nodes: Vec<usize>,
    pub terminals: Vec<usize>,
}

/// The errors that a well-formed problem can end in.
#[derive(Clone, Debug, PartialEq)]
pub enum Refusal {
    Overflow { sink: usize },
    Infeasible { nodes: Vec<usize>, full_nodes: Vec<usize>, direction: Direction },
    LimitBelowLowerBounds,
    Cycle { node: usize },
}

pub trait Id: Copy + Eq + Hash + Debug {}
impl<T: Copy + Eq + Hash + Debug> Id for T {}

/// A graph's ids beside the spec's numbers. An undirected edge may have two ids.
pub struct Ids<N, E> {
    pub nodes: Vec<N>,
    pub edges: Vec<(E, usize)>,
    node_numbers: HashMap<N, usize>,
    edge_numbers: HashMap<E, usize>,
}

impl<N: Id, E: Id> Ids<N, E> {
    pub fn new(nodes: Vec<N>, edges: Vec<(E, usize)>) -> Self {
        Self {
            node_numbers: nodes.iter().copied().zip(0..).collect(),
            edge_numbers: edges.iter().copied().collect(),
            nodes,
            edges,
        }
    }

    pub fn node_number(&self, node: N) -> usize {
        self.node_numbers[&node]
    }

    fn node_list(&self, nodes: Vec<N>) -> Vec<usize> {
        nodes.iter().map(|node| self.node_numbers[node]).collect()
    }

    fn edge_list(&self, edges: Vec<E>) -> Vec<usize> {
        edges.iter().map(|edge| self.edge_numbers[edge]).collect()
    }

    pub fn answer<C: Capacity, Goal>(
        &self,
        spec: &Spec,
        flow: &Flow<N, E, C, Goal>,
        cuts: [Option<Cut<N, E, C>>; 2],
        wide: &dyn Fn(C::Amount) -> u128,
    ) -> Answer {
        let mut flows = vec![None; spec.edges.len()];
        for &(id, number) in &self.edges {
            let amount = wide(flow.edge_flow(id));
            let direction = flow.edge_direction(id);
            assert_eq!(direction.is_some(), amount > 0, "direction of {id:?}");
            let (from, to) = match direction {
                Some((from, to)) => (self.node_number(from), self.node_number(to)),
                None => (spec.edges[number].tail, spec.edges[number].head),
            };
            let found = EdgeFlow { from, to, amount };
            assert_eq!(*flows[number].get_or_insert(found), found, "{id:?} and its twin");
        }
        let paths = flow.paths().map(|path| Route {
            nodes: self.node_list(path.nodes),
            edges: self.edge_list(path.edges),
            amount: wide(path.amount),
        });
        let terminal_flow = |&node| wide(flow.terminal_flow(node));
        Answer {
            value: wide(flow.value()),
            flows: flows.into_iter().map(Option::unwrap).collect(),
            terminal_flows: self.nodes.iter().map(terminal_flow).collect(),
            paths: paths.collect(),
            cuts: cuts.map(|cut| cut.map(|cut| self.cut(&cut, wide))),
        }
    }

    pub fn maximum<C: Int>(&self, spec: &Spec, flow: &Flow<N, E, C>) -> Answer {
        self.answer(spec, flow, [flow.min_cut(), flow.largest_min_cut()].map(Some), &C::wide)
    }

    pub fn cut<C: Capacity>(
        &self,
        cut: &Cut<N, E, C>,
        wide: &dyn Fn(C::Amount) -> u128,
    ) -> CutParts {
        let source_side = sorted(self.node_list(cut.source_side().collect()));
        let one_by_one = (0..self.nodes.len()).filter(|&n| cut.on_source_side(self.nodes[n]));
        assert_eq!(source_side, one_by_one.collect::<Vec<_>>());
        CutParts {
            capacity: wide(cut.capacity()),
            source_side,
            edges: sorted(self.edge_list(cut.edges().collect())),
            reverse_edges: sorted(self.edge_list(cut.reverse_edges().collect())),
            nodes: sorted(self.node_list(cut.nodes().collect())),
            terminals: sorted(self.node_list(cut.terminals().collect())),
        }
    }

    pub fn refusal(&self, error: Error<N, E>) -> Refusal {
        match error {
            Error::Overflow { sink } => Refusal::Overflow { sink: self.node_number(sink) },
            Error::Infeasible { nodes, full_nodes, direction } => Refusal::Infeasible {
                nodes: self.node_list(nodes),
                full_nodes: self.node_list(full_nodes),
                direction,
            },
            Error::LimitBelowLowerBounds => Refusal::LimitBelowLowerBounds,
            Error::Cycle { node } => Refusal::Cycle { node: self.node_number(node) },
            other => panic!("a well-formed problem was refused: {other:?}"),
        }
    }
}

pub fn sorted(mut numbers: Vec<usize>) -> Vec<usize> {
    numbers.sort_unstable();
    numbers
}
