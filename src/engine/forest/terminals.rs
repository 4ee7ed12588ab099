//! Folds the terminals' links into the nodes, and unfolds them when the forest is done.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::direction::is_plain;
use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::{Links, NONE, Side};

/// The links out of the source and into the sink. While they are folded, each counts as carrying
/// what it *offers*, and that stands in for its capacity.
pub(super) struct Terminals<W> {
    links: FixedBitSet,
    /// In rising order.
    lowered: Vec<Lowered<W>>,
    /// All that the source and the sink offer, up to the largest word.
    pub totals: [W; 2],
    /// For each side, whether most of its links offer less than their capacity.
    pub unlimited: [bool; 2],
}

/// A link that offers less than its capacity.
struct Lowered<W> {
    link: u32,
    /// The node that it supplies, or `NONE` if it leads to the sink.
    supplied: u32,
    capacity: W,
}

/// What a terminal's link joins.
#[derive(Clone, Copy)]
enum Tap {
    /// That side's terminal and this node.
    At(Side, usize),
    /// The source and the sink.
    Direct,
    Loop,
}

impl<W: PrimInt> Terminals<W> {
    /// Folds these links, and also returns each node's supply less its demand.
    ///
    /// Unless it is plain which side is scarcer, no node is offered more than its links can pass
    /// on, or asked for more than they can bring. That keeps the maximum, lets "unlimited" links
    /// fit a word, and makes the totals tell.
    pub fn fold(links: &mut Links<W>, taps: FixedBitSet, budget: W) -> (Self, Imbalance<W>) {
        orient(links, &taps);
        let [supply, demand] = capacity_totals(links, &taps);
        if is_plain([supply, demand]) && supply.min(demand) <= budget {
            return Self::offering(links, taps, |_, _, capacity| capacity);
        }
        let bounds = links.outlets_and_inlets(|_, _| true);
        let (first, imbalance) = Self::within(links, taps, bounds);
        // Two small districts take little work, and their totals would differ only by chance.
        let are_small = first.unlimited == [true; 2] && first.len() < links.node_count() / 16;
        if first.unlimited == [false; 2] || are_small {
            return (first, imbalance);
        }
        drop(imbalance);
        let (taps, bounds) = first.bounds_between_districts(links);
        Self::within(links, taps, bounds)
    }

    /// A node whose supply fills all its links needs no flow from another, and one whose demand
    /// takes all that can arrive need pass none on. So links among such nodes do not count.
    fn bounds_between_districts(self, links: &mut Links<W>) -> (FixedBitSet, Buffer<[W; 2]>) {
        let mut as_terminal = Buffer::filled(links.node_count(), [false; 2]);
        for &Lowered { link, .. } in &self.lowered {
            if let Tap::At(side, node) = tap(links, link as usize) {
                as_terminal[node][side as usize] = true;
            }
        }
        let taps = self.unfold(links, |_, _, _| {});
        let [source, sink] = [Side::Source, Side::Sink].map(|side| links.terminal(side));
        let as_terminal = &*as_terminal;
        let bounds = links.outlets_and_inlets(|tail, head| {
            let inside =
                as_terminal[head][Side::Source as usize] | as_terminal[tail][Side::Sink as usize];
            !inside | (tail == source) | (head == sink)
        });
        (taps, bounds)
    }

    fn within(
        links: &mut Links<W>,
        taps: FixedBitSet,
        mut bounds: Buffer<[W; 2]>,
    ) -> (Self, Imbalance<W>) {
        let bounds = &mut *bounds;
        Self::offering(links, taps, |side, node, capacity| {
            let bound = &mut bounds[node][side as usize];
            let offer = capacity.min(*bound);
            *bound = *bound - offer;
            offer
        })
    }

    /// The offers to one node from one side must fit a word.
    #[inline]
    fn offering(
        links: &mut Links<W>,
        taps: FixedBitSet,
        mut offer: impl FnMut(Side, usize, W) -> W,
    ) -> (Self, Imbalance<W>) {
        let (mut lowered, mut totals) = (Vec::new(), [W::zero(); 2]);
        // How many more of each side's links have been lowered than have not.
        let mut majorities = [0_i64; 2];
        let mut imbalance = Imbalance::new(links.node_count());
        for link in taps.ones() {
            let capacity = links.capacity(link);
            by_kind(
                tap(links, link),
                #[inline(always)]
                |tap| match tap {
                    Tap::At(side, node) => {
                        let offer = offer(side, node, capacity);
                        majorities[side as usize] -= 1;
                        if offer < capacity {
                            majorities[side as usize] += 2;
                            let supplied = if side == Side::Source { node as u32 } else { NONE };
                            lowered.push(Lowered { link: link as u32, supplied, capacity });
                            links.set_capacity(link, offer);
                        }
                        totals[side as usize] = totals[side as usize].saturating_add(offer);
                        imbalance.add_on(side, node, offer);
                    }
                    Tap::Direct => totals = totals.map(|total| total.saturating_add(capacity)),
                    Tap::Loop => {}
                },
            );
        }
        let unlimited = majorities.map(|majority| majority > 0);
        (Self { links: taps, lowered, totals, unlimited }, imbalance)
    }

    pub fn len(&self) -> usize {
        self.links.count_ones(..)
    }

    /// The nodes that the source could give more than it offered.
    pub fn with_spare_supply(&self) -> Vec<usize> {
        let nodes = self.lowered.iter().map(|lowered| lowered.supplied);
        nodes.filter(|&node| node != NONE).map(|node| node as usize).collect()
    }

    /// Gives the links their capacities back, and calls `carry` with what each had offered.
    /// Returns the links.
    pub fn unfold(
        self,
        links: &mut Links<W>,
        mut carry: impl FnMut(&Links<W>, usize, W),
    ) -> FixedBitSet {
        orient(links, &self.links);
        let mut lowered = self.lowered.into_iter().peekable();
        for link in self.links.ones() {
            let offer = links.capacity(link);
            if let Some(Lowered { capacity, .. }) =
                lowered.next_if(|next| next.link as usize == link)
            {
                links.set_capacity(link, capacity);
            }
            carry(links, link, offer);
        }
        self.links
    }

    /// Sets each link's flow to what it offered, less what is `left` at its node.
    pub fn refund(self, links: &mut Links<W>, mut left: Imbalance<W>) {
        orient(links, &self.links);
        for link in self.links.ones() {
            by_kind(
                tap(links, link),
                #[inline(always)]
                |tap| match tap {
                    Tap::At(side, node) if !left.on(side, node).is_zero() => {
                        let offer = links.capacity(link);
                        let unused = left.on(side, node).min(offer);
                        left.add_on(side.opposite(), node, unused);
                        links.set_flow(link, offer - unused, false);
                    }
                    Tap::At(..) | Tap::Direct => links.fill(link),
                    Tap::Loop => {}
                },
            );
        }
        for Lowered { link, capacity, .. } in self.lowered {
            let flow = links.flow(link as usize);
            links.set_capacity(link as usize, capacity);
            links.set_flow(link as usize, flow, false);
        }
        debug_assert!(left.is_balanced(), "what is left over came from the terminals");
    }
}

/// Up to the largest word.
fn capacity_totals<W: PrimInt>(links: &Links<W>, taps: &FixedBitSet) -> [W; 2] {
    let source = links.terminal(Side::Source);
    let (mut supply, mut demand) = (W::zero(), W::zero());
    for link in taps.ones() {
        if links.ends(link).0 == source {
            supply = supply.saturating_add(links.capacity(link));
        } else {
            demand = demand.saturating_add(links.capacity(link));
        }
    }
    [supply, demand]
}

/// Turns two-way links to point away from the source or towards the sink.
fn orient<W: PrimInt>(links: &mut Links<W>, taps: &FixedBitSet) {
    if links.is_two_way() {
        for link in taps.ones() {
            let (tail, head) = links.ends(link);
            if head == links.terminal(Side::Source) || tail == links.terminal(Side::Sink) {
                links.set_ends(link, (head, tail));
            }
        }
    }
}

#[inline(always)]
fn tap<W: PrimInt>(links: &Links<W>, link: usize) -> Tap {
    let (tail, head) = links.ends(link);
    match (tail == links.terminal(Side::Source), head == links.terminal(Side::Sink)) {
        _ if tail == head => Tap::Loop,
        (true, true) => Tap::Direct,
        (true, false) => Tap::At(Side::Source, head),
        (false, _) => Tap::At(Side::Sink, tail),
    }
}

/// Calls `visit`, compiled once for each side, which halves the instructions for a link.
#[inline(always)]
fn by_kind(tap: Tap, mut visit: impl FnMut(Tap)) {
    match tap {
        Tap::At(Side::Source, node) => visit(Tap::At(Side::Source, node)),
        Tap::At(Side::Sink, node) => visit(Tap::At(Side::Sink, node)),
        other => visit(other),
    }
}
