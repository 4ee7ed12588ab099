//! Puts a `Spec` to the crate by every route that takes it.

use ordflow::{
    Algorithm, Capacity, Error, Flow, FlowGraph, Problem, max_flow, min_cut, paper, verify,
};
use petgraph::visit::{Data, EdgeRef, GraphBase, IntoEdgeReferences};
use petgraph::{Directed, Undirected};

use super::answer::{Answer, Id, Ids, Outcome, Refusal};
use super::check::{Expected, has_long_cycle, is_on_long_cycle};
use super::spec::Edge;
use super::{Int, Spec};

/// A graph whose edge weights are positions in `Spec::edges`.
pub trait TestGraph:
    FlowGraph + GraphBase<NodeId: Id, EdgeId: Id> + Data<EdgeWeight = usize>
{
}
impl<G: FlowGraph + GraphBase<NodeId: Id, EdgeId: Id> + Data<EdgeWeight = usize>> TestGraph for G {}

/// One closure type for all calls, because the crate's code is compiled again for each new one.
pub type PerEdge<'a, G, T> = Box<dyn Fn(<G as IntoEdgeReferences>::EdgeRef) -> T + 'a>;

pub fn per_edge<'a, G: FlowGraph, T>(read: impl Fn(G::EdgeRef) -> T + 'a) -> PerEdge<'a, G, T> {
    Box::new(read)
}

pub type Solved<N, E, C> = Result<Flow<N, E, C>, Error<N, E>>;

/// A way to solve a problem without options.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    MaxFlow,
    OrdMaxFlow,
    Builder(Algorithm),
    AhujaOrlin,
    OrdVariant,
}

impl Method {
    pub fn all() -> Vec<Self> {
        let builders = Algorithm::ALL.iter().map(|&algorithm| Self::Builder(algorithm));
        builders
            .chain([Self::MaxFlow, Self::OrdMaxFlow, Self::AhujaOrlin, Self::OrdVariant])
            .collect()
    }

    pub fn solve<G: FlowGraph, C: Int>(
        self,
        graph: G,
        source: G::NodeId,
        sink: G::NodeId,
        capacity: &dyn Fn(G::EdgeRef) -> C,
    ) -> Solved<G::NodeId, G::EdgeId, C> {
        let capacity = per_edge::<G, C>(capacity);
        match self {
            Self::MaxFlow => max_flow(graph, source, sink, capacity),
            Self::OrdMaxFlow => ordflow::ord_max_flow(graph, source, sink, capacity),
            Self::Builder(algorithm) => {
                let problem = Problem::new(graph, capacity).source(source).sink(sink);
                problem.algorithm(algorithm).solve()
            }
            Self::AhujaOrlin => paper::ahuja_orlin(graph, source, sink, capacity),
            Self::OrdVariant => paper::ord_variant(graph, source, sink, capacity),
        }
    }
}

/// A spec together with a graph that holds it.
pub struct Instance<'a, G: TestGraph> {
    pub spec: &'a Spec,
    pub graph: G,
    pub ids: Ids<G::NodeId, G::EdgeId>,
}

impl<'a, G: TestGraph> Instance<'a, G> {
    pub fn new(spec: &'a Spec, graph: G, nodes: &[G::NodeId]) -> Self {
        let edges = nodes.iter().flat_map(|&node| graph.edges(node));
        let edges = edges.chain(graph.edge_references());
        let ids = Ids::new(nodes.to_vec(), edges.map(|e| (e.id(), *e.weight())).collect());
        Self { spec, graph, ids }
    }

    fn capacities<C: Int>(&self) -> PerEdge<'_, G, C> {
        Box::new(|e| C::narrow(self.spec.edges[*e.weight()].capacity))
    }

    /// The spec with every option but its limit, which changes the problem's type.
    pub fn problem<C: Int>(&self, algorithm: Algorithm) -> Problem<'_, G, C, PerEdge<'_, G, C>> {
        let bare = Problem::new(self.graph, self.capacities::<C>());
        self.with_algorithm(self.add_options(bare, C::narrow), algorithm)
    }

    /// `SearchTrees` runs the same forest as `Pseudoflow`, so under it the forest is made to hand
    /// over early, and the sides to change, at points that vary from one problem to the next.
    pub fn with_algorithm<'p, C: Capacity, F: FnMut(G::EdgeRef) -> C::Amount>(
        &self,
        problem: Problem<'p, G, C, F>,
        algorithm: Algorithm,
    ) -> Problem<'p, G, C, F> {
        if algorithm != Algorithm::SearchTrees {
            return problem.algorithm(algorithm);
        }
        let edges = &self.spec.edges;
        let mix = |sum: u64, edge: &Edge| sum.wrapping_mul(31).wrapping_add(edge.head as u64);
        let scrambled = edges.iter().fold(7, mix).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
        let work = (scrambled % (40 * edges.len() as u64 + 1)) >> (scrambled >> 30);
        let problem = problem.algorithm(algorithm).__hand_over_after(work);
        if scrambled % 3 == 0 { problem.__change_sides_after(scrambled / 3 % 16) } else { problem }
    }

    pub fn add_options<'p, C: Capacity, F: FnMut(G::EdgeRef) -> C::Amount>(
        &self,
        mut problem: Problem<'p, G, C, F>,
        narrow: impl Fn(u128) -> C::Amount,
    ) -> Problem<'p, G, C, F> {
        let (spec, ids) = (self.spec, &self.ids);
        for (&node, &supply) in &spec.sources {
            problem = match supply {
                Some(supply) => problem.source_with_supply(ids.nodes[node], narrow(supply)),
                None => problem.source(ids.nodes[node]),
            };
        }
        for (&node, &demand) in &spec.sinks {
            problem = match demand {
                Some(demand) => problem.sink_with_demand(ids.nodes[node], narrow(demand)),
                None => problem.sink(ids.nodes[node]),
            };
        }
        if !spec.node_capacities.is_empty() {
            problem = problem.node_capacities(|node| {
                let capacity = spec.node_capacities.get(&ids.node_number(node));
                capacity.copied().map(&narrow)
            });
        }
        if spec.has_lower_bounds() {
            problem = problem.lower_bounds(|e| narrow(spec.edges[*e.weight()].lower));
        }
        problem
    }

    pub fn solve<C: Int>(&self, algorithm: Algorithm) -> Outcome {
        self.outcome(|| self.problem::<C>(algorithm), self.spec.limit.map(C::narrow), &C::wide)
    }

    /// Solves a problem, whose own check must accept the flow.
    pub fn outcome<'p, C: Capacity>(
        &self,
        problem: impl Fn() -> Problem<'p, G, C, PerEdge<'p, G, C::Amount>>,
        limit: Option<C::Amount>,
        wide: &dyn Fn(C::Amount) -> u128,
    ) -> Outcome {
        let Some(limit) = limit else {
            return self.unlimited_outcome(problem, wide);
        };
        let flow = problem().limit(limit).solve().map_err(|error| self.ids.refusal(error))?;
        let verdict = problem().limit(limit).verify(per_edge::<G, _>(|e| flow.directed_flow(e)));
        assert_eq!(verdict.map(wide), Ok(wide(flow.value())));
        Ok(self.ids.answer(self.spec, &flow, [flow.min_cut(), flow.largest_min_cut()], wide))
    }

    fn unlimited_outcome<'p, C: Capacity>(
        &self,
        problem: impl Fn() -> Problem<'p, G, C, PerEdge<'p, G, C::Amount>>,
        wide: &dyn Fn(C::Amount) -> u128,
    ) -> Outcome {
        let flow = problem().solve().map_err(|error| self.ids.refusal(error))?;
        let verdict = problem().verify(per_edge::<G, _>(|e| flow.directed_flow(e)));
        assert_eq!(verdict.map(wide), Ok(wide(flow.value())));
        Ok(self.ids.answer(
            self.spec,
            &flow,
            [flow.min_cut(), flow.largest_min_cut()].map(Some),
            wide,
        ))
    }

    /// Checks every route against `expected`, and returns the answers. The spec has no limit.
    pub fn check<C: Int>(&self, expected: &Expected) -> Vec<Answer> {
        let mut outcomes = Vec::new();
        for &algorithm in Algorithm::ALL {
            let _context = Context(&algorithm);
            let outcome = self.unlimited_outcome(|| self.problem::<C>(algorithm), &C::wide);
            expected.check(self.spec, &outcome);
            outcomes.push(outcome);
            let cut = self.problem::<C>(algorithm).min_cut();
            let cut = cut.map(|cut| self.ids.cut(&cut, &C::wide));
            expected.check_cut(self.spec, &cut.map_err(|error| self.ids.refusal(error)));
        }
        if let Some((source, sink)) = self.spec.plain_terminals() {
            let terminals = (self.ids.nodes[source], self.ids.nodes[sink]);
            outcomes.extend(self.check_free_functions::<C>(terminals, expected));
        }
        outcomes.into_iter().flatten().collect()
    }

    fn check_free_functions<C: Int>(
        &self,
        (source, sink): (G::NodeId, G::NodeId),
        expected: &Expected,
    ) -> Vec<Outcome> {
        let (spec, graph, ids) = (self.spec, self.graph, &self.ids);

        let cut =
            min_cut(graph, source, sink, self.capacities::<C>()).map(|cut| ids.cut(&cut, &C::wide));
        expected.check_cut(spec, &cut.map_err(|error| ids.refusal(error)));

        let mut outcomes = Vec::new();
        for method in [Method::MaxFlow, Method::OrdMaxFlow, Method::AhujaOrlin, Method::OrdVariant]
        {
            let _context = Context(&method);
            let outcome = method.solve(graph, source, sink, &self.capacities::<C>()).map(|flow| {
                let flows = per_edge::<G, _>(|e| flow.directed_flow(e));
                let verdict = verify(graph, source, sink, self.capacities::<C>(), flows);
                assert_eq!(verdict, Ok(flow.value()));
                ids.maximum(spec, &flow)
            });
            match (method, outcome.map_err(|error| ids.refusal(error))) {
                (Method::OrdVariant, Err(Refusal::Cycle { node })) => {
                    assert!(is_on_long_cycle(spec, node), "{node} is on no cycle");
                }
                (Method::OrdVariant, _) if has_long_cycle(spec) => {
                    panic!("a cycle went unreported")
                }
                (_, outcome) => {
                    expected.check(spec, &outcome);
                    outcomes.push(outcome);
                }
            }
        }
        outcomes
    }
}

/// Checks every route on a `Graph` with `u8` capacities against the reference, and returns the
/// answers.
pub fn check(spec: &Spec) -> Vec<Answer> {
    let expected = Expected::of(spec, u8::largest());
    if spec.limit.is_some() {
        let checked = Algorithm::ALL.iter().filter_map(|&algorithm| {
            let _context = Context(&algorithm);
            let outcome = solve(spec, algorithm);
            expected.check(spec, &outcome);
            outcome.ok()
        });
        checked.collect()
    } else if spec.undirected {
        let (graph, nodes) = spec.graph::<Undirected>();
        Instance::new(spec, &graph, &nodes).check::<u8>(&expected)
    } else {
        check_directed::<u8>(spec)
    }
}

/// As [`check`] in any capacity type, for a directed spec without a limit.
pub fn check_directed<C: Int>(spec: &Spec) -> Vec<Answer> {
    let (graph, nodes) = spec.graph::<Directed>();
    Instance::new(spec, &graph, &nodes).check::<C>(&Expected::of(spec, C::largest()))
}

/// The builder's outcome on a `Graph` with `u8` capacities, not held to the reference.
pub fn solve(spec: &Spec, algorithm: Algorithm) -> Outcome {
    if spec.undirected {
        let (graph, nodes) = spec.graph::<Undirected>();
        Instance::new(spec, &graph, &nodes).solve::<u8>(algorithm)
    } else {
        let (graph, nodes) = spec.graph::<Directed>();
        Instance::new(spec, &graph, &nodes).solve::<u8>(algorithm)
    }
}

/// Says what was being tried, if an assertion fails while this is alive.
pub struct Context<'a>(pub &'a dyn std::fmt::Debug);

impl Drop for Context<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("    with {:?}", self.0);
        }
    }
}
