//! The pseudoflow forest: the fast method, on forward arcs alone and under a budget.

mod budget;
mod distances;
mod invariants;
mod levels;
mod merge;
mod scanner;
mod search;
mod stages;
mod tree;
mod ways;

use num_traits::PrimInt;

use super::pseudoflow::{Carrier, Pseudoflow};
use super::side::{Stop, Trial};
use crate::hints::Buffer;
use crate::order::Shape;
use crate::progress::{Cancelled, Monitor};
use search::Forest;

/// Moves the excess of an empty flow to demand, for no more work than `cap` if that is given. Only
/// the nodes in `order`, which has them downstream first, take part.
pub(super) fn run<W: PrimInt>(
    flow: Pseudoflow<W>,
    (order, shape): (&[u32], Shape),
    cap: Option<u64>,
    trial: &mut Trial<W>,
    monitor: &mut Monitor<'_>,
) -> Result<(Pseudoflow<W>, Stop), Cancelled> {
    let mut forest = Forest::new(flow, order, shape);
    let stop = forest.run(cap, trial, monitor)?;
    let Forest { ways, trees, levels, .. } = forest;
    drop(levels);
    let (arcs, mut carriers) = (ways.into_forward(), Buffer::with_capacity(order.len()));
    for (node, own) in (0..).zip(trees.nodes()).filter(|(_, own)| !own.is_root()) {
        let (arc, flow) = own.way.flow(own.amount, &arcs);
        if !flow.is_zero() {
            let is_upwards = arc == own.way.arc() && !own.way.is_against();
            let tail = if is_upwards { node } else { own.parent };
            carriers.push(Carrier { tail, arc: arc as u32, flow });
        }
    }
    Ok((Pseudoflow { arcs, carriers, imbalance: trees.imbalance(), strays: [true, false] }, stop))
}
