//! Finds opposite arcs, as grids and road maps have them.
//!
//! Made twins, two such arcs act as one connection: flow never goes round between them, and each is
//! the way back from the other.

use num_traits::PrimInt;

use super::NONE;
use super::arcs::Arcs;
use crate::hints::{Buffer, prefetch};
use crate::ingredients;

/// An opposite is looked for only at a node with at most this many arcs, which keeps the time linear.
const MOST_SEARCHED: usize = 32;

/// How many nodes are asked before all are.
const SAMPLE: usize = 32;

impl<W: PrimInt> Arcs<'_, W> {
    /// Makes twins of opposite arcs, if there are enough to be worth the search.
    pub fn pair_opposites(&mut self) {
        let is_needless = self.has_twins() || self.slope.is_order || self.all_take(W::max_value());
        if is_needless || !ingredients::TWINS || !self.has_many_opposites() {
            return;
        }
        let (starts, heads) = (self.heads.starts(), self.heads.all());
        let mut twins = Buffer::filled(heads.len(), NONE);
        for tail in 0..self.node_count() {
            for arc in self.leaving(tail) {
                if let Some(&[soon, .., later]) = heads.get(arc + 8..arc + 16) {
                    prefetch(starts, later as usize);
                    let start = starts[soon as usize] as usize;
                    prefetch(heads, start);
                    prefetch(&twins, start);
                    self.prefetch_arc(start);
                }
                if twins[arc] != NONE {
                    continue;
                }
                let Some(twin) = self.opposites(tail, arc).find(|&twin| twins[twin] == NONE) else {
                    continue;
                };
                if self.capacity(arc).checked_add(&self.capacity(twin)).is_some() {
                    twins[arc] = twin as u32;
                    twins[twin] = arc as u32;
                }
            }
        }
        self.twins = twins;
    }

    /// Whether a sample shows that a quarter of the arcs have an opposite.
    fn has_many_opposites(&self) -> bool {
        let (mut asked, mut found) = (0, 0);
        // An odd step keeps clear of the columns of a grid whose width is a power of two.
        for tail in (0..self.node_count()).step_by((self.node_count() / SAMPLE).max(4) | 1) {
            for arc in self.leaving(tail).take(4) {
                asked += 1;
                found += usize::from(self.opposites(tail, arc).next().is_some());
            }
        }
        4 * found > asked
    }

    #[inline]
    fn opposites(&self, tail: usize, arc: usize) -> impl Iterator<Item = usize> {
        let heads = self.heads.all();
        let mut arcs = self.leaving(heads[arc] as usize);
        if arcs.len() > MOST_SEARCHED {
            arcs = 0..0;
        }
        let ends = arcs.clone().zip(&heads[arcs]);
        ends.filter(move |&(_, &head)| head as usize == tail).map(|(arc, _)| arc)
    }
}
