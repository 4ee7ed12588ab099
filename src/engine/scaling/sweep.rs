//! The first stage on an acyclic network: one sweep of pushes down `ord`.
//!
//! Under `ord` every link has d(i) > d(j), so a sweep in topological order can carry excess all
//! the way without a relabel.

use core::ops::Range;

use num_traits::PrimInt;

use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::{Residual, amount_above};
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
    /// The most arcs on a path to a demand, or `UNREACHED` outside the core.
    ord: u32,
}

/// Passes each node's excess on, never beyond a neighbour's room. `order` has the nodes downstream
/// first.
pub(super) fn sweep<W: PrimInt>(
    network: &mut Residual<W>,
    imbalance: &mut Imbalance<W>,
    order: &[u32],
    monitor: &mut Monitor<'_>,
) -> Result<(), Cancelled> {
    Outlooks::new(network, imbalance, order).sweep(network, imbalance, order, monitor)
}

struct Outlooks<W>(Buffer<Outlook<W>>);

impl<W: PrimInt> Outlooks<W> {
    fn new(network: &Residual<W>, imbalance: &Imbalance<W>, order: &[u32]) -> Self {
        let unseen = Outlook { room: W::zero(), pressure: 0.0, ord: UNREACHED };
        let mut outlooks = Buffer::filled(network.node_count(), unseen);
        for node in order.iter().rev().map(|&node| node as usize) {
            let arriving = outlooks[node].pressure + roughly(imbalance.excess(node));
            let passing = (arriving - roughly(imbalance.demand(node))).max(0.0);
            outlooks[node].pressure = arriving;
            for (head, residual) in network.links_from(node) {
                outlooks[head].pressure += roughly(residual).min(passing);
            }
        }
        for node in order.iter().map(|&node| node as usize) {
            let (mut room, mut ord) = (imbalance.demand(node), 0);
            for (head, residual) in network.links_from(node) {
                room = room.saturating_add(residual.min(outlooks[head].room));
                ord = ord.max(ord_before(outlooks[head].ord));
            }
            outlooks[node] =
                Outlook { room: amount_above(room, imbalance.excess(node)), ord, ..outlooks[node] };
        }
        Self(outlooks)
    }

    fn sweep(
        mut self,
        network: &mut Residual<W>,
        imbalance: &mut Imbalance<W>,
        order: &[u32],
        monitor: &mut Monitor<'_>,
    ) -> Result<(), Cancelled> {
        let mut choices = [0; WINDOW];
        for node in order.iter().rev().map(|&node| node as usize) {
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
        network: &Residual<W>,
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
