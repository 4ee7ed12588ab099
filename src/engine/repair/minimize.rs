//! Lowers a feasible flow as far as its lower bounds allow.

use num_traits::PrimInt;

use crate::engine::imbalance::Imbalance;
use crate::engine::scaling::{cancel_cycles, route};
use crate::network::{Network, Side};
use crate::progress::{Cancelled, Monitor};

/// Sends as much of the flow's `value` as possible from the sink back to the source, and returns
/// what is left. Unless that is zero, the sink can then no longer reach the source.
pub(crate) fn minimize<W: PrimInt>(
    network: &mut Network<W>,
    value: W,
    monitor: &mut Monitor<'_>,
) -> Result<W, Cancelled> {
    let (source, sink) = (network.source(), network.sink());
    let mut imbalance = Imbalance::new(network.node_count());
    imbalance.shift(source, sink, value);
    route(network, &mut imbalance, Side::Source, monitor)?;
    // What the source still lacks is stranded on the way, and goes home to the sink.
    let least = imbalance.demand(source);
    imbalance.shift(sink, source, least);
    route(network, &mut imbalance, Side::Source, monitor)?;
    cancel_cycles(network);
    Ok(least)
}
