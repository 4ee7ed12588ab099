//! A solved network, read in the user's ids.

use core::fmt::{self, Debug};
use core::hash::Hash;
use core::marker::PhantomData;

use num_traits::Zero;
use petgraph::visit::EdgeRef;

use super::answer::Answer;
use super::crossing::Crossing;
use super::cut::Cut;
use super::min_cuts::MinCuts;
use super::paths::{Path, Paths};
use crate::capacity::Capacity;
use crate::layout::{Layout, Model, Names};
use crate::network::Side;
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
    names: Names<N, E>,
    model: Model<C::Word>,
    answer: Answer<C::Word>,
    counters: Counters,
    goal: PhantomData<Goal>,
}

impl<N, E, C: Capacity, Goal> Flow<N, E, C, Goal> {
    pub(crate) fn new(
        names: Names<N, E>,
        model: Model<C::Word>,
        answer: Answer<C::Word>,
        counters: Counters,
    ) -> Self {
        Self { names, model, answer, counters, goal: PhantomData }
    }

    /// A clone, without the bounds that deriving `Clone` puts on the marker types.
    pub(crate) fn copied(&self) -> Self
    where
        Names<N, E>: Clone,
    {
        Self::new(self.names.clone(), self.model.clone(), self.answer.clone(), self.counters)
    }

    /// For a solver, which shows the flow again only once the answer is the model's.
    pub(crate) fn edit(&mut self) -> (&mut Model<C::Word>, &mut Answer<C::Word>) {
        (&mut self.model, &mut self.answer)
    }

    pub(crate) fn set_counters(&mut self, counters: Counters) {
        self.counters = counters;
    }

    pub(crate) fn names(&self) -> &Names<N, E> {
        &self.names
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.model.layout
    }

    /// The net amount that goes from the sources to the sinks, in O(1) time. See [`Flow`] for an
    /// example.
    pub fn value(&self) -> C::Amount {
        C::decode(self.answer.value, self.model.exponent)
    }

    /// The operations that the latest solve made, in O(1) time. See [`Counters`] for an example.
    pub fn counters(&self) -> Counters {
        self.counters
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
        let word = match self.direct_link(edge) {
            Some(link) => self.answer.flow.amounts.get(link),
            None => self.look_up_flow(edge),
        };
        C::decode(word, self.model.exponent)
    }

    /// The link that has all of an edge's flow, if that can be told at a glance. This usual case is kept
    /// apart so that a loop over all edges stays tight.
    #[inline(always)]
    fn direct_link(&self, edge: E) -> Option<usize> {
        if self.model.layout.doubled || !self.model.lower_bounds.is_empty() {
            return None;
        }
        self.names.edges.direct_position(edge)
    }

    #[inline(never)]
    fn look_up_flow(&self, edge: E) -> C::Word {
        let position = self.names.edge_position(edge);
        position.map_or_else(Zero::zero, |edge| self.answer.use_of(&self.model, edge).1)
    }

    /// The nodes that an edge's flow runs from and to, or `None` if it has none, in O(1) time.
    /// See [`Flow`] for an example.
    pub fn edge_direction(&self, edge: E) -> Option<(N, N)> {
        let (link, amount) = self.answer.use_of(&self.model, self.names.edge_position(edge)?);
        let (from, to) = self.answer.flow.ends(&self.model.links, link);
        (!amount.is_zero()).then(|| (self.owner(from), self.owner(to)))
    }

    /// The user's node behind an end of an edge's link.
    #[inline]
    fn owner(&self, half: usize) -> N {
        self.names.nodes.ids()[self.model.layout.halves.position(half)]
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
    #[inline]
    pub fn directed_flow(
        &self,
        edge: impl EdgeRef<NodeId = N, EdgeId = E>,
    ) -> DirectedFlow<C::Amount> {
        let (link, word) = match self.direct_link(edge.id()) {
            Some(link) => (link, self.answer.flow.amounts.get(link)),
            None => match self.names.edge_position(edge.id()) {
                Some(edge) => self.answer.use_of(&self.model, edge),
                None => return DirectedFlow::Forward(Zero::zero()),
            },
        };
        let amount = C::decode(word, self.model.exponent);
        let (from, _) = self.answer.flow.ends(&self.model.links, link);
        // Whether an edge has flow cannot be predicted, so that is asked last.
        if self.owner(from) != edge.source() && !word.is_zero() {
            DirectedFlow::Backward(amount)
        } else {
            DirectedFlow::Forward(amount)
        }
    }

    /// The net amount that a source sends or a sink takes; zero for any other node. Takes
    /// O(log k) time for k terminals. See [`Flow`] for an example.
    pub fn terminal_flow(&self, node: N) -> C::Amount {
        let terminals = &self.model.layout.terminals;
        let word = self.names.nodes.position(node).and_then(|position| {
            let index =
                terminals.binary_search_by_key(&position, |terminal| terminal.position).ok()?;
            let flows =
                terminals[index].links.clone().map(|link| self.answer.flow.amounts.get(link));
            Some(flows.reduce(|total, flow| total + flow).unwrap_or(self.answer.value))
        });
        C::decode(word.unwrap_or_else(Zero::zero), self.model.exponent)
    }

    /// The flow as at most m paths from a source to a sink, whose amounts add up to the value.
    ///
    /// The call takes O(n + m) time and memory. Each path is then found when asked for, in time
    /// proportional to its length on average. Flow that lower bounds force round a cycle is in
    /// no path, and setting it aside takes O(m log n) time in all.
    /// See [`Path`] for an example.
    pub fn paths(&self) -> impl Iterator<Item = Path<N, E, C::Amount>> {
        let mut paths = Paths::new(&self.model, &self.answer);
        core::iter::from_fn(move || {
            let path = paths.next()?;
            Some(Path {
                nodes: self.names.nodes.ids_at(&path.nodes),
                edges: self.names.edges.ids_at(&path.edges),
                amount: C::decode(path.amount, self.model.exponent),
            })
        })
    }

    fn cut_nearest(&self, side: Side) -> Cut<N, E, C> {
        let mut inside = self.answer.flow.reachable(&self.model.links, side);
        if side == Side::Sink {
            inside.toggle_range(..);
        }
        Cut::named(&self.names, Crossing::of_capacities(&self.model, &inside), self.value())
    }

    fn all_cuts(&self) -> MinCuts<'_, N, E, C> {
        MinCuts::new(&self.names, &self.model, &self.answer.flow, self.value())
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
        (!self.answer.at_limit).then(|| self.cut_nearest(Side::Source))
    }

    /// Like `min_cut`, with the largest source side.
    pub fn largest_min_cut(&self) -> Option<Cut<N, E, C>> {
        (!self.answer.at_limit).then(|| self.cut_nearest(Side::Sink))
    }

    /// Like `min_cut`, for all the minimum cuts.
    pub fn all_min_cuts(&self) -> Option<MinCuts<'_, N, E, C>> {
        (!self.answer.at_limit).then(|| self.all_cuts())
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
        (!self.answer.value.is_zero()).then(|| {
            let links = &self.model.links;
            let openings = self.answer.flow.openings(links);
            let sink_side = openings.reachable(Side::Source, links.frame.sink);
            Cut::named(
                &self.names,
                Crossing::of_lower_bounds(&self.model, &sink_side),
                self.value(),
            )
        })
    }
}

impl<N, E, C: Capacity<Amount: Debug>, Goal> Debug for Flow<N, E, C, Goal> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Flow").field("value", &self.value()).finish_non_exhaustive()
    }
}
