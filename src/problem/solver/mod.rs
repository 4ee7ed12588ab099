//! Keeps a network and its flow between solves.

mod steps;
mod terminals;

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::Hash;

use crate::capacity::Capacity;
use crate::engine::Engine;
use crate::error::Error;
use crate::layout::{
    Given, Names, Part, Purpose, Translation, check_edge_capacity, check_node_amount,
};
use crate::progress::Counters;
use crate::solution::{Answer, Flow, Maximum};
use steps::{Memory, Origin, Steps};

/// Solves a [`Problem`](crate::Problem) again and again as its capacities, supplies, demands and
/// terminals change.
///
/// It holds its own copy of the network, so the graph is free to change or go. The lifetime is
/// that of the progress callback. A callback cannot be cloned, so a copy is made with
/// [`fork`](Self::fork).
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
    memory: Memory<C::Amount>,
}

impl<'a, N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal>
    Solver<'a, N, E, C, Goal>
{
    pub(super) fn new(
        given: Given<'_, N, E, C::Amount>,
        engine: Engine<'a>,
    ) -> Result<Self, Error<N, E>> {
        let translation = Translation::<N, E, C>::new(given)?;
        let (reader, model, stated) = translation.into_parts(Purpose::SolveAgain)?;
        let names = Names::new(reader, model.layout.edge_count);
        let flow = Flow::new(names, model, Answer::none(), Counters::default());
        let memory = Memory {
            stated,
            changes: Vec::new(),
            origin: Origin::Nowhere,
            scales: None,
            is_solved: false,
            tries_nearby: false,
        };
        Ok(Self { flow, engine, memory })
    }

    /// Raises or lowers an edge's capacity for the next solve, in O(1) time on average.
    /// [`FlowGraph`](crate::FlowGraph) says which ids name an edge. See [`Solver`] for an example.
    ///
    /// # Errors
    /// [`Error::MissingEdge`], [`Error::NegativeCapacity`], [`Error::NotANumber`] and
    /// [`Error::LowerBoundAboveCapacity`]. Nothing is changed then.
    pub fn set_capacity(&mut self, edge: E, capacity: C::Amount) -> Result<(), Error<N, E>> {
        let index = self.flow.names().edge_position(edge).ok_or(Error::MissingEdge { edge })?;
        let stated = &mut self.memory.stated;
        stated.capacities[index] =
            check_edge_capacity(edge, capacity, stated.options.lower_bounds.get(index))?;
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
        let position = self.position(node)? as u32;
        let options = &mut self.memory.stated.options;
        let index = options.limited_nodes.binary_search(&position);
        let index = index.map_err(|_| Error::NoNodeCapacity { node })?;
        options.node_capacities[index] = check_node_amount(node, capacity)?;
        self.note_change(Part::Node(index));
        Ok(())
    }

    /// Finds the flow for the present capacities. See [`Solver`] for an example.
    ///
    /// The first call costs as much as [`Problem::solve`](crate::Problem::solve), and a pass to
    /// index the edges. Later calls search only around the changes, and hand over to an engine if that
    /// takes more than O(m) time. With floats, or on a network with cycles, every call makes one pass
    /// over the edges.
    /// [`set_terminals`](Self::set_terminals) states the cost after a move.
    ///
    /// # Errors
    /// [`Error::Infeasible`], [`Error::LimitBelowLowerBounds`], [`Error::Overflow`] and
    /// [`Error::Cancelled`]. The solver stays usable, and its next solve starts from nothing.
    pub fn solve(&mut self) -> Result<&Flow<N, E, C, Goal>, Error<N, E>> {
        let (model, answer) = self.flow.edit();
        let steps =
            Steps::<C> { memory: &mut self.memory, engine: &mut self.engine, model, answer };
        if let Err(failure) = steps.solve() {
            return Err(failure.named(self.flow.layout(), self.flow.names().nodes.ids()));
        }
        self.flow.set_counters(self.engine.monitor.counters);
        Ok(&self.flow)
    }

    /// An independent copy, with the present flow and the changes that are yet to be solved, in O(n + m)
    /// time. It has no progress callback, so it borrows nothing, and it can be sent to another thread.
    ///
    /// # Example
    /// ```
    /// let graph = petgraph::graph::DiGraph::<(), u32>::from_edges([(0, 1, 5), (1, 2, 3)]);
    /// let problem = ordflow::Problem::new(&graph, |e| *e.weight());
    /// let mut solver = problem.source(0.into()).sink(2.into()).solver()?;
    /// assert_eq!(solver.solve()?.value(), 3);
    ///
    /// let mut scenario = solver.fork();
    /// scenario.set_capacity(1.into(), 9)?;
    /// let wider = std::thread::spawn(move || scenario.solve().map(|flow| flow.value()));
    /// assert_eq!(wider.join().unwrap()?, 5);
    /// assert_eq!(solver.solve()?.value(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use = "a fork changes nothing in the solver that it is made from"]
    pub fn fork(&self) -> Solver<'static, N, E, C, Goal> {
        Solver {
            flow: self.flow.copied(),
            engine: self.engine.without_callback(),
            memory: self.memory.clone(),
        }
    }

    fn position(&self, node: N) -> Result<usize, Error<N, E>> {
        self.flow.names().nodes.position(node).ok_or(Error::MissingNode { node })
    }

    fn note_change(&mut self, part: Part) {
        self.memory.changes.push(part);
        self.memory.scales = None;
    }
}

impl<N, E, C: Capacity, Goal> Debug for Solver<'_, N, E, C, Goal> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver").field("algorithm", &self.engine.algorithm).finish_non_exhaustive()
    }
}
