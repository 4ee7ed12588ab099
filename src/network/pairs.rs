//! Finds opposite arcs in a [`Forward`], as grids and road maps have them.
//!
//! Joined, two such arcs act as one connection: flow never goes round between them, and each is
//! the way back from the other.

use num_traits::PrimInt;

use super::NONE;
use super::forward::Forward;
use super::head::Head;
use crate::hints::{Buffer, prefetch};
use crate::ingredients;

/// An opposite is looked for only at a node with at most this many arcs, which keeps the time linear.
const SHORT: usize = 32;

/// How many nodes are asked before all are.
const SAMPLE: usize = 64;

impl<W: PrimInt> Forward<W> {
    pub fn join_opposites(&mut self) {
        if self.has_twins() || !ingredients::PAIRS {
            return;
        }
        let mut twins = Buffer::filled(self.arc_count(), NONE);
        for tail in 0..self.node_count() {
            for arc in self.arcs(tail) {
                if let Some(&[soon, .., later]) = self.heads.get(arc + 8..arc + 16) {
                    prefetch(&self.spans, Head(later).node());
                    let start = self.arcs(Head(soon).node()).start;
                    prefetch(&self.heads, start);
                    prefetch(&twins, start);
                    prefetch(&self.amounts, start);
                }
                if twins[arc] != NONE {
                    continue;
                }
                let free = self.opposites(tail, arc).find(|&twin| twins[twin] == NONE);
                if let Some(twin) = free.filter(|&twin| self.can_join(arc, twin)) {
                    (twins[arc], twins[twin]) = (twin as u32, arc as u32);
                }
            }
        }
        self.twins = twins;
    }

    /// Whether a sample shows that a quarter of the arcs have an opposite.
    pub fn has_many_opposites(&self) -> bool {
        let (mut asked, mut found) = (0, 0);
        // An odd step keeps clear of the columns of a grid whose width is a power of two.
        for tail in (0..self.node_count()).step_by((self.node_count() / SAMPLE).max(4) | 1) {
            for arc in self.arcs(tail).take(4) {
                asked += 1;
                found += usize::from(self.opposites(tail, arc).next().is_some());
            }
        }
        4 * found > asked
    }

    #[inline]
    fn opposites(&self, tail: usize, arc: usize) -> impl Iterator<Item = usize> {
        let head = self.head(arc).node();
        let mut arcs = self.arcs(head);
        if arcs.len() > SHORT || head == tail || self.head(arc).is_shut() {
            arcs = 0..0;
        }
        let ends = arcs.clone().zip(self.heads(arcs));
        ends.filter(move |(_, far)| far.node() == tail).map(|(arc, _)| arc)
    }

    #[inline]
    fn can_join(&self, arc: usize, twin: usize) -> bool {
        let (one, other) = (self.capacity(arc), self.capacity(twin));
        !self.head(twin).is_shut() && one.checked_add(&other).is_some()
    }
}
