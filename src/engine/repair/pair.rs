//! Finds a small flow in a large network, touching only what lies near its terminals.
//!
//! This is Dinitz's algorithm with a search from both ends. The cheaper end always grows, so the
//! last search, which proves the flow maximum, stops once the smaller side of a cut is used up.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::layers::Layers;
use super::network::Network;
use super::used_links::UsedLinks;
use crate::progress::{Cancelled, Monitor};

#[derive(Clone)]
pub(crate) struct PairSearch {
    layers: Layers,
    used_links: UsedLinks,
}

impl PairSearch {
    /// For a network of one-way links without flow. Nothing else may add flow from then on.
    pub fn new(node_count: usize) -> Self {
        Self { layers: Layers::new(node_count), used_links: UsedLinks::default() }
    }

    /// Takes the flow found before off the network.
    pub fn clear<W: PrimInt>(&mut self, network: &mut Network<'_, W>) {
        self.used_links.empty(network);
    }

    /// Puts a maximum flow, or one of value `ceiling`, on a cleared network and returns its value.
    /// Gives up once an engine would be the faster way.
    pub fn solve<W: PrimInt>(
        &mut self,
        network: &mut Network<'_, W>,
        ceiling: W,
        monitor: &mut Monitor<'_>,
    ) -> Result<Option<W>, Cancelled> {
        let mut work = Work { left: network.index.len() + 256, monitor };
        match self.augment(network, ceiling, &mut work) {
            Ok(value) => {
                self.used_links.cancel_cycles(network);
                Ok(Some(value))
            }
            Err(Halt::GaveUp) => Ok(None),
            Err(Halt::Cancelled) => Err(Cancelled),
        }
    }

    fn augment<W: PrimInt>(
        &mut self,
        network: &mut Network<'_, W>,
        ceiling: W,
        work: &mut Work,
    ) -> Result<W, Halt> {
        let mut wanted = ceiling;
        while !wanted.is_zero() && self.find_bridges(network, work)? {
            wanted = self.block(network, wanted, work)?;
        }
        Ok(ceiling - wanted)
    }

    /// Returns whether the source can reach the sink.
    fn find_bridges<W: PrimInt>(
        &mut self,
        network: &Network<'_, W>,
        work: &mut Work,
    ) -> Result<bool, Halt> {
        self.layers.restart(network);
        while self.layers.bridges.is_empty() {
            let (side, scans) = self.layers.cheaper_side();
            if scans == 0 {
                return Ok(false);
            }
            work.spend(scans)?;
            self.layers.grow(network, side);
        }
        Ok(true)
    }

    /// Sends flow until every shortest path is blocked, and returns how much is still wanted.
    fn block<W: PrimInt>(
        &mut self,
        network: &mut Network<'_, W>,
        mut wanted: W,
        work: &mut Work,
    ) -> Result<W, Halt> {
        let mut path = Vec::new();
        while !wanted.is_zero() {
            let Some(&bridge) = self.layers.bridges.last() else { break };
            let bridge = bridge as usize;
            path.clear();
            path.push(bridge);
            let ends = [network.tail(bridge), network.head(bridge)];
            let is_open = network.target(bridge).is_open()
                && ends.into_iter().all(|end| self.layers.trace(network, end, &mut path));
            work.spend(path.len())?;
            if !is_open {
                self.layers.bridges.pop();
                continue;
            }
            let room = path.iter().map(|&arc| network.residual(arc)).fold(W::max_value(), W::min);
            let amount = room.min(wanted);
            path.iter().for_each(|&arc| self.used_links.push(network, arc, amount));
            work.monitor.counters.count_push(amount == room);
            wanted = wanted - amount;
        }
        Ok(wanted)
    }
}

enum Halt {
    GaveUp,
    Cancelled,
}

/// The arc scans that the search may still make, and where it reports them.
struct Work<'a, 'b> {
    left: usize,
    monitor: &'a mut Monitor<'b>,
}

impl Work<'_, '_> {
    fn spend(&mut self, scans: usize) -> Result<(), Halt> {
        self.left = self.left.checked_sub(scans).ok_or(Halt::GaveUp)?;
        self.monitor.spend(scans).map_err(|Cancelled| Halt::Cancelled)
    }
}
