//! What debug builds check each time the forest stops.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::labels::DEAD;
use super::search::Forest;
use super::tree::LACKING;
use crate::network::NONE;

impl<W: PrimInt> Forest<'_, W> {
    /// Panics unless the labels and the trees are as their types say, and, if the forest has
    /// `finished`, no excess can reach a deficit.
    pub(super) fn check_invariants(&self, finished: bool) {
        for place in 0..self.joined {
            let node = self.slope.downstream_first(place, self.balances.len()) as u32;
            let label = self.labels.of(node);
            assert_eq!(label == 0, self.trees[node].parent == LACKING, "deficits are at label 0");
            let children: Vec<_> = self.children(node).collect();
            assert!(children.iter().all(|&child| self.trees[child].parent == node));
            assert!(children.is_sorted_by_key(|&child| self.labels.of(child)));
            assert!(children.iter().all(|&child| self.labels.of(child).wrapping_sub(label) <= 1));
            if label != DEAD {
                let (list, too_low) = (self.trees[node].full_arcs, label.saturating_sub(1));
                let scan = self.residual.scan(node as usize, list, 0, self.labels.all(), too_low);
                assert!(!scan.leads_down, "no residual arc leads down by more than 1");
            }
        }
        assert!(!finished || !self.labels.has_deficit() || self.undecided().is_zero());
    }

    fn children(&self, node: u32) -> impl Iterator<Item = u32> {
        let first = self.trees[node].child;
        let after = move |&child: &u32| Some(self.trees[child].next).filter(|&next| next != first);
        core::iter::successors(Some(first).filter(|&first| first != NONE), after)
    }
}
