//! What debug builds check each time the forest stops.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::levels::DEAD;
use super::pseudoflow::Forest;
use super::tree::LACKING;

impl<W: PrimInt> Forest<W> {
    /// Panics unless the labels and the trees are as their types say, and, if the forest has
    /// `finished`, no excess can reach a demand.
    pub(super) fn check_invariants(&self, finished: bool) {
        let empty = self.ways.forward.links_of_no_capacity();
        for (node, own) in (0..).zip(self.trees.nodes()) {
            let label = self.levels.of(node);
            assert_eq!(label == 0, own.parent == LACKING, "exactly the demands are at label 0");
            let children: Vec<_> = self.trees.children(node).collect();
            assert!(children.iter().all(|&child| self.trees[child].parent == node));
            assert!(children.is_sorted_by_key(|&child| self.levels.of(child)));
            assert!(children.iter().all(|&child| self.levels.of(child).wrapping_sub(label) <= 1));
            if label != DEAD {
                let is_steep = |to| label.saturating_sub(self.levels.of(to as u32)) > 1;
                let has_steep_way = self.ways.any_way(node as usize, None, &empty, is_steep);
                assert!(!has_steep_way, "a way from {node} leads down by more than 1");
            }
        }
        if finished {
            let reached = self.reached_from_excess(&[]);
            assert!(reached.ones().all(|node| self.levels.of(node as u32) != 0), "a path is left");
        }
    }
}
