//! The lean path: integers without lower bounds, solved once.

use core::hash::Hash;

use num_traits::{Bounded, Zero};

use crate::capacity::Capacity;
use crate::engine::{Engine, cancel_cycles, residual_network};
use crate::error::Error;
use crate::layout::{FlowGraph, GraphReader, Layout, Options, Purpose, translate};
use crate::network::{Links, Network, Side, Store};
use crate::order::CycleAt;
use crate::progress::Counters;
use crate::solution::{Cut, Flow, Outcome};

/// A problem that has been checked and copied.
pub(super) struct Once<'a, N, E, C: Capacity> {
    layout: Layout<N, E>,
    links: Links<C::Word>,
    limit: Option<C::Word>,
    engine: Engine<'a>,
}

impl<'a, N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity> Once<'a, N, E, C> {
    pub fn new<G: FlowGraph<NodeId = N, EdgeId = E>>(
        graph: G,
        mut capacity: impl FnMut(G::EdgeRef) -> C::Amount,
        mut options: Options<N, C::Amount>,
        mut engine: Engine<'a>,
    ) -> Result<Self, Error<N, E>> {
        let reader = GraphReader::new(graph)?;
        let terminals = options.check::<G, C>(&reader)?;
        reader.check_listings_agree(&mut capacity)?;
        let (layout, links) =
            translate::<G, C>(reader, &options, &terminals, Purpose::Plain, capacity)?;
        engine.monitor.start()?;
        Ok(Self { layout, links, limit: options.limit.map(|limit| C::encode(limit, 0)), engine })
    }

    pub fn flow<Goal>(mut self) -> Result<Flow<N, E, C, Goal>, Error<N, E>> {
        let (store, value) =
            self.engine.flow(self.links, self.limit.unwrap_or_else(Bounded::max_value))?;
        let (at_limit, counters) = (self.limit == Some(value), self.engine.monitor.counters);
        let flow = Flow::new(self.layout, store, Outcome { value, at_limit, counters });
        flow.check_fits().map(|()| flow)
    }

    pub fn cut(mut self) -> Result<Cut<N, E, C>, Error<N, E>> {
        let (store, value, source_side) = self.engine.cut(self.links)?;
        if source_side[store.terminal(Side::Sink)] {
            return Err(self.layout.overflow());
        }
        Ok(Cut::new(&self.layout, &store, &[], C::decode(value, 0), &source_side))
    }

    /// For a problem without options, whose network has the graph's own nodes. `run` must leave
    /// a flow whose value is the maximum, or the largest word if that is less. It may leave flow circling.
    pub fn flow_by(
        self,
        run: impl FnOnce(&mut Network<C::Word>) -> Result<Counters, CycleAt>,
    ) -> Result<Flow<N, E, C>, Error<N, E>> {
        let mut network = residual_network(self.links);
        let counters = run(&mut network).map_err(|CycleAt(node)| Error::Cycle {
            node: self.layout.nodes.ids()[network.old_name(node)],
        })?;
        cancel_cycles(&mut network);
        // With no cycles left nothing leaves the sink, so what enters it is the value.
        let inflows = network.inflow_arcs(network.sink()).map(|arc| network.inflow(arc));
        let value = inflows.fold(C::Word::zero(), |value, inflow| value + inflow);
        let outcome = Outcome { value, at_limit: false, counters };
        let flow = Flow::new(self.layout, Store::Network(network), outcome);
        flow.check_fits().map(|()| flow)
    }
}
