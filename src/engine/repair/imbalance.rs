//! One round of paying debts, which is one run of the engine.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::augment::{Remainder, Ways};
use super::debts::Debts;
use crate::engine::settings::Engine;
use crate::hints::Buffer;
use crate::network::{FlowEdit, Side, amount_above};
use crate::progress::Cancelled;

/// An imagined link from the sink to the source, which makes a flow a circulation.
#[derive(Clone, Copy)]
pub(crate) struct ReturnLink<W> {
    /// The most that the flow's value may be.
    pub capacity: W,
    /// The flow's value.
    pub flow: W,
}

/// The part of the debts that is being paid. No node has both an excess and a demand.
pub(super) struct Imbalance<W> {
    /// All of it together fits a word.
    excess: Buffer<W>,
    demand: Buffer<W>,
}

impl Engine<'_> {
    /// Pays as much demand from excess as can be. If any excess is left, returns the nodes that it can
    /// reach in those `ways`.
    pub(super) fn balance<W: PrimInt>(
        &mut self,
        edit: &mut FlowEdit<'_, W>,
        back: &mut ReturnLink<W>,
        imbalance: &mut Imbalance<W>,
        ways: Ways,
    ) -> Result<Option<FixedBitSet>, Cancelled> {
        let frame = edit.frame;
        let total = imbalance.total_excess();
        let (supplier, consumer) = (frame.node_count, frame.node_count + 1);
        let is_off = |&node: &usize| !(imbalance.excess[node] | imbalance.demand[node]).is_zero();
        let nodes: Vec<_> = (0..frame.node_count).filter(is_off).collect();

        let ample = total.saturating_add(W::one());
        let mut remainder = Remainder::new(edit, ways, ample, 2 + nodes.len());
        let links = &mut remainder.links;
        links.frame.node_count += 2;
        links.frame.source = supplier;
        links.frame.sink = consumer;
        let first = links.len();
        let returning = [
            (frame.sink, frame.source, ample.min(back.capacity - back.flow)),
            (frame.source, frame.sink, ample.min(back.flow)),
        ];
        let offer = |&node: &usize| {
            if imbalance.excess[node].is_zero() {
                (node, consumer, imbalance.demand[node])
            } else {
                (supplier, node, imbalance.excess[node])
            }
        };
        links.extend(returning.into_iter().chain(nodes.iter().map(offer)));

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
    pub fn new(node_count: usize) -> Self {
        Self { excess: Buffer::zeros(node_count), demand: Buffer::zeros(node_count) }
    }

    pub fn total_excess(&self) -> W {
        self.excess.iter().fold(W::zero(), |total, &excess| total + excess)
    }

    /// Takes over as much of the debts as fits. Returns whether it held excess or took any.
    pub fn load(&mut self, debts: &mut Debts<W>) -> bool {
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

    /// Gives back what is unpaid.
    pub fn unload(self, debts: &mut Debts<W>) {
        let is_owed = |&(_, amount): &(usize, W)| !amount.is_zero();
        debts.surpluses.extend(self.excess.iter().copied().enumerate().filter(is_owed));
        debts.shortages.extend(self.demand.iter().copied().enumerate().filter(is_owed));
    }
}

/// Adds an amount to a node's `own` kind of imbalance, after it has used up the `opposite` one.
fn add_against<W: PrimInt>(own: &mut W, opposite: &mut W, amount: W) {
    *own = *own + amount_above(amount, *opposite);
    *opposite = amount_above(*opposite, amount);
}
