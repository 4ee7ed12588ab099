//! The ways out of a node: along its arcs, and back against the full arcs that enter it.
//!
//! An arc outside the trees is empty or full, so it needs no residual. Only a full one can be used
//! backwards, and each node lists those. An arc with a twin is in no list: the twin is the way back.

use num_traits::PrimInt;

use super::scanner::Scanner;
use crate::hints::Buffer;
use crate::network::{Forward, Span};

const AGAINST: u32 = 1 << 31;

/// An arc, and whether it is used against its direction.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Way(u32);

impl Way {
    #[inline]
    pub fn arc(self) -> usize {
        (self.0 & !AGAINST) as usize
    }

    #[inline]
    pub fn is_against(self) -> bool {
        self.0 >= AGAINST
    }

    /// The arc that carries the flow of a tree's way with this room, and how much.
    #[inline]
    pub fn flow<W: PrimInt>(self, room: W, forward: &Forward<W>) -> (usize, W) {
        let (arc, capacity) = (self.arc(), forward.capacity(self.arc()));
        match forward.twin(arc) {
            Some(twin) if room > capacity => (twin, room - capacity),
            _ if self.is_against() => (arc, room),
            _ => (arc, capacity - room),
        }
    }
}

/// A way that has been taken out of the search, to be [closed](Ways::close) or to join a tree.
pub(super) struct Opening<W> {
    pub way: Way,
    pub to: u32,
    pub room: W,
}

pub(super) struct Ways<W> {
    pub forward: Forward<W>,
    /// Each node's part of `full_arcs`, which has room for all that enter it. Both are empty until
    /// an arc fills, and in a closure none ever does.
    lists: Buffer<Span>,
    /// An arc's tail in the low `tail_bits`, and above them as many bits as fit of its place among
    /// that tail's arcs. A scan needs only the tail, and the rest finds the arc in a step or two.
    full_arcs: Buffer<u32>,
    tail_bits: u32,
    /// The ways looked at so far.
    pub scans: u64,
}

impl<W: PrimInt> Ways<W> {
    pub fn new(forward: Forward<W>) -> Self {
        let tail_bits = (forward.node_count() | 1).ilog2() + 1;
        let (lists, full_arcs) = Default::default();
        Self { forward, lists, full_arcs, tail_bits, scans: 0 }
    }

    pub fn into_forward(self) -> Forward<W> {
        self.forward
    }

    /// The arrays that a scan reads, apart from the rest, so that it can keep them in registers.
    #[inline(always)]
    pub fn scanner(&self) -> Scanner<'_> {
        let (spans, heads) = self.forward.spans_and_heads();
        let Self { lists, full_arcs, .. } = self;
        Scanner { spans, heads, lists, full_arcs, tail_mask: self.tail_mask() }
    }

    /// Takes a node's way at this place, as a [`Scanner`] counts.
    #[inline(always)]
    pub fn open(&mut self, node: u32, place: u32) -> Opening<W> {
        let arcs = self.forward.arcs(node as usize);
        match (place as usize).checked_sub(arcs.len()) {
            None => self.open_along(arcs.start + place as usize),
            Some(place) => {
                self.open_against(node, self.lists[node as usize].start as usize + place)
            }
        }
    }

    #[inline(always)]
    fn open_along(&mut self, arc: usize) -> Opening<W> {
        let mut room = self.forward.capacity(arc);
        if let Some(twin) = self.forward.twin(arc).filter(|&twin| self.forward.head(twin).is_full())
        {
            self.forward.mark(twin, false);
            room = room + self.forward.capacity(twin);
        }
        Opening { way: Way(arc as u32), to: self.forward.head(arc).node() as u32, room }
    }

    #[inline(always)]
    fn open_against(&mut self, node: u32, slot: usize) -> Opening<W> {
        let list = &mut self.lists[node as usize];
        list.end -= 1;
        let last = self.full_arcs[list.end as usize];
        let entry = core::mem::replace(&mut self.full_arcs[slot], last);
        let tail = entry & self.tail_mask();
        let mut arc = self.forward.arcs(tail as usize).start + (entry >> self.tail_bits) as usize;
        // Parallel full arcs whose entries are equal can stand for each other.
        while !self.is_listed_at(arc, node) {
            arc += 1 << (u32::BITS - self.tail_bits);
            self.scans += 1;
        }
        self.forward.mark(arc, false);
        Opening { way: Way(arc as u32 | AGAINST), to: tail, room: self.forward.capacity(arc) }
    }

    #[inline]
    fn is_listed_at(&self, arc: usize, node: u32) -> bool {
        let head = self.forward.head(arc);
        head.is_filled() && head.node() == node as usize && self.forward.twin(arc).is_none()
    }

    #[inline]
    fn tail_mask(&self) -> u32 {
        (1 << self.tail_bits) - 1
    }

    /// Puts back a way that has no room left.
    #[inline(always)]
    pub fn close(&mut self, from: u32, way: Way, to: u32) {
        if way.is_against() {
            return;
        }
        self.forward.mark(way.arc(), true);
        if self.forward.twin(way.arc()).is_none() {
            self.list(from, way.arc() - self.forward.arcs(from as usize).start, to);
        }
    }

    /// Lists a full arc without a twin, which is at this place among those of `from`.
    #[inline(always)]
    pub fn list(&mut self, from: u32, place: usize, to: u32) {
        if self.lists.is_empty() {
            self.make_lists();
        }
        let list = &mut self.lists[to as usize];
        self.full_arcs[list.end as usize] = from | ((place as u32) << self.tail_bits);
        list.end += 1;
    }

    #[cold]
    fn make_lists(&mut self) {
        let forward = &self.forward;
        let mut lists = Buffer::filled(forward.node_count(), Span::default());
        for (arc, head) in forward.heads(0..forward.arc_count()).enumerate() {
            lists[head.node()].end += u32::from(forward.twin(arc).is_none() & !head.is_shut());
        }
        let mut total = 0;
        for list in lists.iter_mut() {
            let length = list.end;
            *list = Span { start: total, end: total };
            total += length;
        }
        (self.lists, self.full_arcs) = (lists, Buffer::zeros(total as usize));
    }

    /// The same connection in the other direction, and its room.
    #[inline(always)]
    pub fn turned(&self, way: Way, room: W) -> (Way, W) {
        let capacity = self.forward.capacity(way.arc());
        match self.forward.twin(way.arc()) {
            Some(twin) => (Way(twin as u32), capacity + self.forward.capacity(twin) - room),
            None => (Way(way.0 ^ AGAINST), capacity - room),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::Adjacency;

    /// With 30 bits for the tail, a hub's arcs four apart have the same entry. Arc 13 comes after one
    /// with a twin, an empty one, and a full one to another node.
    #[test]
    fn a_full_arc_is_found_again_among_those_with_its_entry() {
        let heads = [3, 1, 3, 1, 3, 1, 3, 3, 3, 2, 3, 3, 3, 1];
        let pairs = heads.into_iter().map(|head| (0, head)).chain([(1, 0)]);
        let mut forward = Forward::<u32>::unlimited(Adjacency::from_pairs(4, pairs));
        forward.uniform = Some(7);
        forward.join_opposites();
        let mut ways = Ways { tail_bits: 30, ..Ways::new(forward) };
        [13, 1, 3, 9].into_iter().for_each(|arc| ways.close(0, Way(arc), heads[arc as usize]));
        // Node 1's own arc is at place 0, and its list follows.
        let found = [(); 2].map(|()| ways.open(1, 1)).map(|back| (back.way.arc(), back.to));
        assert_eq!(found, [(13, 0), (3, 0)]);
    }
}
