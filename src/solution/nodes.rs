//! A set of nodes with a weight, in the user's ids.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::Hash;

use fixedbitset::FixedBitSet;

use crate::error::Error;
use crate::layout::IdTable;

/// The answer of [`max_closure`](crate::max_closure), its variants, or
/// [`max_antichain`](crate::max_antichain); there are examples there. It does not borrow the
/// graph.
#[derive(Clone)]
pub struct NodeSet<N, C> {
    all_nodes: IdTable<N>,
    /// By position in `all_nodes`.
    members: FixedBitSet,
    weight: C,
}

impl<N: Copy + PartialEq + Hash, C: Copy> NodeSet<N, C> {
    /// `weight` is `None` if the set's weight does not fit its type.
    pub(crate) fn new<E>(
        all_nodes: IdTable<N>,
        members: FixedBitSet,
        weight: Option<C>,
    ) -> Result<Self, Error<N, E>> {
        let overflow =
            || Error::WeightOverflow { node: all_nodes.ids()[members.minimum().unwrap_or(0)] };
        let weight = weight.ok_or_else(overflow)?;
        Ok(Self { all_nodes, members, weight })
    }

    /// The sum of its nodes' weights, in O(1) time.
    pub fn weight(&self) -> C {
        self.weight
    }

    /// Whether a node is in the set, in O(1) time on average. One that was not in the graph is not.
    pub fn contains(&self, node: N) -> bool {
        self.all_nodes.position(node).is_some_and(|position| self.members[position])
    }

    /// Its nodes, in the graph's order, in O(n) time for all.
    pub fn nodes(&self) -> impl Iterator<Item = N> {
        self.members.ones().map(|position| self.all_nodes.ids()[position])
    }
}

impl<N: Copy + PartialEq + Hash + Debug, C: Copy + Debug> Debug for NodeSet<N, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nodes: Vec<_> = self.nodes().collect();
        f.debug_struct("NodeSet").field("weight", &self.weight).field("nodes", &nodes).finish()
    }
}
