//! Chooses the network's node numbers: a topological order whenever there is one.

use alloc::vec::Vec;

use crate::network::Degrees;
use crate::order::{Adjacency, topological_names};

/// What the counting pass learns about the links.
pub(super) struct Census {
    pub degrees: Degrees,
    source: usize,
    sink: usize,
    /// Whether some link between two non-terminals goes up, and whether one goes down.
    any_up: bool,
    any_down: bool,
}

pub(super) struct Numbering {
    pub new_name: Vec<u32>,
    pub sorted: bool,
}

impl Census {
    pub fn new(node_count: usize, source: usize, sink: usize) -> Self {
        Self { degrees: Degrees::new(node_count), source, sink, any_up: false, any_down: false }
    }

    #[inline]
    pub fn count(&mut self, tail: usize, head: usize) {
        self.degrees.count(tail, head);
        let inner = (tail != self.source) & (head != self.sink);
        self.any_up |= inner & (tail < head);
        self.any_down |= inner & (tail > head);
    }

    /// Keeps the order that the nodes came in, if need be backwards, when that is topological
    /// but for the terminals: it is free, and usually keeps neighbours close. Otherwise sorts,
    /// for which `list_links` must go over the links once more.
    pub fn numbering<X>(
        &self,
        list_links: impl FnOnce(&mut Adjacency) -> Result<(), X>,
    ) -> Result<Numbering, X> {
        let terminals_are_ends =
            self.degrees.incoming[self.source] == 0 && self.degrees.outgoing[self.sink] == 0;
        if terminals_are_ends && !(self.any_up && self.any_down) {
            return Ok(Numbering { new_name: self.terminals_at_ends(self.any_down), sorted: true });
        }
        let mut successors = Adjacency::with_degrees(&self.degrees.outgoing);
        list_links(&mut successors)?;
        Ok(match topological_names(&successors) {
            Some(new_name) => Numbering { new_name, sorted: true },
            None => self.unsorted(),
        })
    }

    pub fn unsorted(&self) -> Numbering {
        Numbering { new_name: self.terminals_at_ends(false), sorted: false }
    }

    fn terminals_at_ends(&self, backwards: bool) -> Vec<u32> {
        let last = self.degrees.outgoing.len() - 1;
        let mut named = 0;
        let name = |node| {
            if node == self.source {
                0
            } else if node == self.sink {
                last
            } else {
                named += 1;
                if backwards { last - named } else { named }
            }
        };
        (0..=last).map(name).map(|name| name as u32).collect()
    }
}
