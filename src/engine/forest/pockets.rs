//! A *pocket* is a set of trees that no way leaves, and that holds no demand.
//!
//! Excess in one would climb past every label in use before a gap showed it to be stranded, and
//! each step would visit the whole pocket. A search finds that out in one visit.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::levels::DEAD;
use super::search::Forest;

/// A search is made from a root that has just been raised this many times in a row.
pub(super) const RAISES_BEFORE_A_SEARCH: u32 = 2;
/// The most nodes that a search meets before it gives up.
const LARGEST: usize = 4096;
/// Searches in vain may meet one node for this many relabels,
const RELABELS_PER_NODE_IN_VAIN: u64 = 16;
/// and this many for each node that a search has shown to be stranded.
const REWARD: u64 = 4;

#[derive(Default)]
pub(super) struct Pockets {
    /// The nodes that the present search has met, with their labels. Meanwhile those are `DEAD`.
    met: Vec<(u32, u32)>,
    /// The nodes in the pockets found so far, and those met in vain.
    stranded: u64,
    in_vain: u64,
}

impl<W: PrimInt> Forest<'_, W> {
    /// Gives up the root's pocket if a short search finds one, and says whether it did.
    #[inline(never)]
    pub(super) fn kill_pocket(&mut self, root: u32) -> bool {
        let Pockets { stranded, in_vain, .. } = self.pockets;
        if in_vain > self.tally.relabels / RELABELS_PER_NODE_IN_VAIN + REWARD * stranded {
            return false;
        }
        let is_pocket = self.search_from(root);
        let Self { pockets, levels, .. } = self;
        let size = pockets.met.len() as u64;
        *(if is_pocket { &mut pockets.stranded } else { &mut pockets.in_vain }) += size;
        for (node, label) in pockets.met.drain(..) {
            levels.all_mut()[node as usize] = label;
            if is_pocket {
                levels.kill(node);
            }
        }
        is_pocket
    }

    /// Whether the search ends without meeting a demand. It follows a tree's ways even where they
    /// have no room, so that it meets whole trees.
    #[inline]
    fn search_from(&mut self, root: u32) -> bool {
        let (scanner, labels, met) =
            (self.ways.scanner(), self.levels.all_mut(), &mut self.pockets.met);
        met.push((root, core::mem::replace(&mut labels[root as usize], DEAD)));
        let (mut next, mut scans, mut meets_demand) = (0, 0, false);
        while next < met.len() && met.len() <= LARGEST && !meets_demand {
            let node = met[next].0;
            next += 1;
            let mut meet = |to: u32| {
                scans += 1;
                if labels[to as usize] != DEAD {
                    meets_demand |= labels[to as usize] == 0;
                    met.push((to, core::mem::replace(&mut labels[to as usize], DEAD)));
                }
            };
            scanner.for_each_end(node as usize, &mut meet);
            self.trees.children(node).for_each(&mut meet);
            if !self.trees[node].is_root() {
                meet(self.trees[node].parent);
            }
        }
        self.ways.scans += scans;
        self.tally.steps += next as u64;
        next == met.len() && !meets_demand
    }
}
