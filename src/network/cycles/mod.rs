//! Removes flow that goes round in a cycle.

mod dynamic_trees;

use alloc::vec;
use alloc::vec::Vec;

use num_traits::PrimInt;

use super::NONE;
use super::lists::Adjacency;
use crate::hints::Buffer;
use dynamic_trees::DynamicTrees;

/// For flows by link, each of which runs from the link's tail to its head.
pub(crate) fn cancel_cycles<W: PrimInt>(
    node_count: usize,
    tails: &[u32],
    heads: &[u32],
    flows: &mut [W],
) {
    let mut carriers = Carriers::of_links(node_count, tails, heads, flows);
    carriers.remove_cycles();
    carriers.all.iter().for_each(|carrier| flows[carrier.id as usize] = carrier.amount);
}

/// An arc or link that carries flow, and the nodes that the flow runs from and to.
#[derive(Clone, Copy)]
pub(crate) struct Carrier<W> {
    /// The caller's number for it.
    pub id: u32,
    pub tail: u32,
    pub head: u32,
    pub amount: W,
}

pub(crate) struct Carriers<W> {
    /// None is a loop.
    pub all: Buffer<Carrier<W>>,
    /// Each node's places in `all`.
    pub leaving: Adjacency,
}

/// The cycles that the plain search cancels may be as long together as this many passes.
const SEARCH_PASSES: usize = 8;

enum Search {
    Finished,
    /// By node, whether it is known to be on no cycle.
    GaveUp {
        is_settled: Buffer<bool>,
    },
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Waiting,
    OnPath,
    Finished,
}

impl<W: PrimInt> Carriers<W> {
    pub fn new(node_count: usize, all: Buffer<Carrier<W>>) -> Self {
        let tails = all.iter().map(|carrier| carrier.tail);
        Self { leaving: Adjacency::from_pairs(node_count, tails.zip(0..)), all }
    }

    /// The links with flow, with their numbers as ids.
    pub fn of_links(node_count: usize, tails: &[u32], heads: &[u32], flows: &[W]) -> Self {
        let count = flows.iter().filter(|flow| !flow.is_zero()).count();
        let mut all = Buffer::with_capacity(count + 1);
        for (id, ((&tail, &head), &amount)) in (0..).zip(tails.iter().zip(heads).zip(flows)) {
            all.push_if(Carrier { id, tail, head, amount }, !amount.is_zero());
        }
        Self::new(node_count, all)
    }

    /// Takes O(n + m) time if the cycles are few or short, and otherwise O(m log n).
    pub fn remove_cycles(&mut self) {
        self.remove_cycles_within(SEARCH_PASSES * self.all.len());
    }

    fn remove_cycles_within(&mut self, search_budget: usize) {
        if let Search::GaveUp { is_settled } = self.search(search_budget) {
            self.drain_cycles(is_settled, &mut DynamicTrees::new(self.leaving.node_count()));
        }
    }

    /// A depth-first search that walks each cycle it closes, for so many steps in all.
    fn search(&mut self, mut budget: usize) -> Search {
        let node_count = self.leaving.node_count();
        let mut visits = Buffer::filled(node_count, Visit::Waiting);
        // By node, how many of its carriers are known to be empty or to lead to finished nodes.
        let mut passed = Buffer::<u32>::zeros(node_count);
        // The places of the carriers from the start to the present node.
        let mut path: Vec<u32> = Vec::new();
        for start in 0..node_count {
            let mut node = start;
            while visits[start] != Visit::Finished {
                visits[node] = Visit::OnPath;
                let rest = &self.leaving.of(node)[passed[node] as usize..];
                let Some(skipped) = rest.iter().position(|&place| {
                    let carrier = self.all[place as usize];
                    !carrier.amount.is_zero() & (visits[carrier.head as usize] != Visit::Finished)
                }) else {
                    visits[node] = Visit::Finished;
                    node = path.pop().map_or(start, |place| self.all[place as usize].tail as usize);
                    continue;
                };
                passed[node] += skipped as u32;
                path.push(rest[skipped]);
                node = self.all[rest[skipped] as usize].head as usize;
                if visits[node] == Visit::Waiting {
                    continue;
                }
                let leaves_node = |&place: &u32| self.all[place as usize].tail as usize == node;
                let first = path.iter().rposition(leaves_node).unwrap_or(0);
                let Some(left) = budget.checked_sub(path.len() - first) else {
                    let is_settled = visits.iter().map(|&visit| visit == Visit::Finished).collect();
                    return Search::GaveUp { is_settled };
                };
                budget = left;
                let emptied = first + self.cancel(&path[first..]);
                node = self.all[path[emptied] as usize].tail as usize;
                for place in path.drain(emptied..).skip(1) {
                    visits[self.all[place as usize].tail as usize] = Visit::Waiting;
                }
            }
        }
        Search::Finished
    }

    /// Cancels one cycle, and returns the place in it of the first carrier that is then empty.
    fn cancel(&mut self, cycle: &[u32]) -> usize {
        let amounts = cycle.iter().map(|&place| self.all[place as usize].amount);
        let least = amounts.clone().fold(W::max_value(), W::min);
        let emptied = amounts.take_while(|&amount| amount != least).count();
        for &place in cycle {
            let carrier = &mut self.all[place as usize];
            carrier.amount = carrier.amount - least;
        }
        emptied
    }

    /// Sleator and Tarjan's method. Each node hangs from the head of one of its carriers, so a root's carrier
    /// into its own tree closes a cycle. The trees let many cycles share a long stretch without each
    /// walking it. A node is *settled* once it is known to be on no cycle.
    fn drain_cycles(&mut self, mut is_settled: Buffer<bool>, trees: &mut DynamicTrees<W>) {
        let node_count = self.leaving.node_count();
        // How many of each node's carriers have been hung or passed over, and the one that it hangs by.
        let mut tried = vec![0_u32; node_count];
        let mut hangs_by = vec![NONE; node_count];
        // The carriers that have been hung from each node, as chains.
        let mut last_hung = vec![NONE; node_count];
        let mut hung_before = vec![NONE; self.all.len()];
        for start in 0..node_count {
            while !is_settled[start] {
                let root = trees.root(start as u32) as usize;
                let Some(&index) = self.leaving.of(root).get(tried[root] as usize) else {
                    is_settled[root] = true;
                    let mut index = last_hung[root];
                    while let Some(carrier) = self.all.get_mut(index as usize) {
                        if hangs_by[carrier.tail as usize] == index {
                            carrier.amount = trees.cut(carrier.tail);
                        }
                        index = hung_before[index as usize];
                    }
                    continue;
                };
                let Carrier { head, amount, .. } = self.all[index as usize];
                if amount.is_zero() || is_settled[head as usize] {
                    tried[root] += 1;
                } else if trees.root(head) as usize != root {
                    trees.link(root as u32, head, amount);
                    tried[root] += 1;
                    hangs_by[root] = index;
                    hung_before[index as usize] = last_hung[head as usize];
                    last_hung[head as usize] = index;
                } else {
                    let (taken, lowest) = trees.drain(head, amount);
                    self.all[index as usize].amount = amount - taken;
                    if taken < amount {
                        let emptied = core::mem::replace(&mut hangs_by[lowest as usize], NONE);
                        self.all[emptied as usize].amount = trees.cut(lowest);
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64;

    use super::*;

    fn carriers(node_count: u32, all: impl Iterator<Item = (u32, u32, u32)>) -> Carriers<u32> {
        let all = all.map(|(tail, head, amount)| Carrier { id: 0, tail, head, amount });
        Carriers::new(node_count as usize, all.collect())
    }

    fn balances(carriers: &Carriers<u32>) -> Vec<i64> {
        let mut balances = vec![0; carriers.leaving.node_count()];
        for carrier in carriers.all.iter() {
            balances[carrier.tail as usize] -= i64::from(carrier.amount);
            balances[carrier.head as usize] += i64::from(carrier.amount);
        }
        balances
    }

    /// Whether the carriers with flow can all be taken away, each once none of the rest enters its tail.
    fn is_acyclic(carriers: &Carriers<u32>) -> bool {
        let mut rest: Vec<_> = carriers.all.iter().filter(|carrier| carrier.amount > 0).collect();
        loop {
            let heads: Vec<_> = rest.iter().map(|carrier| carrier.head).collect();
            rest.retain(|carrier| heads.contains(&carrier.tail));
            if rest.len() == heads.len() {
                return rest.is_empty();
            }
        }
    }

    #[test]
    fn no_cycle_is_left_and_no_balance_changes() {
        for seed in 0..3000 {
            let rng = &mut Pcg64::seed_from_u64(seed);
            let count = rng.random_range(2..30);
            let most = [1, 4, 1000, u32::MAX][seed as usize % 4];
            let random = (0..rng.random_range(0..4 * count)).map(|_| {
                let tail = rng.random_range(0..count);
                (tail, (tail + rng.random_range(1..count)) % count, rng.random_range(1..=most))
            });
            let mut carriers = carriers(count, random);
            let (given, before) = (carriers.all.clone(), balances(&carriers));
            carriers.remove_cycles_within([0, 9, usize::MAX][seed as usize % 3]);
            assert_eq!(balances(&carriers), before);
            assert!(
                carriers
                    .all
                    .iter()
                    .zip(given.iter())
                    .all(|(carrier, given)| carrier.amount <= given.amount)
            );
            assert!(is_acyclic(&carriers));
        }
    }

    /// One unit crosses a chain, and another is forced back from its end to each inner node.
    #[test]
    fn cycles_that_share_a_long_chain_take_little_work_each() {
        for count in [1000, 16_000] {
            let chain = (1..count).map(|node| (node - 1, node, node));
            let back = (1..count - 1).map(|node| (count - 1, node, 1));
            let mut carriers = carriers(count, chain.chain(back));
            let mut trees = DynamicTrees::new(count as usize);
            let Search::GaveUp { is_settled } = carriers.search(SEARCH_PASSES * count as usize)
            else {
                panic!("walking each cycle takes more than linear time");
            };
            carriers.drain_cycles(is_settled, &mut trees);
            assert!(
                carriers
                    .all
                    .iter()
                    .all(|carrier| carrier.amount == u32::from(carrier.tail < carrier.head))
            );
            assert!(trees.rotations < 30 * count as usize, "{} for {count}", trees.rotations);
        }
    }
}
