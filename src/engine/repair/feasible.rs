//! Restores conservation after lower bounds or changed capacities have broken it.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::augment::Ways;
use super::debts::Debts;
use super::imbalance::{Imbalance, ReturnLink};
use super::set_aside::SetAside;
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
    /// The `unlimited_links` can fill only in a flow above the ceiling, and are never what traps a surplus.
    pub fn make_feasible<W: PrimInt>(
        &mut self,
        edit: &mut FlowEdit<'_, W>,
        mut back: ReturnLink<W>,
        mut debts: Debts<W>,
        slack: &[(usize, W)],
        unlimited_links: &[usize],
    ) -> Result<W, Unmet> {
        if debts.is_empty() {
            return Ok(back.flow);
        }
        let mut imbalance = Imbalance::new(edit.frame.node_count);
        let mut set_aside = SetAside::new(unlimited_links);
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
            if !set_aside.open_a_way(&stuck, edit, &mut back) {
                return Err(Unmet::Trapped(stuck));
            }
            is_above_ceiling = true;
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
    /// none are left, no lesser value would pay them. It pays nothing if a link could fill, or if the debts
    /// need several rounds.
    ///
    /// A first round pays all that it can without the return link. Each unit that is left has to cross that
    /// link, and the second round takes it across just once, since the engine's flows have no cycle. Neither takes flow back, so in both no arc can
    /// fill. That is much easier than to lower a flow that is merely feasible.
    pub fn pay_sparingly<W: PrimInt>(
        &mut self,
        edit: &mut FlowEdit<'_, W>,
        ceiling: W,
        debts: &mut Debts<W>,
    ) -> Result<W, Cancelled> {
        if !debts.fit_a_word() {
            return Ok(W::zero());
        }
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
