//! The main stage: push-relabel with excess scaling.
//!
//! In each phase only *large* excess moves: that above 1/256 of the largest at its start.

use num_traits::PrimInt;

use super::active::ActiveSet;
use super::labels::{DEAD, Labels};
use crate::engine::imbalance::Imbalance;
use crate::engine::side::{Stop, Trial};
use crate::hints::Buffer;
use crate::network::{Residual, Target, mask};
use crate::progress::{Cancelled, Monitor};

/// The threshold falls by this many binary digits from phase to phase.
const SCALE_BITS: usize = 8;

/// How many arcs a push may follow. Finding the way first keeps excess out of dead ends.
const PATH_ARCS: usize = 6;

/// Moves excess towards demand until none can get there.
///
/// The first `allowance` steps go in the fast order, with no ceiling on excess. Any more follow the
/// paper's rule, which ends within O(nm + n² log U).
pub(super) fn route<W: PrimInt>(
    network: &mut Residual<W>,
    imbalance: &mut Imbalance<W>,
    trial: &mut Trial<W>,
    monitor: &mut Monitor<'_>,
    allowance: u64,
) -> Result<Stop, Cancelled> {
    if imbalance.nodes_with_excess().next().zip(imbalance.nodes_with_demand().next()).is_none() {
        return Ok(Stop::Finished);
    }
    let mut scaling = Scaling {
        labels: Labels::new(network.node_count()),
        active: ActiveSet::new(network.node_count()),
        skipped: Buffer::zeros(network.node_count()),
        threshold: W::zero(),
        ceiling: W::max_value(),
        allowance,
        network,
        imbalance,
        monitor,
    };
    scaling.run(trial)
}

/// Each node's excess, or zero if it is dead.
fn live_excess<W: PrimInt>(
    imbalance: &Imbalance<W>,
    labels: &Labels,
) -> impl DoubleEndedIterator<Item = W> + ExactSizeIterator {
    let nodes = imbalance.balances().zip(labels.all());
    nodes.map(|((amount, lacks), &label)| amount & mask(!lacks & (label != DEAD)))
}

struct Scaling<'a, 'm, W> {
    network: &'a mut Residual<W>,
    imbalance: &'a mut Imbalance<W>,
    monitor: &'a mut Monitor<'m>,
    labels: Labels,
    /// The live nodes with a large excess, but for the one being discharged.
    active: ActiveSet,
    /// The current arc: how many of a node's arcs are known not to lead down.
    skipped: Buffer<u32>,
    /// Excess above this is large.
    threshold: W,
    /// Δ: no push takes an excess above this.
    ceiling: W,
    allowance: u64,
}

impl<W: PrimInt> Scaling<'_, '_, W> {
    fn run(&mut self, trial: &mut Trial<W>) -> Result<Stop, Cancelled> {
        let mut is_phase_over = true;
        loop {
            if self.labels.are_stale() {
                self.labels.search(self.network, self.imbalance.nodes_with_demand());
                self.skipped.fill(0);
                self.monitor.spend(self.skipped.len())?;
            }
            if is_phase_over {
                let largest = live_excess(self.imbalance, &self.labels).fold(W::zero(), W::max);
                if largest.is_zero() {
                    return Ok(Stop::Finished);
                }
                self.threshold = largest >> SCALE_BITS;
                if self.allowance == 0 {
                    (self.active.lowest_first, self.ceiling) = (true, largest);
                }
            }
            let undecided = || live_excess(self.imbalance, &self.labels).fold(W::zero(), W::add);
            if trial.changes_sides(self.monitor.counters, undecided) {
                return Ok(Stop::WrongSide);
            }
            is_phase_over = self.discharge_all()?;
        }
    }

    /// Works until the labels go stale. Returns whether the phase ended first: no excess is large,
    /// or the allowance has run out.
    fn discharge_all(&mut self) -> Result<bool, Cancelled> {
        let strict = self.active.lowest_first;
        let all = live_excess(self.imbalance, &self.labels).enumerate().rev();
        let large = all.filter(|&(_, excess)| excess > self.threshold);
        self.active.refill(large.map(|(node, _)| (node, self.labels.of(node))));
        while let Some(node) = self.active.take() {
            loop {
                self.step(node);
                self.allowance = self.allowance.saturating_sub(1);
                self.monitor.spend(1)?;
                let is_spent = self.allowance == 0 && !strict;
                if is_spent || self.labels.are_stale() {
                    return Ok(is_spent);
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
        Ok(true)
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
                let is_large = self.imbalance.excess(node) > self.threshold;
                if length == PATH_ARCS || self.imbalance.has_demand(node) || is_large {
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
        let leads_down =
            |target: Target| target.is_open() & (self.labels.of(target.node()) < label);
        let from = arcs.start + self.skipped[node] as usize;
        let arc = from + self.network.targets(from..arcs.end).position(leads_down)?;
        self.skipped[node] = (arc - arcs.start) as u32;
        Some(arc)
    }

    #[inline]
    fn push_along(&mut self, path: &[(usize, usize)], end: usize) {
        let start = path[0].0;
        let rooms = path.iter().map(|&(_, arc)| self.network.residual(arc));
        let room = rooms.fold(W::max_value(), W::min);
        let held = self.imbalance.excess(end);
        let amount = self.imbalance.excess(start).min(room).min(self.ceiling - held);
        for &(tail, arc) in path {
            self.network.push(tail, arc, amount);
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
        let mut lowest = u64::MAX;
        for (place, target) in self.network.targets(arcs.clone()).enumerate() {
            let dead_if_closed = u32::from(target.is_open()).wrapping_sub(1);
            let label = self.labels.of(target.node()) | dead_if_closed;
            lowest = lowest.min((u64::from(label) << 32) | place as u64);
        }
        self.skipped[node] = lowest as u32;
        self.labels.raise(node, (lowest >> 32) as u32, arcs.len());
    }
}
