//! The source sides of all minimum cuts, after Picard and Queyranne.
//!
//! They are the sets with the source, without the sink, that no open step leaves. Nodes that reach
//! one another go together, so they are merged into *groups*.

pub(super) mod distinct;

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use crate::network::{Adjacency, NONE};
use crate::order::{flood, group_components};

/// The group of the nodes that are on every source side.
const ALWAYS: u32 = 0;
/// The group of those on none.
const NEVER: u32 = NONE - 1;

pub(super) struct Lattice {
    /// By node. No step leads to a higher group.
    groups: Vec<u32>,
    /// The other groups that each group but `NEVER` has a step to.
    needs: Adjacency,
}

impl Lattice {
    /// The steps must not lead from the source to the sink.
    pub fn new(node_count: usize, steps: &[(u32, u32)], source: usize, sink: usize) -> Self {
        let onward = Adjacency::from_pairs(node_count, steps.iter().copied());
        let backward =
            Adjacency::from_pairs(node_count, steps.iter().map(|&(from, to)| (to, from)));
        let mut groups = vec![NONE; node_count];
        flood(&onward, source, ALWAYS, &mut groups);
        flood(&backward, sink, NEVER, &mut groups);
        let count = group_components(&onward, &backward, ALWAYS + 1, &mut groups);
        let between = steps.iter().map(|&(from, to)| (groups[from as usize], groups[to as usize]));
        let needs = Adjacency::from_pairs(
            count as usize,
            between.filter(|&(from, to)| from != to && from != NEVER),
        );
        Self { groups, needs }
    }

    pub fn always_separates(&self, inner: usize, outer: usize) -> bool {
        (self.groups[inner], self.groups[outer]) == (ALWAYS, NEVER)
    }

    /// Whether some source side holds `inner` and not `outer`. That takes O(1) time if there is a
    /// step from `outer` to `inner`, and otherwise may take a search.
    pub fn can_separate(&self, inner: usize, outer: usize) -> bool {
        let (inner, outer) = (self.groups[inner], self.groups[outer]);
        if inner == outer || inner == NEVER || outer == ALWAYS {
            return false;
        }
        inner < outer || !self.leads_down(inner, outer)
    }

    fn leads_down(&self, start: u32, goal: u32) -> bool {
        // The highest group is taken first, so none comes up twice.
        let mut waiting = BTreeSet::from([start]);
        while let Some(group) = waiting.pop_last() {
            let needs = self.needs.of(group as usize);
            if needs.contains(&goal) {
                return true;
            }
            waiting.extend(needs.iter().filter(|&&next| next > goal));
        }
        false
    }

    /// Each source side as a set of nodes, from the smallest to the largest.
    pub fn source_sides(&self) -> impl Iterator<Item = FixedBitSet> {
        let mut chosen = FixedBitSet::with_capacity(self.needs.node_count());
        // Counts in binary, with the lowest group as the highest digit, over the sets that are
        // closed. Dropping groups from the top never breaks that.
        core::iter::from_fn(move || {
            let can_join = |&group: &usize| {
                !chosen[group] && self.needs.of(group).iter().all(|&need| chosen[need as usize])
            };
            let joining = if chosen.is_clear() {
                ALWAYS as usize
            } else {
                (0..chosen.len()).rfind(can_join)?
            };
            chosen.remove_range(joining..);
            chosen.insert(joining);
            Some(self.nodes_in(&chosen))
        })
    }

    fn nodes_in(&self, groups: &FixedBitSet) -> FixedBitSet {
        let mut nodes = FixedBitSet::with_capacity(self.groups.len());
        nodes.extend((0..nodes.len()).filter(|&node| groups.contains(self.groups[node] as usize)));
        nodes
    }
}
