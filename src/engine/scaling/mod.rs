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

/// Moves the trial's side until none of it can reach the other. Only the nodes in `order`, which has
/// them downstream first, take part. It begins with a `sweep` from that side, if one is given.
///
/// Both stages move excess, so the network is turned for one that works against the arcs.
pub(super) fn run<W: PrimInt>(
    Pseudoflow { mut arcs, carriers, mut imbalance, .. }: Pseudoflow<W>,
    (order, sweep): (&[u32], Option<Side>),
    trial: &mut Trial<W>,
    monitor: &mut Monitor<'_>,
) -> Result<(Pseudoflow<W>, Stop), Cancelled> {
    let side = trial.side.seen_from(arcs.side);
    let first = sweep.unwrap_or(side);
    let mut network = Residual::of(&arcs, order, first);
    for &Carrier { tail, arc, flow } in carriers.iter() {
        let place = arc as usize - arcs.arcs(tail as usize).start;
        let own = network.outgoing(tail as usize).start + place;
        let (from, own) =
            first.orient((tail as usize, own), (network.head(own), network.twin(own))).0;
        network.push(from, own, flow);
    }
    drop(carriers);
    if first == Side::Sink {
        imbalance.turn();
    }
    if sweep.is_some() {
        Sweep { network: &mut network, imbalance: &mut imbalance, side: first }
            .run(order, monitor)?;
    }
    if first != side {
        network.turn();
        imbalance.turn();
    }
    let allowance = (network.node_count() as u64).saturating_mul(network.arc_count() as u64);
    let stop = push_relabel::route(&mut network, &mut imbalance, trial, monitor, allowance)?;
    if side == Side::Sink {
        imbalance.turn();
    }

    arcs.clear_marks();
    let mut carriers = Buffer::with_capacity(order.len());
    for &tail in order {
        for (own, arc) in network.outgoing(tail as usize).zip(arcs.arcs(tail as usize)) {
            if network.target(own).is_open_from(side.opposite()) && !arcs.head(arc).is_shut() {
                let left = network.residual(own);
                let flow = side.orient(amount_above(arcs.capacity(arc), left), left).0;
                // An unlimited arc can fill only with flow that circles, and its reader sees no marks.
                if flow == arcs.capacity(arc) && flow < W::max_value() {
                    arcs.mark(arc, true);
                } else if !flow.is_zero() {
                    carriers.push(Carrier { tail, arc: arc as u32, flow });
                }
            }
        }
    }
    let strays = [Side::Source, Side::Sink].map(|own| own == side || own == first);
    Ok((Pseudoflow { arcs, carriers, imbalance, strays }, stop))
}
