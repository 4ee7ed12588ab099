//! The first stage on an acyclic network: one sweep of pushes down `ord`.
//!
//! Under `ord` every link has d(i) > d(j), so a sweep in topological order can carry an amount all
//! the way without a relabel. From the sink's side it is the demand that is carried, against the arcs.

use core::ops::Range;

use num_traits::PrimInt;

use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::{Residual, Side, amount_above};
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
    /// The most arcs on a path onwards, or `UNREACHED` outside the core.
    ord: u32,
}

pub(super) struct Sweep<'a, W> {
    pub network: &'a mut Residual<W>,
    pub imbalance: &'a mut Imbalance<W>,
    /// The side that both are seen from. All its excess must fit a word.
    pub side: Side,
}

impl<W: PrimInt> Sweep<'_, W> {
    /// Passes each node's amount on, never beyond a neighbour's room. `order` has the nodes downstream
    /// first.
    pub fn run(self, order: &[u32], monitor: &mut Monitor<'_>) -> Result<(), Cancelled> {
        let side = self.side;
        let nodes = (0..order.len())
            .map(|step| order[side.orient(order.len() - 1 - step, step).0] as usize);
        let (mut outlooks, mut choices) = (self.outlooks(nodes.clone()), [0; WINDOW]);
        for node in nodes {
            let (held, mut arcs) = (self.imbalance.excess(node), self.onward(node));
            let mut left = held;
            while !left.is_zero() && !arcs.is_empty() {
                let window = arcs.start..arcs.end.min(arcs.start + WINDOW);
                arcs.start = window.end;
                monitor.spend(window.len())?;
                for &choice in self.best_first(&outlooks, window, left, &mut choices) {
                    let arc = choice as u32 as usize;
                    let (head, residual) = (self.network.head(arc), self.network.residual(arc));
                    let room = &mut outlooks[head].room;
                    let amount = left.min(residual).min(*room);
                    if !amount.is_zero() {
                        self.network.push(node, arc, amount);
                        monitor.counters.count_push(amount == residual);
                        self.imbalance.add_excess(head, amount);
                        (*room, left) = (*room - amount, left - amount);
                        if left.is_zero() {
                            break;
                        }
                    }
                }
            }
            if left < held {
                self.imbalance.add_demand(node, held - left);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn onward(&self, node: usize) -> Range<usize> {
        if self.side == Side::Source {
            self.network.outgoing(node)
        } else {
            self.network.incoming(node)
        }
    }

    fn outlooks(
        &self,
        nodes: impl DoubleEndedIterator<Item = usize> + Clone,
    ) -> Buffer<Outlook<W>> {
        let unseen = Outlook { room: W::zero(), pressure: 0.0, ord: UNREACHED };
        let mut outlooks = Buffer::filled(self.network.node_count(), unseen);
        let held = |node| [self.imbalance.excess(node), self.imbalance.demand(node)];
        for node in nodes.clone() {
            let [own, other] = held(node).map(roughly);
            let arriving = outlooks[node].pressure + own;
            outlooks[node].pressure = arriving;
            for arc in self.onward(node) {
                outlooks[self.network.head(arc)].pressure +=
                    roughly(self.network.residual(arc)).min(arriving - other).max(0.0);
            }
        }
        for node in nodes.rev() {
            let ([own, mut room], mut ord) = (held(node), 0);
            for arc in self.onward(node) {
                let next = outlooks[self.network.head(arc)];
                room = room.saturating_add(self.network.residual(arc).min(next.room));
                ord = ord.max(ord_before(next.ord));
            }
            outlooks[node] = Outlook { room: amount_above(room, own), ord, ..outlooks[node] };
        }
        outlooks
    }

    /// The arcs that can take some of `amount`, each in the low half of a word under its rank.
    #[inline]
    fn best_first<'a>(
        &self,
        outlooks: &[Outlook<W>],
        arcs: Range<usize>,
        amount: W,
        choices: &'a mut [u64; WINDOW],
    ) -> &'a [u64] {
        let (mut count, mut outlet) = (0, W::zero());
        for arc in arcs {
            let head = self.network.head(arc);
            self.network.prefetch_twin(arc);
            let room = self.network.residual(arc).min(outlooks[head].room);
            outlet = outlet.saturating_add(room);
            let rank = outlooks[head].rank(self.imbalance.has_demand(head));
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
