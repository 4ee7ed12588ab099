//! Restores conservation after lower bounds or changed capacities have broken it.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::augment::Ways;
use super::debts::Debts;
use super::imbalance::{Imbalance, ReturnLink};
use crate::engine::settings::Engine;
use crate::network::{FlowEdit, amount_above};
use crate::progress::Cancelled;

pub(crate) enum Unmet {
    /// No more can leave these nodes, and they hold a surplus but no shortage.
    Trapped(FixedBitSet),
    /// The debts can be paid, but only by a flow above the ceiling.
    AboveCeiling,
    Cancelled,
}

impl Engine<'_> {
    /// Pays the debts, letting the flow's value move as the return link allows. Returns the new value.
    ///
    /// `slack` has links and how far the flow of each may fall below zero, for debts that cannot be paid
    /// otherwise. What is so used is written off: the link ends at zero, and its ends out of balance.
    pub fn make_feasible<W: PrimInt>(
        &mut self,
        edit: &mut FlowEdit<'_, W>,
        mut back: ReturnLink<W>,
        mut debts: Debts<W>,
        slack: &[(usize, W)],
    ) -> Result<W, Unmet> {
        if debts.is_empty() {
            return Ok(back.flow);
        }
        let frame = edit.frame;
        let mut imbalance = Imbalance::new(frame.node_count);
        // A full return link dooms the solve, but the debts might be unpayable at any value, and
        // that deserves its proof. So its flow is set aside, which makes the link unlimited.
        let mut set_aside = Vec::new();
        let mut is_above_ceiling = false;
        let mut is_slack_lent = false;
        // One round is enough unless the debts add up to more than a word holds.
        while imbalance.load(&mut debts) {
            let balanced = self.balance(edit, &mut back, &mut imbalance, Ways::Both);
            let Some(stuck) = balanced.map_err(|Cancelled| Unmet::Cancelled)? else { continue };
            if debts.shortages.iter().any(|&(node, _)| stuck[node]) {
                continue;
            }
            if !is_slack_lent && !slack.is_empty() {
                is_slack_lent = true;
                for &(link, amount) in slack {
                    edit.capacities[link] = edit.capacities[link] + amount;
                    edit.flows[link] = edit.flows[link] + amount;
                }
                continue;
            }
            let flow = match (stuck[frame.source], stuck[frame.sink]) {
                (false, true) => {
                    is_above_ceiling = true;
                    set_aside.push(back.flow);
                    Some(W::zero())
                }
                (true, false) => set_aside.pop(),
                _ => None,
            };
            back =
                ReturnLink { capacity: W::max_value(), flow: flow.ok_or(Unmet::Trapped(stuck))? };
        }
        if is_above_ceiling {
            return Err(Unmet::AboveCeiling);
        }
        if is_slack_lent {
            for &(link, amount) in slack {
                edit.capacities[link] = edit.capacities[link] - amount;
                edit.flows[link] = amount_above(edit.flows[link], amount);
            }
        }
        Ok(back.flow)
    }

    /// Starts from no flow, pays what debts it can for a value of at most `ceiling`, and returns that value. If
    /// none are left, no lesser value would pay them. It pays nothing if a link could fill.
    ///
    /// A first round pays all that it can without the return link. Each unit that is left has to cross that
    /// link, and the second round takes it across once. Neither takes flow back, so in both no arc can
    /// fill. That is much easier than to lower a flow that is merely feasible.
    pub fn pay_sparingly<W: PrimInt>(
        &mut self,
        edit: &mut FlowEdit<'_, W>,
        ceiling: W,
        debts: &mut Debts<W>,
    ) -> Result<W, Cancelled> {
        let mut imbalance = Imbalance::new(edit.frame.node_count);
        imbalance.load(debts);
        let total = imbalance.total_excess();
        let mut back = ReturnLink { capacity: W::zero(), flow: W::zero() };
        if edit.capacities.iter().all(|&capacity| capacity > total)
            && self.balance(edit, &mut back, &mut imbalance, Ways::Forwards)?.is_some()
        {
            back.capacity = ceiling;
            self.balance(edit, &mut back, &mut imbalance, Ways::Forwards)?;
        }
        imbalance.unload(debts);
        Ok(back.flow)
    }
}
