//! Moves excess from one tree into another.
//!
//! The tree hangs itself by the residual arc that it has found, and sends the excess towards the
//! other's root. Each arc that fills meanwhile splits a tree off.

use num_traits::PrimInt;

use super::residual::Opening;
use super::search::Forest;
use super::tree::{LACKING, Node};
use crate::network::NONE;

impl<W: PrimInt> Forest<'_, W> {
    /// Sends a root's excess by the current arc of `node`. Returns whether all of it left.
    #[inline(always)]
    pub(super) fn merge(&mut self, root: u32, node: u32) -> bool {
        let own = &self.trees[node];
        let opening = self.residual.open(node, own.full_arcs, own.current);
        self.tally.merges += 1;
        let excess = self.trees[root].amount;
        if node != root {
            self.hang(node, opening);
            self.tally.fills += u64::from(self.send(root, excess));
            return true;
        }
        let Opening { arc, to, room } = opening;
        if room >= excess {
            self.trees.attach(root, to, false);
            self.trees[root].to_parent = arc;
            self.trees[root].amount = room - excess;
            self.tally.fills += u64::from(self.send(to, excess) | (room == excess));
            return true;
        }
        // The root would be split off again at once, so it stays where it is.
        self.tally.fills += 1;
        self.trees[root].amount = excess - room;
        self.residual.fill(root, arc, &mut self.trees[to].full_arcs);
        self.send(to, room);
        false
    }

    /// Turns `node`'s tree over along the path to its root, and hangs it by the opening.
    #[inline(always)]
    fn hang(&mut self, mut node: u32, opening: Opening<W>) {
        let Opening { mut arc, to: mut parent, mut room } = opening;
        let mut has_parents_label = false;
        loop {
            let old = self.trees[node];
            if !old.is_root() {
                self.trees.detach(node);
            }
            self.trees.attach(node, parent, has_parents_label);
            self.trees[node].to_parent = arc;
            self.trees[node].amount = room;
            if old.is_root() {
                return;
            }
            self.tally.steps += 1;
            (arc, room) = self.residual.reversed(old.to_parent, old.amount);
            parent = node;
            node = old.parent;
            has_parents_label = true;
        }
    }

    /// Sends a positive amount from `node` towards its root. Returns whether an arc filled.
    #[inline(always)]
    fn send(&mut self, mut node: u32, mut excess: W) -> bool {
        let mut has_filled = false;
        loop {
            self.tally.steps += 1;
            let Node { parent, to_parent, amount: room, .. } = self.trees[node];
            if parent >= LACKING {
                self.deliver(node, excess);
                return has_filled;
            }
            has_filled |= excess >= room;
            if excess <= room {
                self.trees[node].amount = room - excess;
            } else {
                self.trees.detach(node);
                self.trees[node].amount = excess - room;
                self.residual.fill(node, to_parent, &mut self.trees[parent].full_arcs);
                self.labels.queue_first(node, &mut self.trees);
                excess = room;
                if excess.is_zero() {
                    return has_filled;
                }
            }
            node = parent;
        }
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
            // Left at 0, a node whose deficit is met would draw excess only to pass it back.
            self.labels.all_mut()[root as usize] = 1;
            self.labels.count_raised(0, 1);
            self.trees[root].parent = NONE;
            self.trees[root].amount = amount - held;
            if amount > held {
                self.activate(root);
            }
        }
    }

    #[inline(always)]
    fn activate(&mut self, root: u32) {
        if self.is_eager {
            self.labels.queue_first(root, &mut self.trees);
        } else {
            self.labels.queue_last(root, &mut self.trees);
        }
    }
}
