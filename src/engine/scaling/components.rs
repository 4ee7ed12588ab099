//! Sets excess against deficit within each strong component, in linear time, where no arc can fill.
//!
//! One tree brings a component's excess to its root, and another shares it out from there. That finishes a
//! ring, or a network that lower bounds have closed into a circulation.

use num_traits::PrimInt;

use super::branches::{carry_to_roots, spanning_forest};
use super::residual::Residual;
use super::spanning::flow_along;
use crate::hints::Buffer;
use crate::network::{Adjacency, Balance, NONE, Side};
use crate::order::group_components;
use crate::progress::{Cancelled, Monitor};

/// The network must be that of these `heads`, with no flow yet. An arc that is in both trees may fill after
/// all, and then some excess is left over.
pub(super) fn run<W: PrimInt>(
    heads: &Adjacency,
    network: &mut Residual<W>,
    balances: &mut [Balance<W>],
    monitor: &mut Monitor<'_>,
) -> Result<(), Cancelled> {
    let mut groups = Buffer::filled(heads.node_count(), NONE);
    group_components(heads, &heads.reversed(), 0, &mut groups);
    // Each tree spans a component, so both have its lowest node as their root.
    let trees_from = |side| {
        spanning_forest(network, |node, target| {
            target.is_open_from(side) & (groups[node] == groups[target.node()])
        })
    };
    let inward = trees_from(Side::Sink);
    let outward = trees_from(Side::Source);
    carry_to_roots(&inward, network, balances, &mut monitor.counters);
    flow_along(&outward, network, balances, monitor)
}
