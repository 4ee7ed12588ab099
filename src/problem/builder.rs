//! The builder behind `max_flow`.

use alloc::boxed::Box;
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::ops::ControlFlow;

use num_traits::PrimInt;
use num_traits::float::FloatCore;

use super::afresh::Aim;
use super::once;
use super::solver::Solver;
use super::unlimited::unlimited_path;
use crate::capacity::{Capacity, Float};
use crate::engine::{Algorithm, Engine};
use crate::error::Error;
use crate::layout::{FlowGraph, Given, Options, Terminal, lister};
use crate::network::Side;
use crate::progress::Progress;
use crate::solution::{
    self, Claim, Cut, DirectedFlow, Flow, Limited, Maximum, Minimum, Path, Violation,
};

/// A flow problem with options, which combine freely. [`max_flow`](crate::max_flow) is its short
/// form.
///
/// Name at least one source and one sink, then finish with [`solve`](Self::solve),
/// [`min_cut`](Self::min_cut), [`min_flow`](Self::min_flow), [`solver`](Self::solver),
/// [`unlimited_path`](Self::unlimited_path) or [`verify`](Self::verify); or name none, and finish
/// with [`circulation`](Self::circulation). Mistakes are reported then.
/// An option takes O(1) time unless it says otherwise.
///
/// # Example
/// ```
/// use ordflow::Problem;
/// use petgraph::graph::DiGraph;
///
/// let mut graph = DiGraph::<(), u32>::new();
/// let [well, lake, pump, town] = [(); 4].map(|node| graph.add_node(node));
/// graph.extend_with_edges([(well, pump, 9), (lake, pump, 4), (pump, town, 20)]);
///
/// let flow = Problem::new(&graph, |e| *e.weight())
///     .source_with_supply(well, 5)
///     .source(lake)
///     .sink(town)
///     .node_capacities(|node| (node == pump).then_some(8))
///     .solve()?;
/// assert_eq!(flow.value(), 8);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "a problem does nothing until it is solved"]
pub struct Problem<'a, G: FlowGraph, C: Capacity, F, Goal = Maximum> {
    graph: G,
    capacity: F,
    options: Options<G::NodeId, C::Amount>,
    engine: Engine<'a>,
    goal: PhantomData<Goal>,
}

impl<G: FlowGraph, C: PrimInt, F: FnMut(G::EdgeRef) -> C> Problem<'_, G, C, F> {
    /// Starts a problem with integer capacities, given as for [`max_flow`](crate::max_flow). See
    /// [`Problem`] for an example.
    pub fn new(graph: G, capacity: F) -> Self {
        Self::without_options(graph, capacity)
    }
}

impl<G: FlowGraph, A: FloatCore, F: FnMut(G::EdgeRef) -> A> Problem<'_, G, Float<A>, F> {
    /// Starts a problem with `f32` or `f64` amounts, rounded as
    /// [`max_flow_float`](crate::max_flow_float) states.
    ///
    /// # Example
    /// ```
    /// let graph = petgraph::graph::DiGraph::<(), f64>::from_edges([(0, 1, f64::INFINITY)]);
    /// let problem = ordflow::Problem::new_float(&graph, |e| *e.weight());
    /// assert_eq!(problem.source_with_supply(0.into(), 0.1).sink(1.into()).solve()?.value(), 0.1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new_float(graph: G, capacity: F) -> Self {
        Self::without_options(graph, capacity)
    }
}

impl<'a, G: FlowGraph, C: Capacity, F: FnMut(G::EdgeRef) -> C::Amount, Goal>
    Problem<'a, G, C, F, Goal>
{
    fn without_options(graph: G, capacity: F) -> Self {
        Self {
            graph,
            capacity,
            options: Options::new(),
            engine: Engine::default(),
            goal: PhantomData,
        }
    }

    fn terminal(mut self, node: G::NodeId, side: Side, amount: Option<C::Amount>) -> Self {
        self.options.terminals.push(Terminal { node, side, amount });
        self
    }

    /// Adds a source that can send any amount. Flow may also pass through a terminal. See
    /// [`Problem`] for an example.
    pub fn source(self, node: G::NodeId) -> Self {
        self.terminal(node, Side::Source, None)
    }

    /// Adds a sink that can take any amount. See [`Problem`] for an example.
    pub fn sink(self, node: G::NodeId) -> Self {
        self.terminal(node, Side::Sink, None)
    }

    /// Adds a source that sends at most `supply` more than it receives.
    ///
    /// # Example
    /// ```
    /// # let graph = petgraph::graph::DiGraph::<(), u32>::from_edges([(0, 1, 9)]);
    /// # let (s, t) = (0.into(), 1.into());
    /// # let problem = ordflow::Problem::new(&graph, |e| *e.weight());
    /// let flow = problem.source_with_supply(s, 4).sink_with_demand(t, 6).solve()?;
    /// assert_eq!(flow.terminal_flow(t), 4);
    /// assert!(flow.min_cut().terminals().eq([s]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn source_with_supply(self, node: G::NodeId, supply: C::Amount) -> Self {
        self.terminal(node, Side::Source, Some(supply))
    }

    /// Adds a sink that takes at most `demand` more than it passes on; it may get less. See
    /// [`source_with_supply`](Self::source_with_supply) for an example.
    pub fn sink_with_demand(self, node: G::NodeId, demand: C::Amount) -> Self {
        self.terminal(node, Side::Sink, Some(demand))
    }

    /// Limits all that passes through each node, including what a terminal sends or takes itself.
    /// `None` is no limit. Calls `capacity` now, once for each node, and replaces any earlier call.
    ///
    /// # Example
    /// ```
    /// # let graph = petgraph::graph::DiGraph::<(), u32>::from_edges([(0, 1, 9), (1, 2, 9)]);
    /// # let router = 1.into();
    /// # let problem = ordflow::Problem::new(&graph, |e| *e.weight()).source(0.into()).sink(2.into());
    /// let cut = problem.node_capacities(|node| (node == router).then_some(4)).min_cut()?;
    /// assert_eq!(cut.capacity(), 4);
    /// assert!(cut.nodes().eq([router]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn node_capacities(mut self, capacity: impl FnMut(G::NodeId) -> Option<C::Amount>) -> Self {
        self.options.node_capacities = self.graph.node_identifiers().map(capacity).collect();
        self
    }

    /// Gives each directed edge an amount that it must carry. Calls `lower_bound` now, once for
    /// each edge, and replaces any earlier call. If the bounds cannot be met, solving gives
    /// [`Error::Infeasible`] with the proof.
    ///
    /// Floats are rounded decimals: 0.1 and 0.2 add up to more than 0.3. So bounds also count as
    /// met if they could be once each is lowered by `EPSILON` times itself. Every edge then still
    /// carries at least its bound and at most its capacity, and nodes balance to within that much.
    ///
    /// # Example
    /// ```
    /// # use petgraph::visit::EdgeRef;
    /// let mut graph = petgraph::graph::DiGraph::<(), u32>::new();
    /// let [s, t] = [(); 2].map(|node| graph.add_node(node));
    /// graph.add_edge(s, t, 9);
    /// let back = graph.add_edge(t, s, 9);
    ///
    /// let problem = ordflow::Problem::new(&graph, |e| *e.weight()).source(s).sink(t);
    /// let flow = problem.lower_bounds(|e| if e.id() == back { 2 } else { 0 }).solve()?;
    /// assert_eq!(flow.value(), 7);
    /// assert!(flow.min_cut().reverse_edges().eq([back]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn lower_bounds(mut self, lower_bound: impl FnMut(G::EdgeRef) -> C::Amount) -> Self {
        self.options.lower_bounds = self.graph.edge_references().map(lower_bound).collect();
        self
    }

    /// Stops at a flow of exactly `limit`, or at the maximum if that is less. See [`Limited`] for
    /// an example.
    pub fn limit(self, limit: C::Amount) -> Problem<'a, G, C, F, Limited> {
        let Self { graph, capacity, mut options, engine, .. } = self;
        options.limit = Some(limit);
        Problem { graph, capacity, options, engine, goal: PhantomData }
    }

    /// Chooses the engine. See [`Algorithm`] for an example.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.engine.algorithm = algorithm;
        self
    }

    /// For this crate's own tests, and no part of its API: makes the forest hand over after this
    /// much work.
    #[cfg(feature = "quickcheck")]
    #[doc(hidden)]
    pub fn __hand_over_after(mut self, work: u64) -> Self {
        self.engine.forest_cap = Some(work);
        self
    }

    /// For this crate's own tests, and no part of its API: makes the other side move after this
    /// many pushes and relabels.
    #[cfg(feature = "quickcheck")]
    #[doc(hidden)]
    pub fn __change_sides_after(mut self, operations: u64) -> Self {
        self.engine.change_sides_after = Some(operations);
        self
    }

    /// Calls `callback` when a solve starts, and then after every few milliseconds of an engine's
    /// work. If it returns `Break`, the solve ends with [`Error::Cancelled`].
    ///
    /// # Example
    /// ```
    /// use std::ops::ControlFlow;
    /// use std::time::{Duration, Instant};
    /// # let graph = petgraph::graph::DiGraph::<(), u32>::from_edges([(0, 1, 9)]);
    /// # let problem = ordflow::Problem::new(&graph, |e| *e.weight()).source(0.into()).sink(1.into());
    ///
    /// let deadline = Instant::now() + Duration::from_secs(3600);
    /// let problem = problem.on_progress(|progress| {
    ///     println!("{} relabels", progress.counters.relabels);
    ///     if Instant::now() < deadline { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    /// });
    /// assert_eq!(problem.solve()?.value(), 9);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn on_progress(
        mut self,
        callback: impl FnMut(Progress) -> ControlFlow<()> + Send + 'a,
    ) -> Self {
        self.engine.monitor.callback = Some(Box::new(callback));
        self
    }

    /// Finds the flow, in the time that [`Algorithm`] states. See [`Problem`] for an example.
    ///
    /// # Errors
    /// Any [`Error`] about terminals or amounts, `Infeasible` or `LimitBelowLowerBounds` if lower
    /// bounds cannot be met, `Overflow`, `AmbiguousEdge`, `TooLarge` and `Cancelled`.
    pub fn solve(self) -> Result<Flow<G::NodeId, G::EdgeId, C, Goal>, Error<G::NodeId, G::EdgeId>> {
        self.with(|given, engine| once::flow(given, engine, Aim::Most))
    }

    /// Copies the problem, in O(n + m) time, into a [`Solver`] that can solve it again after
    /// changes; there is an example there.
    ///
    /// # Errors
    /// Any [`Error`] about terminals or amounts, `AmbiguousEdge` and `TooLarge`.
    pub fn solver(
        self,
    ) -> Result<Solver<'a, G::NodeId, G::EdgeId, C, Goal>, Error<G::NodeId, G::EdgeId>> {
        self.with(Solver::new)
    }

    /// Checks a flow against this problem and all its options, as [`verify`](crate::verify) does
    /// for the plain one, in O(n + m) time. Returns its value.
    ///
    /// With floats, each edge is allowed an error of one unit in the last place of the largest
    /// flow on any edge.
    ///
    /// # Errors
    /// The first [`Violation`] found.
    ///
    /// # Example
    /// ```
    /// # let graph = petgraph::graph::DiGraph::<(), u32>::from_edges([(0, 1, 9)]);
    /// # let problem = ordflow::Problem::new(&graph, |e| *e.weight()).source(0.into()).sink(1.into());
    /// assert_eq!(problem.limit(4).verify(|_| 5), Err(ordflow::Violation::AboveLimit));
    /// ```
    pub fn verify<R: Into<DirectedFlow<C::Amount>>>(
        self,
        mut flow: impl FnMut(G::EdgeRef) -> R,
    ) -> Result<C::Amount, Violation<G::NodeId, G::EdgeId>> {
        let graph = self.graph;
        let flows = &mut |claim: &mut Claim<'_, C::Amount>| {
            for (listing, edge) in graph.edge_references().enumerate() {
                if claim.wants(listing) {
                    claim.add(flow(edge).into());
                }
            }
        };
        self.with(|given, _| solution::verify::<_, _, C>(given, flows))
    }

    /// Hands the problem to a function that is not compiled again for each graph and closure.
    #[inline]
    pub(super) fn with<T>(
        self,
        body: impl FnOnce(Given<'_, G::NodeId, G::EdgeId, C::Amount>, Engine<'a>) -> T,
    ) -> T {
        let Self { graph, mut capacity, options, engine, .. } = self;
        body(Given { graph: &graph, list: &mut lister(graph, &mut capacity), options }, engine)
    }
}

impl<G: FlowGraph, C: Capacity, F: FnMut(G::EdgeRef) -> C::Amount> Problem<'_, G, C, F> {
    /// Finds only the minimum cut with the smallest source side. See
    /// [`node_capacities`](Self::node_capacities) for an example.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve).
    pub fn min_cut(self) -> Result<Cut<G::NodeId, G::EdgeId, C>, Error<G::NodeId, G::EdgeId>> {
        self.with(once::cut)
    }

    /// Finds the flow of least value that meets the [lower bounds](Self::lower_bounds). No source
    /// takes in more than it sends, so the value is never below zero. [`Flow::max_cut`] proves it.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve). It is `Overflow` only if the least value does not fit.
    ///
    /// # Complexity
    /// That of [`max_flow`](crate::max_flow).
    ///
    /// # Example
    /// ```
    /// let edges = [(0, 1, 0), (1, 2, 2), (1, 2, 3)];
    /// let graph = petgraph::graph::DiGraph::<(), u32>::from_edges(edges);
    /// let problem = ordflow::Problem::new(&graph, |_| u32::MAX).lower_bounds(|e| *e.weight());
    /// let flow = problem.source(0.into()).sink(2.into()).min_flow()?;
    /// assert_eq!(flow.value(), 5);
    /// assert!(flow.max_cut().unwrap().edges().eq([1.into(), 2.into()]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn min_flow(
        self,
    ) -> Result<Flow<G::NodeId, G::EdgeId, C, Minimum>, Error<G::NodeId, G::EdgeId>> {
        self.with(|given, engine| once::flow(given, engine, Aim::Least))
    }

    /// Finds a flow that meets the [lower bounds](Self::lower_bounds) and is conserved at every
    /// node. Its value is zero, and each cycle of flow has an edge that is at its lower bound.
    ///
    /// # Errors
    /// [`Error::UnexpectedTerminal`] if the problem names a source or a sink, `Infeasible` with the
    /// proof, any [`Error`] about amounts, `AmbiguousEdge`, `TooLarge` and `Cancelled`.
    ///
    /// # Complexity
    /// That of [`min_flow`](Self::min_flow).
    ///
    /// # Example
    /// ```
    /// let graph = petgraph::graph::DiGraph::<(), u32>::from_edges([(0, 1, 1), (1, 0, 0)]);
    /// let flow = ordflow::Problem::new(&graph, |_| 3).lower_bounds(|e| *e.weight()).circulation()?;
    /// assert!(graph.edge_indices().all(|edge| flow.edge_flow(edge) == 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn circulation(
        mut self,
    ) -> Result<Flow<G::NodeId, G::EdgeId, C, Minimum>, Error<G::NodeId, G::EdgeId>> {
        self.options.circulation = true;
        self.min_flow()
    }

    /// Finds a path from a source to a sink that nothing limits, with as few edges as possible:
    /// one cause of [`Error::Overflow`]. The path's amount is the least capacity of its edges.
    ///
    /// An amount is unlimited if it is the type's `MAX` or infinite. That goes for each edge's
    /// capacity, and for any node capacity, supply and demand on the way.
    ///
    /// # Errors
    /// Any [`Error`] about terminals or amounts, `AmbiguousEdge` and `TooLarge`.
    ///
    /// # Complexity
    /// O(n + m) time and memory.
    ///
    /// # Example
    /// ```
    /// let edges = [("s", "a", u8::MAX), ("a", "t", u8::MAX), ("s", "t", 4)];
    /// let graph = petgraph::graphmap::DiGraphMap::<_, u8>::from_edges(edges);
    /// let problem = || ordflow::Problem::new(&graph, |(_, _, &c)| c).source("s").sink("t");
    /// assert_eq!(problem().solve().err(), Some(ordflow::Error::Overflow { sink: "t" }));
    /// assert_eq!(problem().unlimited_path()?.unwrap().nodes, ["s", "a", "t"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[allow(clippy::type_complexity, reason = "an alias would hide the types from the reader")]
    pub fn unlimited_path(
        self,
    ) -> Result<Option<Path<G::NodeId, G::EdgeId, C::Amount>>, Error<G::NodeId, G::EdgeId>> {
        self.with(|given, _| unlimited_path::<_, _, C>(given))
    }
}

impl<G: FlowGraph, C: Capacity, F, Goal> Debug for Problem<'_, G, C, F, Goal> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Problem").field("algorithm", &self.engine.algorithm).finish_non_exhaustive()
    }
}
