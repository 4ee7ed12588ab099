//! The main stage: push-relabel with excess scaling.
//!
//! In each phase only *large* excess moves: that above 1/256 of the largest at its start.

use num_traits::PrimInt;

use super::active::ActiveSet;
use super::labels::{DEAD, Labels};
use super::residual::Residual;
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::{Balance, Target, mask};
use crate::progress::{Cancelled, Monitor};

/// The threshold falls by this many binary digits from phase to phase.
const SCALE_BITS: usize = 8;

/// How many arcs a push may follow. Finding the way first keeps excess out of dead ends.
const PATH_ARCS: usize = 6;

/// A spell is so many times as long on a network that is not narrow, where a blocking flow seldom helps.
const WIDE_SPELL_FACTOR: u64 = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stop {
    /// No excess can reach a deficit.
    Finished,
    Paused,
}

/// Each node's excess, or zero if it is dead.
fn live_excess<W: PrimInt>(
    balances: &[Balance<W>],
    labels: &Labels,
) -> impl DoubleEndedIterator<Item = W> + ExactSizeIterator {
    let nodes = balances.iter().zip(labels.all());
    nodes.map(|(balance, &label)| balance.excess & mask(label != DEAD))
}

pub(super) struct Scaling<'a, 'm, W> {
    network: &'a mut Residual<W>,
    balances: &'a mut [Balance<W>],
    monitor: &'a mut Monitor<'m>,
    /// How many more steps may go in the fast order, with no ceiling on excess. Any further ones follow
    /// the paper's rule, which ends within O(nm + n² log U).
    allowance: &'a mut u64,
    labels: Labels,
    /// The live nodes with a large excess, but for the one being discharged.
    active: ActiveSet,
    /// The current arc: how many of a node's arcs are known not to lead down.
    current: Buffer<u32>,
    /// Excess above this is large.
    threshold: W,
    /// Δ: no push takes an excess above this.
    ceiling: W,
}

impl<'a, 'm, W: PrimInt> Scaling<'a, 'm, W> {
    pub fn new(
        network: &'a mut Residual<W>,
        balances: &'a mut [Balance<W>],
        monitor: &'a mut Monitor<'m>,
        allowance: &'a mut u64,
    ) -> Self {
        Self {
            labels: Labels::new(network.node_count()),
            active: ActiveSet::new(network.node_count()),
            current: Buffer::zeros(network.node_count()),
            threshold: W::zero(),
            ceiling: W::max_value(),
            network,
            balances,
            monitor,
            allowance,
        }
    }

    /// While there is any allowance, it pauses after a `spell` of so many global relabellings, or after a
    /// longer one if the network is not narrow.
    #[inline(never)]
    pub fn run(&mut self, spell: u64) -> Result<Stop, Cancelled> {
        let mut is_phase_over = true;
        let mut relabellings = 0;
        loop {
            if self.labels.are_stale() {
                let may_pause = *self.allowance > 0 && ingredients::PAUSES;
                let due = if self.labels.are_narrow() {
                    spell
                } else {
                    spell.saturating_mul(WIDE_SPELL_FACTOR)
                };
                if may_pause && relabellings >= due {
                    return Ok(Stop::Paused);
                }
                relabellings += 1;
                self.labels.search(self.network, self.balances);
                self.current.fill(0);
                // A pause lets labels fall, so the allowance has to bound the scans of arcs too.
                *self.allowance = self.allowance.saturating_sub(self.network.arc_count() as u64);
                self.monitor.spend(self.current.len())?;
            }
            if is_phase_over {
                let largest = live_excess(self.balances, &self.labels).fold(W::zero(), W::max);
                if largest.is_zero() {
                    return Ok(Stop::Finished);
                }
                self.threshold = largest >> SCALE_BITS;
                if *self.allowance == 0 {
                    self.active.lowest_first = true;
                    self.ceiling = largest;
                }
            }
            is_phase_over = self.discharge_all()?;
        }
    }

    /// Works until the labels go stale. Returns whether the phase ended first: no excess is large,
    /// or the allowance has run out.
    fn discharge_all(&mut self) -> Result<bool, Cancelled> {
        let strict = self.active.lowest_first;
        let all = live_excess(self.balances, &self.labels).enumerate().rev();
        let large = all.filter(|&(_, excess)| excess > self.threshold);
        self.active.refill(large.map(|(node, _)| (node, self.labels.of(node))));
        while let Some(node) = self.active.take() {
            loop {
                self.step(node);
                *self.allowance = self.allowance.saturating_sub(1);
                self.monitor.spend(1)?;
                let is_spent = *self.allowance == 0 && !strict;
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
        (self.balances[node].excess > self.threshold) & (self.labels.of(node) != DEAD)
    }

    /// Searches downwards from `start`, relabelling the dead ends on the way, and pushes along the
    /// path found. It stops short if `start` itself is relabelled or the labels go stale.
    #[inline]
    fn step(&mut self, start: usize) {
        let mut path = [(0, 0); PATH_ARCS];
        let mut length = 0;
        let mut node = start;
        loop {
            if let Some(arc) = self.arc_down(node) {
                path[length] = (node, arc);
                length += 1;
                node = self.network.head(arc);
                self.network.prefetch_twin(arc);
                // An active node may not be relabelled while it waits, so the path ends there.
                let is_large = self.balances[node].excess > self.threshold;
                if length == PATH_ARCS || !self.balances[node].deficit.is_zero() || is_large {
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
        let from = arcs.start + self.current[node] as usize;
        let arc = from + self.network.targets(from..arcs.end).position(leads_down)?;
        self.current[node] = (arc - arcs.start) as u32;
        Some(arc)
    }

    #[inline]
    fn push_along(&mut self, path: &[(usize, usize)], end: usize) {
        let start = path[0].0;
        let rooms = path.iter().map(|&(_, arc)| self.network.residual(arc));
        let room = rooms.fold(W::max_value(), W::min);
        let held = self.balances[end].excess;
        let amount = self.balances[start].excess.min(room).min(self.ceiling - held);
        for &(tail, arc) in path {
            self.network.push(tail, arc, amount);
        }
        self.monitor.counters.count_push(amount == room);
        self.balances[start].excess = self.balances[start].excess - amount;
        self.balances[end].receive(amount);
        if held <= self.threshold && self.balances[end].excess > self.threshold {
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
        self.current[node] = lowest as u32;
        self.labels.raise(node, (lowest >> 32) as u32, arcs.len());
    }
}
