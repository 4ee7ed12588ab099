//! The few links of a local flow, so that work on the flow need not pass over the others.

use alloc::vec::Vec;
use core::ops::Range;

use num_traits::PrimInt;

use crate::engine::cycles::{FlowArcs, untangle};
use crate::network::Network;

/// The own arc of every one-way link with flow, and perhaps of some without, perhaps repeated.
#[derive(Default)]
pub(super) struct Carriers(Vec<u32>);

impl Carriers {
    /// Sends a positive amount along `arc`.
    pub fn push<W: PrimInt>(&mut self, network: &mut Network<W>, arc: usize, amount: W) {
        let tail = network.tail(arc);
        if network.outgoing(tail).contains(&arc) && !network.target(arc).twin_is_open() {
            self.0.push(arc as u32);
        }
        network.push(tail, arc, amount);
    }

    /// Takes all flow off the network.
    pub fn empty<W: PrimInt>(&mut self, network: &mut Network<W>) {
        for arc in self.0.drain(..).map(|arc| arc as usize) {
            network.set_link(arc, network.capacity(arc), W::zero());
        }
    }

    /// Removes all flow that goes round in a cycle.
    pub fn cancel_cycles<W: PrimInt>(&mut self, network: &mut Network<W>) {
        let (first, carriers) = self.numbered(&|arc| (network.tail(arc), network.head(arc)));
        untangle(&mut Excerpt { first, carriers, network }, |_, _| {});
    }

    /// The parts of an [`Excerpt`], given each arc's ends.
    fn numbered(&mut self, ends: &dyn Fn(usize) -> (usize, usize)) -> (Vec<usize>, Vec<Carrier>) {
        // Arcs in rising order have their tails in rising order.
        self.0.sort_unstable();
        self.0.dedup();
        let mut tails: Vec<_> = self.0.iter().map(|&arc| ends(arc as usize).0).collect();
        tails.dedup();
        let number = |node| tails.binary_search(&node).ok();
        // An arc to a node that no flow leaves is on no cycle.
        let numbered = self.0.iter().map(|&arc| arc as usize).filter_map(|arc| {
            let (tail, head) = ends(arc);
            Some((number(tail)?, Carrier { arc, head: number(head)? }))
        });
        let (own_tails, carriers): (Vec<_>, Vec<_>) = numbered.unzip();
        let first = (0..=tails.len()).map(|node| own_tails.partition_point(|&tail| tail < node));
        (first.collect(), carriers)
    }
}

struct Carrier {
    arc: usize,
    head: usize,
}

/// The carriers as a network of their own, with nodes numbered from zero. Followed downstream.
struct Excerpt<'a, W> {
    /// A node's are `carriers[first[node]..first[node + 1]]`.
    first: Vec<usize>,
    carriers: Vec<Carrier>,
    network: &'a mut Network<W>,
}

impl<W: PrimInt> FlowArcs<W> for Excerpt<'_, W> {
    fn node_count(&self) -> usize {
        self.first.len() - 1
    }

    fn arcs(&self, node: usize) -> Range<usize> {
        self.first[node]..self.first[node + 1]
    }

    fn first_with_flow(
        &self,
        mut arcs: Range<usize>,
        wanted: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        arcs.find(|&arc| wanted(self.far_end(arc)) && !self.flow(arc).is_zero())
    }

    fn far_end(&self, arc: usize) -> usize {
        self.carriers[arc].head
    }

    fn flow(&self, arc: usize) -> W {
        self.network.flow(self.carriers[arc].arc)
    }

    fn take_back(&mut self, _: usize, arc: usize, amount: W) {
        let back = self.network.twin(self.carriers[arc].arc);
        self.network.push(self.network.tail(back), back, amount);
    }
}
