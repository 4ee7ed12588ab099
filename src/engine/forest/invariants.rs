//! What debug builds check each time the forest stops.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::levels::DEAD;
use super::search::Forest;
use super::tree::LACKING;

impl<W: PrimInt> Forest<'_, W> {
    /// Panics unless the labels and the trees are as their types say, and, if the forest has
    /// `finished`, no excess can reach a demand.
    pub(super) fn check_invariants(&self, finished: bool) {
        for &node in &self.order[..self.order.len() - self.waiting.len()] {
            let label = self.levels.of(node);
            assert_eq!(label == 0, self.trees[node].parent == LACKING, "demands are at label 0");
            let children: Vec<_> = self.trees.children(node).collect();
            assert!(children.iter().all(|&child| self.trees[child].parent == node));
            assert!(children.is_sorted_by_key(|&child| self.levels.of(child)));
            assert!(children.iter().all(|&child| self.levels.of(child).wrapping_sub(label) <= 1));
            if label != DEAD {
                let is_gentle = |to| assert!(label.saturating_sub(self.levels.of(to)) <= 1);
                self.ways.scanner().for_each_end(node as usize, is_gentle);
            }
        }
        assert!(!finished || !self.levels.has_demand() || self.undecided().is_zero());
    }
}
