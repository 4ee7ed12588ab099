//! The few links of a local flow, so that work on the flow need not pass over the others.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::network::Network;
use crate::network::{Carrier, Carriers};

/// Every link with flow, and perhaps some without, perhaps repeated.
#[derive(Clone, Default)]
pub(super) struct UsedLinks(Vec<u32>);

impl UsedLinks {
    /// Sends a positive amount along `arc`.
    pub fn push<W: PrimInt>(&mut self, network: &mut Network<'_, W>, arc: usize, amount: W) {
        let link = network.index.owner(arc).link();
        if network.links.flows[link].is_zero() {
            self.0.push(link as u32);
        }
        network.push(arc, amount);
    }

    /// Takes all flow off the network.
    pub fn empty<W: PrimInt>(&mut self, network: &mut Network<'_, W>) {
        for link in self.0.drain(..) {
            network.set_flow(link as usize, W::zero());
        }
    }

    /// Removes all flow that goes round in a cycle.
    pub fn cancel_cycles<W: PrimInt>(&mut self, network: &mut Network<'_, W>) {
        if network.index.is_acyclic {
            return;
        }
        let carriers = self.renumbered(network);
        network.cancel_among(carriers);
    }

    /// The links between the nodes that any of them leaves, which are numbered from zero. A link to any
    /// other node is on no cycle.
    fn renumbered<W: PrimInt>(&mut self, network: &Network<'_, W>) -> Carriers<W> {
        let links = &network.links;
        self.0.sort_unstable();
        self.0.dedup();
        let mut nodes: Vec<_> = self.0.iter().map(|&link| links.tails[link as usize]).collect();
        nodes.sort_unstable();
        nodes.dedup();
        let number = |node: u32| nodes.binary_search(&node).ok().map(|number| number as u32);
        let carriers = self.0.iter().filter_map(|&id| {
            let link = id as usize;
            let (tail, head) = (number(links.tails[link])?, number(links.heads[link])?);
            Some(Carrier { id, tail, head, amount: links.flows[link] })
        });
        Carriers::new(nodes.len(), carriers.collect())
    }
}
