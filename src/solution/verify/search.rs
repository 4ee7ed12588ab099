//! The search for a way by which more could be sent.
//!
//! Flow comes into a node at its *entry* and leaves at its *exit*, which are the two halves that the
//! search moves between.

use alloc::vec::Vec;

use crate::hints::Buffer;
use crate::network::NONE;

#[inline]
pub(super) fn entry(position: usize) -> u32 {
    2 * position as u32
}

#[inline]
pub(super) fn exit(position: usize) -> u32 {
    entry(position) + 1
}

/// The steps that could take more flow.
pub(super) struct OpenSteps {
    /// From an exit to an entry along an edge, or from an entry to an exit against one.
    pub by_edges: Buffer<[u32; 2]>,
    /// By half, whether there is one to the same node's other half.
    pub within_node: Buffer<bool>,
}

/// The steps by edges, as a chain for each node in the order that they were given in.
struct Chains {
    first: Buffer<u32>,
    /// The next in the chain or `NONE`, and the half that this one leads to.
    entries: Buffer<[u32; 2]>,
}

impl Chains {
    fn new(node_count: usize, mut steps: Buffer<[u32; 2]>) -> Self {
        let mut first = Buffer::filled(node_count, NONE);
        for (index, [from, _]) in steps.iter_mut().enumerate().rev() {
            *from = core::mem::replace(&mut first[*from as usize / 2], index as u32);
        }
        Self { first, entries: steps }
    }

    /// The halves that the steps from either half of a node lead to.
    fn of(&self, position: u32) -> impl Iterator<Item = u32> {
        let mut index = self.first[position as usize];
        core::iter::from_fn(move || {
            let &[next, onward] = self.entries.get(index as usize)?;
            index = next;
            Some(onward)
        })
    }

    /// Whether there would be a way if every node could be passed freely. That takes half the work of
    /// the true search, and for most maximum flows it shows that there is none.
    fn might_join(&self, starts: &[u32], ends: &[u32]) -> bool {
        let mut is_found = Buffer::filled(self.first.len(), false);
        let mut queue = Buffer::with_capacity(self.first.len() + 1);
        for &start in starts {
            is_found[start as usize / 2] = true;
            queue.push(start / 2);
        }
        let mut expanded = 0;
        while let Some(&position) = queue.get(expanded) {
            expanded += 1;
            for onward in self.of(position).map(|half| half / 2) {
                queue.push_if(onward, !core::mem::replace(&mut is_found[onward as usize], true));
            }
        }
        ends.iter().any(|&end| is_found[end as usize / 2])
    }
}

impl OpenSteps {
    /// The node positions on a way from one of the `starts` to one of the `ends`, which are halves.
    pub fn path(self, starts: &[u32], ends: &[u32]) -> Option<Vec<u32>> {
        let half_count = self.within_node.len();
        let chains = Chains::new(half_count / 2, self.by_edges);
        if !chains.might_join(starts, ends) {
            return None;
        }
        // A start came from itself.
        let mut came_from = Buffer::filled(half_count, NONE);
        let mut queue = Buffer::with_capacity(half_count + 1);
        for &start in starts {
            came_from[start as usize] = start;
            queue.push(start);
        }
        let mut expanded = 0;
        while let Some(&half) = queue.get(expanded) {
            expanded += 1;
            let mut reach_if = |onward: u32, is_open: bool| {
                let before = &mut came_from[onward as usize];
                let is_new = is_open & (*before == NONE);
                *before = if is_new { half } else { *before };
                queue.push_if(onward, is_new);
            };
            for onward in chains.of(half / 2) {
                // A step that leads to an entry starts at an exit, and the other way round.
                reach_if(onward, onward % 2 != half % 2);
            }
            reach_if(half ^ 1, self.within_node[half as usize]);
        }

        let mut half = *ends.iter().find(|&&end| came_from[end as usize] != NONE)?;
        let mut path = Vec::from([half / 2]);
        while came_from[half as usize] != half {
            half = came_from[half as usize];
            path.push(half / 2);
        }
        path.dedup();
        path.reverse();
        Some(path)
    }
}
