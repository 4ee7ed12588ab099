//! A flow in whichever form it is kept, read by link.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::Side;
use super::linked::Network;
use super::links::{Frame, Links};
use super::lists::Adjacency;

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there is one for each flow")]
pub(crate) enum Store<W> {
    Links(Links<W>),
    Network(Network<W>),
}

impl<W: PrimInt> Store<W> {
    fn frame(&self) -> Frame {
        match self {
            Self::Links(links) => links.frame,
            Self::Network(network) => network.frame,
        }
    }

    pub fn node_count(&self) -> usize {
        self.frame().node_count
    }

    pub fn terminal(&self, side: Side) -> usize {
        self.frame().terminal(side)
    }

    pub fn is_two_way(&self) -> bool {
        self.frame().two_way
    }

    /// A link's flow, whichever way it runs.
    #[inline(always)]
    pub fn flow(&self, link: usize) -> W {
        match self {
            Self::Links(links) => links.flow(link),
            Self::Network(network) => flow_in_network(network, link),
        }
    }

    /// A link's tail and head, unless it is a loop. A two-way link points along its flow.
    pub fn ends(&self, link: usize) -> Option<(usize, usize)> {
        match self {
            Self::Links(links) => Some(links.of(link)).filter(|(tail, head)| tail != head),
            Self::Network(network) => {
                arc_along_flow(network, link).map(|arc| (network.tail(arc), network.head(arc)))
            }
        }
    }

    /// Whether more can go along a link from the tail to the head that [`ends`](Self::ends)
    /// gives, and whether more can go the other way.
    pub fn openings(&self, link: usize) -> (bool, bool) {
        match self {
            Self::Links(links) => {
                let state = links.head(link);
                (!state.is_full(), state.carries() || (links.frame.two_way && !state.is_full()))
            }
            Self::Network(network) => arc_along_flow(network, link).map_or((false, false), |arc| {
                (network.target(arc).is_open(), network.target(arc).twin_is_open())
            }),
        }
    }

    /// The nodes that the source can still send to, or those that can still send to the sink.
    pub fn reachable(&self, side: Side) -> FixedBitSet {
        match self {
            Self::Links(links) => links.reachable(side),
            Self::Network(network) => network.reachable(side, [network.terminal(side)]),
        }
    }

    /// The nodes that the sink can still send to.
    pub fn reachable_from_sink(&self, link_count: usize) -> FixedBitSet {
        let steps = self.open_steps(link_count);
        Adjacency::from_slice(self.node_count(), &steps).reachable([self.terminal(Side::Sink)])
    }

    /// From where to where more can go along each of the first `link_count` links.
    pub fn open_steps(&self, link_count: usize) -> Vec<(u32, u32)> {
        let mut steps = Vec::with_capacity(link_count);
        for link in 0..link_count {
            let Some((tail, head)) = self.ends(link) else { continue };
            let (along, against) = self.openings(link);
            if along {
                steps.push((tail as u32, head as u32));
            }
            if against {
                steps.push((head as u32, tail as u32));
            }
        }
        steps
    }

    /// The links that lead out of the source side of a minimum cut, in rising order.
    pub fn links_across(&self, inside: &FixedBitSet) -> Vec<u32> {
        let two_way = self.is_two_way();
        let leaves = |(tail, head): (usize, usize)| {
            (inside[tail] != inside[head]) & (two_way | inside[tail])
        };
        // Such a link is full, which is cheaper to see than its ends.
        match self {
            Self::Links(links) => (0..)
                .zip(links.all())
                .filter(|&(_, (tail, head))| head.is_full() && leaves((tail, head.node())))
                .map(|(link, _)| link)
                .collect(),
            Self::Network(network) => (0..network.link_count())
                .filter(|&link| !self.openings(link).0 && self.ends(link).is_some_and(leaves))
                .map(|link| link as u32)
                .collect(),
        }
    }
}

#[inline]
fn arc_along_flow<W: PrimInt>(network: &Network<W>, link: usize) -> Option<usize> {
    let arc = network.arc_of(link)?;
    let runs_back = network.frame.two_way && network.flow(arc).is_zero();
    Some(if runs_back { network.twin(arc) } else { arc })
}

fn flow_in_network<W: PrimInt>(network: &Network<W>, link: usize) -> W {
    // Links are mostly read in order, and their arcs may lie anywhere.
    network.prefetch_after(link);
    arc_along_flow(network, link).map_or_else(W::zero, |arc| network.flow(arc))
}
