//! A solved network, read in the user's ids.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::Hash;
use core::marker::PhantomData;

use num_traits::{Bounded, Zero};
use petgraph::visit::EdgeRef;

use super::cut::Cut;
use super::min_cuts::MinCuts;
use super::paths::{Path, Paths};
use crate::capacity::Capacity;
use crate::error::Error;
use crate::layout::Layout;
use crate::network::{Network, Side, Store};
use crate::progress::Counters;

/// Marks a problem that asks for the maximum flow, and its result. This is the default.
///
/// It appears in types only; [`Limited`] has an example.
#[derive(Clone, Copy, Debug)]
pub enum Maximum {}

/// Marks a problem with a [`limit`](crate::Problem::limit), and its result, which may have no
/// minimum cut to show.
///
/// # Example
/// ```
/// use ordflow::{Flow, Limited, Problem};
/// # let graph = petgraph::graph::DiGraph::<(), u32>::from_edges([(0, 1, 5)]);
/// let problem = Problem::new(&graph, |e| *e.weight()).source(0.into()).sink(1.into());
/// let flow: Flow<_, _, u32, Limited> = problem.limit(2).solve()?;
/// assert!(flow.min_cut().is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub enum Limited {}

/// Marks the result of [`min_flow`](crate::Problem::min_flow) or
/// [`circulation`](crate::Problem::circulation), which have examples. It appears in types only.
#[derive(Clone, Copy, Debug)]
pub enum Minimum {}

/// An edge's flow and which way it runs, relative to the source and target of an `EdgeRef`.
/// A bare amount converts to `Forward`.
///
/// # Example
/// ```
/// use ordflow::{DirectedFlow, verify};
///
/// let graph = petgraph::graph::UnGraph::<(), u32>::from_edges([(1, 0, 5)]);
/// let value = verify(&graph, 0.into(), 1.into(), |e| *e.weight(), |_| DirectedFlow::Backward(5));
/// assert_eq!(value, Ok(5));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DirectedFlow<A> {
    /// From the edge's source to its target.
    Forward(A),
    /// From its target to its source, as only an undirected edge allows.
    Backward(A),
}

impl<A> From<A> for DirectedFlow<A> {
    fn from(amount: A) -> Self {
        Self::Forward(amount)
    }
}

/// A flow: its value, the flow on each edge, and from those its cuts and paths.
///
/// `N` and `E` are the graph's node and edge ids, and `C` is the capacity type. The flow does not
/// borrow the graph. It is conserved at every node but the terminals, is the same on every run,
/// and goes round no cycle unless lower bounds force it to. Lookups by id take O(1) time: in the
/// worst case on an unfiltered `Graph`, and on average elsewhere, where ids may be hashed.
/// [`FlowGraph`](crate::FlowGraph#which-ids) says which ids name an edge.
///
/// # Example
/// ```
/// use petgraph::graph::DiGraph;
///
/// let mut graph = DiGraph::<(), u32>::new();
/// let [s, a, t] = [(); 3].map(|node| graph.add_node(node));
/// let wide = graph.add_edge(s, a, 5);
/// let narrow = graph.add_edge(a, t, 3);
///
/// let flow = ordflow::max_flow(&graph, s, t, |e| *e.weight())?;
/// assert_eq!(flow.value(), 3);
/// assert_eq!(flow.edge_flow(wide), 3);
/// assert_eq!(flow.edge_direction(wide), Some((s, a)));
/// assert_eq!(flow.terminal_flow(t), 3);
/// assert_eq!(flow.paths().next().unwrap().nodes, [s, a, t]);
/// assert!(flow.min_cut().edges().eq([narrow]));
/// assert!(flow.largest_min_cut().source_side().eq([s, a]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Flow<N, E, C: Capacity, Goal = Maximum> {
    layout: Layout<N, E>,
    store: Store<C::Word>,
    /// By edge position; empty if all are zero. A link holds only the flow above its bound.
    lower_bounds: Vec<C::Word>,
    /// A word counts units of two to this power.
    exponent: i32,
    outcome: Outcome<C::Word>,
    goal: PhantomData<Goal>,
}

/// What a solve came to.
#[derive(Clone, Copy)]
pub(crate) struct Outcome<W> {
    pub value: W,
    pub at_limit: bool,
    pub counters: Counters,
}

impl<W: Zero> Outcome<W> {
    pub fn zero() -> Self {
        Self { value: W::zero(), at_limit: false, counters: Counters::default() }
    }
}

impl<N, E, C: Capacity, Goal> Flow<N, E, C, Goal> {
    /// A flow in whole units, without lower bounds.
    pub(crate) fn new(
        layout: Layout<N, E>,
        store: Store<C::Word>,
        outcome: Outcome<C::Word>,
    ) -> Self {
        Self { layout, store, lower_bounds: Vec::new(), exponent: 0, outcome, goal: PhantomData }
    }

    /// Begins again in units of `2^exponent`, with every edge at its lower bound. The caller
    /// empties the links.
    pub(crate) fn restart(&mut self, exponent: i32, lower_bounds: &[C::Amount]) {
        self.lower_bounds = lower_bounds.iter().map(|&bound| C::encode(bound, exponent)).collect();
        (self.exponent, self.outcome) = (exponent, Outcome::zero());
    }

    /// The residual network, for a solver to change. It then [records](Self::record) the outcome.
    pub(crate) fn edit(&mut self) -> (&mut Layout<N, E>, &mut Network<C::Word>) {
        match &mut self.store {
            Store::Network(network) => (&mut self.layout, network),
            Store::Links(_) => unreachable!("a solver makes its flow from a residual network"),
        }
    }

    pub(crate) fn record(&mut self, outcome: Outcome<C::Word>) {
        self.outcome = outcome;
    }

    pub(crate) fn outcome(&self) -> Outcome<C::Word> {
        self.outcome
    }

    pub(crate) fn exponent(&self) -> i32 {
        self.exponent
    }

    pub(crate) fn layout(&self) -> &Layout<N, E> {
        &self.layout
    }

    /// The net amount that goes from the sources to the sinks, in O(1) time. See [`Flow`] for an
    /// example.
    pub fn value(&self) -> C::Amount {
        C::decode(self.outcome.value, self.exponent)
    }

    /// The operations that the latest solve made, in O(1) time. See [`Counters`] for an example.
    pub fn counters(&self) -> Counters {
        self.outcome.counters
    }

    #[inline]
    pub(crate) fn lower_bound(&self, edge: usize) -> C::Word {
        self.lower_bounds.get(edge).copied().unwrap_or_else(Zero::zero)
    }
}

impl<N, E, C, Goal> Flow<N, E, C, Goal>
where
    N: Copy + PartialEq + Hash,
    E: Copy + PartialEq + Hash,
    C: Capacity,
{
    /// The flow on an edge, whichever way it runs, in O(1) time on average. It is zero for an edge
    /// that was not in the graph. See [`Flow`] for an example.
    #[inline(always)]
    pub fn edge_flow(&self, edge: E) -> C::Amount {
        // The usual case is kept apart so that a loop over all edges stays tight.
        let word = match self.layout.direct_link(edge) {
            Some(link) if self.lower_bounds.is_empty() => self.store.flow(link),
            _ => self.look_up_flow(edge),
        };
        C::decode(word, self.exponent)
    }

    #[inline(never)]
    fn look_up_flow(&self, edge: E) -> C::Word {
        self.layout.edge_position(edge).map_or_else(Zero::zero, |edge| self.use_of(edge).1)
    }

    /// The nodes that an edge's flow runs from and to, or `None` if it has none, in O(1) time
    /// (O(log m) for a self-loop). See [`Flow`] for an example.
    pub fn edge_direction(&self, edge: E) -> Option<(N, N)> {
        let edge = self.layout.edge_position(edge)?;
        let (link, amount) = self.use_of(edge);
        let (tail, head) =
            self.layout.ends_of_link(&self.store, link).filter(|_| !amount.is_zero())?;
        self.layout.owner(tail).zip(self.layout.owner(head))
    }

    /// An edge's flow with its direction, as [`verify`](crate::verify) takes it, in O(1) time.
    ///
    /// # Example
    /// ```
    /// let graph = petgraph::graph::UnGraph::<(), u32>::from_edges([(1, 0, 5)]);
    /// let flow = ordflow::max_flow(&graph, 0.into(), 1.into(), |e| *e.weight())?;
    /// let edge = graph.edge_references().next().unwrap();
    /// assert_eq!(flow.directed_flow(edge), ordflow::DirectedFlow::Backward(5));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn directed_flow(
        &self,
        edge: impl EdgeRef<NodeId = N, EdgeId = E>,
    ) -> DirectedFlow<C::Amount> {
        let amount = self.edge_flow(edge.id());
        match self.edge_direction(edge.id()) {
            Some((from, _)) if from != edge.source() => DirectedFlow::Backward(amount),
            _ => DirectedFlow::Forward(amount),
        }
    }

    /// The net amount that a source sends or a sink takes; zero for any other node. Takes
    /// O(log k) time for k terminals. See [`Flow`] for an example.
    pub fn terminal_flow(&self, node: N) -> C::Amount {
        let terminals = &self.layout.terminals;
        let word = self.layout.nodes.position(node).and_then(|position| {
            let index =
                terminals.binary_search_by_key(&position, |terminal| terminal.position).ok()?;
            let flows = terminals[index].links().map(|link| self.store.flow(link));
            Some(flows.reduce(|total, flow| total + flow).unwrap_or(self.outcome.value))
        });
        C::decode(word.unwrap_or_else(Zero::zero), self.exponent)
    }

    /// The flow as at most m paths from a source to a sink, whose amounts add up to the value.
    ///
    /// The call takes O(n + m) time and memory. Each path is then found when asked for, in time
    /// proportional to its length on average. Flow that lower bounds force round a cycle is in
    /// no path. See [`Path`] for an example.
    pub fn paths(&self) -> impl Iterator<Item = Path<N, E, C::Amount>> {
        let value = (self.outcome.value, self.exponent);
        Paths::<N, E, C>::new(&self.layout, &self.store, &|edge| self.use_of(edge), value)
    }

    /// The link that an edge's flow runs along, and the amount.
    #[inline]
    fn use_of(&self, edge: usize) -> (usize, C::Word) {
        let links = self.layout.links_of_edge(edge);
        let forward = self.store.flow(links.start) + self.lower_bound(edge);
        if links.len() == 1 || !forward.is_zero() {
            return (links.start, forward);
        }
        (links.start + 1, self.store.flow(links.start + 1))
    }

    /// Engines stop at the largest word. If the sink can still be reached then, the maximum is more.
    pub(crate) fn check_fits(&self) -> Result<(), Error<N, E>> {
        let stopped = self.outcome.value == C::Word::max_value() && !self.outcome.at_limit;
        if stopped && self.store.reachable(Side::Source)[self.store.terminal(Side::Sink)] {
            return Err(self.layout.overflow());
        }
        Ok(())
    }

    fn cut_nearest(&self, side: Side) -> Cut<N, E, C> {
        let mut inside = self.store.reachable(side);
        if side == Side::Sink {
            inside.toggle_range(..);
        }
        Cut::new(&self.layout, &self.store, &self.lower_bounds, self.value(), &inside)
    }

    fn all_cuts(&self) -> MinCuts<'_, N, E, C> {
        MinCuts::new(&self.layout, &self.store, &self.lower_bounds, self.value())
    }
}

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity> Flow<N, E, C, Maximum> {
    /// The minimum cut with the smallest source side: the nodes that the sources can still send
    /// to. Takes O(n + m) time. See [`Cut`] for an example.
    pub fn min_cut(&self) -> Cut<N, E, C> {
        self.cut_nearest(Side::Source)
    }

    /// The minimum cut with the largest source side: all but the nodes that can still send to
    /// the sinks. Takes O(n + m) time. See [`Cut`] for an example.
    pub fn largest_min_cut(&self) -> Cut<N, E, C> {
        self.cut_nearest(Side::Sink)
    }

    /// All the minimum cuts: which edges are in them, and a listing. Takes O(n + m) time and
    /// memory. See [`MinCuts`] for an example.
    pub fn all_min_cuts(&self) -> MinCuts<'_, N, E, C> {
        self.all_cuts()
    }
}

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity> Flow<N, E, C, Limited> {
    /// The minimum cut with the smallest source side, or `None` if the flow reached its limit
    /// and so proves no cut minimum. Takes O(n + m) time. See [`Limited`] for an example.
    pub fn min_cut(&self) -> Option<Cut<N, E, C>> {
        (!self.outcome.at_limit).then(|| self.cut_nearest(Side::Source))
    }

    /// Like `min_cut`, with the largest source side.
    pub fn largest_min_cut(&self) -> Option<Cut<N, E, C>> {
        (!self.outcome.at_limit).then(|| self.cut_nearest(Side::Sink))
    }

    /// Like `min_cut`, for all the minimum cuts.
    pub fn all_min_cuts(&self) -> Option<MinCuts<'_, N, E, C>> {
        (!self.outcome.at_limit).then(|| self.all_cuts())
    }
}

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity> Flow<N, E, C, Minimum> {
    /// The cut that proves the flow minimum, or `None` if the value is zero and needs no proof.
    /// Of all such cuts it has the largest source side. Takes O(n + m) time. See
    /// [`Problem::min_flow`](crate::Problem::min_flow) for an example.
    ///
    /// Its [`capacity`](Cut::capacity) is what must cross it, which is the flow's value:
    ///
    /// | count | of | which are |
    /// |---|---|---|
    /// | plus the lower bounds | [`edges`](Cut::edges) | all from the source side to the sink side |
    /// | minus the capacities | [`reverse_edges`](Cut::reverse_edges) | all from the sink side to the source side |
    /// | minus the capacities | [`nodes`](Cut::nodes) | on the sink side, though their edges out start on the source side |
    pub fn max_cut(&self) -> Option<Cut<N, E, C>> {
        (!self.outcome.value.is_zero()).then(|| {
            let mut inside = self.store.reachable_from_sink(self.layout.link_count);
            inside.toggle_range(..);
            Cut::of_lower_bounds(&self.layout, &self.store, self.value(), &inside)
        })
    }
}

impl<N, E, C: Capacity<Amount: Debug>, Goal> Debug for Flow<N, E, C, Goal> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Flow").field("value", &self.value()).finish_non_exhaustive()
    }
}
