//! Fills a network's arrays in two passes over its links: one to count, one to place.

use alloc::vec;
use alloc::vec::Vec;

use num_traits::PrimInt;

use super::{Network, pack};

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
        Self { outgoing: vec![0; node_count], incoming: vec![0; node_count] }
    }

    /// Wraps on a network with too many links, which the caller refuses after counting.
    #[inline]
    pub fn count(&mut self, tail: usize, head: usize) {
        self.outgoing[tail] = self.outgoing[tail].wrapping_add(1);
        self.incoming[head] = self.incoming[head].wrapping_add(1);
    }
}

pub(crate) struct Builder<W> {
    network: Network<W>,
    /// Where each node's next outgoing and next incoming link go.
    next: Degrees,
}

impl<W: PrimInt> Builder<W> {
    /// Makes room for the links counted, with the node counted as `i` renamed `new_name[i]`.
    pub fn new(mut degrees: Degrees, new_name: &[u32], shape: Shape) -> Self {
        let node_count = new_name.len();
        let mut first = vec![0; node_count + 1];
        let mut first_incoming = vec![0; node_count];
        for (old, &new) in new_name.iter().enumerate() {
            first_incoming[new as usize] = degrees.outgoing[old];
            first[new as usize + 1] = degrees.incoming[old];
        }
        for node in 0..node_count {
            first_incoming[node] += first[node];
            first[node + 1] += first_incoming[node];
        }
        degrees.outgoing.copy_from_slice(&first[..node_count]);
        degrees.incoming.copy_from_slice(&first_incoming);
        let arc_count = first[node_count] as usize;
        let network = Network {
            first,
            first_incoming,
            targets: vec![0; arc_count],
            twins: vec![0; arc_count],
            residuals: vec![W::zero(); arc_count],
            shape,
        };
        Self { network, next: degrees }
    }

    /// Places one of the links counted, and returns its arc at `tail`.
    #[inline]
    pub fn link(&mut self, tail: usize, head: usize, capacity: W) -> u32 {
        let (arc, twin) = (self.next.outgoing[tail], self.next.incoming[head]);
        self.next.outgoing[tail] += 1;
        self.next.incoming[head] += 1;
        let network = &mut self.network;
        let open = !capacity.is_zero();
        let twin_open = open && network.shape.two_way;
        network.targets[arc as usize] = pack(head, open, twin_open);
        network.twins[arc as usize] = twin;
        network.residuals[arc as usize] = capacity;
        network.targets[twin as usize] = pack(tail, twin_open, open);
        network.twins[twin as usize] = arc;
        if twin_open {
            network.residuals[twin as usize] = capacity;
        }
        arc
    }

    pub fn finish(self) -> Network<W> {
        self.network
    }
}
