//! Keeps a network and its flow between solves.

mod capacities;
mod scaled;
mod steps;
mod terminals;

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::Hash;

use super::scale::Scales;
use crate::capacity::Capacity;
use crate::engine::{Engine, PairSearch, Rerouter};
use crate::error::Error;
use crate::layout::{Given, Purpose, Terminal, check_edge_capacity, check_node_amount, translate};
use crate::network::{Network, Store};
use crate::order::is_acyclic;
use crate::solution::{Flow, Maximum, Outcome};
use capacities::Part;
use steps::Leeway;

/// Solves a [`Problem`](crate::Problem) again and again as its capacities, supplies, demands and
/// terminals change.
///
/// It holds its own copy of the network, so the graph is free to change or go. The lifetime is
/// that of the progress callback.
///
/// # Example
/// ```
/// use ordflow::Problem;
/// use petgraph::graph::DiGraph;
///
/// let mut graph = DiGraph::<(), u32>::new();
/// let [s, router, t] = [(); 3].map(|node| graph.add_node(node));
/// let uplink = graph.add_edge(s, router, 3);
/// graph.add_edge(router, t, 9);
///
/// let mut solver = Problem::new(&graph, |e| *e.weight())
///     .source(s)
///     .sink(t)
///     .node_capacities(|node| (node == router).then_some(5))
///     .solver()?;
/// assert_eq!(solver.solve()?.value(), 3);
/// solver.set_capacity(uplink, 8)?;
/// assert_eq!(solver.solve()?.value(), 5);
/// solver.set_node_capacity(router, 7)?;
/// assert_eq!(solver.solve()?.value(), 7);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Solver<'a, N, E, C: Capacity, Goal = Maximum> {
    flow: Flow<N, E, C, Goal>,
    engine: Engine<'a>,
    /// In the order of the layout's edges, node arcs and terminals.
    edge_capacities: Vec<C::Amount>,
    lower_bounds: Vec<C::Amount>,
    node_capacities: Vec<C::Amount>,
    terminals: Vec<Terminal<usize, C::Amount>>,
    limit: Option<C::Amount>,
    /// Whether no link but the return link closes a cycle, so that no flow can circle.
    is_acyclic: bool,
    /// Whether `flow` is the answer but for `changes`. If not, the next solve starts from nothing.
    solved: bool,
    changes: Vec<Part>,
    /// Present while a cut proves an engine's flow maximum.
    rerouter: Option<Rerouter>,
    /// Whether a solve from nothing first searches near the terminals.
    tries_nearby: bool,
    /// Present while all flow in the network is this search's, and all capacities are right but
    /// for `changes`.
    nearby: Option<PairSearch>,
    /// The units worth trying for floats, until an amount changes.
    scales: Option<Scales>,
    aim: Aim,
}

/// Which of the feasible flows is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    Most,
    Least,
}

impl<'a, N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal>
    Solver<'a, N, E, C, Goal>
{
    pub(super) fn new(
        mut given: Given<'_, N, E, C::Amount>,
        engine: Engine<'a>,
    ) -> Result<Self, Error<N, E>> {
        let mut edge_capacities = Vec::new();
        let purpose = Purpose::Adjustable(&mut edge_capacities);
        let (draft, links, terminals) = translate::<N, E, C>(&mut given, purpose)?;
        let options = given.options;
        let layout = draft.finish();
        Ok(Self {
            is_acyclic: is_acyclic(&links, layout.return_link()),
            flow: Flow::new(layout, Store::Network(Network::new(links)), Outcome::zero()),
            engine,
            edge_capacities,
            lower_bounds: options.lower_bounds,
            node_capacities: options.node_capacities.into_iter().flatten().collect(),
            terminals,
            limit: options.limit,
            solved: false,
            changes: Vec::new(),
            rerouter: None,
            tries_nearby: false,
            nearby: None,
            scales: None,
            aim: Aim::Most,
        })
    }

    /// Raises or lowers an edge's capacity for the next solve, in O(1) time on average.
    /// [`FlowGraph`](crate::FlowGraph) says which ids name an edge. See [`Solver`] for an example.
    ///
    /// # Errors
    /// [`Error::MissingEdge`], [`Error::NegativeCapacity`], [`Error::NotANumber`] and
    /// [`Error::LowerBoundAboveCapacity`]. Nothing is changed then.
    pub fn set_capacity(&mut self, edge: E, capacity: C::Amount) -> Result<(), Error<N, E>> {
        let index = self.flow.layout().edge_position(edge).ok_or(Error::MissingEdge { edge })?;
        self.edge_capacities[index] =
            check_edge_capacity(edge, capacity, self.lower_bounds.get(index))?;
        self.note_change(Part::Edge(index));
        Ok(())
    }

    /// Raises or lowers a node's capacity for the next solve, in O(log n) time. See [`Solver`]
    /// for an example.
    ///
    /// # Errors
    /// [`Error::MissingNode`], [`Error::NegativeNodeCapacity`], [`Error::NotANumber`], and
    /// [`Error::NoNodeCapacity`] unless the problem gave the node a capacity: give it the largest
    /// amount to limit it only later. Nothing is changed then.
    pub fn set_node_capacity(&mut self, node: N, capacity: C::Amount) -> Result<(), Error<N, E>> {
        let index = self.flow.layout().limited_nodes.binary_search(&(self.position(node)? as u32));
        let index = index.map_err(|_| Error::NoNodeCapacity { node })?;
        self.node_capacities[index] = check_node_amount(node, capacity)?;
        self.note_change(Part::Node(index));
        Ok(())
    }

    /// Finds the flow for the present capacities. See [`Solver`] for an example.
    ///
    /// The first call costs as much as [`Problem::solve`](crate::Problem::solve). Later calls search only around the
    /// changes, and hand over to an engine if that takes more than O(m) time. With floats, or on
    /// a network with cycles, a call also makes one pass over the edges.
    /// [`set_terminals`](Self::set_terminals) states the cost after a move.
    ///
    /// # Errors
    /// [`Error::Infeasible`], [`Error::LimitBelowLowerBounds`], [`Error::Overflow`] and
    /// [`Error::Cancelled`]. The solver stays usable, and its next solve starts from nothing.
    pub fn solve(&mut self) -> Result<&Flow<N, E, C, Goal>, Error<N, E>> {
        let solved = core::mem::take(&mut self.solved);
        self.engine.monitor.start()?;
        let leeway = if C::SCALED {
            self.solve_scaled(solved)?
        } else {
            self.solve_at(0, solved, Leeway::None).map(|()| Leeway::None)?
        };
        // A flow that is out of balance by rounding is not built on, or the errors would add up.
        self.solved = leeway == Leeway::None;
        self.flow.record(Outcome { counters: self.engine.monitor.counters, ..self.flow.outcome() });
        Ok(&self.flow)
    }

    fn position(&self, node: N) -> Result<usize, Error<N, E>> {
        self.flow.layout().nodes.position(node).ok_or(Error::MissingNode { node })
    }

    pub(super) fn into_flow(mut self, aim: Aim) -> Result<Flow<N, E, C, Goal>, Error<N, E>> {
        self.aim = aim;
        self.solve()?;
        Ok(self.flow)
    }
}

impl<N, E, C: Capacity, Goal> Debug for Solver<'_, N, E, C, Goal> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver").field("algorithm", &self.engine.algorithm).finish_non_exhaustive()
    }
}
