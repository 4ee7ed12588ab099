//! One case at one size, as the petgraph graphs that the calls take. Each is built when first used.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::io::{self, Write};
use std::rc::Rc;

use petgraph::graph::{DiGraph, EdgeIndex, EdgeReference, NodeIndex};

use crate::catalogue::{Arc, Case, Posing, UNLIMITED};

pub type Flow = ordflow::Flow<NodeIndex, EdgeIndex, i64>;

pub struct Input {
    pub case: Case,
    graph: OnceCell<DiGraph<i64, ()>>,
    networks: RefCell<HashMap<Posing, Rc<Posed>>>,
}

impl Input {
    pub fn new(case: Case) -> Self {
        Self { case, graph: OnceCell::new(), networks: RefCell::default() }
    }

    /// The case itself, with its nodes' weights.
    pub fn graph(&self) -> &DiGraph<i64, ()> {
        self.graph.get_or_init(|| {
            let weights = self.case.nodes.iter().map(|node| node.weight);
            graph_of(weights, self.case.edges.iter().map(|edge| (edge.tail, edge.head, ())))
        })
    }

    pub fn posed(&self, posing: Posing) -> Rc<Posed> {
        let mut networks = self.networks.borrow_mut();
        networks.entry(posing).or_insert_with(|| Rc::new(Posed::new(&self.case, posing))).clone()
    }
}

pub fn graph_of<N, E>(
    nodes: impl IntoIterator<Item = N>,
    edges: impl IntoIterator<Item = (u32, u32, E)>,
) -> DiGraph<N, E> {
    let mut graph = DiGraph::new();
    for node in nodes {
        graph.add_node(node);
    }
    for (tail, head, edge) in edges {
        graph.add_edge(tail.into(), head.into(), edge);
    }
    graph
}

#[derive(Clone, Copy)]
pub struct Bounds {
    pub lower: i64,
    pub capacity: i64,
}

pub fn capacity(edge: EdgeReference<Bounds>) -> i64 {
    edge.weight().capacity
}

pub fn lower_bound(edge: EdgeReference<Bounds>) -> i64 {
    edge.weight().lower
}

/// A flow network.
pub struct Posed {
    pub graph: DiGraph<(), Bounds>,
    pub source: NodeIndex,
    pub sink: NodeIndex,
    pub has_lower_bounds: bool,
    /// A maximum flow, for the calls that read one.
    pub flow: OnceCell<Flow>,
}

type Capacities = fn(EdgeReference<Bounds>) -> i64;

impl Posed {
    fn new(case: &Case, posing: Posing) -> Self {
        let network = posing.network(case);
        let edge = |arc: &Arc| {
            (arc.tail, arc.head, Bounds { lower: arc.lower_bound, capacity: arc.capacity })
        };
        Self {
            graph: graph_of((0..=network.sink).map(|_| ()), network.arcs.iter().map(edge)),
            source: network.source.into(),
            sink: network.sink.into(),
            has_lower_bounds: network.arcs.iter().any(|arc| arc.lower_bound > 0),
            flow: OnceCell::new(),
        }
    }

    pub fn problem(&self) -> ordflow::Problem<'_, &DiGraph<(), Bounds>, i64, Capacities> {
        let problem = ordflow::Problem::new(&self.graph, capacity as Capacities);
        let problem = problem.source(self.source).sink(self.sink);
        if self.has_lower_bounds { problem.lower_bounds(lower_bound) } else { problem }
    }

    pub fn solved(&self) -> &Flow {
        self.flow.get_or_init(|| self.problem().solve().expect("every network has a maximum flow"))
    }

    /// An unlimited edge gets one more than the source can send, which every solver can read.
    pub fn write_dimacs(&self, mut output: impl Write) -> io::Result<()> {
        let wide = 1 + self.graph.edges(self.source).map(capacity).sum::<i64>();
        writeln!(output, "p max {} {}", self.graph.node_count(), self.graph.edge_count())?;
        writeln!(output, "n {} s", self.source.index() + 1)?;
        writeln!(output, "n {} t", self.sink.index() + 1)?;
        for edge in self.graph.raw_edges() {
            let amount =
                if edge.weight.capacity == UNLIMITED { wide } else { edge.weight.capacity };
            writeln!(
                output,
                "a {} {} {amount}",
                edge.source().index() + 1,
                edge.target().index() + 1
            )?;
        }
        output.flush()
    }
}
