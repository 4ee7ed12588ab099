//! The bookkeeping of a counting sort by node.

use crate::hints::{Buffer, prefetch};

/// Items are first [counted](Self::count), places are then [allotted](Self::allot), and each item
/// then [takes](Self::take) one.
pub(super) struct Places {
    /// After a leading zero, one for each node: its count, and then its next place.
    cursors: Buffer<u32>,
}

impl Places {
    pub fn new(node_count: usize) -> Self {
        Self { cursors: Buffer::zeros(node_count + 1) }
    }

    #[inline(always)]
    pub fn count(&mut self, node: usize) {
        self.cursors[node + 1] += 1;
    }

    pub fn allot(&mut self) {
        let mut total = 0;
        for cursor in self.cursors.iter_mut() {
            total += core::mem::replace(cursor, total);
        }
    }

    #[inline(always)]
    pub fn take(&mut self, node: usize) -> usize {
        let cursor = &mut self.cursors[node + 1];
        *cursor += 1;
        *cursor as usize - 1
    }

    /// The place that the node would give next.
    #[inline(always)]
    pub fn peek(&self, node: usize) -> usize {
        self.cursors[node + 1] as usize
    }

    #[inline(always)]
    pub fn prefetch(&self, node: usize) {
        prefetch(&self.cursors, node + 1);
    }

    /// Where each node's items start, and where the last end. Every place must have been taken.
    pub fn into_starts(self) -> Buffer<u32> {
        self.cursors
    }
}
