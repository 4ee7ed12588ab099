//! Excess scaling from `ord`: the method that has the last word, and gives the time bound.

mod active;
mod labels;
mod push_relabel;
mod sweep;
#[cfg(test)]
mod tests;

use num_traits::PrimInt;

use super::pseudoflow::{Carrier, Pseudoflow};
use super::side::{Stop, Trial};
use crate::hints::Buffer;
use crate::network::{Residual, Side, amount_above};
use crate::progress::{Cancelled, Monitor};
use sweep::Sweep;

/// Moves excess to demand until none can reach one. Only the nodes in `order`, which has them
/// downstream first, take part. It begins with a `sweep` from that side, if one is given.
pub(super) fn run<W: PrimInt>(
    Pseudoflow { mut arcs, carriers, mut imbalance, .. }: Pseudoflow<W>,
    (order, sweep): (&[u32], Option<Side>),
    trial: &mut Trial<W>,
    monitor: &mut Monitor<'_>,
) -> Result<(Pseudoflow<W>, Stop), Cancelled> {
    let mut network = Residual::of(&arcs, order);
    for &Carrier { tail, arc, flow } in carriers.iter() {
        let place = arc as usize - arcs.arcs(tail as usize).start;
        network.push(tail as usize, network.outgoing(tail as usize).start + place, flow);
    }
    drop(carriers);
    if let Some(side) = sweep {
        Sweep { network: &mut network, imbalance: &mut imbalance, side }.run(order, monitor)?;
    }
    let allowance = (network.node_count() as u64).saturating_mul(network.arc_count() as u64);
    let stop = push_relabel::route(&mut network, &mut imbalance, trial, monitor, allowance)?;

    arcs.clear_marks();
    let mut carriers = Buffer::with_capacity(order.len());
    for &tail in order {
        for (own, arc) in network.outgoing(tail as usize).zip(arcs.arcs(tail as usize)) {
            if network.target(own).twin_is_open() && !arcs.head(arc).is_shut() {
                let flow = amount_above(arcs.capacity(arc), network.residual(own));
                // An unlimited arc can fill only with flow that circles, and its reader sees no marks.
                if flow == arcs.capacity(arc) && flow < W::max_value() {
                    arcs.mark(arc, true);
                } else if !flow.is_zero() {
                    carriers.push(Carrier { tail, arc: arc as u32, flow });
                }
            }
        }
    }
    Ok((
        Pseudoflow { arcs, carriers, imbalance, has_stray_demand: sweep == Some(Side::Sink) },
        stop,
    ))
}
