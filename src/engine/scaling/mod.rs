//! Excess scaling: the method that has the last word, and gives the time bound.

mod active;
mod blocking;
mod branches;
mod components;
mod gathering;
mod joining;
mod labels;
mod push_relabel;
mod residual;
mod spanning;
#[cfg(test)]
mod tests;
mod turns;

use num_traits::PrimInt;

use super::pseudoflow::Pseudoflow;
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::{Arcs, Balance, Oriented, totals};
use crate::order::{downstream_first, downstream_first_by_lanes};
use crate::progress::{Cancelled, Monitor};
use push_relabel::{Scaling, Stop};
use residual::Residual;

/// How many global relabellings come before the first pause, for a spanning forest and a blocking flow. Each
/// later one waits a quarter longer, so where they do not help they take an ever smaller share of the time.
const FIRST_SPELL: u64 = 6;

/// Moves the excess that `start` leaves until none can reach a deficit.
pub(super) fn run<W: PrimInt>(
    arcs: &Arcs<'_, W>,
    start: Pseudoflow<W>,
    monitor: &mut Monitor<'_>,
) -> Result<Pseudoflow<W>, Cancelled> {
    if is_settled(&start.balances) {
        return Ok(start);
    }
    let Pseudoflow { flows, balances } = start;
    let network = joining::residual_network(arcs, &flows);
    drop(flows);
    into_maximum(arcs, network, balances, monitor)
}

/// The same from no flow, for a network in which no arc can fill, and which is long or has cycles.
pub(super) fn run_after_gathering<W: PrimInt>(
    network: &Oriented<'_, W>,
    monitor: &mut Monitor<'_>,
) -> Result<Pseudoflow<W>, Cancelled> {
    let arcs = &network.arcs;
    let mut residual = joining::residual_network(arcs, &[]);
    let mut balances = network.balances.clone();
    if !arcs.slope.is_order {
        components::run(arcs, &mut residual, &mut balances, monitor)?;
    }
    if !is_settled(&balances) {
        let order = downstream_first_by_lanes(arcs);
        gathering::run(&mut residual, &mut balances, &order, monitor)?;
    }
    into_maximum(arcs, residual, balances, monitor)
}

fn is_settled<W: PrimInt>(balances: &[Balance<W>]) -> bool {
    let left = totals(balances);
    left.excess.is_zero() || left.deficit.is_zero()
}

fn into_maximum<W: PrimInt>(
    arcs: &Arcs<'_, W>,
    mut network: Residual<W>,
    mut balances: Buffer<Balance<W>>,
    monitor: &mut Monitor<'_>,
) -> Result<Pseudoflow<W>, Cancelled> {
    let allowance = (network.node_count() as u64).saturating_mul(network.arc_count() as u64);
    finish(arcs, &mut network, &mut balances, allowance, monitor)?;
    Ok(Pseudoflow { flows: joining::flows(arcs, &network), balances })
}

/// The first `allowance` steps may go in any way that is fast. Any more follow the paper's rule.
fn finish<W: PrimInt>(
    arcs: &Arcs<'_, W>,
    network: &mut Residual<W>,
    balances: &mut [Balance<W>],
    mut allowance: u64,
    monitor: &mut Monitor<'_>,
) -> Result<(), Cancelled> {
    // So few arcs are nearly a forest, which need not wait for a pause.
    if arcs.arc_count() <= arcs.node_count() && allowance > 0 && ingredients::PAUSES {
        spanning::run(network, balances, monitor)?;
    }
    let mut spell = FIRST_SPELL;
    let mut order = None;
    while Scaling::new(network, balances, monitor, &mut allowance).run(spell)? == Stop::Paused {
        spanning::run(network, balances, monitor)?;
        let order = order.get_or_insert_with(|| downstream_first(arcs));
        blocking::run(network, balances, order, monitor)?;
        spell += spell.div_ceil(4);
    }
    Ok(())
}
