//! Hochbaum's pseudoflow method, highest label first.
//!
//! Only roots are out of balance. A tree with excess looks for a way to a lower label, to merge
//! with the tree there, and raises each of its nodes that has none.

use num_traits::PrimInt;

use super::distances;
use super::levels::{DEAD, Levels};
use super::tree::{Node, Trees};
use super::ways::Ways;
use crate::engine::placement::NODE_COST;
use crate::engine::pseudoflow::Pseudoflow;
use crate::hints::prefetch;
use crate::ingredients;
use crate::network::NONE;
use crate::order::Shape;

pub(super) struct Forest<'a, W> {
    pub(super) ways: Ways<W>,
    pub(super) trees: Trees<W>,
    pub(super) levels: Levels,
    /// The nodes that take part, downstream first.
    pub(super) order: &'a [u32],
    /// The last of them, which have yet to [join](Self::admit_stage).
    pub(super) waiting: &'a [u32],
    pub(super) shape: Shape,
    /// Whether the labels started as distances and have not been flattened.
    pub(super) from_distances: bool,
    /// Whether new excess moves on at once, rather than wait for more to join it.
    pub(super) eager: bool,
    pub(super) tally: Tally,
}

/// What has been done so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// Times that excess left a tree.
    pub merges: u64,
    /// Those of them that left a way without room.
    pub fills: u64,
    pub relabels: u64,
    /// Ways that were turned or that excess went along, and nodes visited to be given up.
    pub steps: u64,
}

impl<'a, W: PrimInt> Forest<'a, W> {
    /// The arcs must have no flow.
    pub fn new(
        Pseudoflow { arcs, imbalance, .. }: Pseudoflow<W>,
        order: &'a [u32],
        shape: Shape,
    ) -> Self {
        let none_can_fill = arcs.none_fills_with(imbalance.totals()[0]);
        let is_staged = shape.is_acyclic() && none_can_fill && ingredients::STAGES;
        let mut trees = Trees::new(imbalance.balances());
        let (levels, from_distances) = if is_staged {
            (Levels::empty(arcs.node_count()), true)
        } else {
            let (labels, are_exact) = distances::best(&arcs, &imbalance, order, shape);
            (Levels::new(labels, &mut trees), are_exact)
        };
        // In an image excess finds its demand nearby, while that is still in the cache.
        let unbalanced = || imbalance.balances().filter(|(amount, _)| !amount.is_zero()).count();
        Self {
            eager: arcs.has_twins() && unbalanced() > order.len() / 2,
            ways: Ways::new(arcs),
            trees,
            levels,
            order,
            waiting: if is_staged { order } else { &[] },
            shape,
            from_distances,
            tally: Tally::default(),
        }
    }

    /// The excess that has not been given up.
    pub(super) fn undecided(&self) -> W {
        let live = self.order.iter().filter(|&&node| self.levels.of(node) != DEAD);
        live.chain(self.waiting).fold(W::zero(), |total, &node| total + self.trees.excess(node))
    }

    /// All work so far, in scans of an arc. The weights are rough ratios of time.
    #[inline]
    pub(super) fn work(&self) -> u64 {
        let Tally { merges, relabels, steps, .. } = self.tally;
        self.ways.scans + NODE_COST as u64 * (merges + relabels + steps)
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
            debug_assert_ne!(self.levels.of(root), DEAD);
            self.discharge(root, label, limit);
        }
        true
    }

    #[inline(always)]
    fn prepare_for(&self, root: u32) {
        if root != NONE {
            let Node { next, child, skipped, .. } = self.trees[root];
            let (scanner, forward) = (self.ways.scanner(), &self.ways.forward);
            scanner.prefetch_ways(root);
            forward.prefetch_from(forward.arcs(root as usize).start + skipped as usize);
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
                Some(_) if self.ways.forward.has_twins() || !ingredients::POURING => {}
                Some(_) => self.pour(root, label, limit),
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
