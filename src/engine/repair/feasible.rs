//! Restores conservation after lower bounds or changed capacities have broken it.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::debts::Debts;
use crate::engine::Engine;
use crate::engine::imbalance::Imbalance;
use crate::network::{Network, Side, amount_above};
use crate::progress::Cancelled;

pub(crate) enum Unmet {
    /// No open arc leaves these nodes, and they hold a surplus but no shortage.
    Trapped(FixedBitSet),
    /// The debts can be paid, but only by a flow above the ceiling.
    AboveCeiling,
    Cancelled,
}

impl Engine<'_> {
    /// Pays the debts, letting the flow's `value` move within `0..=ceiling` through the return
    /// link. Returns the new value.
    ///
    /// `slack` has arcs and how far the flow of each may fall below zero, for debts that cannot be paid
    /// otherwise. What is so used is written off: the arc ends at zero, and its ends out of balance.
    pub fn make_feasible<W: PrimInt>(
        &mut self,
        network: &mut Network<W>,
        return_arc: usize,
        (value, ceiling): (W, W),
        mut debts: Debts<W>,
        slack: &[(usize, W)],
    ) -> Result<W, Unmet> {
        if debts.is_empty() {
            return Ok(value);
        }
        network.set_link(return_arc, ceiling, value);
        let mut imbalance = Imbalance::new(network.node_count());
        // A full return link dooms the solve, but the debts might be unpayable at any value, and
        // that deserves its proof. So its flow is set aside, which makes the link unlimited.
        let mut set_aside: Option<Vec<W>> = None;
        let (mut held_back, mut lent) = (slack, &[][..]);
        // One round is enough unless the debts add up to more than a word holds.
        while load(&mut debts, &mut imbalance) {
            self.balance(network, &mut imbalance).map_err(|Cancelled| Unmet::Cancelled)?;
            let stuck = network.reachable(Side::Source, imbalance.nodes_with_excess());
            if stuck.is_clear() || debts.shortages.iter().any(|&(node, _)| stuck[node]) {
                continue;
            }
            if !held_back.is_empty() {
                lent = core::mem::take(&mut held_back);
                for &(arc, amount) in lent {
                    let (capacity, flow) = (network.capacity(arc), network.flow(arc));
                    network.set_link(arc, capacity + amount, flow + amount);
                }
                continue;
            }
            let flow = match (stuck[network.source()], stuck[network.sink()]) {
                (false, true) => {
                    set_aside.get_or_insert_default().push(network.flow(return_arc));
                    Some(W::zero())
                }
                (true, false) => set_aside.as_mut().and_then(Vec::pop),
                _ => None,
            };
            network.set_link(return_arc, W::max_value(), flow.ok_or(Unmet::Trapped(stuck))?);
        }
        if set_aside.is_some() {
            return Err(Unmet::AboveCeiling);
        }
        for &(arc, amount) in lent {
            let (capacity, flow) = (network.capacity(arc), network.flow(arc));
            network.set_link(arc, capacity - amount, amount_above(flow, amount));
        }
        let value = network.flow(return_arc);
        network.set_link(return_arc, W::zero(), W::zero());
        Ok(value)
    }
}

/// Moves as much of the debts as fits into the imbalance. Returns whether it holds any excess.
fn load<W: PrimInt>(debts: &mut Debts<W>, imbalance: &mut Imbalance<W>) -> bool {
    let mut room = W::max_value() - imbalance.totals()[0];
    debts.surpluses.retain_mut(|(node, amount)| {
        let part = room.min(*amount);
        imbalance.add_excess(*node, part);
        (room, *amount) = (room - part, *amount - part);
        !amount.is_zero()
    });
    debts.shortages.retain_mut(|(node, amount)| {
        let part = (W::max_value() - imbalance.demand(*node)).min(*amount);
        imbalance.add_demand(*node, part);
        *amount = *amount - part;
        !amount.is_zero()
    });
    room < W::max_value()
}
