//! Moves excess from one tree into another.
//!
//! The tree hangs itself by the way that it has found, and sends the excess towards the other's
//! root. Each way that fills meanwhile splits a tree off.

use num_traits::PrimInt;

use super::search::Forest;
use super::tree::{LACKING, Node};
use super::ways::Opening;
use crate::network::NONE;

impl<W: PrimInt> Forest<'_, W> {
    /// Sends a root's excess by the way that `node` has found. Returns whether all of it left.
    #[inline(always)]
    pub(super) fn merge(&mut self, root: u32, node: u32) -> bool {
        let opening = self.ways.open(node, self.trees[node].skipped);
        self.tally.merges += 1;
        let excess = self.trees[root].amount;
        if node != root || opening.room >= excess {
            self.hang(node, opening);
            self.tally.fills += u64::from(self.send(root, excess));
            return true;
        }
        // The root would be split off again at once, so it stays where it is.
        self.tally.fills += 1;
        self.trees[root].amount = excess - opening.room;
        self.ways.close(root, opening.way, opening.to);
        self.send(opening.to, opening.room);
        false
    }

    /// Fills a root's next arcs that lead down, for as long as it has more excess than one takes.
    /// That is what merging by each would do, without a search of the tree in between.
    #[inline(never)]
    pub(super) fn pour(&mut self, root: u32, label: u32, limit: u64) {
        let Node { skipped, amount: mut excess, .. } = self.trees[root];
        let arcs = self.ways.forward.arcs(root as usize);
        let mut place = skipped as usize;
        while place < arcs.len() {
            let (arc, head) = (arcs.start + place, self.ways.forward.head(arcs.start + place));
            let to = head.node() as u32;
            if self.levels.of(to) | head.full_mask() < label {
                let room = self.ways.forward.capacity(arc);
                if room >= excess || self.work() >= limit {
                    break;
                }
                excess = excess - room;
                self.tally.merges += 1;
                self.tally.fills += 1;
                self.ways.forward.mark(arc, true);
                self.ways.list(root, place, to);
                self.send(to, room);
            }
            place += 1;
        }
        self.ways.scans += place as u64 - u64::from(skipped);
        (self.trees[root].skipped, self.trees[root].amount) = (place as u32, excess);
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
        let mut has_filled = false;
        loop {
            self.tally.steps += 1;
            let Node { parent, way, amount: room, .. } = self.trees[node];
            if parent >= LACKING {
                self.deliver(node, excess);
                break;
            }
            if excess <= room {
                self.trees[node].amount = room - excess;
                has_filled |= excess == room;
            } else {
                self.trees.detach(node);
                self.trees[node].amount = excess - room;
                self.ways.close(node, way, parent);
                // It is still in the cache, and its ways have been scanned as far as this one.
                self.levels.wait_first(node, &mut self.trees);
                (excess, has_filled) = (room, true);
                if excess.is_zero() {
                    break;
                }
            }
            node = parent;
        }
        has_filled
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
}
