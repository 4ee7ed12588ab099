//! Folds the terminals' links into the nodes, and unfolds them when the forest is done.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::{Links, Side};

/// The links out of the source and into the sink. While they are folded, each counts as carrying
/// what it *offers*, and that stands in for its capacity.
pub(super) struct Terminals<W> {
    links: FixedBitSet,
    /// Each link that offers less than its capacity, and that capacity, in rising order.
    lowered: Vec<(u32, W)>,
    /// All that the source and the sink offer, up to the largest word.
    pub totals: [W; 2],
    /// For each side, whether most of its links offer less than their capacity.
    pub unlimited: [bool; 2],
}

/// A terminal's link: the terminal's side, and the node at the other end. For a link straight from
/// the source to the sink there is no such node.
type Tap = (Side, Option<usize>);

impl<W: PrimInt> Terminals<W> {
    /// Folds these links, and also returns each node's supply less its demand.
    ///
    /// No node is offered more than its links can pass on, or asked for more than they can bring.
    /// That keeps the maximum, lets "unlimited" links fit a word, and makes the totals tell which
    /// side is scarcer.
    pub fn fold(links: &mut Links<W>, taps: FixedBitSet) -> (Self, Imbalance<W>) {
        let bounds = links.outlets_and_inlets(|_, _| true);
        let (first, imbalance) = Self::within(bounds, links, taps);
        if first.unlimited == [false; 2] {
            return (first, imbalance);
        }
        drop(imbalance);
        // A node whose supply fills all its links needs no flow from another, and one whose demand
        // takes all that can arrive need pass none on. So links within a district of such nodes do
        // not count. Only the terminals' links are changed, so no cut is lost.
        let mut as_terminal = Buffer::filled(links.node_count(), [false; 2]);
        for (side, node) in first.lowered.iter().map(|&(link, _)| tap(links, link as usize)) {
            node.into_iter().for_each(|node| as_terminal[node][side as usize] = true);
        }
        let taps = first.unfold(links, |_, _, _| {});
        let terminals = [Side::Source, Side::Sink].map(|side| links.terminal(side));
        let bounds = links.outlets_and_inlets(|tail, head| {
            let is_tap = (tail == terminals[0]) | (head == terminals[1]);
            is_tap
                | !(as_terminal[head][Side::Source as usize]
                    | as_terminal[tail][Side::Sink as usize])
        });
        Self::within(bounds, links, taps)
    }

    fn within(
        mut bounds: Buffer<[W; 2]>,
        links: &mut Links<W>,
        taps: FixedBitSet,
    ) -> (Self, Imbalance<W>) {
        let (mut lowered, mut totals) = (Vec::new(), [W::zero(); 2]);
        // How many more of each side's links have been lowered than have not.
        let mut majorities = [0_i64; 2];
        let mut imbalance = Imbalance::new(links.node_count());
        for link in taps.ones() {
            orient(links, link);
            let ((side, node), capacity) = (tap(links, link), links.capacity(link));
            let Some(node) = node else {
                totals = totals.map(|total| total.saturating_add(capacity));
                continue;
            };
            let bound = &mut bounds[node][side as usize];
            let offer = capacity.min(*bound);
            *bound = *bound - offer;
            majorities[side as usize] -= 1;
            if offer < capacity {
                majorities[side as usize] += 2;
                lowered.push((link as u32, capacity));
                links.set_capacity(link, offer);
            }
            totals[side as usize] = totals[side as usize].saturating_add(offer);
            imbalance.add_on(side, node, offer);
        }
        let unlimited = majorities.map(|majority| majority > 0);
        (Self { links: taps, lowered, totals, unlimited }, imbalance)
    }

    /// The nodes that the source could give more than it offered.
    pub fn with_spare_supply(&self, links: &Links<W>) -> Vec<usize> {
        let taps = self.lowered.iter().map(|&(link, _)| tap(links, link as usize));
        taps.filter_map(|(side, node)| node.filter(|_| side == Side::Source)).collect()
    }

    /// Gives the links their capacities back, and calls `carry` with what each had offered.
    /// Returns the links.
    pub fn unfold(
        self,
        links: &mut Links<W>,
        mut carry: impl FnMut(&mut Links<W>, usize, W),
    ) -> FixedBitSet {
        let mut lowered = self.lowered.into_iter().peekable();
        for link in self.links.ones() {
            let offer = links.capacity(link);
            if let Some((_, capacity)) = lowered.next_if(|&(next, _)| next as usize == link) {
                links.set_capacity(link, capacity);
            }
            orient(links, link);
            carry(links, link, offer);
        }
        self.links
    }

    /// Sets each link's flow to what it offered, less what is `left` at its node.
    pub fn refund(self, links: &mut Links<W>, mut left: Imbalance<W>) {
        self.unfold(links, |links, link, mut flow| {
            if let (side, Some(node)) = tap(links, link) {
                let unused = left.on(side, node).min(flow);
                if !unused.is_zero() {
                    left.add_on(side.opposite(), node, unused);
                    flow = flow - unused;
                }
            }
            links.set_flow(link, flow, flow == links.capacity(link));
        });
        debug_assert!(left.is_balanced(), "what is left over came from the terminals");
    }
}

/// Turns a two-way link to point away from the source or towards the sink.
#[inline]
fn orient<W: PrimInt>(links: &mut Links<W>, link: usize) {
    let (tail, head) = links.ends(link);
    if head == links.terminal(Side::Source) || tail == links.terminal(Side::Sink) {
        links.set_ends(link, (head, tail));
    }
}

#[inline]
fn tap<W: PrimInt>(links: &Links<W>, link: usize) -> Tap {
    let (tail, head) = links.ends(link);
    // Without a branch, because the two kinds may come in any order.
    let kind = usize::from(tail != links.terminal(Side::Source));
    let node = Some([head, tail][kind]).filter(|&node| node != links.terminal(Side::Sink));
    ([Side::Source, Side::Sink][kind], node)
}
