//! Some of a graph's nodes, as a closure problem of their own.
//!
//! As weights rise, the smallest best set only grows. So one best set splits the nodes: lower
//! weights need look only inside it, and higher ones only outside.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use crate::engine::{Weights, heaviest_closed_set};
use crate::network::{Adjacency, Side};

/// Whatever its members need beyond one another counts as taken already. A *member* is a place in
/// `positions`.
pub(super) struct Part {
    pub positions: Vec<u32>,
    needs: Adjacency,
}

impl Part {
    pub fn whole(needs: Adjacency) -> Self {
        Self { positions: (0..needs.node_count() as u32).collect(), needs }
    }

    /// The members of the smallest best set, given each member's weight.
    pub fn best_set(&self, weights: &Weights) -> FixedBitSet {
        heaviest_closed_set(self.needs.clone(), weights, Side::Source)
    }

    /// The part with only these members, unless there are none.
    pub fn inside(&self, set: &FixedBitSet) -> Option<Self> {
        (!set.is_clear()).then(|| Self {
            positions: set.ones().map(|member| self.positions[member]).collect(),
            needs: self.needs.among(set),
        })
    }

    /// The part with only the other members, unless there are none.
    pub fn outside(&self, mut set: FixedBitSet) -> Option<Self> {
        set.toggle_range(..);
        self.inside(&set)
    }
}
