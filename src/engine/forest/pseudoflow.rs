//! Hochbaum's pseudoflow method, highest label first.
//!
//! Only roots are out of balance. A tree with excess hangs itself from a node with a lower label
//! and sends the excess towards that node's root; each way that fills on the way splits a tree off.

use num_traits::PrimInt;

use super::distances;
use super::levels::{DEAD, Levels};
use super::tree::{LACKING, Node, Trees};
use super::ways::{Opening, Ways};
use crate::engine::imbalance::Imbalance;
use crate::ingredients::{Ingredient, is_used};
use crate::network::{Forward, NONE, Side, Slope};
use crate::order::Downstream;

pub(in crate::engine) struct Forest<W> {
    pub(super) ways: Ways<W>,
    pub(super) trees: Trees<W>,
    pub(super) levels: Levels,
    /// Present if the network is known to be acyclic.
    pub(super) order: Option<Downstream>,
    /// Whether the labels started as distances and have not been flattened.
    pub(super) from_distances: bool,
    pub(super) tally: Tally,
}

/// What has been done so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// Times that excess left a tree.
    pub merges: u64,
    /// Those of them that filled a way.
    pub splits: u64,
    pub relabels: u64,
    /// Ways that were turned, or that excess went along.
    pub steps: u64,
}

impl<W: PrimInt> Forest<W> {
    /// The excess is to move along the arcs, which have no flow.
    pub fn new(mut forward: Forward<W>, slope: Slope, imbalance: &Imbalance<W>) -> Self {
        if slope.rises && slope.falls && !forward.is_unlimited() {
            forward.join_opposites();
        }
        let order = Downstream::of(&forward, slope);
        let usable_order = order.as_ref().filter(|_| is_used(Ingredient::Distances));
        let exact = usable_order.and_then(|order| distances::exact(&forward, imbalance, order));
        let from_distances = exact.is_some();
        let labels = exact.unwrap_or_else(|| distances::flat(&forward, imbalance));
        // Only the second phase uses the order, and unlimited arcs have none.
        let order = order.filter(|order| order.acyclic && !forward.is_unlimited());
        let mut trees = Trees::new(imbalance.balances());
        Self {
            levels: Levels::new(labels, &mut trees),
            ways: Ways::new(forward),
            trees,
            order,
            from_distances,
            tally: Tally::default(),
        }
    }

    pub fn side(&self) -> Side {
        self.ways.forward.side()
    }

    /// The arcs, with those marked that are full.
    pub fn into_forward(self) -> Forward<W> {
        self.ways.into_forward()
    }

    /// All work so far, in scans of an arc. The weights are rough ratios of time.
    #[inline]
    pub(super) fn work(&self) -> u64 {
        let Tally { merges, relabels, steps, .. } = self.tally;
        self.ways.scans + 8 * (merges + relabels + steps)
    }

    /// Works until no excess can reach a demand, and says so, or until the work reaches `limit`.
    #[inline(never)]
    pub(super) fn work_until(&mut self, limit: u64) -> bool {
        while self.levels.has_demand() {
            if self.work() >= limit {
                return false;
            }
            let Some((root, label)) = self.levels.take(&self.trees) else { break };
            self.prepare_for(self.trees[root].next);
            if self.levels.is_above_gap(label) {
                self.kill_tree(root);
            } else {
                self.discharge(root, label, limit);
            }
        }
        true
    }

    #[inline(always)]
    fn prepare_for(&self, root: u32) {
        if root != NONE {
            let Node { next, child, .. } = self.trees[root];
            self.ways.prefetch_ways(root);
            for node in [next, child] {
                self.trees.prefetch(node);
                self.ways.prefetch_spans(node);
            }
        }
    }

    /// Goes through the nodes of a tree that have its root's label, depth first, until one has a
    /// way down. Each that has none is raised once all below it are.
    #[inline(always)]
    fn discharge(&mut self, root: u32, label: u32, limit: u64) {
        let mut node = root;
        loop {
            let Node { child, next, .. } = self.trees[node];
            for soon in [child, next] {
                self.trees.prefetch(soon);
                self.ways.prefetch_spans(soon);
            }
            let skipped = &mut self.trees[node].skipped;
            if let Some(opening) = self.ways.open_below(node, skipped, self.levels.all(), label) {
                self.tally.merges += 1;
                let excess = self.trees[root].amount;
                if node != root || opening.room >= excess {
                    self.hang(node, opening);
                    self.tally.splits += u64::from(self.send(root, excess));
                    return;
                }
                // The root would be split off again at once, so it stays where it is.
                self.tally.splits += 1;
                self.trees[root].amount = excess - opening.room;
                self.ways.close(root, opening.way, opening.to);
                self.send(opening.to, opening.room);
                // A root with many ways could otherwise send along a long path for each.
                if self.work() >= limit {
                    return self.levels.wait_first(root, &mut self.trees);
                }
                continue;
            }
            self.ways.prefetch_ways(child);
            self.ways.prefetch_ways(next);
            loop {
                let Node { child, parent, next, .. } = self.trees[node];
                if child != NONE && self.levels.of(child) == label {
                    node = child;
                    break;
                }
                self.tally.relabels += 1;
                self.levels.raise(node, label);
                self.trees[node].skipped = 0;
                if node == root {
                    return self.levels.wait_first(root, &mut self.trees);
                }
                // Turning the ring puts the node last.
                self.trees[parent].child = next;
                node = parent;
            }
        }
    }

    /// Turns `node`'s tree over along the path to its root, and hangs it by the opening.
    #[inline(always)]
    fn hang(&mut self, mut node: u32, opening: Opening<W>) {
        let Opening { mut way, to: mut parent, mut room } = opening;
        let mut has_parents_label = false;
        loop {
            let old = self.trees[node];
            if !old.is_root() {
                self.trees.detach(node);
            }
            self.trees.attach(node, parent, has_parents_label);
            (self.trees[node].way, self.trees[node].amount) = (way, room);
            if old.is_root() {
                return;
            }
            self.tally.steps += 1;
            (way, room) = self.ways.turned(old.way, old.amount);
            (parent, node, has_parents_label) = (node, old.parent, true);
        }
    }

    /// Sends a positive amount from `node` towards its root. Returns whether a way filled.
    #[inline(always)]
    fn send(&mut self, mut node: u32, mut excess: W) -> bool {
        let mut has_split = false;
        loop {
            self.tally.steps += 1;
            let Node { parent, way, amount: room, .. } = self.trees[node];
            if parent >= LACKING {
                self.deliver(node, excess);
                break;
            }
            if excess <= room {
                self.trees[node].amount = room - excess;
            } else {
                self.trees.detach(node);
                self.trees[node].amount = excess - room;
                self.ways.close(node, way, parent);
                // It is still in the cache, and its ways have been scanned as far as this one.
                self.levels.wait_first(node, &mut self.trees);
                (excess, has_split) = (room, true);
                if excess.is_zero() {
                    break;
                }
            }
            node = parent;
        }
        has_split
    }

    #[inline(always)]
    fn deliver(&mut self, root: u32, amount: W) {
        let Node { parent, amount: held, .. } = self.trees[root];
        if parent == NONE {
            self.trees[root].amount = held + amount;
            if held.is_zero() {
                // Waiting lets more arrive, so that it all moves on together.
                self.levels.wait_last(root, &mut self.trees);
            }
        } else if amount < held {
            self.trees[root].amount = held - amount;
        } else {
            // Left at 0, a node whose demand is met would draw excess only to pass it back.
            self.levels.raise(root, 0);
            (self.trees[root].parent, self.trees[root].amount) = (NONE, amount - held);
            if amount > held {
                self.levels.wait_last(root, &mut self.trees);
            }
        }
    }

    fn kill_tree(&mut self, root: u32) {
        let mut node = root;
        loop {
            self.tally.steps += 1;
            self.levels.kill(node);
            // Down if there is a live child, or else across and up until there is one.
            loop {
                let Node { child, parent, next, .. } = self.trees[node];
                if child != NONE && self.levels.of(child) != DEAD {
                    node = child;
                    break;
                }
                if node == root {
                    return;
                }
                self.trees[parent].child = next;
                node = parent;
            }
        }
    }
}
