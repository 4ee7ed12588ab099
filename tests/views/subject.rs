//! Puts a view to the crate and holds the answers against its model.
//!
//! Only [`check`] is compiled for each view. The rest is compiled once for each kind of id.

use std::any::type_name;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::Debug;
use std::hash::Hash;

use ordflow::{DirectedFlow, Flow, FlowGraph, Problem, Solver, Violation};
use petgraph::visit::{Data, EdgeRef, GraphBase};

use crate::model::{Cut, Listing, Model, NODES, SINK, SOURCE};

/// More than the number of any edge.
pub const NUMBERS: usize = 32;

pub trait Id: Copy + PartialEq + Hash + Debug {}
impl<T: Copy + PartialEq + Hash + Debug> Id for T {}

/// A node id that is the model's number for the node.
pub trait Node: Id {
    fn number(self) -> usize;
}

impl<T: Id + petgraph::graph::IndexType> Node for T {
    fn number(self) -> usize {
        self.index()
    }
}

/// A graph whose edge weights are the model's numbers for the edges.
pub trait View: FlowGraph + GraphBase<NodeId: Node, EdgeId: Id> + Data<EdgeWeight = usize> {}
impl<G: FlowGraph + GraphBase<NodeId: Node, EdgeId: Id> + Data<EdgeWeight = usize>> View for G {}

pub fn check<G: View>(view: G, model: &Model, capacities: &[u32]) {
    let nodes: Vec<_> = view.node_identifiers().collect();
    let (mut listed, mut shown) = (Vec::new(), Vec::new());
    for edge in view.edge_references() {
        listed.push((edge.id(), *edge.weight()));
    }
    for &node in &nodes {
        for edge in view.edges(node) {
            shown.push((edge.id(), *edge.weight()));
        }
    }
    let [source, sink] = [SOURCE, SINK].map(|number| find(&nodes, number));
    let calls = RefCell::new([0; NUMBERS]);
    let problem = |lower_bounds: &[u32]| {
        let capacity = |edge: G::EdgeRef| {
            calls.borrow_mut()[*edge.weight()] += 1;
            capacities[*edge.weight()]
        };
        let problem = Problem::new(view, capacity).source(source).sink(sink);
        problem.lower_bounds(|edge| lower_bounds[*edge.weight()])
    };
    let subject = Subject {
        context: format!("{}\n{model:?}\n{capacities:?}", type_name::<G>()),
        nodes,
        listed,
        shown,
        model,
        take_calls: &|| calls.take(),
        solve: &|lower_bounds| problem(lower_bounds).solve().unwrap(),
        solver: &|| problem(&[0; NUMBERS]).solver().unwrap(),
        verify: &|flow| {
            problem(&[0; NUMBERS]).verify(|edge| {
                flow.map_or(DirectedFlow::Forward(0), |flow| flow.directed_flow(edge))
            })
        },
    };
    subject.check(capacities);
}

fn find<N: Node>(nodes: &[N], number: usize) -> N {
    *nodes.iter().find(|node| node.number() == number).unwrap()
}

type Verdict<N, E> = Result<u32, Violation<N, E>>;

struct Subject<'a, N, E> {
    context: String,
    nodes: Vec<N>,
    /// Ids and numbers from `edge_references`, and from `edges(node)`.
    listed: Vec<(E, usize)>,
    shown: Vec<(E, usize)>,
    model: &'a Model,
    /// How often each capacity was asked for since the last time.
    take_calls: &'a dyn Fn() -> [u8; NUMBERS],
    solve: &'a dyn Fn(&[u32]) -> Flow<N, E, u32>,
    solver: &'a dyn Fn() -> Solver<'static, N, E, u32>,
    /// `None` is the zero flow.
    verify: &'a dyn Fn(Option<&Flow<N, E, u32>>) -> Verdict<N, E>,
}

impl<N, E> Drop for Subject<'_, N, E> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.context);
        }
    }
}

impl<N: Node, E: Id> Subject<'_, N, E> {
    fn check(&self, capacities: &[u32]) {
        let mut lower_bounds = [0; NUMBERS];
        let flow = (self.solve)(&lower_bounds);
        self.check_calls();
        self.check_flow(&flow, capacities, &lower_bounds);
        assert_eq!((self.verify)(Some(&flow)), Ok(flow.value()));
        self.check_calls();
        let refuses_zero = matches!((self.verify)(None), Err(Violation::NotMaximum { .. }));
        assert_eq!(refuses_zero, flow.value() > 0);
        self.check_calls();

        let (mut solver, mut changed) = ((self.solver)(), capacities.to_vec());
        self.check_calls();
        for (id, number) in self.ids() {
            changed[number] = (changed[number] + 4) % 9;
            solver.set_capacity(id, changed[number]).unwrap();
            self.check_flow(solver.solve().unwrap(), &changed, &lower_bounds);
        }

        if self.model.directed {
            self.listed.iter().for_each(|&(id, number)| lower_bounds[number] = flow.edge_flow(id));
            self.check_flow(&(self.solve)(&lower_bounds), capacities, &lower_bounds);
        }
    }

    fn check_calls(&self) {
        let (edges, most) = (self.model.edges(), if self.model.directed { 1 } else { 3 });
        for (number, calls) in (self.take_calls)().into_iter().enumerate() {
            let is_edge = edges.iter().any(|edge| edge.number == number);
            assert!(calls <= most && (calls > 0) == is_edge, "{calls} calls for edge {number}");
        }
    }

    fn number_listed_as(&self, id: E) -> Option<usize> {
        self.listed.iter().find(|edge| edge.0 == id).map(|edge| edge.1)
    }

    /// Every id that must work, with its edge's number.
    fn ids(&self) -> Vec<(E, usize)> {
        let mut ids = self.listed.clone();
        for &(id, number) in &self.shown {
            let is_edge = self.listed.iter().any(|edge| edge.1 == number);
            let is_anothers = self.model.swaps_ids && self.number_listed_as(id).is_some();
            if is_edge && !is_anothers && !ids.contains(&(id, number)) {
                ids.push((id, number));
            }
        }
        ids
    }

    fn check_flow(&self, flow: &Flow<N, E, u32>, capacities: &[u32], lower_bounds: &[u32]) {
        let nodes: Vec<_> = self.nodes.iter().map(|node| node.number()).collect();
        let expected = self.model.min_cuts(&nodes, capacities, lower_bounds);
        assert_eq!(flow.value(), expected[0].capacity);
        let cuts = [flow.min_cut(), flow.largest_min_cut()].map(|cut| {
            let edges: BTreeSet<_> =
                cut.edges().map(|id| self.number_listed_as(id).unwrap()).collect();
            assert_eq!(edges.len(), cut.edges().len());
            let source_side = cut.source_side().map(Node::number).collect();
            Cut { capacity: cut.capacity(), source_side, edges }
        });
        assert_eq!(cuts, expected);

        let ids = self.ids();
        let mut surplus = [0; NODES];
        (surplus[SOURCE], surplus[SINK]) = (i64::from(flow.value()), -i64::from(flow.value()));
        for edge in self.model.edges() {
            let number = edge.number;
            let mut answers = (ids.iter().filter(|other| other.1 == number))
                .map(|&(id, _)| (flow.edge_flow(id), flow.edge_direction(id)));
            let (amount, direction) = answers.next().unwrap();
            assert!(answers.all(|other| other == (amount, direction)), "the ids of {edge:?}");
            assert!((lower_bounds[number]..=capacities[number]).contains(&amount));
            assert_eq!(direction.is_some(), amount > 0);
            if let Some((from, to)) = direction {
                let used = Listing { number, from: from.number(), to: to.number() };
                assert!(used == edge || !self.model.directed && used == edge.flipped());
                surplus[used.from] -= i64::from(amount);
                surplus[used.to] += i64::from(amount);
            }
        }
        assert_eq!(surplus, [0; NODES]);

        // What a filter hides from the listing but not from `edges(node)` is no edge.
        for &(id, _) in self.shown.iter().filter(|edge| ids.iter().all(|other| other.0 != edge.0)) {
            assert_eq!(flow.edge_flow(id), 0, "{id:?} is no edge");
        }
    }
}
