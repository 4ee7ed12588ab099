//! Flow recovery: from a pseudoflow to a true flow in which nothing circles.
//!
//! Excess that found no deficit goes back the way it came. Only the arcs with flow are looked at,
//! downstream first: each carries no more than its head can pass on or keep.

use num_traits::PrimInt;

use super::pseudoflow::Pseudoflow;
use crate::hints::{Buffer, CACHED_ITEMS, prefetch};
use crate::network::{Balance, Carrier, Carriers, NONE, take_up_to};

/// A true flow.
pub(super) struct Recovered<'a, W> {
    /// Some may be zero.
    flows: Buffer<Carrier<W>>,
    balances: &'a [Balance<W>],
    ledgers: Buffer<Ledger<W>>,
}

impl<W: PrimInt> Recovered<'_, W> {
    /// By node, how much of its balance the flow uses.
    pub fn used(&self) -> impl Iterator<Item = Balance<W>> {
        let accounts = self.ledgers.iter().zip(self.balances);
        accounts.map(|(ledger, balance)| Balance {
            excess: ledger.sent,
            deficit: balance.deficit - ledger.unmet,
        })
    }

    pub fn into_flows(self) -> Buffer<Carrier<W>> {
        self.flows
    }
}

/// The `balances` are the network's own, from before any flow.
pub(super) fn recover<W: PrimInt>(
    flow: Pseudoflow<W>,
    balances: &[Balance<W>],
) -> Recovered<'_, W> {
    let Pseudoflow { mut flows, balances: left } = flow;
    drop(left);
    let ledgers = return_excess(&mut flows, balances);
    Recovered { flows, balances, ledgers }
}

/// A node's account with the arcs that are final.
#[derive(Clone, Copy)]
struct Ledger<W> {
    /// What it sends beyond what it receives. In the end that is the part of its excess that is used.
    sent: W,
    /// What is left of its deficit.
    unmet: W,
    /// How many of its arcs with flow are not final yet.
    open_arcs: u32,
    /// One of the flows that enter it, or `NONE`. The others are chained to that one.
    first_inflow: u32,
}

/// Lowers the `flows` until no node receives more than it passes on and lacks, and none circles.
#[inline(never)]
fn return_excess<W: PrimInt>(
    flows: &mut [Carrier<W>],
    balances: &[Balance<W>],
) -> Buffer<Ledger<W>> {
    let blank = |balance: &Balance<W>| Ledger {
        sent: W::zero(),
        unmet: balance.deficit,
        open_arcs: 0,
        first_inflow: NONE,
    };
    let mut ledgers: Buffer<_> = balances.iter().map(blank).collect();
    if !trim_downstream_first(flows, &mut ledgers) {
        trim_circling(flows, &mut ledgers);
    }
    ledgers
}

/// Makes final each flow that leads to no cycle, and returns whether that was all of them.
///
/// This is Kahn's algorithm over the flows instead of the nodes, so that it needs no inner loop.
fn trim_downstream_first<W: PrimInt>(flows: &mut [Carrier<W>], ledgers: &mut [Ledger<W>]) -> bool {
    let is_large = ledgers.len().max(flows.len()) > CACHED_ITEMS;
    let mut next_inflow = Buffer::with_capacity(flows.len());
    for (place, flow) in flows.iter().enumerate() {
        if let (true, Some(later)) = (is_large, flows.get(place + 16)) {
            prefetch(ledgers, later.tail as usize);
            prefetch(ledgers, later.head as usize);
        }
        ledgers[flow.tail as usize].open_arcs += 1;
        let first = &mut ledgers[flow.head as usize].first_inflow;
        next_inflow.push(core::mem::replace(first, place as u32));
    }
    // Each place is written, and then either counted or overwritten by the next.
    let mut ready = Buffer::<u32>::zeros(flows.len() + 1);
    let (ready, mut end) = (&mut *ready, 0);
    for ledger in &*ledgers {
        ready[end] = ledger.first_inflow;
        end += usize::from((ledger.open_arcs == 0) & (ledger.first_inflow != NONE));
    }
    let mut done = 0;
    while done < end {
        if is_large && done + 16 < end {
            prefetch(flows, ready[done + 16] as usize);
            prefetch(&next_inflow, ready[done + 16] as usize);
            let soon = flows[ready[done + 8] as usize];
            prefetch(ledgers, soon.tail as usize);
            prefetch(ledgers, soon.head as usize);
        }
        let place = ready[done] as usize;
        done += 1;
        let flow = &mut flows[place];
        let head = &mut ledgers[flow.head as usize];
        let passed_on = take_up_to(&mut head.sent, flow.amount);
        let kept = take_up_to(&mut head.unmet, flow.amount - passed_on);
        flow.amount = passed_on + kept;

        let tail = &mut ledgers[flow.tail as usize];
        tail.sent = tail.sent + flow.amount;
        tail.open_arcs -= 1;
        ready[end] = next_inflow[place];
        end += usize::from(next_inflow[place] != NONE);
        ready[end] = tail.first_inflow;
        end += usize::from((tail.open_arcs == 0) & (tail.first_inflow != NONE));
    }
    done == flows.len()
}

/// Cancels the cycles among the flows that are not final, and makes them so. Those are the ones that
/// enter a node with open arcs.
#[cold]
fn trim_circling<W: PrimInt>(flows: &mut [Carrier<W>], ledgers: &mut [Ledger<W>]) {
    let mut circling = Buffer::with_capacity(flows.len());
    for (place, &flow) in (0..).zip(&*flows) {
        circling.push_if(Carrier { id: place, ..flow }, ledgers[flow.head as usize].open_arcs > 0);
    }
    let mut circling = Carriers::new(ledgers.len(), circling);
    circling.remove_cycles();
    let mut rest = Buffer::with_capacity(circling.all.len());
    for &flow in circling.all.iter() {
        flows[flow.id as usize].amount = W::zero();
        rest.push_if(flow, !flow.amount.is_zero());
    }
    for ledger in ledgers.iter_mut() {
        ledger.open_arcs = 0;
        ledger.first_inflow = NONE;
    }
    let is_whole = trim_downstream_first(&mut rest, ledgers);
    debug_assert!(is_whole, "no cycle is left");
    rest.iter().for_each(|flow| flows[flow.id as usize].amount = flow.amount);
}
