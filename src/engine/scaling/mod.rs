//! Excess scaling: the method that has the last word, and gives the time bound.

mod active;
mod blocking;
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
use crate::network::{Arcs, Balance, totals};
use crate::order::downstream_first;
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
    let left = totals(&start.balances);
    if left.excess.is_zero() || left.deficit.is_zero() {
        return Ok(start);
    }
    let Pseudoflow { flows, mut balances } = start;
    let mut network = joining::residual_network(arcs, &flows);
    drop(flows);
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
