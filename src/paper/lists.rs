//! The paper's lists L(r): the nodes with excess above Δ/2, by label.

use alloc::vec;
use alloc::vec::Vec;

/// One stack per label, threaded through the nodes; a node is on at most one.
pub(super) struct Lists {
    top: Vec<Option<usize>>,
    below: Vec<Option<usize>>,
    /// Every list under this level is empty.
    level: usize,
}

impl Lists {
    /// Empty lists for the labels under 2n.
    pub(super) fn new(node_count: usize) -> Self {
        Self { top: vec![None; 2 * node_count], below: vec![None; node_count], level: 0 }
    }

    pub(super) fn add(&mut self, node: usize, label: usize) {
        self.below[node] = self.top[label].replace(node);
        self.level = self.level.min(label);
    }

    /// Removes the newest node of the lowest list.
    pub(super) fn take_lowest(&mut self) -> Option<usize> {
        loop {
            let top = self.top.get_mut(self.level)?;
            if let Some(node) = *top {
                *top = self.below[node];
                return Some(node);
            }
            self.level += 1;
        }
    }
}
