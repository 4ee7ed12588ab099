//! A greedy start for excess scaling, on an acyclic network in which no arc can fill.
//!
//! There the [sweep](super::sweep) would send all the excess down one path. Here the nodes take their
//! turns downstream first, so those with the fewest deficits in reach choose first. Each sends its excess
//! to the nearest ones, and no flow is taken back.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::pseudoflow::Pseudoflow;
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::{Adjacency, Balance, Carrier, NONE, Oriented};
use crate::order::UNREACHED;
use crate::progress::{Cancelled, Monitor};

/// It stops after so many steps for each node and arc, which keeps its time linear.
const MOST_STEPS: usize = 8;

/// The nodes' numbers must be a topological order, and no arc may be a loop.
#[inline(never)]
pub(super) fn run<W: PrimInt>(
    network: &Oriented<'_, W>,
    monitor: &mut Monitor<'_>,
) -> Result<Pseudoflow<W>, Cancelled> {
    let (arcs, count) = (&network.arcs, network.node_count());
    let mut greedy = Greedy {
        heads: &arcs.heads,
        balances: network.balances.clone(),
        ways: Buffer::filled(count, Way { distance: 0, arc: NONE }),
        flows: Buffer::with_capacity(count),
        places: Buffer::filled(arcs.arc_count(), NONE),
        path: Vec::new(),
        steps: 0,
        pushes: 0,
    };
    let budget = if ingredients::GREEDY { MOST_STEPS * (count + arcs.arc_count()) } else { 0 };
    for place in 0..count {
        let node = arcs.slope.downstream_first(place, count);
        if greedy.balances[node].deficit.is_zero() {
            let before = greedy.steps;
            greedy.choose_way(node);
            greedy.discharge(node, budget);
            monitor.counters.non_saturating_pushes += core::mem::take(&mut greedy.pushes);
            monitor.spend((greedy.steps - before) / 4)?;
        }
    }
    Ok(Pseudoflow { flows: greedy.flows, balances: greedy.balances })
}

/// A node's way to a deficit, as it was when it was chosen.
#[derive(Clone, Copy)]
struct Way {
    /// At most the number of arcs to a deficit. It is zero only at one, and `UNREACHED` if none is left
    /// in reach.
    distance: u32,
    /// The first of those arcs.
    arc: u32,
}

struct Greedy<'a, W> {
    heads: &'a Adjacency,
    balances: Buffer<Balance<W>>,
    /// By node.
    ways: Buffer<Way>,
    flows: Buffer<Carrier<W>>,
    /// By arc, the place of its flow, or `NONE`.
    places: Buffer<u32>,
    /// The nodes that the search has passed, each by its way.
    path: Vec<u32>,
    steps: usize,
    pushes: u64,
}

impl<W: PrimInt> Greedy<'_, W> {
    /// For a node without a deficit.
    #[inline(always)]
    fn choose_way(&mut self, node: usize) {
        let arcs = self.heads.places(node);
        self.steps += arcs.len();
        // Distance and arc share a word, so that one branchless minimum finds both.
        let mut nearest = u64::MAX;
        for (arc, &head) in arcs.clone().zip(&self.heads.all()[arcs]) {
            nearest =
                nearest.min((u64::from(self.ways[head as usize].distance) << 32) | arc as u64);
        }
        let distance = ((nearest >> 32) as u32).saturating_add(1);
        self.ways[node] = Way { distance, arc: nearest as u32 };
    }

    /// Sends a node's excess until it is gone, no deficit is in reach, or the budget is spent.
    #[inline(always)]
    fn discharge(&mut self, start: usize, budget: usize) {
        let mut node = start;
        self.path.clear();
        while !self.balances[start].excess.is_zero() && self.steps < budget {
            self.steps += 1;
            let Way { distance, arc } = self.ways[node];
            if distance == 0 {
                self.deliver(start, node);
            } else if distance == UNREACHED {
                let Some(before) = self.path.pop() else { return };
                node = before as usize;
            } else {
                let head = self.heads.all()[arc as usize] as usize;
                if self.ways[head].distance < distance {
                    self.path.push(node as u32);
                    node = head;
                } else {
                    self.choose_way(node);
                }
            }
        }
    }

    /// Sends as much as can be along the path.
    #[inline(always)]
    fn deliver(&mut self, start: usize, end: usize) {
        let amount = self.balances[start].excess.min(self.balances[end].deficit);
        self.balances[start].excess = self.balances[start].excess - amount;
        self.balances[end].deficit = self.balances[end].deficit - amount;
        for &tail in &self.path {
            let id = self.ways[tail as usize].arc;
            let place = &mut self.places[id as usize];
            let is_new = *place == NONE;
            *place = (*place).min(self.flows.len() as u32);
            let head = self.heads.all()[id as usize];
            self.flows.push_if(Carrier { id, tail, head, amount: W::zero() }, is_new);
            let flow = &mut self.flows[*place as usize];
            flow.amount = flow.amount + amount;
        }
        self.steps += self.path.len();
        self.pushes += 1;
        if self.balances[end].deficit.is_zero() {
            self.choose_way(end);
        }
    }
}
