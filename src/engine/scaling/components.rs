//! Sets excess against deficit within each strong component, in linear time, where no arc can fill.
//!
//! One tree brings a component's excess to its root, and another shares it out from there. That finishes a
//! ring, or a network that lower bounds have closed into a circulation.

use num_traits::PrimInt;

use super::branches::{carry_to_roots, spanning_forest};
use super::residual::Residual;
use super::spanning::flow_along;
use crate::hints::Buffer;
use crate::network::{Arcs, Balance, NONE};
use crate::order::group_components;
use crate::progress::{Cancelled, Monitor};

/// The network must be that of these `arcs`, with no flow yet. They must all have one capacity.
pub(super) fn run<W: PrimInt>(
    arcs: &Arcs<'_, W>,
    network: &mut Residual<W>,
    balances: &mut [Balance<W>],
    monitor: &mut Monitor<'_>,
) -> Result<(), Cancelled> {
    let mut groups = Buffer::filled(arcs.node_count(), NONE);
    group_components(&arcs.heads, &arcs.heads.reversed(), 0, &mut groups);
    let inward = spanning_forest(network, |node, arc| {
        network.target(arc).twin_is_open() & (groups[node] == groups[network.head(arc)])
    });
    carry_to_roots(&inward, network, balances, &mut monitor.counters);
    // An arc that has carried much excess inwards may lack the room to carry it out again. Then the way back
    // along that flow has the room instead.
    let half = arcs.capacity(0) >> 1;
    let outward = spanning_forest(network, |node, arc| {
        (network.residual(arc) > half) & (groups[node] == groups[network.head(arc)])
    });
    flow_along(&outward, network, balances, monitor)
}
