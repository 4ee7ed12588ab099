//! Augmenting paths between two forests that are kept from path to path, after Boykov and
//! Kolmogorov's description. It is quick where excess and demand lie side by side, as in images,
//! and has no good bound, so it stops after a linear amount of work.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::Imbalance;
use crate::network::{NONE, Network, Side};
use crate::progress::{Cancelled, Monitor};

/// How many passes over the arcs the work may add up to.
const PASSES: usize = 10;

const ROOT: u32 = NONE - 1;
const ORPHAN: u32 = NONE;

/// Moves excess towards demand, avoiding the `dropped` nodes. Returns whether it got to the point
/// where none can get there.
pub(super) fn route<W: PrimInt>(
    network: &mut Network<W>,
    imbalance: &mut Imbalance<W>,
    dropped: &FixedBitSet,
    monitor: &mut Monitor<'_>,
) -> Result<bool, Cancelled> {
    // Each path takes some work, so this also keeps the epoch in range.
    let allowance = network.arc_count().saturating_mul(PASSES).min(u32::MAX as usize / 2);
    route_within(network, imbalance, dropped, monitor, allowance)
}

pub(super) fn route_within<W: PrimInt>(
    network: &mut Network<W>,
    imbalance: &mut Imbalance<W>,
    dropped: &FixedBitSet,
    monitor: &mut Monitor<'_>,
    allowance: usize,
) -> Result<bool, Cancelled> {
    let mut forests = Forests::new(network, imbalance, dropped);
    // A forest that cannot grow proves that no path is left.
    while let Some((node, side)) = forests.next_to_grow() {
        let mut arcs = forests.network.arcs(node);
        forests.work += arcs.len();
        while let Some(bridge) = forests.grow(node, side, arcs.clone()) {
            if forests.work > allowance {
                return Ok(false);
            }
            monitor.counters.count_push(forests.augment(node, side, bridge));
            if forests.roots.contains(&0) {
                return Ok(true);
            }
            while let Some(orphan) = forests.orphans.pop_front() {
                forests.rehome(orphan as usize);
                monitor.counters.relabels += 1;
                if forests.work > allowance {
                    return Ok(false);
                }
            }
            monitor.spend(1)?;
            if forests.places[node] == Place::Free {
                break;
            }
            arcs.start = bridge;
        }
    }
    Ok(true)
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// Reached from an excess (`Side::Source`), or with a way to a demand.
    Tree(Side),
    Free,
    Dropped,
}

#[derive(Clone, Copy)]
struct Branch {
    /// A node, [`ROOT`] or [`ORPHAN`].
    parent: u32,
    /// The open arc between the node and its parent, which points from excess towards demand.
    arc: u32,
    /// If this is the present epoch, the node is known to hang `depth` arcs from a root.
    epoch: u32,
    depth: u32,
}

struct Forests<'a, W> {
    network: &'a mut Network<W>,
    /// Exactly the roots are out of balance.
    imbalance: &'a mut Imbalance<W>,
    /// How many roots each side has.
    roots: [usize; 2],
    places: Vec<Place>,
    branches: Vec<Branch>,
    /// For each side, every node from which its forest could still grow, but for the one growing.
    frontiers: [VecDeque<u32>; 2],
    /// Which frontiers a node is in, at `2 * node + side`.
    waiting: FixedBitSet,
    turn: Side,
    orphans: VecDeque<u32>,
    /// The number of paths so far.
    epoch: u32,
    work: usize,
}

impl<'a, W: PrimInt> Forests<'a, W> {
    fn new(
        network: &'a mut Network<W>,
        imbalance: &'a mut Imbalance<W>,
        dropped: &FixedBitSet,
    ) -> Self {
        let node_count = network.node_count();
        let mut forests = Self {
            roots: [0; 2],
            places: vec![Place::Free; node_count],
            branches: vec![Branch { parent: ROOT, arc: NONE, epoch: 0, depth: 0 }; node_count],
            frontiers: [(); 2].map(|()| VecDeque::with_capacity(node_count)),
            waiting: FixedBitSet::with_capacity(2 * node_count),
            turn: Side::Sink,
            orphans: VecDeque::new(),
            epoch: 0,
            work: 0,
            network,
            imbalance,
        };
        for node in 0..node_count {
            let has_demand = forests.imbalance.has_demand(node);
            if dropped.contains(node) {
                forests.places[node] = Place::Dropped;
            } else if has_demand | !forests.imbalance.excess(node).is_zero() {
                let side = if has_demand { Side::Sink } else { Side::Source };
                forests.places[node] = Place::Tree(side);
                forests.roots[side as usize] += 1;
                forests.enqueue(node, side);
            }
        }
        forests
    }

    #[inline]
    fn enqueue(&mut self, node: usize, side: Side) {
        if !self.waiting.put(2 * node + side as usize) {
            self.frontiers[side as usize].push_back(node as u32);
        }
    }

    /// The forests take turns. `None` if the one whose turn it is has no frontier left.
    #[inline]
    fn next_to_grow(&mut self) -> Option<(usize, Side)> {
        self.turn = self.turn.opposite();
        loop {
            let node = self.frontiers[self.turn as usize].pop_front()? as usize;
            self.waiting.remove(2 * node + self.turn as usize);
            if self.places[node] == Place::Tree(self.turn) {
                return Some((node, self.turn));
            }
        }
    }

    /// Of an arc that a search from `side` follows and its twin, the one that would carry flow.
    #[inline]
    fn carrier(&self, side: Side, arc: usize) -> usize {
        if side == Side::Source { arc } else { self.network.twin(arc) }
    }

    /// Takes in the free nodes along these arcs, up to the first arc into the other forest.
    #[inline]
    fn grow(&mut self, node: usize, side: Side, arcs: core::ops::Range<usize>) -> Option<usize> {
        for arc in arcs {
            let target = self.network.target(arc);
            let (next, place) = (target.node(), self.places[target.node()]);
            if !side.can_follow(target) | (place == Place::Tree(side)) {
                continue;
            }
            if place == Place::Free {
                let Branch { epoch, depth, .. } = self.branches[node];
                let arc = self.carrier(side, arc) as u32;
                self.places[next] = Place::Tree(side);
                let depth = depth.saturating_add(1);
                self.branches[next] = Branch { parent: node as u32, arc, epoch, depth };
                self.enqueue(next, side);
            } else if place != Place::Dropped {
                return Some(arc);
            }
        }
        None
    }

    /// Sends flow from root to root across `bridge`. Returns whether that filled an arc.
    fn augment(&mut self, node: usize, side: Side, bridge: usize) -> bool {
        let other = self.network.head(bridge);
        let (tail, head) = if side == Side::Source { (node, other) } else { (other, node) };
        let bridge = self.carrier(side, bridge);
        let (giver, room) = self.climb(tail, self.network.residual(bridge));
        let (taker, room) = self.climb(head, room);
        let amount = room.min(self.imbalance.excess(giver)).min(self.imbalance.demand(taker));
        self.network.push(tail, bridge, amount);
        self.imbalance.shift(giver, taker, amount);
        self.push_to_root(tail, Side::Source, amount);
        self.push_to_root(head, Side::Sink, amount);
        self.epoch += 1;
        amount == room
    }

    /// The node's root, and how much of `room` the way there has.
    #[inline]
    fn climb(&mut self, mut node: usize, mut room: W) -> (usize, W) {
        loop {
            self.work += 1;
            let Branch { parent, arc, .. } = self.branches[node];
            if parent == ROOT {
                return (node, room);
            }
            (node, room) = (parent as usize, room.min(self.network.residual(arc as usize)));
        }
    }

    /// Orphans each node whose arc fills, and the root if it is now in balance.
    #[inline]
    fn push_to_root(&mut self, mut node: usize, side: Side, amount: W) {
        while self.branches[node].parent != ROOT {
            let Branch { parent, arc, .. } = self.branches[node];
            let tail = if side == Side::Source { parent as usize } else { node };
            self.network.push(tail, arc as usize, amount);
            if !self.network.target(arc as usize).is_open() {
                self.branches[node].parent = ORPHAN;
                self.orphans.push_front(node as u32);
            }
            node = parent as usize;
        }
        if self.imbalance.excess(node).is_zero() && !self.imbalance.has_demand(node) {
            self.roots[side as usize] -= 1;
            self.branches[node].parent = ORPHAN;
            self.orphans.push_front(node as u32);
        }
    }

    /// Hangs an orphan from its neighbour nearest to a root, or frees it and orphans its children.
    fn rehome(&mut self, orphan: usize) {
        let Place::Tree(side) = self.places[orphan] else { return };
        let arcs = self.network.arcs(orphan);
        self.work += arcs.len();
        let mut nearest = (NONE, 0);
        for arc in arcs.clone() {
            let target = self.network.target(arc);
            if side.opposite().can_follow(target)
                & (self.places[target.node()] == Place::Tree(side))
            {
                nearest = nearest.min((self.depth(target.node()), arc));
            }
        }
        let (depth, arc) = nearest;
        if depth != NONE {
            let (parent, arc) = (self.network.head(arc), self.carrier(side.opposite(), arc));
            self.branches[orphan] = Branch {
                parent: parent as u32,
                arc: arc as u32,
                epoch: self.epoch,
                depth: depth + 1,
            };
            return;
        }
        self.places[orphan] = Place::Free;
        for arc in arcs {
            let target = self.network.target(arc);
            if self.places[target.node()] == Place::Tree(side) {
                if side.opposite().can_follow(target) {
                    self.enqueue(target.node(), side);
                }
                if self.branches[target.node()].parent == orphan as u32 {
                    self.branches[target.node()].parent = ORPHAN;
                    self.orphans.push_back(target.node() as u32);
                }
            }
        }
    }

    /// How far the node is from its root, or `NONE` if it hangs from an orphan.
    #[inline]
    fn depth(&mut self, start: usize) -> u32 {
        let (mut node, mut climbed) = (start, 0);
        let known = loop {
            self.work += 1;
            match self.branches[node] {
                Branch { parent: ORPHAN, .. } => return NONE,
                Branch { parent: ROOT, .. } => break 0,
                Branch { epoch, depth, .. } if epoch == self.epoch => break depth,
                Branch { parent, .. } => (node, climbed) = (parent as usize, climbed + 1),
            }
        };
        node = start;
        for steps in (1..=climbed).rev() {
            let branch = &mut self.branches[node];
            (branch.epoch, branch.depth) = (self.epoch, known + steps);
            node = branch.parent as usize;
        }
        known + climbed
    }
}
