//! What debug builds check each time the forest stops.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::levels::DEAD;
use super::search::Forest;
use super::tree::LACKING;
use crate::network::NONE;

impl<W: PrimInt> Forest<'_, W> {
    /// Panics unless the labels and the trees are as their types say, and, if the forest has
    /// `finished`, no excess can reach a demand.
    pub(super) fn check_invariants(&self, finished: bool) {
        for &node in &self.order[..self.order.len() - self.waiting.len()] {
            let label = self.levels.of(node);
            assert_eq!(label == 0, self.trees[node].parent == LACKING, "demands are at label 0");
            let children: Vec<_> = self.children(node).collect();
            assert!(children.iter().all(|&child| self.trees[child].parent == node));
            assert!(children.is_sorted_by_key(|&child| self.levels.of(child)));
            assert!(children.iter().all(|&child| self.levels.of(child).wrapping_sub(label) <= 1));
            if label != DEAD {
                assert!(
                    self.far_ends(node).all(|to| label.saturating_sub(self.levels.of(to)) <= 1)
                );
            }
        }
        assert!(!finished || !self.levels.has_demand() || self.undecided().is_zero());
    }

    fn children(&self, node: u32) -> impl Iterator<Item = u32> {
        let first = self.trees[node].child;
        let after = move |&child: &u32| Some(self.trees[child].next).filter(|&next| next != first);
        core::iter::successors(Some(first).filter(|&first| first != NONE), after)
    }

    /// Of each of the node's ways.
    fn far_ends(&self, node: u32) -> impl Iterator<Item = u32> {
        let (forward, scanner) = (&self.ways.forward, self.ways.scanner());
        let along = forward.heads(forward.arcs(node as usize)).filter(|head| !head.is_full());
        let list = scanner.lists.get(node as usize).copied().unwrap_or_default();
        let against =
            scanner.full_arcs[list.range()].iter().map(move |entry| entry & scanner.tail_mask);
        along.map(|head| head.node() as u32).chain(against)
    }
}
