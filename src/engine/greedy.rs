//! A greedy start for excess scaling, on an acyclic network in which no arc can fill.
//!
//! There the [sweep](super::sweep) would send all the excess down one path. Here the nodes take their
//! turns downstream first, so those with the fewest deficits in reach choose first. Each sends its excess
//! to the nearest one, and what is left goes on from there. No flow is taken back.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::pseudoflow::Pseudoflow;
use crate::hints::Buffer;
use crate::network::{Adjacency, Balance, Carrier, NONE, Oriented};
use crate::order::UNREACHED;
use crate::progress::{Cancelled, Monitor};

/// It stops after so many steps for each node and arc, which keeps its time linear.
const MOST_STEPS: usize = 8;

/// The monitor's unit is a push of excess scaling, which takes about as long as this many steps.
const STEPS_PER_PUSH: usize = 4;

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
    };
    let budget = MOST_STEPS * (count + arcs.arc_count());
    for place in 0..count {
        if greedy.steps >= budget {
            break;
        }
        let node = arcs.slope.downstream_first(place, count);
        if greedy.balances[node].deficit.is_zero() {
            greedy.choose_way(node);
            greedy.discharge(node, budget, monitor)?;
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

    /// Takes the next arc that leads as near, if there is one. So a hub is not scanned anew for each head.
    #[inline(always)]
    fn change_way(&mut self, node: usize) {
        let Way { distance, arc } = self.ways[node];
        for arc in arc as usize + 1..self.heads.places(node).end {
            self.steps += 1;
            if self.ways[self.heads.all()[arc] as usize].distance < distance {
                self.ways[node].arc = arc as u32;
                return;
            }
        }
        self.choose_way(node);
    }

    /// Sends a node's excess until it is gone, no deficit is in reach, or the budget is spent.
    #[inline(always)]
    fn discharge(
        &mut self,
        start: usize,
        budget: usize,
        monitor: &mut Monitor<'_>,
    ) -> Result<(), Cancelled> {
        let mut node = start;
        self.path.clear();
        while !self.balances[start].excess.is_zero() && self.steps < budget {
            self.steps += 1;
            let Way { distance, arc } = self.ways[node];
            if distance == 0 {
                self.deliver(start, node);
                monitor.counters.count_push(false);
                monitor.spend(1 + self.path.len() / STEPS_PER_PUSH)?;
            } else if distance == UNREACHED {
                let Some(before) = self.path.pop() else { break };
                node = before as usize;
            } else {
                let head = self.heads.all()[arc as usize] as usize;
                if self.ways[head].distance < distance {
                    self.path.push(node as u32);
                    node = head;
                } else {
                    self.change_way(node);
                }
            }
        }
        Ok(())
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
        if self.balances[end].deficit.is_zero() {
            self.choose_way(end);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::tests::{links, oriented};
    use crate::network::totals;

    #[test]
    fn a_hub_serves_all_its_leaves_within_the_budget() {
        let (hub, leaves) = (2, 3..1003);
        let mut all = alloc::vec![(0, hub, 1000)];
        all.extend(leaves.flat_map(|leaf| [(hub, leaf, 1000), (leaf, 1, 1)]));
        let network = oriented(&links(1003, all));
        let flow = run(&network, &mut Monitor::default()).ok().unwrap();
        assert_eq!(totals(&flow.balances), Balance { excess: 0_u32, deficit: 0 });
        assert_eq!(flow.flows.len(), 1000);
    }
}
