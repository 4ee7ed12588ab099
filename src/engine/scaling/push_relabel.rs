//! The main stage: push-relabel with excess scaling.
//!
//! In each phase only *large* excess moves: that above 1/256 of the largest at its start.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::active::{ActiveSet, Order};
use super::labels::{DEAD, Labels};
use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::{Network, Side, Target};
use crate::progress::{Cancelled, Monitor};

/// The threshold falls by this many binary digits from phase to phase.
const SCALE_BITS: usize = 8;

/// How many arcs a push may follow. Finding the way first keeps excess out of dead ends.
const PATH_ARCS: usize = 6;

/// Moves excess towards demand, avoiding the `dropped` nodes, until none can get there.
///
/// From [`Side::Sink`] it is the demand that moves, against the arcs, and its total must fit `W`.
pub(super) fn route<W: PrimInt>(
    network: &mut Network<W>,
    imbalance: &mut Imbalance<W>,
    dropped: &FixedBitSet,
    tactics: (Side, Order),
    monitor: &mut Monitor<'_>,
) -> Result<(), Cancelled> {
    let allowance = (network.node_count() as u64).saturating_mul(network.arc_count() as u64);
    route_within(network, imbalance, dropped, tactics, monitor, allowance)
}

/// The first `allowance` steps go in the order given, with no ceiling on excess. Any more follow
/// the paper's rule, which ends within O(nm + n² log U).
pub(super) fn route_within<W: PrimInt>(
    network: &mut Network<W>,
    imbalance: &mut Imbalance<W>,
    dropped: &FixedBitSet,
    (side, order): (Side, Order),
    monitor: &mut Monitor<'_>,
    allowance: u64,
) -> Result<(), Cancelled> {
    if imbalance.nodes_with_excess().next().zip(imbalance.nodes_with_demand().next()).is_none() {
        return Ok(());
    }
    imbalance.mirror_for(side);
    let mut scaling = Scaling {
        labels: Labels::new(dropped),
        active: ActiveSet::new(network.node_count(), order),
        skipped: Buffer::zeros(network.node_count()),
        threshold: W::zero(),
        ceiling: W::max_value(),
        allowance,
        network,
        side,
        imbalance,
        monitor,
    };
    scaling.run()?;
    imbalance.mirror_for(side);
    Ok(())
}

struct Scaling<'a, 'm, W> {
    network: &'a mut Network<W>,
    side: Side,
    imbalance: &'a mut Imbalance<W>,
    monitor: &'a mut Monitor<'m>,
    labels: Labels,
    /// The live nodes with a large excess, but for the one being discharged.
    active: ActiveSet,
    /// The current arc: how many of a node's arcs are known not to lead down. They are counted
    /// from the last on the sink's side, so that either side tries to go on before it turns back.
    skipped: Buffer<u32>,
    /// Excess above this is large.
    threshold: W,
    /// Δ: no push takes an excess above this.
    ceiling: W,
    allowance: u64,
}

impl<W: PrimInt> Scaling<'_, '_, W> {
    fn run(&mut self) -> Result<(), Cancelled> {
        self.relabel_all()?;
        while let Some(largest) = self.largest_live_excess() {
            // In two halves, because a byte cannot be shifted by all its digits.
            self.threshold = largest >> (SCALE_BITS / 2) >> (SCALE_BITS / 2);
            if self.allowance == 0 {
                (self.active.order, self.ceiling) = (Order::Lowest, largest);
            }
            self.phase()?;
        }
        Ok(())
    }

    fn largest_live_excess(&self) -> Option<W> {
        let live = (0..self.skipped.len()).filter(|&node| self.labels.of(node) != DEAD);
        live.map(|node| self.imbalance.excess(node)).max().filter(|excess| !excess.is_zero())
    }

    /// Works until no excess is large, or until the allowance runs out.
    fn phase(&mut self) -> Result<(), Cancelled> {
        let strict = self.active.order == Order::Lowest;
        self.gather_active();
        while let Some(node) = self.active.take() {
            loop {
                self.step(node);
                self.allowance = self.allowance.saturating_sub(1);
                self.monitor.spend(1)?;
                if self.allowance == 0 && !strict {
                    return Ok(());
                }
                if self.labels.are_stale() {
                    self.relabel_all()?;
                    self.gather_active();
                    break;
                }
                if !self.is_active(node) {
                    break;
                }
                // The node may no longer be the lowest.
                if strict {
                    self.active.add(node, self.labels.of(node));
                    break;
                }
            }
        }
        Ok(())
    }

    fn relabel_all(&mut self) -> Result<(), Cancelled> {
        self.labels.search(self.network, self.side, self.imbalance.nodes_with_demand());
        self.skipped.fill(0);
        self.monitor.spend(self.skipped.len())
    }

    fn gather_active(&mut self) {
        let mut active = core::mem::take(&mut self.active);
        let large = (0..self.skipped.len()).rev().filter(|&node| self.is_active(node));
        active.refill(self.labels.height(), large.map(|node| (node, self.labels.of(node))));
        self.active = active;
    }

    #[inline]
    fn is_active(&self, node: usize) -> bool {
        (self.imbalance.excess(node) > self.threshold) & (self.labels.of(node) != DEAD)
    }

    /// Searches downwards from `start`, relabelling the dead ends on the way, and pushes along the
    /// path found. It stops short if `start` itself is relabelled or the labels go stale.
    #[inline]
    fn step(&mut self, start: usize) {
        let mut path = [(0, 0); PATH_ARCS];
        let (mut length, mut node) = (0, start);
        loop {
            if let Some(arc) = self.arc_down(node) {
                path[length] = (node, arc);
                length += 1;
                node = self.network.head(arc);
                self.network.prefetch_twin(arc);
                // An active node may not be relabelled while it waits, so the path ends there.
                if length == PATH_ARCS
                    || self.imbalance.has_demand(node)
                    || self.imbalance.excess(node) > self.threshold
                {
                    return self.push_along(&path[..length], node);
                }
            } else {
                self.relabel(node);
                if length == 0 || self.labels.of(start) == DEAD || self.labels.are_stale() {
                    return;
                }
                length -= 1;
                node = path[length].0;
            }
        }
    }

    /// The first usable arc to a node with a lower label.
    #[inline]
    fn arc_down(&mut self, node: usize) -> Option<usize> {
        let (label, arcs) = (self.labels.of(node), self.network.arcs(node));
        let skipped = self.skipped[node] as usize;
        let leads_down = |target: Target| {
            target.is_open_from(self.side) & (self.labels.of(target.node()) < label)
        };
        let (arc, skipped) = if self.side == Side::Source {
            let from = arcs.start + skipped;
            let arc = from + self.network.targets(from..arcs.end).position(leads_down)?;
            (arc, arc - arcs.start)
        } else {
            let mut targets = self.network.targets(arcs.start..arcs.end - skipped);
            let arc = arcs.start + targets.rposition(leads_down)?;
            (arc, arcs.end - 1 - arc)
        };
        self.skipped[node] = skipped as u32;
        Some(arc)
    }

    #[inline]
    fn push_along(&mut self, path: &[(usize, usize)], end: usize) {
        let start = path[0].0;
        let rooms = path.iter().map(|&(_, arc)| self.network.room_from(self.side, arc));
        let room = rooms.fold(W::max_value(), W::min);
        let held = self.imbalance.excess(end);
        let amount = self.imbalance.excess(start).min(room).min(self.ceiling - held);
        for &(tail, arc) in path {
            self.network.push_from(self.side, tail, arc, amount);
        }
        self.monitor.counters.count_push(amount == room);
        self.imbalance.shift(start, end, amount);
        if held <= self.threshold && self.imbalance.excess(end) > self.threshold {
            self.active.add(end, self.labels.of(end));
        }
    }

    #[inline]
    fn relabel(&mut self, node: usize) {
        self.monitor.counters.relabels += 1;
        if self.labels.is_alone(node) {
            let gap = self.labels.of(node);
            self.labels.kill_from(gap);
            self.active.truncate(gap);
            return;
        }
        let arcs = self.network.arcs(node);
        // Label and place share a word, so that one branchless minimum finds both.
        let reversal = if self.side == Side::Source { 0 } else { u32::MAX };
        let mut lowest = u64::MAX;
        for (place, target) in self.network.targets(arcs.clone()).enumerate() {
            let dead_if_closed = u32::from(target.is_open_from(self.side)).wrapping_sub(1);
            let label = self.labels.of(target.node()) | dead_if_closed;
            lowest = lowest.min((u64::from(label) << 32) | u64::from(place as u32 ^ reversal));
        }
        self.skipped[node] = (lowest as u32).wrapping_add(arcs.len() as u32 & reversal);
        self.labels.raise(node, (lowest >> 32) as u32, arcs.len());
    }
}
