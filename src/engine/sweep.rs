//! The paper's start on an acyclic network: one sweep of pushes down `ord`.
//!
//! Under `ord` every arc has d(i) > d(j), so a sweep in topological order can carry excess all the way
//! without a relabel. It gathers as it goes, so it takes linear time however long the paths are.

use num_traits::PrimInt;

use super::pseudoflow::Pseudoflow;
use crate::hints::Buffer;
use crate::network::{Carrier, Oriented, amount_above};
use crate::order::{UNREACHED, ord_before};
use crate::progress::{Cancelled, Monitor};

/// How many of a node's arcs are compared at once.
const WINDOW: usize = 128;

/// What a pass against the arcs finds out about a node.
#[derive(Clone, Copy)]
struct Outlook<W> {
    /// An upper bound on what it can still take in and pass on.
    room: W,
    /// The fewest arcs on a path to a node that began with a deficit.
    distance: u32,
    /// The most arcs on a path onwards.
    ord: u32,
}

/// An arc in the low half, under what decides its turn.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Choice(u64);

impl Choice {
    /// First comes a head with a deficit, then the one nearest to a deficit, and then, as in the paper,
    /// the one with the lowest `ord`.
    #[inline(always)]
    fn new<W>(arc: usize, head: &Outlook<W>, has_deficit: bool) -> Self {
        let most = u32::from(u16::MAX);
        let distance = if has_deficit { 0 } else { head.distance.clamp(1, most) };
        Self((u64::from((distance << 16) | head.ord.min(most)) << 32) | arc as u64)
    }

    #[inline(always)]
    fn arc(self) -> usize {
        self.0 as u32 as usize
    }
}

/// Passes each node's excess on, never beyond a neighbour's room. The nodes' numbers must be a
/// topological order, and no arc may be a loop.
#[inline(never)]
pub(super) fn run<W: PrimInt>(
    network: &Oriented<'_, W>,
    monitor: &mut Monitor<'_>,
) -> Result<Pseudoflow<W>, Cancelled> {
    let (arcs, count) = (&network.arcs, network.node_count());
    let heads = arcs.heads.all();
    let mut outlooks = outlooks(network);
    let mut balances = network.balances.clone();
    let mut flows = Buffer::with_capacity(count);
    let mut choices = [Choice::default(); WINDOW];
    for place in (0..count).rev() {
        let node = arcs.slope.downstream_first(place, count);
        let mut excess = balances[node].excess;
        let mut rest = arcs.leaving(node);
        while !excess.is_zero() && !rest.is_empty() {
            let window = rest.start..rest.end.min(rest.start + WINDOW);
            rest.start = window.end;
            monitor.spend(window.len())?;
            let mut usable = 0;
            let mut all_room = W::zero();
            for arc in window {
                let head = heads[arc] as usize;
                let room = arcs.capacity(arc).min(outlooks[head].room);
                all_room = all_room.saturating_add(room);
                choices[usable] =
                    Choice::new(arc, &outlooks[head], !balances[head].deficit.is_zero());
                usable += usize::from(!room.is_zero());
            }
            // If all of them are going to be filled, their order makes no difference.
            if excess < all_room {
                choices[..usable].sort_unstable();
            }
            for arc in choices[..usable].iter().map(|choice| choice.arc()) {
                let (head, capacity) = (heads[arc], arcs.capacity(arc));
                let room = &mut outlooks[head as usize].room;
                let amount = excess.min(capacity).min(*room);
                if amount.is_zero() {
                    continue;
                }
                flows.push(Carrier { id: arc as u32, tail: node as u32, head, amount });
                monitor.counters.count_push(amount == capacity);
                balances[head as usize].receive(amount);
                *room = *room - amount;
                excess = excess - amount;
                if excess.is_zero() {
                    break;
                }
            }
        }
        balances[node].excess = excess;
    }
    Ok(Pseudoflow { flows, balances })
}

#[inline(never)]
fn outlooks<W: PrimInt>(network: &Oriented<'_, W>) -> Buffer<Outlook<W>> {
    let (arcs, count) = (&network.arcs, network.node_count());
    let unseen = Outlook { room: W::zero(), distance: UNREACHED, ord: UNREACHED };
    let mut outlooks = Buffer::filled(count, unseen);
    for place in 0..count {
        let node = arcs.slope.downstream_first(place, count);
        let balance = network.balances[node];
        let mut room = balance.deficit;
        let mut nearest = UNREACHED;
        let mut ord = 0;
        arcs.for_each_leaving(node, |_, head, capacity| {
            let next = outlooks[head];
            room = room.saturating_add(capacity.min(next.room));
            nearest = nearest.min(next.distance);
            ord = ord.max(ord_before(next.ord));
        });
        let distance = if balance.deficit.is_zero() { nearest.saturating_add(1) } else { 0 };
        outlooks[node] = Outlook { room: amount_above(room, balance.excess), distance, ord };
    }
    outlooks
}
