//! Some of a graph's nodes, as a closure problem of their own.
//!
//! As weights rise, the smallest best set only grows. So one best set splits the nodes: lower
//! weights need look only inside it, and higher ones only outside.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use crate::engine::{Weights, heaviest_closed_set};
use crate::network::{Adjacency, NONE, Side};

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
        heaviest_closed_set(&self.needs, weights, Side::Source)
    }

    /// The part with only these members, unless there are none.
    pub fn inside(&self, set: &FixedBitSet) -> Option<Self> {
        let members: Vec<_> = set.ones().map(|member| member as u32).collect();
        (!members.is_empty()).then(|| self.with_only(&members, &mut vec![NONE; set.len()]))
    }

    /// The part with only the other members, unless there are none.
    pub fn outside(&self, mut set: FixedBitSet) -> Option<Self> {
        set.toggle_range(..);
        self.inside(&set)
    }

    /// The connected pieces of a closed set, and those of the rest.
    pub fn pieces(&self, set: &FixedBitSet) -> impl Iterator<Item = Self> {
        let leaders = self.leaders(set);
        let by_leader = Adjacency::from_pairs(set.len(), leaders.iter().copied().zip(0..));
        // Only the rest needs other pieces. It goes first, while those have no names.
        let mut names = vec![NONE; set.len()];
        let leaders =
            set.zeroes().chain(set.ones()).filter(move |&member| leaders[member] == member as u32);
        leaders.map(move |leader| self.with_only(by_leader.of(leader), &mut names))
    }

    /// For each member, the first of its piece. Most arcs lead to a member that already points to the
    /// right leader, which petgraph's `UnionFind` cannot tell without two searches.
    fn leaders(&self, set: &FixedBitSet) -> Vec<u32> {
        let mut earlier = Vec::from_iter(0..set.len() as u32);
        let find = |earlier: &mut [u32], mut member: u32| {
            while earlier[member as usize] != member {
                earlier[member as usize] = earlier[earlier[member as usize] as usize];
                member = earlier[member as usize];
            }
            member
        };
        for member in 0..set.len() {
            let (mut leader, is_inside) = (find(&mut earlier, member as u32), set[member]);
            for &needed in self.needs.of(member) {
                if earlier[needed as usize] != leader && set[needed as usize] == is_inside {
                    let other = find(&mut earlier, needed);
                    earlier[leader.max(other) as usize] = leader.min(other);
                    leader = leader.min(other);
                }
            }
        }
        (0..set.len()).for_each(|member| earlier[member] = earlier[earlier[member] as usize]);
        earlier
    }

    fn with_only(&self, members: &[u32], names: &mut [u32]) -> Self {
        let positions = members.iter().map(|&member| self.positions[member as usize]).collect();
        Self { positions, needs: self.needs.among(members, names) }
    }
}
