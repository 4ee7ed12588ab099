//! Keeps a network and its flow between solves.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::Hash;

use num_traits::{Bounded, One, Zero};

use super::scale::{PRECISION_BITS, Scales, VALUE_BITS};
use crate::capacity::Capacity;
use crate::engine::{Debts, Engine, Rerouter, Start, Unmet, cancel_cycles, make_feasible};
use crate::error::Error;
use crate::layout::{
    FlowGraph, GraphReader, Options, Purpose, check_edge_capacity, check_node_amount, translate,
};
use crate::network::{Network, Store, amount_above};
use crate::order::numbering;
use crate::solution::{Flow, Maximum, Outcome};

/// Solves a [`Problem`](crate::Problem) again and again as its capacities change, each time from the flow before.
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
    terminal_amounts: Vec<Option<C::Amount>>,
    limit: Option<C::Amount>,
    /// Whether `flow` is the answer but for `changes`. If not, the next solve starts from nothing.
    solved: bool,
    changes: Vec<Part>,
    /// Present while a cut proves `flow` maximum.
    rerouter: Option<Rerouter>,
}

/// Something with a capacity, by its index in the solver's list.
#[derive(Clone, Copy)]
enum Part {
    Edge(usize),
    Node(usize),
    Terminal(usize),
}

impl<'a, N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal>
    Solver<'a, N, E, C, Goal>
{
    pub(super) fn new<G, F>(
        graph: G,
        mut capacity: F,
        mut options: Options<N, C::Amount>,
        engine: Engine<'a>,
    ) -> Result<Self, Error<N, E>>
    where
        G: FlowGraph<NodeId = N, EdgeId = E>,
        F: FnMut(G::EdgeRef) -> C::Amount,
    {
        let reader = GraphReader::new(graph)?;
        let terminals = options.check::<G, C>(&reader)?;
        reader.check_listings_agree(&mut capacity)?;
        let mut edge_capacities = Vec::new();
        let (draft, links) =
            translate::<G, C>(reader, &options, &terminals, Purpose::Adjustable, |edge| {
                let amount = capacity(edge);
                edge_capacities.push(amount);
                amount
            })?;
        let layout = draft.finish();
        let names = numbering(&links, layout.return_link());
        Ok(Self {
            flow: Flow::new(layout, Store::Network(Network::new(links, names)), Outcome::zero()),
            engine,
            edge_capacities,
            lower_bounds: options.lower_bounds,
            node_capacities: options.node_capacities.into_iter().flatten().collect(),
            terminal_amounts: terminals.iter().map(|terminal| terminal.amount).collect(),
            limit: options.limit,
            solved: false,
            changes: Vec::new(),
            rerouter: None,
        })
    }

    /// Raises or lowers an edge's capacity for the next solve, in O(1) time on average.
    /// [`FlowGraph`] says which ids name an edge. See [`Solver`] for an example.
    ///
    /// # Errors
    /// [`Error::MissingEdge`], [`Error::NegativeCapacity`], [`Error::NotANumber`] and
    /// [`Error::LowerBoundAboveCapacity`]. Nothing is changed then.
    pub fn set_capacity(&mut self, edge: E, capacity: C::Amount) -> Result<(), Error<N, E>> {
        let index = self.flow.layout().edge_position(edge).ok_or(Error::MissingEdge { edge })?;
        self.edge_capacities[index] =
            check_edge_capacity(edge, capacity, self.lower_bounds.get(index))?;
        self.changes.push(Part::Edge(index));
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
        let layout = self.flow.layout();
        let position = layout.nodes.position(node).ok_or(Error::MissingNode { node })?;
        let index = layout.limited_nodes.binary_search(&(position as u32));
        let index = index.map_err(|_| Error::NoNodeCapacity { node })?;
        self.node_capacities[index] = check_node_amount(node, capacity)?;
        self.changes.push(Part::Node(index));
        Ok(())
    }

    /// Finds the flow for the present capacities. See [`Solver`] for an example.
    ///
    /// The first call costs as much as [`Problem::solve`](crate::Problem::solve). Later calls search only around the
    /// changes, and hand over to an engine if that takes more than O(m) time. With floats, or on
    /// a network with cycles, a call also makes one pass over the edges.
    ///
    /// # Errors
    /// [`Error::Infeasible`], [`Error::LimitBelowLowerBounds`], [`Error::Overflow`] and
    /// [`Error::Cancelled`]. The solver stays usable, and its next solve starts from nothing.
    pub fn solve(&mut self) -> Result<&Flow<N, E, C, Goal>, Error<N, E>> {
        let solved = core::mem::take(&mut self.solved);
        self.engine.monitor.start()?;
        if C::SCALED {
            self.solve_scaled(solved)?;
        } else {
            self.solve_at(0, solved)?;
        }
        self.solved = true;
        self.flow.record(Outcome { counters: self.engine.monitor.counters, ..self.flow.outcome() });
        Ok(&self.flow)
    }

    pub(super) fn into_flow(mut self) -> Result<Flow<N, E, C, Goal>, Error<N, E>> {
        self.solve()?;
        Ok(self.flow)
    }

    fn solve_scaled(&mut self, solved: bool) -> Result<(), Error<N, E>> {
        let amounts = self.edge_capacities.iter().chain(&self.node_capacities);
        let amounts = amounts.chain(self.terminal_amounts.iter().flatten()).chain(&self.limit);
        let digits = |amount: &C::Amount| C::digits(*amount);
        let mut scales =
            Scales::new(amounts.filter_map(digits), self.lower_bounds.iter().filter_map(digits));
        let overflow = self.flow.layout().overflow();
        let units = |bits: i32| C::Word::one() << bits as usize;

        let mut warm = solved;
        let mut exponent = if warm { self.flow.exponent() } else { scales.finest };
        let mut failure = overflow.clone();
        loop {
            let too_fine = match self.solve_at(exponent, warm) {
                Ok(()) if self.flow.outcome().value >= units(VALUE_BITS) => true,
                Ok(())
                    if exponent <= scales.finest
                        || self.flow.outcome().value >= units(PRECISION_BITS) =>
                {
                    return if C::is_finite(self.flow.value()) { Ok(()) } else { Err(overflow) };
                }
                Ok(()) => false,
                Err(Error::Overflow { .. }) => true,
                Err(error) if error == Error::Cancelled || exponent <= scales.finest => {
                    return Err(error);
                }
                // Rounding may be what broke the lower bounds.
                Err(error) => {
                    failure = error;
                    false
                }
            };
            exponent = match core::mem::take(&mut warm) {
                true => scales.finest,
                false => scales.after(exponent, too_fine).ok_or_else(|| failure.clone())?,
            };
        }
    }

    /// Solves in units of `2^exponent`: if `warm`, from the present flow, which is in those units.
    fn solve_at(&mut self, exponent: i32, warm: bool) -> Result<(), Error<N, E>> {
        let mut debts = if warm { self.apply_changes() } else { self.reset(exponent) };
        if warm && debts.is_empty() && (self.rerouter.is_some() || self.flow.outcome().at_limit) {
            return Ok(());
        }
        let value = match self.reroute(&mut debts) {
            Some(value) => value,
            None if self.is_quicker_from_nothing() => return self.solve_at(exponent, false),
            None => {
                let feasible = self.make_feasible(debts)?;
                self.maximize(feasible, warm)?
            }
        };
        let at_limit = self.limit.is_some() && value == self.ceiling();
        self.flow.record(Outcome { value, at_limit, ..self.flow.outcome() });
        self.flow.check_fits()
    }

    /// The most that the flow's value may be.
    fn ceiling(&self) -> C::Word {
        self.limit.map_or_else(Bounded::max_value, |limit| C::encode(limit, self.flow.exponent()))
    }

    fn apply_changes(&mut self) -> Debts<C::Word> {
        let mut debts = Debts::new();
        core::mem::take(&mut self.changes)
            .into_iter()
            .for_each(|part| self.apply(part, true, &mut debts));
        debts
    }

    /// Puts every edge at its lower bound.
    fn reset(&mut self, exponent: i32) -> Debts<C::Word> {
        (self.rerouter, self.changes) = (None, Vec::new());
        self.flow.restart(exponent, &self.lower_bounds);
        let mut debts = Debts::new();
        let (layout, network) = self.flow.edit();
        for (edge, &bound) in self.lower_bounds.iter().enumerate() {
            let (tail, head) = layout.ends_in_network(network, edge);
            debts.moved(tail, head, C::encode(bound, exponent));
        }
        network.set_link(layout.return_arc(network), Zero::zero(), Zero::zero());
        let edges = (0..self.edge_capacities.len()).map(Part::Edge);
        let nodes = (0..self.node_capacities.len()).map(Part::Node);
        for part in edges.chain(nodes).chain((0..self.terminal_amounts.len()).map(Part::Terminal)) {
            self.apply(part, false, &mut debts);
        }
        debts
    }

    /// Gives a part's links its present capacity, and notes the flow that no longer fits.
    fn apply(&mut self, part: Part, keep_flow: bool, debts: &mut Debts<C::Word>) {
        let (layout, encode) =
            (self.flow.layout(), |amount| C::encode(amount, self.flow.exponent()));
        let (links, capacity) = match part {
            Part::Edge(edge) => {
                let above_bound = encode(self.edge_capacities[edge]) - self.flow.lower_bound(edge);
                (layout.links_of_edge(edge), above_bound)
            }
            Part::Node(index) => {
                let link = layout.node_links().start + index;
                (link..link + 1, encode(self.node_capacities[index]))
            }
            Part::Terminal(index) => {
                let amount = self.terminal_amounts[index];
                (layout.terminals[index].links(), amount.map_or_else(Bounded::max_value, encode))
            }
        };
        let (_, network) = self.flow.edit();
        for link in links {
            let Some(arc) = network.arc_of(link) else { continue };
            let flow = if keep_flow { network.flow(arc) } else { Zero::zero() };
            network.set_link(arc, capacity, flow.min(capacity));
            debts.moved(network.head(arc), network.tail(arc), amount_above(flow, capacity));
            if let Some(rerouter) = &self.rerouter {
                rerouter.close_if_crossing(network, arc, debts);
            }
        }
    }

    /// The new value, if searches near the changes are enough.
    fn reroute(&mut self, debts: &mut Debts<C::Word>) -> Option<C::Word> {
        let range = (self.flow.outcome().value, self.ceiling());
        let (_, network) = self.flow.edit();
        let value = self.rerouter.as_mut()?.repair(network, debts, range)?;
        cancel_cycles(network);
        Some(value)
    }

    /// The forest and the sweep need an empty network. When changes reach far, they are often
    /// worth more than the old flow.
    fn is_quicker_from_nothing(&mut self) -> bool {
        self.rerouter.is_some() && self.lower_bounds.is_empty() && self.flow.edit().1.is_sorted()
    }

    /// Pays the debts, and returns the flow's value after that.
    fn make_feasible(&mut self, debts: Debts<C::Word>) -> Result<C::Word, Error<N, E>> {
        let range = (self.flow.outcome().value, self.ceiling());
        let (layout, network) = self.flow.edit();
        let return_arc = layout.return_arc(network);
        let paid = make_feasible(network, return_arc, range, debts, &mut self.engine.monitor);
        paid.map_err(|unmet| match unmet {
            Unmet::Cancelled => Error::Cancelled,
            Unmet::AboveCeiling if self.limit.is_some() => Error::LimitBelowLowerBounds,
            Unmet::AboveCeiling => layout.overflow(),
            Unmet::Trapped(trapped) => {
                layout.infeasible(&network.by_old_names(&trapped), trapped[network.sink()])
            }
        })
    }

    /// Raises a feasible flow of this value as far as it goes, and returns the new value.
    fn maximize(&mut self, value: C::Word, warm: bool) -> Result<C::Word, Error<N, E>> {
        let start = match (self.lower_bounds.is_empty(), warm) {
            (false, _) => Start::AboveBounds,
            (true, true) => Start::Warm,
            (true, false) => Start::Zero,
        };
        let budget = self.ceiling() - value;
        let (_, network) = self.flow.edit();
        let added = self.engine.augment(network, budget, start)?;
        let source_side = network.source_side();
        self.rerouter = (!source_side[network.sink()]).then(|| Rerouter::new(source_side));
        Ok(value + added)
    }
}

impl<N, E, C: Capacity, Goal> Debug for Solver<'_, N, E, C, Goal> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver").field("algorithm", &self.engine.algorithm).finish_non_exhaustive()
    }
}
