//! The first stage on an acyclic network without flow: `ord`, and one sweep of pushes down it.
//!
//! Under `ord` every link has d(i) > d(j), so a sweep in topological order can carry excess all
//! the way without a relabel.

use core::ops::Range;

use num_traits::PrimInt;

use super::terminals::Quotas;
use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::Network;
use crate::order::{UNREACHED, ord_before};
use crate::progress::{Cancelled, Monitor};

/// How many of a node's arcs are compared at once.
const WINDOW: usize = 128;

/// Appeals that agree in this many binary digits count as equal.
const APPEAL_DIGITS: u32 = 4;

/// What the passes in both directions find out about a node.
#[derive(Clone, Copy)]
struct Outlook<W> {
    /// An upper bound on what it can still take in and pass on.
    room: W,
    /// An upper bound on what can reach it. Only ever a guide, hence inexact.
    pressure: f32,
    /// The most arcs on a path to the sink, by nodes that flow can use; else `UNREACHED`.
    ord: u32,
}

pub(super) struct Survey<W>(Buffer<Outlook<W>>);

impl<W: PrimInt> Survey<W> {
    /// Also lowers each demand to what can reach it, and each supply to what can get away.
    ///
    /// Some maximum flow lets nothing pass a node whose demand is unmet, and some lets nothing
    /// enter a node whose supply is unused. The two passes bound such flows, so each keeps the
    /// maximum.
    pub fn new(network: &Network<W>, quotas: &mut Quotas<W>) -> Self {
        let is_terminal = |node| node == network.source() || node == network.sink();
        let inner_nodes = (0..network.node_count()).filter(|&node| !is_terminal(node));
        let Quotas { supply, demand, .. } = quotas;
        // Until the second pass gets to a node, its `room` is what can reach it.
        let unseen = |&room| Outlook { room, pressure: 0.0, ord: UNREACHED };
        let mut outlooks: Buffer<_> = supply.iter().map(unseen).collect();
        for node in inner_nodes.clone() {
            let mut passing = outlooks[node].room;
            if !demand[node].is_zero() {
                demand[node] = demand[node].min(passing);
                passing = passing - demand[node];
            }
            if !passing.is_zero() {
                for (head, residual) in network.links_from(node) {
                    let arriving = &mut outlooks[head].room;
                    *arriving = arriving.saturating_add(residual.min(passing));
                }
            }
        }
        outlooks[network.source()].room = W::zero();
        outlooks[network.sink()] = Outlook { room: W::zero(), pressure: 0.0, ord: 0 };
        for node in inner_nodes.rev() {
            let arriving = outlooks[node].room;
            if arriving.is_zero() {
                continue;
            }
            let mut room = demand[node];
            let ord = ord_before(network.links_from(node).map(|(head, residual)| {
                room = room.saturating_add(residual.min(outlooks[head].room));
                outlooks[head].ord
            }));
            let ord = if room.is_zero() { UNREACHED } else { ord };
            if !supply[node].is_zero() {
                supply[node] = supply[node].min(room);
                room = room - supply[node];
            }
            outlooks[node] = Outlook { room, pressure: roughly(arriving), ord };
        }
        Self(outlooks)
    }

    /// The nodes that no flow needs: those that cannot reach the sink or be reached.
    pub fn useless_nodes(&self) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(|&node| self.0[node].ord == UNREACHED)
    }

    /// Whether `ord` varies by over a quarter of its range among the nodes with a positive amount.
    pub fn spans_many_depths(&self, amounts: &[W]) -> bool {
        let (mut low, mut high, mut deepest) = (u32::MAX, 0, 0);
        for (amount, &Outlook { ord, .. }) in amounts.iter().zip(&*self.0) {
            let ord = if ord == UNREACHED { 0 } else { ord };
            deepest = deepest.max(ord);
            if !amount.is_zero() {
                (low, high) = (low.min(ord), high.max(ord));
            }
        }
        high.saturating_sub(low) > deepest / 4
    }

    /// Passes each node's excess on, never beyond a neighbour's room.
    pub fn sweep(
        mut self,
        network: &mut Network<W>,
        imbalance: &mut Imbalance<W>,
        monitor: &mut Monitor<'_>,
    ) -> Result<(), Cancelled> {
        let mut choices = [0; WINDOW];
        for node in 0..network.node_count() {
            let (excess, mut arcs) = (imbalance.excess(node), network.outgoing(node));
            let mut left = excess;
            while !left.is_zero() && !arcs.is_empty() {
                let window = arcs.start..arcs.end.min(arcs.start + WINDOW);
                arcs.start = window.end;
                monitor.spend(window.len())?;
                for &choice in self.best_first(network, imbalance, window, left, &mut choices) {
                    let arc = choice as u32 as usize;
                    let (head, residual) = (network.head(arc), network.residual(arc));
                    let room = &mut self.0[head].room;
                    let amount = left.min(residual).min(*room);
                    if !amount.is_zero() {
                        network.push(node, arc, amount);
                        monitor.counters.count_push(amount == residual);
                        imbalance.add_excess(head, amount);
                        (*room, left) = (*room - amount, left - amount);
                        if left.is_zero() {
                            break;
                        }
                    }
                }
            }
            if left < excess {
                imbalance.add_demand(node, excess - left);
            }
        }
        Ok(())
    }

    /// The arcs that can take some of `amount`, each in the low half of a word under its rank.
    #[inline]
    fn best_first<'a>(
        &self,
        network: &Network<W>,
        imbalance: &Imbalance<W>,
        arcs: Range<usize>,
        amount: W,
        choices: &'a mut [u64; WINDOW],
    ) -> &'a [u64] {
        let (mut count, mut outlet) = (0, W::zero());
        for arc in arcs {
            let head = network.head(arc);
            network.prefetch_twin(arc);
            imbalance.prefetch(head);
            let room = network.residual(arc).min(self.0[head].room);
            outlet = outlet.saturating_add(room);
            let rank = self.0[head].rank(imbalance.has_demand(head));
            choices[count] = (u64::from(rank) << 32) | arc as u64;
            count += usize::from(!room.is_zero());
        }
        // If all of them are going to be filled, their order makes no difference.
        if amount < outlet {
            choices[..count].sort_unstable();
        }
        &choices[..count]
    }
}

impl<W: PrimInt> Outlook<W> {
    /// Lower is better: first a node with demand, then one with much room and little competition
    /// for it, then the one with the lowest `ord`, as in the paper.
    #[inline]
    fn rank(self, has_demand: bool) -> u32 {
        const ORD_MASK: u32 = (1 << (f32::MANTISSA_DIGITS - 1 - APPEAL_DIGITS)) - 1;
        // The bits of a positive float sort as its value does, and its sign bit is free.
        let appeal = (roughly(self.room) / self.pressure.max(1.0)).to_bits();
        (!(appeal | (u32::from(has_demand) << 31)) & !ORD_MASK) | self.ord.min(ORD_MASK)
    }
}

#[inline]
fn roughly<W: PrimInt>(amount: W) -> f32 {
    amount.to_f32().unwrap_or(f32::MAX)
}
