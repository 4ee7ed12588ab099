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
use crate::ingredients;
use crate::network::{Residual, amount_above};
use crate::order::Shape;
use crate::progress::{Cancelled, Monitor};

/// Moves excess to demand until none can reach one. Only the nodes in `order`, which has them
/// downstream first, take part.
pub(super) fn run<W: PrimInt>(
    Pseudoflow { mut arcs, carriers, mut imbalance }: Pseudoflow<W>,
    (order, shape): (&[u32], Shape),
    trial: &mut Trial<W>,
    monitor: &mut Monitor<'_>,
) -> Result<(Pseudoflow<W>, Stop), Cancelled> {
    let mut network = Residual::of(&arcs, order);
    for &Carrier { tail, arc, flow } in carriers.iter() {
        let place = arc as usize - arcs.arcs(tail as usize).start;
        network.push(tail as usize, network.outgoing(tail as usize).start + place, flow);
    }
    drop(carriers);
    if shape.is_acyclic() && ingredients::SWEEP {
        sweep::sweep(&mut network, &mut imbalance, order, monitor)?;
    }
    let allowance = (network.node_count() as u64).saturating_mul(network.arc_count() as u64);
    let stop = push_relabel::route(&mut network, &mut imbalance, trial, monitor, allowance)?;

    arcs.clear_marks();
    let mut carriers = Buffer::with_capacity(order.len());
    for &tail in order {
        for (own, arc) in network.outgoing(tail as usize).zip(arcs.arcs(tail as usize)) {
            if network.target(own).twin_is_open() {
                let flow = amount_above(arcs.capacity(arc), network.residual(own));
                if !flow.is_zero() {
                    carriers.push(Carrier { tail, arc: arc as u32, flow });
                }
            }
        }
    }
    Ok((Pseudoflow { arcs, carriers, imbalance }, stop))
}
