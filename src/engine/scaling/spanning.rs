//! A maximum flow along the arcs of one spanning forest, in linear time.
//!
//! That finishes any network that is a tree, whichever way its arcs point. On a long zigzag, neither
//! distance labels nor a blocking flow would get far in one round.

use num_traits::PrimInt;

use super::branches::{Branch, spanning_forest};
use super::residual::Residual;
use crate::hints::Buffer;
use crate::network::{Balance, NONE, take_up_to};
use crate::progress::{Cancelled, Monitor};

pub(super) fn run<W: PrimInt>(
    network: &mut Residual<W>,
    balances: &mut [Balance<W>],
    monitor: &mut Monitor<'_>,
) -> Result<(), Cancelled> {
    let branches = spanning_forest(network, |_, _| true);
    flow_along(&branches, network, balances, monitor)
}

/// Meets as much deficit as can be by the arcs of these branches and their twins.
pub(super) fn flow_along<W: PrimInt>(
    branches: &[Branch],
    network: &mut Residual<W>,
    balances: &mut [Balance<W>],
    monitor: &mut Monitor<'_>,
) -> Result<(), Cancelled> {
    // By node, the most excess and deficit that can meet there, from itself and from below.
    let mut meeting: Buffer<_> = balances.iter().copied().collect();
    for &Branch { node, arc } in branches.iter().rev().filter(|branch| branch.arc != NONE) {
        let passed = passed_up(network, arc as usize, meeting[node as usize]);
        let above = &mut meeting[network.tail(arc as usize)];
        above.excess = above.excess + passed.excess;
        above.deficit = above.deficit.saturating_add(passed.deficit);
    }

    // Once a node has had its turn, `meeting` has what it is yet to take from its children, and to give.
    for &Branch { node, arc } in branches.iter() {
        let (node, here) = (node as usize, meeting[node as usize]);
        let (mut taken, mut given) = (W::zero(), W::zero());
        if arc != NONE {
            let (arc, parent) = (arc as usize, network.tail(arc as usize));
            let passed = passed_up(network, arc, here);
            let above = &mut meeting[parent];
            taken = take_up_to(&mut above.excess, passed.excess);
            given = take_up_to(&mut above.deficit, passed.deficit);
            for (from, arc, amount) in [(node, network.twin(arc), taken), (parent, arc, given)] {
                if !amount.is_zero() {
                    monitor.counters.count_push(amount == network.residual(arc));
                    network.push(from, arc, amount);
                }
            }
        }
        let met = here.excess.min(here.deficit);
        let own = &mut balances[node];
        meeting[node] = Balance {
            excess: met + taken - take_up_to(&mut own.excess, met + taken),
            deficit: met + given - take_up_to(&mut own.deficit, met + given),
        };
    }
    monitor.spend(branches.len())
}

/// What is left of all that can meet at a node, as far as the `arc` from its parent allows.
fn passed_up<W: PrimInt>(network: &Residual<W>, arc: usize, meeting: Balance<W>) -> Balance<W> {
    let left = Balance::net(meeting.excess, meeting.deficit);
    Balance {
        excess: left.excess.min(network.residual(network.twin(arc))),
        deficit: left.deficit.min(network.residual(arc)),
    }
}
