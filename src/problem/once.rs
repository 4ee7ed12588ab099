//! The lean path: integers without lower bounds, solved once.

use core::hash::Hash;

use num_traits::{Bounded, PrimInt};

use crate::engine::{Engine, Start, cancel_cycles};
use crate::layout::{FlowGraph, GraphError, GraphReader, Purpose, translate};
use crate::network::Network;
use crate::order::CycleAt;
use crate::progress::Cancelled;
use crate::{Capacity, Counters, Cut, Error, Flow, Problem};

impl<N, E> From<Cancelled> for Error<N, E> {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

type FlowOn<G, C, Goal> = Flow<
    <G as petgraph::visit::GraphBase>::NodeId,
    <G as petgraph::visit::GraphBase>::EdgeId,
    C,
    Goal,
>;

impl<'a, G: FlowGraph, C: Capacity, F: FnMut(G::EdgeRef) -> C::Amount, Goal>
    Problem<'a, G, C, F, Goal>
{
    /// The zero flow on the problem's network, and the engine to improve it.
    fn prepare(mut self) -> Result<(FlowOn<G, C, Goal>, Engine<'a>), GraphError<G>> {
        let reader = GraphReader::new(self.graph)?;
        let terminals = self.options.check::<G, C>(&reader)?;
        let (layout, network) =
            translate::<G, C>(reader, &self.options, &terminals, Purpose::Plain, self.capacity)?;
        self.engine.monitor.start()?;
        Ok((Flow::zero(layout, network), self.engine))
    }

    pub(super) fn solve_once(self) -> Result<FlowOn<G, C, Goal>, GraphError<G>> {
        let limit = self.options.limit.map(|limit| C::encode(limit, 0));
        let (mut flow, mut engine) = self.prepare()?;
        flow.value = engine.maximize(
            &mut flow.network,
            limit.unwrap_or_else(Bounded::max_value),
            Start::Zero,
        )?;
        flow.counters = engine.monitor.counters;
        flow.at_limit = limit == Some(flow.value);
        flow.check_fits()?;
        Ok(flow)
    }

    pub(super) fn cut_once(self) -> Result<Cut<G::NodeId, G::EdgeId, C>, GraphError<G>> {
        let (mut flow, mut engine) = self.prepare()?;
        let preflow = engine.preflow(&mut flow.network, Bounded::max_value(), Start::Zero)?;
        flow.value = preflow.delivered;
        flow.check_fits()?;
        Ok(Cut::new(&flow, &preflow.source_side(&flow.network)))
    }
}

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal>
    Flow<N, E, C, Goal>
{
    /// Engines stop at the largest word. If the sink can still be reached then, the maximum is more.
    pub(super) fn check_fits(&self) -> Result<(), Error<N, E>> {
        let stopped = self.value == C::Word::max_value() && !self.at_limit;
        if stopped && self.network.source_side()[self.network.sink()] {
            return Err(Error::Overflow { sink: self.layout.first_sink() });
        }
        Ok(())
    }
}

/// Solves the plain problem with another algorithm than the engines. `run` must leave a flow whose
/// value is the maximum, or `C::MAX` if that is less. It may leave flow circling.
pub(crate) fn solve_with<G: FlowGraph, C: PrimInt>(
    graph: G,
    source: G::NodeId,
    sink: G::NodeId,
    capacity: impl FnMut(G::EdgeRef) -> C,
    run: impl FnOnce(&mut Network<C>) -> Result<Counters, CycleAt>,
) -> Result<Flow<G::NodeId, G::EdgeId, C>, GraphError<G>> {
    let (mut flow, _) = Problem::new(graph, capacity).source(source).sink(sink).prepare()?;
    flow.counters = run(&mut flow.network).map_err(|CycleAt(node)| Error::Cycle {
        node: flow.layout.owner(node).unwrap_or(source),
    })?;
    let network = &mut flow.network;
    cancel_cycles(network);
    // With no cycles left nothing leaves the sink, so what enters it is the value.
    flow.value = network
        .inflow_arcs(network.sink())
        .fold(C::zero(), |value, arc| value + network.inflow(arc));
    flow.check_fits()?;
    Ok(flow)
}
