//! The residual network that the listings work on.
//!
//! A link has two *arcs*, twins of each other: one at its tail with the room that is left, and one at
//! its head with the flow that can be taken back. A loop has none.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::hints::Buffer;
use crate::network::{Adjacency, Links};
use crate::problem::ForeignFlow;
use crate::progress::Counters;

pub(super) struct Network<'a, C> {
    pub links: &'a Links<C>,
    /// Each node's links: those that leave it, and then those that enter it. An arc is a place here.
    by_node: Adjacency,
    heads: Vec<u32>,
    twins: Vec<u32>,
    /// The sum of a pair of twins never changes.
    residuals: Vec<C>,
    /// Each link's arc at its tail.
    own_arcs: Vec<Option<u32>>,
}

impl<'a, C: PrimInt> Network<'a, C> {
    /// Without flow.
    pub fn new(links: &'a Links<C>) -> Self {
        let proper = links.all_ends().enumerate().filter(|(_, (tail, head))| tail != head);
        let by_node = Adjacency::from_visits(links.frame.node_count, |lists| {
            proper.clone().for_each(|(link, (tail, _))| lists.add(tail, link));
            proper.clone().for_each(|(link, (_, head))| lists.add(head, link));
        });
        let mut arcs_of_link = vec![[0; 2]; links.len()];
        for node in 0..by_node.node_count() {
            for (arc, &link) in by_node.places(node).zip(by_node.of(node)) {
                let is_back = links.heads[link as usize] as usize == node;
                arcs_of_link[link as usize][usize::from(is_back)] = arc;
            }
        }
        let arc_count = by_node.all().len();
        let mut network = Self {
            links,
            by_node,
            heads: vec![0; arc_count],
            twins: vec![0; arc_count],
            residuals: vec![C::zero(); arc_count],
            own_arcs: vec![None; links.len()],
        };
        let capacities = links.capacities.clone().into_exact();
        for (link, (tail, head)) in proper {
            let [own, back] = arcs_of_link[link];
            network.own_arcs[link] = Some(own as u32);
            network.heads[own] = head as u32;
            network.heads[back] = tail as u32;
            network.twins[own] = back as u32;
            network.twins[back] = own as u32;
            network.residuals[own] = capacities[link];
            if links.frame.two_way {
                network.residuals[back] = capacities[link];
            }
        }
        network
    }

    pub fn node_count(&self) -> usize {
        self.links.frame.node_count
    }

    pub fn source(&self) -> usize {
        self.links.frame.source
    }

    pub fn sink(&self) -> usize {
        self.links.frame.sink
    }

    pub fn arcs(&self, node: usize) -> Range<usize> {
        self.by_node.places(node)
    }

    /// The heads of the links that leave a node, whatever their capacities.
    pub fn successors(&self, node: usize) -> impl Iterator<Item = usize> {
        let heads = self.by_node.of(node).iter().map(|&link| self.links.ends(link as usize).1);
        heads.filter(move |&head| head != node)
    }

    /// A link's arc at its tail, unless it is a loop.
    pub fn arc_of(&self, link: usize) -> Option<usize> {
        self.own_arcs[link].map(|arc| arc as usize)
    }

    pub fn head(&self, arc: usize) -> usize {
        self.heads[arc] as usize
    }

    pub fn twin(&self, arc: usize) -> usize {
        self.twins[arc] as usize
    }

    pub fn residual(&self, arc: usize) -> C {
        self.residuals[arc]
    }

    /// Sends an amount along an arc, at most its residual.
    pub fn push(&mut self, arc: usize, amount: C) {
        let twin = self.twin(arc);
        self.residuals[arc] = self.residuals[arc] - amount;
        self.residuals[twin] = self.residuals[twin] + amount;
    }

    pub fn into_flow(self, counters: Counters) -> ForeignFlow<C> {
        let mut amounts = Buffer::zeros(self.links.len());
        let mut backward = FixedBitSet::with_capacity(self.links.len());
        for (link, amount) in amounts.iter_mut().enumerate() {
            let Some(arc) = self.arc_of(link) else { continue };
            let (room, back) = (self.residual(arc), self.residual(self.twin(arc)));
            if self.links.frame.two_way {
                // The two arcs began level, and a push parts them by twice its amount.
                *amount = (room.max(back) - room.min(back)) >> 1;
                backward.set(link, room > back);
            } else {
                *amount = back;
            }
        }
        ForeignFlow { amounts, backward, counters }
    }
}
