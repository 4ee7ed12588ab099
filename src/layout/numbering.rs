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
    round_trips: RoundTrips,
}

/// Notices two opposite links where that is next to free, which saves a sort that would fail.
struct RoundTrips {
    /// Grids and road maps list the two directions together.
    previous: (usize, usize),
    /// The links among the first nodes, as a matrix of bits. In a tiny network that is all of them.
    tiny: [u32; 32],
    found: bool,
}

impl RoundTrips {
    #[inline]
    fn note(&mut self, tail: usize, head: usize) {
        self.found |= core::mem::replace(&mut self.previous, (tail, head)) == (head, tail);
        if (tail | head) < self.tiny.len() {
            self.tiny[tail] |= 1 << head;
            self.found |= self.tiny[head] & (1 << tail) != 0;
        }
    }
}

pub(super) struct Numbering {
    pub new_name: Vec<u32>,
    pub sorted: bool,
}

impl Census {
    pub fn new(node_count: usize, source: usize, sink: usize) -> Self {
        Self {
            degrees: Degrees::new(node_count),
            source,
            sink,
            any_up: false,
            any_down: false,
            round_trips: RoundTrips { previous: (source, source), tiny: [0; 32], found: false },
        }
    }

    #[inline(always)]
    pub fn count(&mut self, tail: usize, head: usize) {
        self.degrees.count(tail, head);
        let inner = (tail != self.source) & (head != self.sink);
        self.any_up |= inner & (tail < head);
        self.any_down |= inner & (tail > head);
        self.round_trips.note(tail, head);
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
        if self.round_trips.found {
            return Ok(self.unsorted());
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
