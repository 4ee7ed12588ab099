//! What passes over links without flow tell about them, before they are grouped.

use fixedbitset::FixedBitSet;

use super::links::Ends;
use super::lists::{Slope, Span};
use super::{MAX_NODES, Side};
use crate::hints::Buffer;
use crate::ingredients;

/// How many links are compared at once, which the compiler does with vector instructions.
const LANES: usize = 32;
const NODE: u32 = MAX_NODES as u32;

const BITS: [u32; LANES] = {
    let (mut bits, mut lane) = ([0; LANES], 0);
    while lane < LANES {
        bits[lane] = 1 << lane;
        lane += 1;
    }
    bits
};

impl Ends {
    /// The links with an end at one of the `outer` nodes, and the slope of the others.
    pub fn census(&self, outer: [usize; 2]) -> (FixedBitSet, Slope) {
        let [one, other] = outer.map(|node| node as u32);
        let (mut rises, mut falls) = (0, 0);
        let mut taps = FixedBitSet::with_capacity(self.len());
        let (blocks, width) = (taps.as_mut_slice(), usize::BITS as usize);
        let chunks = self.tails.chunks(LANES).zip(self.heads.chunks(LANES));
        for (start, (tails, heads)) in (0..).step_by(LANES).zip(chunks) {
            let mut bits = 0;
            for ((&tail, &head), bit) in tails.iter().zip(heads).zip(&BITS) {
                let head = head & NODE;
                let is_tap = (tail == one) | (tail == other) | (head == one) | (head == other);
                let mask = u32::from(is_tap).wrapping_neg();
                bits |= bit & mask;
                // The top bit of a difference tells which is lower, since nodes have 30 bits.
                rises |= tail.wrapping_sub(head) & !mask;
                falls |= head.wrapping_sub(tail) & !mask;
            }
            blocks[start / width] |= (bits as usize) << (start % width);
        }
        (taps, Slope { rises: rises >> 31 != 0, falls: falls >> 31 != 0 })
    }

    /// Each node's links, if from this side they lie together. Links at an `outer` node may lie
    /// anywhere between those runs.
    pub(super) fn runs(&self, side: Side, outer: [usize; 2]) -> Option<Buffer<Span>> {
        if self.frame.two_way || !ingredients::IN_PLACE {
            return None;
        }
        let (tails, heads) = side.orient(&self.tails, &self.heads);
        let is_inner = |word: u32| !outer.contains(&((word & NODE) as usize));
        let mut spans = Buffer::filled(self.frame.node_count, Span::default());
        let (tails, heads, by_node) = (&**tails, &heads[..tails.len()], &mut *spans);
        let mut link = 0;
        while link < tails.len() {
            // A run begins at a link between two inner nodes.
            let (start, tail) = (link as u32, tails[link] & NODE);
            link += 1;
            if is_inner(tail) & is_inner(heads[start as usize]) {
                while link < tails.len() && tails[link] & NODE == tail {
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
