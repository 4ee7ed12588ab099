//! Restores conservation after lower bounds or changed capacities have broken it.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::augment::Remainder;
use super::debts::Debts;
use crate::engine::settings::Engine;
use crate::hints::Buffer;
use crate::network::{FlowEdit, Side, amount_above};
use crate::progress::Cancelled;

pub(crate) enum Unmet {
    /// No more can leave these nodes, and they hold a surplus but no shortage.
    Trapped(FixedBitSet),
    /// The debts can be paid, but only by a flow above the ceiling.
    AboveCeiling,
    Cancelled,
}

/// An imagined link from the sink to the source, which makes a flow a circulation.
#[derive(Clone, Copy)]
pub(crate) struct ReturnLink<W> {
    /// The most that the flow's value may be.
    pub capacity: W,
    /// The flow's value.
    pub flow: W,
}

/// The part of the debts that is being paid. No node has both an excess and a demand.
struct Imbalance<W> {
    /// All of it together fits a word.
    excess: Buffer<W>,
    demand: Buffer<W>,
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
            let balanced = self.balance(edit, &mut back, &mut imbalance);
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

    /// Pays as much demand from excess as can be. If any excess is left, returns the nodes that it can
    /// reach.
    fn balance<W: PrimInt>(
        &mut self,
        edit: &mut FlowEdit<'_, W>,
        back: &mut ReturnLink<W>,
        imbalance: &mut Imbalance<W>,
    ) -> Result<Option<FixedBitSet>, Cancelled> {
        let frame = edit.frame;
        let total = imbalance.total_excess();
        let (supplier, consumer) = (frame.node_count, frame.node_count + 1);
        let is_off = |&node: &usize| !(imbalance.excess[node] | imbalance.demand[node]).is_zero();
        let nodes: Vec<_> = (0..frame.node_count).filter(is_off).collect();

        let ample = total.saturating_add(W::one());
        let mut remainder = Remainder::new(edit, ample, 2 + nodes.len());
        let links = &mut remainder.links;
        links.frame.node_count += 2;
        links.frame.source = supplier;
        links.frame.sink = consumer;
        let first = links.len();
        let returning = [
            (frame.sink, frame.source, ample.min(back.capacity - back.flow)),
            (frame.source, frame.sink, ample.min(back.flow)),
        ];
        links.extend(returning.into_iter().chain(nodes.iter().map(|&node| match imbalance.excess
            [node]
        {
            excess if excess.is_zero() => (node, consumer, imbalance.demand[node]),
            excess => (supplier, node, excess),
        })));

        let (paid, added) = self.flow(links, W::max_value())?;
        remainder.add_to(edit, &added);
        back.flow = back.flow - added.amounts.get(first + 1) + added.amounts.get(first);
        for (link, node) in (first + 2..).zip(nodes) {
            let Imbalance { excess, demand } = imbalance;
            let left = if excess[node].is_zero() { &mut demand[node] } else { &mut excess[node] };
            *left = *left - added.amounts.get(link);
        }
        Ok((paid < total).then(|| added.reachable(&remainder.links, Side::Source)))
    }
}

impl<W: PrimInt> Imbalance<W> {
    fn new(node_count: usize) -> Self {
        Self { excess: Buffer::zeros(node_count), demand: Buffer::zeros(node_count) }
    }

    fn total_excess(&self) -> W {
        self.excess.iter().fold(W::zero(), |total, &excess| total + excess)
    }

    /// Takes over as much of the debts as fits. Returns whether it held excess or took any.
    fn load(&mut self, debts: &mut Debts<W>) -> bool {
        let mut room = W::max_value() - self.total_excess();
        debts.surpluses.retain_mut(|(node, amount)| {
            let part = room.min(*amount);
            add_against(&mut self.excess[*node], &mut self.demand[*node], part);
            room = room - part;
            *amount = *amount - part;
            !amount.is_zero()
        });
        debts.shortages.retain_mut(|(node, amount)| {
            let part = (W::max_value() - self.demand[*node]).min(*amount);
            add_against(&mut self.demand[*node], &mut self.excess[*node], part);
            *amount = *amount - part;
            !amount.is_zero()
        });
        room < W::max_value()
    }
}

/// Adds an amount to a node's `own` kind of imbalance, after it has used up the `opposite` one.
fn add_against<W: PrimInt>(own: &mut W, opposite: &mut W, amount: W) {
    *own = *own + amount_above(amount, *opposite);
    *opposite = amount_above(*opposite, amount);
}
