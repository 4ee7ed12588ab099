//! The lean path: integers without lower bounds, solved once.

use num_traits::{Bounded, Zero};

use crate::capacity::Capacity;
use crate::engine::{Engine, cancel_cycles, residual_network};
use crate::error::Error;
use crate::layout::{Draft, FlowGraph, GraphError, GraphReader, Options, Purpose, translate};
use crate::network::{Links, Network, Side, Store};
use crate::order::CycleAt;
use crate::progress::Counters;
use crate::solution::{Cut, Flow, Outcome};

/// A problem that has been checked and copied.
pub(super) struct Once<'a, G: FlowGraph, C: Capacity> {
    draft: Draft<G>,
    links: Links<C::Word>,
    limit: Option<C::Word>,
    engine: Engine<'a>,
}

impl<'a, G: FlowGraph, C: Capacity> Once<'a, G, C> {
    pub fn new(
        graph: G,
        mut capacity: impl FnMut(G::EdgeRef) -> C::Amount,
        mut options: Options<G::NodeId, C::Amount>,
        mut engine: Engine<'a>,
    ) -> Result<Self, GraphError<G>> {
        let reader = GraphReader::new(graph)?;
        let terminals = options.check::<G, C>(&reader)?;
        reader.check_listings_agree(&mut capacity)?;
        let (draft, links) =
            translate::<G, C>(reader, &options, &terminals, Purpose::Plain, capacity)?;
        engine.monitor.start()?;
        Ok(Self { draft, links, limit: options.limit.map(|limit| C::encode(limit, 0)), engine })
    }

    pub fn flow<Goal>(mut self) -> Result<Flow<G::NodeId, G::EdgeId, C, Goal>, GraphError<G>> {
        let (store, value) =
            self.engine.flow(self.links, self.limit.unwrap_or_else(Bounded::max_value))?;
        let (at_limit, counters) = (self.limit == Some(value), self.engine.monitor.counters);
        let flow = Flow::new(self.draft.finish(), store, Outcome { value, at_limit, counters });
        flow.check_fits().map(|()| flow)
    }

    pub fn cut(mut self) -> Result<Cut<G::NodeId, G::EdgeId, C>, GraphError<G>> {
        let (store, value, source_side) = self.engine.cut(self.links)?;
        let layout = self.draft.finish();
        if source_side[store.terminal(Side::Sink)] {
            return Err(layout.overflow());
        }
        Ok(Cut::new(&layout, &store, &[], C::decode(value, 0), &source_side))
    }

    /// For a problem without options, whose network has the graph's own nodes. `run` must leave
    /// a flow whose value is the maximum, or the largest word if that is less. It may leave flow circling.
    pub fn flow_by(
        self,
        run: impl FnOnce(&mut Network<C::Word>) -> Result<Counters, CycleAt>,
    ) -> Result<Flow<G::NodeId, G::EdgeId, C>, GraphError<G>> {
        let (mut network, layout) = (residual_network(self.links), self.draft.finish());
        let counters = run(&mut network).map_err(|CycleAt(node)| Error::Cycle {
            node: layout.nodes.ids()[network.old_name(node)],
        })?;
        cancel_cycles(&mut network);
        // With no cycles left nothing leaves the sink, so what enters it is the value.
        let inflows = network.inflow_arcs(network.sink()).map(|arc| network.inflow(arc));
        let value = inflows.fold(C::Word::zero(), |value, inflow| value + inflow);
        let outcome = Outcome { value, at_limit: false, counters };
        let flow = Flow::new(layout, Store::Network(network), outcome);
        flow.check_fits().map(|()| flow)
    }
}
