//! What can be read from a finished forest without making its flow consistent.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::levels::DEAD;
use super::pseudoflow::Forest;
use super::tree::LACKING;
use crate::network::{Adjacency, Search};

/// Keeps the search for what reaches a demand linear.
const MOST_SWEEPS: usize = 6;

impl<W: PrimInt> Forest<W> {
    /// The nodes that stranded excess, or one of `others`, has a path to.
    pub fn reached_from_excess(&self, others: &[usize]) -> FixedBitSet {
        let (count, empty) = (self.trees.nodes().len(), self.ways.forward.links_of_no_capacity());
        let stranded = (0..count).filter(|&node| !self.trees.excess(node as u32).is_zero());
        let scanner = self.ways.scanner();
        Search::run(count, stranded.chain(others.iter().copied()), |node, search| {
            let (soon, later) = (search.ahead(4), search.ahead(8));
            self.trees.prefetch(later);
            scanner.prefetch_spans(later);
            scanner.prefetch_ways(soon);
            self.for_each_step(node, &empty, |to| search.reach(to));
            self.trees.children(node as u32).for_each(|child| search.reach(child as usize));
        })
    }

    /// The nodes with a path to an unmet demand, or to one of `others`.
    ///
    /// No node knows the ways into it, and listing them all costs several sweeps. So sweeps come
    /// first, for as long as they pay, and only the ways out of the nodes left over are listed.
    pub fn reaching_demand(&self, others: &[usize]) -> FixedBitSet {
        let (nodes, empty) = (self.trees.nodes(), self.ways.forward.links_of_no_capacity());
        let may_reach = |&node: &usize| !others.is_empty() || self.levels.of(node as u32) != DEAD;
        let candidates = || (0..nodes.len()).filter(may_reach);
        let mut found = FixedBitSet::with_capacity(nodes.len());
        for node in self.unmet_demand().chain(others.iter().copied()) {
            self.insert_with_ancestors(node, &mut found);
        }
        for _ in 0..MOST_SWEEPS {
            let before = found.count_ones(..);
            self.sweep(candidates(), &empty, &mut found);
            match found.count_ones(..) - before {
                0 => return found,
                new if new < before / 4 => break,
                _ => {}
            }
        }
        let steps_back = Adjacency::from_visits(nodes.len(), |steps| {
            for node in candidates().filter(|&node| !found[node]) {
                if !nodes[node].is_root() {
                    steps.add(node, nodes[node].parent as usize);
                }
                self.for_each_step(node, &empty, |to| steps.add(to, node));
            }
        });
        steps_back.reachable(found.ones())
    }

    /// Adds to `found`, one after another, those of the nodes that have room to send to it.
    fn sweep(
        &self,
        nodes: impl Iterator<Item = usize>,
        empty: &FixedBitSet,
        found: &mut FixedBitSet,
    ) {
        for node in nodes {
            if !found[node] && self.any_step(node, empty, |to| found[to]) {
                self.insert_with_ancestors(node, found);
            }
        }
    }

    /// Every way down a tree has room, so what a node can reach its ancestors can too.
    fn insert_with_ancestors(&self, mut node: usize, found: &mut FixedBitSet) {
        while !found.put(node) && !self.trees[node as u32].is_root() {
            node = self.trees[node as u32].parent as usize;
        }
    }

    pub fn unmet_demand(&self) -> impl Iterator<Item = usize> {
        let nodes = self.trees.nodes();
        (0..nodes.len()).filter(|&node| nodes[node].parent == LACKING)
    }

    /// The tail, head and positive flow of the arcs in the trees, as seen from the source. There
    /// must be no twins.
    pub fn tree_flows(&self) -> impl Iterator<Item = (u32, u32, W)> {
        let children = (0..).zip(self.trees.nodes()).filter(|(_, own)| !own.is_root());
        let flows = children.map(|(node, own)| {
            let (tail, head) =
                if own.way.is_against() { (own.parent, node) } else { (node, own.parent) };
            let (tail, head) = self.side().orient(tail, head);
            (tail, head, own.way.flow(own.amount, &self.ways.forward).1)
        });
        flows.filter(|(_, _, flow)| !flow.is_zero())
    }

    /// Visits the nodes that `node` has room to send to, but not its children: flow in a tree only
    /// ever goes up, so every way down has room. The terminals take no part.
    #[inline]
    fn for_each_step(&self, node: usize, empty: &FixedBitSet, mut visit: impl FnMut(usize)) {
        self.any_step(node, empty, |to| {
            visit(to);
            false
        });
    }

    /// The same, until one `is_wanted`.
    #[inline]
    fn any_step(
        &self,
        node: usize,
        empty: &FixedBitSet,
        mut is_wanted: impl FnMut(usize) -> bool,
    ) -> bool {
        let (own, terminals) = (self.trees[node as u32], self.ways.forward.terminals());
        // The way up may have no room, though its arc is not marked as full.
        let blocked = (!own.is_root() && own.amount.is_zero()).then_some(own.way);
        let goes_up = !own.is_root() && blocked.is_none();
        let mut is_wanted = |to| !terminals.contains(&to) && is_wanted(to);
        !terminals.contains(&node)
            && (goes_up && is_wanted(own.parent as usize)
                || self.ways.any_way(node, blocked, empty, is_wanted))
    }
}
