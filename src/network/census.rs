//! What passes over links without flow tell about them, before they are grouped.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::Side;
use super::links::Links;
use super::lists::{Slope, Span};
use crate::hints::Buffer;
use crate::ingredients;

/// How many links are compared at once, which the compiler does with vector instructions.
const LANES: usize = 32;

const BITS: [u32; LANES] = {
    let (mut bits, mut lane) = ([0; LANES], 0);
    while lane < LANES {
        bits[lane] = 1 << lane;
        lane += 1;
    }
    bits
};

pub(crate) struct Census<W> {
    /// The links that leave the source or enter the sink, or can do so.
    pub taps: FixedBitSet,
    /// Of the other links.
    pub slope: Slope,
    /// The capacity of the other links, if they all have the same.
    pub uniform: Option<W>,
}

impl<W: PrimInt> Links<W> {
    pub fn census(&self) -> Census<W> {
        let (source, sink) = (self.frame.source as u32, self.frame.sink as u32);
        if self.is_two_way() {
            self.census_by(|tail, head| {
                (tail == source) | (tail == sink) | (head == source) | (head == sink)
            })
        } else {
            self.census_by(|tail, head| (tail == source) | (head == sink))
        }
    }

    #[inline]
    fn census_by(&self, is_tap: impl Fn(u32, u32) -> bool) -> Census<W> {
        let (mut rises, mut falls) = (0, 0);
        let mut taps = FixedBitSet::with_capacity(self.len());
        let (blocks, width) = (taps.as_mut_slice(), usize::BITS as usize);
        let chunks = self.tails.chunks(LANES).zip(self.heads.chunks(LANES));
        for (start, (tails, heads)) in (0..).step_by(LANES).zip(chunks) {
            let mut bits = 0;
            for ((&tail, &head), bit) in tails.iter().zip(heads).zip(&BITS) {
                let mask = u32::from(is_tap(tail, head)).wrapping_neg();
                bits |= bit & mask;
                // The top bit of a difference tells which is lower, since nodes have 30 bits.
                rises |= tail.wrapping_sub(head) & !mask;
                falls |= head.wrapping_sub(tail) & !mask;
            }
            blocks[start / width] |= (bits as usize) << (start % width);
        }
        let slope = Slope { rises: rises >> 31 != 0, falls: falls >> 31 != 0 };
        Census { uniform: self.uniform_capacity(&taps), taps, slope }
    }

    fn uniform_capacity(&self, taps: &FixedBitSet) -> Option<W> {
        let first = self.amounts[taps.zeroes().next().filter(|_| ingredients::UNIFORM)?];
        let mut blocks = self.amounts.chunks(usize::BITS as usize).zip(taps.as_slice());
        // Counting a whole block and then its taps is quicker than skipping those.
        let only_taps_differ = |(amounts, &taps): (&[W], &usize)| {
            let mut differing = amounts.iter().filter(|&&amount| amount != first).count();
            let mut rest = taps;
            while rest != 0 {
                differing -= usize::from(amounts[rest.trailing_zeros() as usize] != first);
                rest &= rest - 1;
            }
            differing == 0
        };
        blocks.all(only_taps_differ).then_some(first)
    }

    /// For each node, the capacity of the links that can leave it and of those that can enter it,
    /// up to the largest word. A link counts in a direction only if `is_of_use` from that tail to
    /// that head.
    #[inline]
    pub fn outlets_and_inlets(&self, is_of_use: impl Fn(usize, usize) -> bool) -> Buffer<[W; 2]> {
        let mut sums = Buffer::filled(self.node_count(), [W::zero(); 2]);
        let by_node = &mut *sums;
        let mut count = |tail: u32, head: u32, capacity: W| {
            if is_of_use(tail as usize, head as usize) {
                for (node, way) in [(tail, 0), (head, 1)] {
                    let sum = &mut by_node[node as usize][way];
                    *sum = sum.saturating_add(capacity);
                }
            }
        };
        let links = self.tails.iter().zip(&*self.heads).zip(&*self.amounts);
        links.clone().for_each(|((&tail, &head), &capacity)| count(tail, head, capacity));
        if self.is_two_way() {
            links.for_each(|((&tail, &head), &capacity)| count(head, tail, capacity));
        }
        sums
    }

    /// Each node's links, if from this side they lie together. Links at a terminal may lie anywhere
    /// between those runs.
    pub fn runs(&self, side: Side) -> Option<Buffer<Span>> {
        if self.is_two_way() || !ingredients::IN_PLACE {
            return None;
        }
        let (tails, heads) = side.orient(&self.tails, &self.heads);
        let (source, sink) = (self.frame.source as u32, self.frame.sink as u32);
        let is_inner = |node: u32| (node != source) & (node != sink);
        let mut spans = Buffer::filled(self.node_count(), Span::default());
        let (tails, heads, by_node) = (&**tails, &heads[..tails.len()], &mut *spans);
        let mut link = 0;
        while link < tails.len() {
            // A run begins at a link between two inner nodes.
            let (start, tail) = (link as u32, tails[link]);
            link += 1;
            if is_inner(tail) & is_inner(heads[start as usize]) {
                while link < tails.len() && tails[link] == tail {
                    link += 1;
                }
                let span = Span { start, end: link as u32 };
                if core::mem::replace(&mut by_node[tail as usize], span).end != 0 {
                    return None;
                }
            }
        }
        Some(spans)
    }
}
