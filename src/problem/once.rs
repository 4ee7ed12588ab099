//! A problem that is solved once.

use core::hash::Hash;

use num_traits::{Bounded, PrimInt, Zero};

use super::solver::{Aim, Solver};
use crate::capacity::Capacity;
use crate::engine::{Engine, cancel_cycles};
use crate::error::Error;
use crate::layout::{Given, Purpose, translate};
use crate::network::{Network, Store};
use crate::order::CycleAt;
use crate::progress::Counters;
use crate::solution::{Flow, Outcome};

/// Lower bounds and floats take more than one run of the engine over the same network.
pub(super) fn solve<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal>(
    given: Given<'_, N, E, C::Amount>,
    engine: Engine<'_>,
) -> Result<Flow<N, E, C, Goal>, Error<N, E>> {
    if C::SCALED || !given.options.lower_bounds.iter().all(Zero::is_zero) {
        Solver::new(given, engine)?.into_flow(Aim::Most)
    } else {
        plain(given, engine)
    }
}

/// For integers without lower bounds.
pub(super) fn plain<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity, Goal>(
    mut given: Given<'_, N, E, C::Amount>,
    mut engine: Engine<'_>,
) -> Result<Flow<N, E, C, Goal>, Error<N, E>> {
    let (draft, mut links, _) = translate::<N, E, C>(&mut given, Purpose::Plain)?;
    let limit = given.options.limit.map(|limit| C::encode(limit, 0));
    engine.monitor.start()?;
    let value = engine.flow(&mut links, limit.unwrap_or_else(Bounded::max_value))?;
    let outcome =
        Outcome { value, at_limit: limit == Some(value), counters: engine.monitor.counters };
    let flow = Flow::new(draft.finish(), Store::Links(links), outcome);
    flow.check_fits().map(|()| flow)
}

/// For a problem without options, whose network has the graph's own nodes. `run` must leave a flow
/// whose value is the maximum, or the largest word if that is less. It may leave flow circling.
pub(super) fn by<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: PrimInt>(
    mut given: Given<'_, N, E, C>,
    run: &mut dyn FnMut(&mut Network<C>) -> Result<Counters, CycleAt>,
) -> Result<Flow<N, E, C>, Error<N, E>> {
    let (draft, links, _) = translate::<N, E, C>(&mut given, Purpose::Plain)?;
    let (mut network, layout) = (Network::new(links), draft.finish());
    let counters = run(&mut network)
        .map_err(|CycleAt(node)| Error::Cycle { node: layout.nodes.ids()[node] })?;
    cancel_cycles(&mut network);
    // With no cycles left nothing leaves the sink, so what enters it is the value.
    let inflows = network.inflow_arcs(network.sink()).map(|arc| network.inflow(arc));
    let value = inflows.fold(C::zero(), |value, inflow| value + inflow);
    let outcome = Outcome { value, at_limit: false, counters };
    let flow = Flow::new(layout, Store::Network(network), outcome);
    flow.check_fits().map(|()| flow)
}
