//! Folds the terminals' links into the nodes, and unfolds them when the forest is done.

use alloc::vec::Vec;

use num_traits::PrimInt;

use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::{Links, Side, amount_above};

/// The links out of the source and into the sink. While they are folded each counts as full, and
/// its capacity is what it *offers*, which may have been lowered without lowering the maximum.
pub(super) struct Terminals<W> {
    links: Buffer<u32>,
    /// Each lowering's link and the capacity before it.
    lowered: Vec<(u32, W)>,
}

/// A terminal's link: the terminal's side, and the node at the other end. For a link straight from
/// the source to the sink there is no such node.
type Tap = (Side, Option<usize>);

impl<W: PrimInt> Terminals<W> {
    /// Also returns each node's supply less its demand.
    pub fn fold(links: &mut Links<W>) -> (Self, Imbalance<W>) {
        let mut terminals = Self { links: find(links), lowered: Vec::new() };
        let mut imbalance = Imbalance::new(links.node_count());
        for index in 0..terminals.links.len() {
            let link = terminals.links[index] as usize;
            if let (side, Some(node)) = tap(links, link) {
                // The largest word is all the flow there can be.
                terminals.lower(links, link, W::max_value() - imbalance.on(side, node));
                imbalance.add_on(side, node, links.capacity(link));
            }
        }
        terminals.trim(links, &mut imbalance);
        (terminals, imbalance)
    }

    #[inline]
    fn lower(&mut self, links: &mut Links<W>, link: usize, most: W) {
        if most < links.capacity(link) {
            self.lowered.push((link as u32, links.capacity(link)));
            links.set_capacity(link, most);
        }
    }

    /// Offers no node more than its own links can pass on or bring. That is what lets "unlimited"
    /// links fit a word, and makes the totals tell which side is scarcer.
    fn trim(&mut self, links: &mut Links<W>, imbalance: &mut Imbalance<W>) {
        let mut beyond_links = beyond_links(links, imbalance);
        for index in 0..self.links.len() {
            let link = self.links[index] as usize;
            if let (side, Some(node)) = tap(links, link) {
                let useless = beyond_links.on(side, node).min(links.capacity(link));
                if !useless.is_zero() {
                    self.lower(links, link, links.capacity(link) - useless);
                    beyond_links.add_on(side.opposite(), node, useless);
                    imbalance.add_on(side.opposite(), node, useless);
                }
            }
        }
    }

    pub fn len(&self) -> usize {
        self.links.len()
    }

    /// All that the source and the sink offer, where that fits a word.
    pub fn totals(&self, links: &Links<W>) -> [Option<W>; 2] {
        let mut totals = [Some(W::zero()); 2];
        for &link in self.links.iter() {
            let ((own, node), offer) = (tap(links, link as usize), links.capacity(link as usize));
            for side in [Side::Source, Side::Sink] {
                if side == own || node.is_none() {
                    totals[side as usize] =
                        totals[side as usize].and_then(|total| total.checked_add(&offer));
                }
            }
        }
        totals
    }

    /// The nodes that the source could give more than it offered.
    pub fn with_spare_supply(&self, links: &Links<W>) -> Vec<usize> {
        let taps = self.lowered.iter().map(|&(link, _)| tap(links, link as usize));
        taps.filter_map(|(side, node)| node.filter(|_| side == Side::Source)).collect()
    }

    /// Gives the links their capacities back, and calls `carry` with what each had offered.
    pub fn unfold(self, links: &mut Links<W>, mut carry: impl FnMut(&mut Links<W>, usize, W)) {
        let offers: Buffer<W> =
            self.links.iter().map(|&link| links.capacity(link as usize)).collect();
        for &(link, capacity) in self.lowered.iter().rev() {
            links.set_capacity(link as usize, capacity);
        }
        for (&link, &offer) in self.links.iter().zip(&*offers) {
            orient(links, link as usize);
            carry(links, link as usize, offer);
        }
    }

    /// Sets each link's flow to what it offered, less what is `left` at its node.
    pub fn refund(self, links: &mut Links<W>, mut left: Imbalance<W>) {
        self.unfold(links, |links, link, mut flow| {
            if let (side, Some(node)) = tap(links, link) {
                let unused = left.on(side, node).min(flow);
                left.add_on(side.opposite(), node, unused);
                flow = flow - unused;
            }
            links.set_flow(link, flow, flow == links.capacity(link));
        });
        debug_assert!(left.is_balanced(), "what is left over came from the terminals");
    }
}

fn find<W: PrimInt>(links: &mut Links<W>) -> Buffer<u32> {
    let [source, sink] = [Side::Source, Side::Sink].map(|side| links.terminal(side));
    let two_way = links.is_two_way();
    let is_tap = move |(tail, head): (usize, usize)| {
        let forwards = (tail == source) | (head == sink);
        (forwards | (two_way & ((head == source) | (tail == sink)))) & (tail != head)
    };
    let mut found = Buffer::with_capacity(links.all_ends().filter(|&ends| is_tap(ends)).count());
    found.extend(
        (0..).zip(links.all_ends()).filter(|&(_, ends)| is_tap(ends)).map(|(link, _)| link),
    );
    found.iter().for_each(|&link| orient(links, link as usize));
    found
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
    if tail == links.terminal(Side::Source) {
        (Side::Source, Some(head).filter(|&head| head != links.terminal(Side::Sink)))
    } else {
        (Side::Sink, Some(tail))
    }
}

/// How much of each excess the links out of its node cannot take, and of each demand the links into
/// its node cannot bring.
fn beyond_links<W: PrimInt>(links: &Links<W>, imbalance: &Imbalance<W>) -> Imbalance<W> {
    const HAS_EXCESS: u8 = 1;
    const HAS_DEMAND: u8 = 2;
    let mut beyond = imbalance.clone();
    // Most amounts are soon covered, and then a link costs two reads of this small array.
    let state = |(amount, lacking): (W, bool)| u8::from(!amount.is_zero()) << u8::from(lacking);
    let mut states: Buffer<u8> = beyond.balances().map(state).collect();
    let either = if links.is_two_way() { HAS_EXCESS | HAS_DEMAND } else { 0 };
    let terminals = [Side::Source, Side::Sink].map(|side| links.terminal(side));
    for (link, (tail, head)) in links.all_ends().enumerate() {
        let at_tail = states[tail] & (HAS_EXCESS | either);
        let at_head = states[head] & (HAS_DEMAND | either);
        if at_tail | at_head == 0 || terminals.contains(&tail) || terminals.contains(&head) {
            continue;
        }
        for (node, state) in [(tail, at_tail), (head, at_head)] {
            let side = if state == HAS_EXCESS { Side::Source } else { Side::Sink };
            if state != 0 {
                let held = beyond.on(side, node);
                let left = amount_above(held, links.capacity(link));
                beyond.add_on(side.opposite(), node, held - left);
                states[node] *= u8::from(!left.is_zero());
            }
        }
    }
    beyond
}
