//! Hochbaum's pseudoflow method, highest label first.
//!
//! Only roots are out of balance. A tree with excess looks for a residual arc to a lower label, to
//! merge with the tree there, and raises each of its nodes that has none.

use num_traits::PrimInt;

use super::full_lists::FullLists;
use super::labels::{DEAD, Labels};
use super::residual::Residual;
use super::tree::{Node, Trees};
use crate::hints::{CACHED_ITEMS, prefetch};
use crate::network::{Balance, NONE, Oriented, Slope, mask};

/// What visiting a node costs, in scans of an arc.
pub(super) const NODE_COST: u64 = 8;

pub(super) struct Forest<'a, W> {
    pub residual: Residual<'a, W>,
    pub slope: Slope,
    /// [That](Oriented::no_arc_can_fill) of the network.
    pub no_arc_can_fill: bool,
    /// As they were at the start.
    pub balances: &'a [Balance<W>],
    pub trees: Trees<W>,
    pub labels: Labels,
    /// How many nodes have [joined](Self::admit), downstream first.
    pub joined: usize,
    /// Whether a root that gets excess moves on at once, instead of waiting for more to join it. Waiting
    /// pays where arcs fill and split the excess up, but not in an image, where deficits are nearby.
    pub is_eager: bool,
    pub tally: Tally,
}

/// What has been done so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// Residual arcs that were looked at.
    pub scans: u64,
    /// Times that excess left a tree.
    pub merges: u64,
    /// Those of them that left an arc without room.
    pub fills: u64,
    pub relabels: u64,
    /// Tree arcs that were turned or that excess went along, and nodes visited to be given up.
    pub steps: u64,
}

impl Tally {
    /// In scans of an arc.
    #[inline]
    pub fn work(&self) -> u64 {
        self.scans + NODE_COST * (self.merges + self.relabels + self.steps)
    }

    pub fn since(&self, earlier: Self) -> Self {
        Self {
            scans: self.scans - earlier.scans,
            merges: self.merges - earlier.merges,
            fills: self.fills - earlier.fills,
            relabels: self.relabels - earlier.relabels,
            steps: self.steps - earlier.steps,
        }
    }
}

impl<'a, W: PrimInt> Forest<'a, W> {
    /// No node has joined yet.
    pub fn new(network: &'a mut Oriented<'_, W>) -> Self {
        let excess_can_fill = !network.arcs.all_take(network.totals.excess);
        let trees = Trees::new(&network.balances);
        let labels = Labels::new(network.node_count());
        let full_lists = FullLists::new(if excess_can_fill { network.node_count() / 4 } else { 0 });
        Self {
            slope: network.arcs.slope,
            no_arc_can_fill: network.no_arc_can_fill(),
            is_eager: !excess_can_fill || network.arcs.has_twins(),
            residual: Residual::new(&mut network.arcs, full_lists),
            balances: &network.balances,
            trees,
            labels,
            joined: 0,
            tally: Tally::default(),
        }
    }

    /// The excess that is neither delivered nor given up.
    pub fn undecided(&self) -> W {
        let count = self.balances.len();
        let waiting = if self.slope.rises { 0..count - self.joined } else { self.joined..count };
        let labelled = self.trees.nodes().iter().zip(self.labels.all());
        let live = labelled.map(|(node, &label)| node.excess() & mask(label != DEAD));
        let unmoved = self.balances[waiting].iter().map(|balance| balance.excess);
        live.chain(unmoved).fold(W::zero(), W::add)
    }

    /// Works until no excess can reach a deficit, and says so, or until the work reaches `limit`.
    #[inline(never)]
    pub fn work_until(&mut self, limit: u64) -> bool {
        while self.labels.has_deficit() {
            if self.tally.work() >= limit {
                return false;
            }
            let Some(root) = self.labels.take(&self.trees) else { break };
            self.prepare_for(self.trees[root].next);
            debug_assert_ne!(self.labels.of(root), DEAD);
            self.discharge(root, self.labels.of(root), limit);
        }
        true
    }

    #[inline(always)]
    fn prepare_for(&self, root: u32) {
        if self.balances.len() > CACHED_ITEMS && root != NONE {
            let Node { next, child, .. } = self.trees[root];
            self.residual.prefetch_arcs(root);
            for node in [next, child] {
                self.trees.prefetch(node);
                self.residual.prefetch_start(node);
            }
        }
    }

    /// Works on the highest root until its excess has left, or has been shown to be stuck.
    #[inline(always)]
    fn discharge(&mut self, root: u32, mut label: u32, limit: u64) {
        loop {
            if self.labels.is_above_gap(label) {
                return self.kill_tree(root);
            }
            match self.find_arc_down(root, label) {
                Some(node) if self.merge(root, node) => return,
                Some(_) => {}
                None => label += 1,
            }
            if self.tally.work() >= limit {
                return self.labels.queue_first(root, &mut self.trees);
            }
        }
    }

    /// Goes through the nodes of a tree that have its root's label, depth first, until one has a
    /// residual arc down, which is then its current arc. Each that has none is raised once all below
    /// it are, so the root is raised last.
    #[inline(always)]
    fn find_arc_down(&mut self, root: u32, label: u32) -> Option<u32> {
        let (residual, nodes) = (&self.residual, self.trees.nodes_mut());
        let labels = &mut self.labels.all_mut()[..nodes.len()];
        let mut node = root as usize;
        let (mut raised, mut scans) = (0, 0);
        let found = 'search: loop {
            let Node { mut child, next, current, full_arcs, .. } = nodes[node];
            if nodes.len() > CACHED_ITEMS {
                for soon in [child, next] {
                    prefetch(nodes, soon as usize);
                    residual.prefetch_start(soon);
                }
                residual.prefetch_arcs(next);
            }
            let scan = residual.scan(node, full_arcs, current, labels, label);
            nodes[node].current = scan.place;
            scans += u64::from(scan.place - current) + 1;
            if scan.leads_down {
                break Some(node as u32);
            }
            // `NONE` has no label.
            while labels.get(child as usize) != Some(&label) {
                labels[node] = label + 1;
                raised += 1;
                let own = &mut nodes[node];
                own.current = 0;
                if node == root as usize {
                    break 'search None;
                }
                // Turning the ring puts the node last.
                child = own.next;
                node = own.parent as usize;
                nodes[node].child = child;
            }
            node = child as usize;
        };
        self.tally.scans += scans;
        self.tally.relabels += u64::from(raised);
        self.labels.count_raised(label, raised);
        found
    }

    /// Gives up a tree that lies above a gap.
    fn kill_tree(&mut self, root: u32) {
        let mut node = root;
        loop {
            self.tally.steps += 1;
            self.labels.kill(node);
            // Down if there is a live child, or else across and up until there is one.
            loop {
                let Node { child, parent, next, .. } = self.trees[node];
                if child != NONE && self.labels.of(child) != DEAD {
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
