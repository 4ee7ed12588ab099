//! How the nodes join the forest, and with which labels.

use core::ops::Range;

use num_traits::PrimInt;

use super::labels::DEAD;
use super::search::Forest;
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::Oriented;

/// With many more, too little excess moves together, and a matching's paths grow long.
const STAGES: usize = 32;
/// Smaller stages cost more to begin than they save.
const SMALLEST_STAGE: usize = 64;

/// How much may be spent on the first labels, if the nodes' numbers are no topological order.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effort {
    Least,
    Search,
}

pub(super) enum Start {
    /// The labels are 0 at a deficit and 1 elsewhere.
    Flat,
    /// They are these distances to a deficit.
    Searched(Buffer<u32>),
    /// The nodes join downstream first, so many at a time, each one above the lowest of its heads.
    ///
    /// Stages are for networks in which no arc can fill. Excess only ever reaches nodes that have joined.
    /// A later node takes its label from theirs as they then are, so it does not climb to find out that
    /// the deficits nearby have been met.
    InOrder { stage_size: usize },
}

impl Start {
    pub fn of<W: PrimInt>(network: &Oriented<'_, W>, effort: Effort) -> Self {
        let (arcs, count) = (&network.arcs, network.node_count());
        if !arcs.slope.is_order {
            return match effort {
                Effort::Least => Self::Flat,
                Effort::Search => Self::Searched(distances(network)),
            };
        }
        let is_staged = arcs.all_take(network.totals.excess) && ingredients::STAGES;
        let stage_size = if is_staged { count.div_ceil(STAGES).max(SMALLEST_STAGE) } else { count };
        Self::InOrder { stage_size }
    }
}

impl<W: PrimInt> Forest<'_, W> {
    /// Lets the next nodes join, and says whether there were any.
    #[inline(never)]
    pub(super) fn admit(&mut self, start: &Start) -> bool {
        let count = self.balances.len();
        let (before, waiting) = (self.joined, count - self.joined);
        if waiting == 0 {
            return false;
        }
        match start {
            Start::Flat => {
                self.labels.admit_all_flat(self.balances);
                self.joined = count;
            }
            Start::Searched(distances) => {
                self.labels.admit_all(distances);
                self.joined = count;
            }
            Start::InOrder { stage_size } => {
                self.joined += waiting.min(*stage_size);
                for place in before..self.joined {
                    let node = self.slope.downstream_first(place, count);
                    let label = if self.balances[node].deficit.is_zero() {
                        self.residual.lowest_label(node, self.labels.all()).saturating_add(1)
                    } else {
                        0
                    };
                    self.labels.admit(node, label);
                }
            }
        }
        let nodes = if self.slope.rises {
            count - self.joined..count - before
        } else {
            before..self.joined
        };
        self.queue_excess(nodes);
        true
    }

    /// Queues the live nodes with excess in a range, downstream first.
    fn queue_excess(&mut self, nodes: Range<usize>) {
        // Each node is written, and then either counted or overwritten by the next.
        let mut roots = Buffer::<u32>::zeros(nodes.len());
        let (roots, mut end) = (&mut *roots, 0);
        let states = self.balances[nodes.clone()].iter().zip(&self.labels.all()[nodes.clone()]);
        for (node, (balance, &label)) in nodes.zip(states) {
            roots[end] = node as u32;
            end += usize::from(!balance.excess.is_zero() & (label != DEAD));
        }
        if !self.slope.rises {
            roots[..end].reverse();
        }
        roots[..end].iter().for_each(|&root| self.labels.queue_first(root, &mut self.trees));
    }
}

/// Each node's distance to a deficit, or `DEAD`, by a search against the arcs.
#[inline(never)]
fn distances<W: PrimInt>(network: &Oriented<'_, W>) -> Buffer<u32> {
    let tails = network.arcs.heads.reversed();
    let mut distances = Buffer::with_capacity(network.node_count());
    let mut queue = Buffer::with_capacity(network.node_count() + 1);
    for (node, balance) in (0..).zip(&*network.balances) {
        distances.push(if balance.deficit.is_zero() { DEAD } else { 0 });
        queue.push_if(node, !balance.deficit.is_zero());
    }
    let mut done = 0;
    while let Some(&node) = queue.get(done) {
        if let Some(&[soon, .., later]) = queue.get(done + 8..done + 16) {
            tails.prefetch(soon as usize, later as usize);
        }
        let further = distances[node as usize] + 1;
        for &tail in tails.of(node as usize) {
            let distance = &mut distances[tail as usize];
            queue.push_if(tail, *distance == DEAD);
            *distance = further.min(*distance);
        }
        done += 1;
    }
    distances
}
