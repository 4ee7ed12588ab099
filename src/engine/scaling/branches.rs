//! Search trees in the residual network, kept as lists with each node after its parent.

use num_traits::PrimInt;

use super::residual::Residual;
use crate::hints::Buffer;
use crate::network::{Balance, NONE, take_up_to};
use crate::progress::Counters;

/// A node, and the arc to it from its parent. A root has `NONE`.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub node: u32,
    pub arc: u32,
}

/// Trees that hold all the nodes, by breadth-first searches from the lowest node that is left. `may_follow`
/// is given a node and one of its arcs.
pub(super) fn spanning_forest<W: PrimInt>(
    network: &Residual<W>,
    may_follow: impl Fn(usize, usize) -> bool,
) -> Buffer<Branch> {
    let mut is_found = Buffer::filled(network.node_count(), false);
    let mut branches = Buffer::with_capacity(network.node_count() + 1);
    let mut done = 0;
    for root in 0..network.node_count() {
        let is_new = !core::mem::replace(&mut is_found[root], true);
        branches.push_if(Branch { node: root as u32, arc: NONE }, is_new);
        while let Some(&Branch { node, .. }) = branches.get(done) {
            done += 1;
            for arc in network.arcs(node as usize) {
                let head = network.head(arc);
                let is_new = may_follow(node as usize, arc) & !is_found[head];
                is_found[head] |= is_new;
                branches.push_if(Branch { node: head as u32, arc: arc as u32 }, is_new);
            }
        }
    }
    branches
}

/// Moves all the excess as far towards the roots as there is room. It meets the deficits on its way.
#[inline]
pub(super) fn carry_to_roots<W: PrimInt>(
    branches: &[Branch],
    network: &mut Residual<W>,
    balances: &mut [Balance<W>],
    counters: &mut Counters,
) {
    for &Branch { node, arc } in branches.iter().rev() {
        let excess = &mut balances[node as usize].excess;
        if excess.is_zero() || arc == NONE {
            continue;
        }
        let up = network.twin(arc as usize);
        let amount = take_up_to(excess, network.residual(up));
        if !amount.is_zero() {
            counters.count_push(amount == network.residual(up));
            network.push(node as usize, up, amount);
            balances[network.head(up)].receive(amount);
        }
    }
}
