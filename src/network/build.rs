//! Fills a network's arrays in two passes over its links: one to count, one to place.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::{NONE, Network, pack};
use crate::hints::{on_huge_pages, prefetch, zeros};

/// How many links are gathered before they are written. The cache misses of scattered writes
/// overlap only in a loop that does little else.
const BATCH: usize = 64;

#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub source: usize,
    pub sink: usize,
    /// See [`Network::is_sorted`].
    pub sorted: bool,
    /// Every link carries its capacity in either direction, so twice that must fit the word.
    pub two_way: bool,
}

/// How many links leave and enter each node.
pub(crate) struct Degrees {
    pub outgoing: Vec<u32>,
    pub incoming: Vec<u32>,
}

impl Degrees {
    pub fn new(node_count: usize) -> Self {
        Self { outgoing: zeros(node_count), incoming: zeros(node_count) }
    }

    /// Wraps on a network with too many links, which the caller refuses after counting.
    #[inline]
    pub fn count(&mut self, tail: usize, head: usize) {
        self.outgoing[tail] = self.outgoing[tail].wrapping_add(1);
        self.incoming[head] = self.incoming[head].wrapping_add(1);
    }
}

pub(crate) struct Builder<'a, W> {
    network: Network<W>,
    new_name: &'a [u32],
    /// Where each node's next outgoing and next incoming link go, by its old name.
    next: Degrees,
    unwritten: Vec<Link<W>>,
    arcs: Vec<u32>,
}

struct Link<W> {
    tail: u32,
    head: u32,
    capacity: W,
}

impl<'a, W: PrimInt> Builder<'a, W> {
    /// Makes room for the links counted, with the node counted as `i` renamed `new_name[i]`,
    /// and for this many loops, which were not counted and get no arcs.
    pub fn new(mut degrees: Degrees, new_name: &'a [u32], loops: usize, shape: Shape) -> Self {
        let node_count = new_name.len();
        let mut first = zeros(node_count + 1);
        let mut first_incoming = zeros(node_count);
        for (old, &new) in new_name.iter().enumerate() {
            first_incoming[new as usize] = degrees.outgoing[old];
            first[new as usize + 1] = degrees.incoming[old];
        }
        for node in 0..node_count {
            first_incoming[node] += first[node];
            first[node + 1] += first_incoming[node];
        }
        for (old, &new) in new_name.iter().enumerate() {
            degrees.outgoing[old] = first[new as usize];
            degrees.incoming[old] = first_incoming[new as usize];
        }
        let arc_count = first[node_count] as usize;
        let network = Network {
            first,
            first_incoming,
            targets: zeros(arc_count),
            twins: zeros(arc_count),
            residuals: zeros(arc_count),
            shape,
        };
        let unwritten = Vec::with_capacity(BATCH);
        let arcs = on_huge_pages(Vec::with_capacity(arc_count / 2 + loops));
        Self { network, new_name, next: degrees, unwritten, arcs }
    }

    /// Adds one of the links counted, or a loop, given by the old names.
    #[inline]
    pub fn link(&mut self, tail: usize, head: usize, capacity: W) {
        self.unwritten.push(Link { tail: tail as u32, head: head as u32, capacity });
        if self.unwritten.len() == BATCH {
            self.write();
        }
    }

    #[inline(never)]
    fn write(&mut self) {
        let Network { targets, twins, residuals, shape, .. } = &mut self.network;
        let count = targets.len();
        let (targets, twins, residuals) =
            (&mut targets[..], &mut twins[..count], &mut residuals[..count]);
        let mut places = [(NONE, NONE); BATCH];
        for (link, place) in self.unwritten.iter().zip(&mut places) {
            if link.tail != link.head {
                let next_arc = &mut self.next.outgoing[link.tail as usize];
                let next_twin = &mut self.next.incoming[link.head as usize];
                *place = (*next_arc, *next_twin);
                (*next_arc, *next_twin) = (*next_arc + 1, *next_twin + 1);
                prefetch(targets, place.1 as usize);
                prefetch(twins, place.1 as usize);
            }
        }
        let places = &places[..self.unwritten.len()];
        for (link, &(arc, twin)) in self.unwritten.iter().zip(places) {
            if arc == NONE {
                continue;
            }
            let (tail, head) =
                (self.new_name[link.tail as usize], self.new_name[link.head as usize]);
            let open = !link.capacity.is_zero();
            let twin_open = open & shape.two_way;
            targets[arc as usize] = pack(head as usize, open, twin_open);
            targets[twin as usize] = pack(tail as usize, twin_open, open);
            twins[arc as usize] = twin;
            twins[twin as usize] = arc;
            residuals[arc as usize] = link.capacity;
            if shape.two_way {
                residuals[twin as usize] = link.capacity;
            }
        }
        self.arcs.extend(places.iter().map(|&(arc, _)| arc));
        self.unwritten.clear();
    }

    /// The network, and each link's arc in the order they were added: `NONE` for a loop.
    pub fn finish(mut self) -> (Network<W>, Vec<u32>) {
        self.write();
        (self.network, self.arcs)
    }
}
