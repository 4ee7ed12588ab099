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
use crate::hints::prefetch;
use crate::ingredients;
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
    /// Whether new excess moves on at once, rather than wait for more to join it.
    eager: bool,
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
        let usable_order = order.as_ref().filter(|_| ingredients::DISTANCES);
        let exact = usable_order.and_then(|order| distances::exact(&forward, imbalance, order));
        let from_distances = exact.is_some();
        let labels = exact.unwrap_or_else(|| distances::flat(&forward, imbalance));
        // Only the second phase uses the order, and unlimited arcs have none.
        let order = order.filter(|order| order.acyclic && !forward.is_unlimited());
        // In an image excess finds its demand nearby, while that is still in the cache.
        let unbalanced = || imbalance.balances().filter(|(amount, _)| !amount.is_zero()).count();
        let eager = forward.has_twins() && unbalanced() > forward.node_count() / 2;
        let mut trees = Trees::new(imbalance.balances());
        Self {
            levels: Levels::new(labels, &mut trees),
            ways: Ways::new(forward),
            trees,
            order,
            from_distances,
            eager,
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
            self.discharge(root, label, limit);
        }
        true
    }

    #[inline(always)]
    fn prepare_for(&self, root: u32) {
        if root != NONE {
            let (Node { next, child, .. }, scanner) = (self.trees[root], self.ways.scanner());
            scanner.prefetch_ways(root);
            for node in [next, child] {
                self.trees.prefetch(node);
                scanner.prefetch_spans(node);
            }
        }
    }

    /// Works on the highest root until its excess has left, or has been shown to be stranded.
    #[inline(always)]
    fn discharge(&mut self, root: u32, mut label: u32, limit: u64) {
        loop {
            if self.levels.is_above_gap(label) {
                return self.kill_tree(root);
            }
            match self.find_way_down(root, label) {
                Some(node) if self.merge(root, node) => return,
                Some(_) => {}
                None => label += 1,
            }
            if self.work() >= limit {
                return self.levels.wait_first(root, &mut self.trees);
            }
        }
    }

    /// Goes through the nodes of a tree that have its root's label, depth first, until one has a
    /// way down, which its `skipped` then points to. Each that has none is raised once all below it
    /// are, so the root is raised last.
    #[inline(always)]
    fn find_way_down(&mut self, root: u32, label: u32) -> Option<u32> {
        let (scanner, nodes) = (self.ways.scanner(), self.trees.nodes_mut());
        let labels = &mut self.levels.all_mut()[..nodes.len()];
        let (mut node, mut raised, mut scans) = (root as usize, 0, 0);
        let found = 'search: loop {
            let Node { mut child, next, skipped, .. } = nodes[node];
            for soon in [child, next] {
                prefetch(nodes, soon as usize);
                scanner.prefetch_spans(soon);
            }
            let outcome = scanner.find_below(node, skipped, labels, label);
            let (Ok(place) | Err(place)) = outcome;
            nodes[node].skipped = place;
            scans += u64::from(place - skipped) + 1;
            if outcome.is_ok() {
                break Some(node as u32);
            }
            scanner.prefetch_ways(next);
            // `NONE` has no label.
            while labels.get(child as usize) != Some(&label) {
                let own = &mut nodes[node];
                (labels[node], own.skipped, raised) = (label + 1, 0, raised + 1);
                if node == root as usize {
                    break 'search None;
                }
                // Turning the ring puts the node last.
                (node, child) = (own.parent as usize, own.next);
                nodes[node].child = child;
            }
            node = child as usize;
        };
        self.ways.scans += scans;
        self.tally.relabels += u64::from(raised);
        self.levels.count_raised(label, raised);
        found
    }

    /// Sends a root's excess by the way that `node` has found. Returns whether all of it left.
    #[inline(always)]
    fn merge(&mut self, root: u32, node: u32) -> bool {
        let opening = self.ways.open(node, self.trees[node].skipped);
        if opening.room.is_zero() {
            self.trees[node].skipped += 1;
            return false;
        }
        self.tally.merges += 1;
        let excess = self.trees[root].amount;
        if node != root || opening.room >= excess {
            self.hang(node, opening);
            self.tally.splits += u64::from(self.send(root, excess));
            return true;
        }
        // The root would be split off again at once, so it stays where it is.
        self.tally.splits += 1;
        self.trees[root].amount = excess - opening.room;
        self.ways.close(root, opening.way, opening.to);
        self.send(opening.to, opening.room);
        false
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
                self.activate(root);
            }
        } else if amount < held {
            self.trees[root].amount = held - amount;
        } else {
            // Left at 0, a node whose demand is met would draw excess only to pass it back.
            self.levels.all_mut()[root as usize] = 1;
            self.levels.count_raised(0, 1);
            (self.trees[root].parent, self.trees[root].amount) = (NONE, amount - held);
            if amount > held {
                self.activate(root);
            }
        }
    }

    #[inline(always)]
    fn activate(&mut self, root: u32) {
        if self.eager {
            self.levels.wait_first(root, &mut self.trees);
        } else {
            self.levels.wait_last(root, &mut self.trees);
        }
    }

    /// Gives up a tree that lies above a gap.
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
