//! Keeps a network and its flow between solves.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::Hash;

use fixedbitset::FixedBitSet;
use num_traits::{Bounded, One, Zero};
use petgraph::Direction;

use super::scale::{PRECISION_BITS, Scales, VALUE_BITS};
use crate::engine::{Debts, Engine, Rerouter, Start, Unmet, cancel_cycles};
use crate::layout::{GraphReader, Purpose, check_edge_capacity, check_node_amount, translate};
use crate::network::amount_above;
use crate::{Capacity, Error, Flow, FlowGraph, Maximum, Problem};

/// Solves a [`Problem`] again and again as its capacities change, each time from the flow before.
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
    pub(super) fn new<G, F>(problem: Problem<'a, G, C, F, Goal>) -> Result<Self, Error<N, E>>
    where
        G: FlowGraph<NodeId = N, EdgeId = E>,
        F: FnMut(G::EdgeRef) -> C::Amount,
    {
        let Problem { graph, mut capacity, mut options, engine, .. } = problem;
        let reader = GraphReader::new(graph)?;
        let terminals = options.check::<G, C>(&reader)?;
        reader.check_listings_agree(&mut capacity)?;
        let mut edge_capacities = Vec::new();
        let (layout, network) =
            translate::<G, C>(reader, &options, &terminals, Purpose::Adjustable, |edge| {
                let amount = capacity(edge);
                edge_capacities.push(amount);
                amount
            })?;
        Ok(Self {
            flow: Flow::zero(layout, network),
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
        let index = self.flow.layout.edge_position(edge).ok_or(Error::MissingEdge { edge })?;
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
        let layout = &self.flow.layout;
        let position = layout.nodes.position(node).ok_or(Error::MissingNode { node })?;
        let index =
            layout.node_arcs.binary_search_by_key(&position, |&(position, _)| position as usize);
        let index = index.map_err(|_| Error::NoNodeCapacity { node })?;
        self.node_capacities[index] = check_node_amount(node, capacity)?;
        self.changes.push(Part::Node(index));
        Ok(())
    }

    /// Finds the flow for the present capacities. See [`Solver`] for an example.
    ///
    /// The first call costs as much as [`Problem::solve`]. Later calls search only around the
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
        self.flow.counters = self.engine.monitor.counters;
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
        let overflow = Error::Overflow { sink: self.flow.layout.first_sink() };
        let units = |bits: i32| C::Word::one() << bits as usize;

        let mut warm = solved;
        let mut exponent = if warm { self.flow.exponent } else { scales.finest };
        let mut failure = overflow.clone();
        loop {
            let too_fine = match self.solve_at(exponent, warm) {
                Ok(()) if self.flow.value >= units(VALUE_BITS) => true,
                Ok(()) if exponent <= scales.finest || self.flow.value >= units(PRECISION_BITS) => {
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
        let changes = core::mem::take(&mut self.changes);
        let mut debts = Debts::new();
        if warm {
            changes.into_iter().for_each(|part| self.apply(part, true, &mut debts));
        } else {
            self.reset(exponent, &mut debts);
        }
        let limit = self.limit.map(|limit| C::encode(limit, exponent));
        let range = (self.flow.value, limit.unwrap_or_else(Bounded::max_value));
        let network = &mut self.flow.network;
        if warm && debts.is_empty() && (self.rerouter.is_some() || self.flow.at_limit) {
            return Ok(());
        }
        if let Some(value) =
            self.rerouter.as_mut().and_then(|rerouter| rerouter.repair(network, &mut debts, range))
        {
            cancel_cycles(network);
            self.flow.value = value;
        } else if self.rerouter.is_some() && network.is_sorted() && self.lower_bounds.is_empty() {
            // The changes reach far. The engine's opening sweep needs an empty network, and is
            // often worth more than the old flow.
            return self.solve_at(exponent, false);
        } else {
            let return_arc = self.flow.layout.return_arc.unwrap_or_default();
            let value = match self.engine.make_feasible(network, return_arc, range, debts) {
                Ok(value) => value,
                Err(Unmet::Cancelled) => return Err(Error::Cancelled),
                Err(Unmet::AboveCeiling) if limit.is_some() => {
                    return Err(Error::LimitBelowLowerBounds);
                }
                Err(Unmet::AboveCeiling) => {
                    return Err(Error::Overflow { sink: self.flow.layout.first_sink() });
                }
                Err(Unmet::Trapped(trapped)) => return Err(self.explain(trapped)),
            };
            let start = match (self.lower_bounds.is_empty(), warm) {
                (false, _) => Start::AboveBounds,
                (true, true) => Start::Warm,
                (true, false) => Start::Zero,
            };
            self.flow.value = value + self.engine.maximize(network, range.1 - value, start)?;
            let source_side = network.source_side();
            self.rerouter = (!source_side[network.sink()]).then(|| Rerouter::new(source_side));
        }
        self.flow.at_limit = limit == Some(self.flow.value);
        self.flow.check_fits()
    }

    /// Puts every edge at its lower bound.
    fn reset(&mut self, exponent: i32, debts: &mut Debts<C::Word>) {
        self.rerouter = None;
        let flow = &mut self.flow;
        (flow.exponent, flow.value, flow.at_limit) = (exponent, Zero::zero(), false);
        flow.lower_bounds =
            self.lower_bounds.iter().map(|&bound| C::encode(bound, exponent)).collect();
        for (edge, &bound) in flow.lower_bounds.iter().enumerate() {
            let (tail, head) = flow.layout.ends_of_edge(&flow.network, edge);
            debts.moved(tail, head, bound);
        }
        if let Some(arc) = flow.layout.return_arc {
            flow.network.set_link(arc, Zero::zero(), Zero::zero());
        }
        let edges = (0..self.edge_capacities.len()).map(Part::Edge);
        let nodes = (0..self.node_capacities.len()).map(Part::Node);
        for part in edges.chain(nodes).chain((0..self.terminal_amounts.len()).map(Part::Terminal)) {
            self.apply(part, false, debts);
        }
    }

    /// Gives a part's links its present capacity, and notes the flow that no longer fits.
    fn apply(&mut self, part: Part, keep_flow: bool, debts: &mut Debts<C::Word>) {
        let Flow { layout, network, lower_bounds, exponent, .. } = &mut self.flow;
        let encode = |amount| C::encode(amount, *exponent);
        let mut set = |arc, capacity: C::Word| {
            let flow = if keep_flow { network.flow(arc) } else { Zero::zero() };
            network.set_link(arc, capacity, flow.min(capacity));
            debts.moved(network.head(arc), network.tail(arc), amount_above(flow, capacity));
            if let Some(rerouter) = &self.rerouter {
                rerouter.close_if_crossing(network, arc, debts);
            }
        };
        match part {
            Part::Edge(edge) => {
                let bound = lower_bounds.get(edge).copied().unwrap_or_else(Zero::zero);
                layout
                    .links_of_edge(edge)
                    .for_each(|arc| set(arc, encode(self.edge_capacities[edge]) - bound));
            }
            Part::Node(index) => {
                set(layout.node_arcs[index].1 as usize, encode(self.node_capacities[index]))
            }
            Part::Terminal(index) => {
                let capacity = self.terminal_amounts[index].map_or_else(Bounded::max_value, encode);
                layout.terminals[index].arcs().for_each(|arc| set(arc, capacity));
            }
        }
    }

    /// The error for a surplus that cannot leave the `trapped` network nodes.
    fn explain(&self, trapped: FixedBitSet) -> Error<N, E> {
        let Flow { layout, network, .. } = &self.flow;
        // The source is inside if the sink is. Then it is the other nodes that the proof is about.
        let direction =
            if trapped[network.sink()] { Direction::Outgoing } else { Direction::Incoming };
        let in_set = |half| trapped[half] == (direction == Direction::Incoming);
        let nodes = layout.nodes.ids().iter().enumerate().filter(|&(position, _)| {
            let entry = layout.halves.entry(position);
            in_set(entry) && (!trapped[entry] || trapped[layout.halves.exit(position)])
        });
        Error::Infeasible {
            nodes: nodes.map(|(_, &node)| node).collect(),
            full_nodes: layout.nodes_across(&trapped),
            direction,
        }
    }
}

impl<N, E, C: Capacity, Goal> Debug for Solver<'_, N, E, C, Goal> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver").field("algorithm", &self.engine.algorithm).finish_non_exhaustive()
    }
}
