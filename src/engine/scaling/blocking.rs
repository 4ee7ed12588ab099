//! A blocking flow along the paths with the fewest *turns*.
//!
//! Distance labels count arcs, so on a long thin network each further path can cost a round of
//! relabels. But such paths mostly run a long way downstream, or a long way back upstream, and turn
//! only a few times. This takes all the paths with few turns at once, however long they are.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use num_traits::PrimInt;

use super::residual::Residual;
use super::turns::group_by_turns;
use crate::hints::Buffer;
use crate::network::{Balance, NONE};
use crate::progress::{Cancelled, Counters, Monitor};

/// The pushes that may be made for each node and arc before no further wave begins.
const MOST_PUSHES: usize = 2;

/// Ranks the nodes by turns, and moves excess to deficits until no path is left that only goes down the
/// ranks. `downstream_first` lists the nodes.
pub(super) fn run<W: PrimInt>(
    network: &mut Residual<W>,
    balances: &mut [Balance<W>],
    downstream_first: &[u32],
    monitor: &mut Monitor<'_>,
) -> Result<(), Cancelled> {
    let by_turns = group_by_turns(network, balances, downstream_first);
    let by_rank = by_turns.all();
    let mut group_starts = Buffer::zeros(by_rank.len());
    for turns in 0..by_turns.node_count() {
        let ranks = by_turns.places(turns);
        group_starts[ranks.clone()].fill(ranks.start as u32);
    }
    let mut ranks = Buffer::filled(balances.len(), NONE);
    (0..).zip(by_rank).for_each(|(rank, &node)| ranks[node as usize] = rank);
    let has_excess = |&(_, &node): &(u32, &u32)| !balances[node as usize].excess.is_zero();
    let active: Vec<_> = (0..).zip(by_rank).filter(has_excess).map(|(rank, _)| rank).collect();
    let size = network.arc_count() + balances.len();
    let mut waves = Waves {
        current: Buffer::zeros(balances.len()),
        last_arrival: Buffer::filled(balances.len(), NONE),
        arrivals: Buffer::default(),
        pushes: 0,
        going_on: active.into(),
        going_back: BinaryHeap::new(),
        network,
        balances,
        ranks,
        group_starts,
        counters: &mut monitor.counters,
    };
    while !waves.going_on.is_empty() && waves.pushes < MOST_PUSHES * size {
        while let Some(rank) = waves.going_on.pop() {
            waves.push_on(by_rank[rank as usize] as usize, rank);
        }
        while let Some(Reverse(rank)) = waves.going_back.pop() {
            waves.send_back(by_rank[rank as usize] as usize, rank);
        }
    }
    let work = by_rank.len() + waves.pushes;
    monitor.spend(work)
}

/// Tarjan's wave method. Excess goes on from the highest rank down, and what is blocked goes back from
/// the lowest up, so in both directions it gathers before it moves.
struct Waves<'a, W> {
    network: &'a mut Residual<W>,
    balances: &'a mut [Balance<W>],
    counters: &'a mut Counters,
    /// By node. `NONE` once it is *blocked*: it has had to send excess back, and gets no more.
    ranks: Buffer<u32>,
    /// By rank, the lowest rank with as many turns.
    group_starts: Buffer<u32>,
    /// The ranks of the nodes with excess, for the wave in each direction.
    going_on: BinaryHeap<u32>,
    going_back: BinaryHeap<Reverse<u32>>,
    /// By node, how many of its arcs are known to lead nowhere.
    current: Buffer<u32>,
    /// By node, the latest of its arrivals, or `NONE`.
    last_arrival: Buffer<u32>,
    arrivals: Buffer<Arrival<W>>,
    pushes: usize,
}

/// A push that can be taken back.
#[derive(Clone, Copy)]
struct Arrival<W> {
    /// The arc back to where it came from, and that node's rank.
    back: u32,
    from_rank: u32,
    amount: W,
    /// The same node's arrival before this one, or `NONE`.
    earlier: u32,
}

impl<W: PrimInt> Waves<'_, W> {
    /// The node's first open arc to a lower rank that is not blocked. Arcs to fewer turns come first, so
    /// that what leaves by many of them does so in one wave, and gathers.
    fn arc_down(&mut self, node: usize, rank: u32) -> Option<usize> {
        let arcs = self.network.arcs(node);
        while (self.current[node] as usize) < 2 * arcs.len() {
            let place = self.current[node] as usize;
            let (arc, below) = match place.checked_sub(arcs.len()) {
                None => (arcs.start + place, self.group_starts[rank as usize]),
                Some(place) => (arcs.start + place, rank),
            };
            let target = self.network.target(arc);
            if target.is_open() && self.ranks[target.node()] < below {
                return Some(arc);
            }
            self.current[node] += 1;
        }
        None
    }

    fn push_on(&mut self, node: usize, rank: u32) {
        while !self.balances[node].excess.is_zero() {
            let Some(arc) = self.arc_down(node, rank) else {
                self.ranks[node] = NONE;
                return self.going_back.push(Reverse(rank));
            };
            let (head, back) = (self.network.head(arc), self.network.twin(arc) as u32);
            let amount = self.balances[node].excess.min(self.network.residual(arc));
            let earlier =
                core::mem::replace(&mut self.last_arrival[head], self.arrivals.len() as u32);
            self.arrivals.push(Arrival { back, from_rank: rank, amount, earlier });
            if self.push(node, arc, amount) {
                self.going_on.push(self.ranks[head]);
            }
        }
    }

    /// Unless the node has another way on, blocks it and takes back its latest arrivals. Its own
    /// excess stays with it.
    fn send_back(&mut self, node: usize, rank: u32) {
        if self.arc_down(node, rank).is_some() {
            return self.going_on.push(rank);
        }
        self.ranks[node] = NONE;
        while !self.balances[node].excess.is_zero() {
            let Some(arrival) = self.arrivals.get_mut(self.last_arrival[node] as usize) else {
                break;
            };
            let amount = self.balances[node].excess.min(arrival.amount);
            arrival.amount = arrival.amount - amount;
            if arrival.amount.is_zero() {
                self.last_arrival[node] = arrival.earlier;
            }
            let Arrival { back, from_rank, .. } = *arrival;
            self.push(node, back as usize, amount);
            if self.going_back.peek() != Some(&Reverse(from_rank)) {
                self.going_back.push(Reverse(from_rank));
            }
        }
    }

    /// Returns whether the arc's head has just got excess.
    fn push(&mut self, node: usize, arc: usize, amount: W) -> bool {
        self.counters.count_push(amount == self.network.residual(arc));
        self.pushes += 1;
        self.network.push(node, arc, amount);
        self.balances[node].excess = self.balances[node].excess - amount;
        let head = &mut self.balances[self.network.head(arc)];
        let had_none = head.excess.is_zero();
        head.receive(amount);
        had_none && !head.excess.is_zero()
    }
}
