//! What passes over links without flow tell about them, before they are grouped.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::Side;
use super::links::{Frame, Links};
use super::lists::Span;
use crate::hints::Buffer;
use crate::ingredients::{Ingredient, is_used};

/// How many links are compared at once, which the compiler does with vector instructions.
const LANES: usize = 32;

pub(crate) struct Census {
    /// The links that leave the source or enter the sink, or can do so, loops apart.
    pub taps: FixedBitSet,
    pub slope: Slope,
}

/// Whether any of the other links goes to a higher node, and whether any goes to a lower one.
#[derive(Clone, Copy, Default)]
pub(crate) struct Slope {
    pub rises: bool,
    pub falls: bool,
}

impl<W: PrimInt> Links<W> {
    pub fn census(&self) -> Census {
        let Frame { source, sink, two_way, .. } = self.frame;
        let (source, sink) = (source as u32, sink as u32);
        let (other_tail, other_head) = if two_way { (sink, source) } else { (source, sink) };
        let (mut rises, mut falls) = (0, 0);
        let mut taps = FixedBitSet::with_capacity(self.len());
        let (blocks, width) = (taps.as_mut_slice(), usize::BITS as usize);
        for (start, (tails, heads)) in
            (0..).step_by(LANES).zip(self.tails.chunks(LANES).zip(self.heads.chunks(LANES)))
        {
            let (mut is_tap, mut bits) = ([0; LANES], 0);
            for ((is_tap, &tail), &head) in is_tap.iter_mut().zip(tails).zip(heads) {
                let at_terminal =
                    (tail == source) | (tail == other_tail) | (head == sink) | (head == other_head);
                *is_tap = u32::from(at_terminal & (tail != head)).wrapping_neg();
                rises |= u32::from((tail as i32) < head as i32) & !*is_tap;
                falls |= u32::from(tail as i32 > head as i32) & !*is_tap;
            }
            (0..LANES).for_each(|lane| bits |= is_tap[lane] & (1 << lane));
            blocks[start / width] |= (bits as usize) << (start % width);
        }
        Census { taps, slope: Slope { rises: rises != 0, falls: falls != 0 } }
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
        if self.is_two_way() || !is_used(Ingredient::InPlace) {
            return None;
        }
        let (tails, heads) = side.orient(&self.tails, &self.heads);
        let is_terminal =
            |node: u32| [self.frame.source, self.frame.sink].contains(&(node as usize));
        let mut spans = Buffer::filled(self.node_count(), Span::default());
        let mut start = 0;
        for run in tails.chunk_by(|a, b| a == b) {
            let span = Span { start, end: start + run.len() as u32 };
            start = span.end;
            if !is_terminal(run[0]) && !heads[span.range()].iter().all(|&head| is_terminal(head)) {
                let earlier = core::mem::replace(&mut spans[run[0] as usize], span);
                if earlier.end != 0 {
                    return None;
                }
            }
        }
        Some(spans)
    }
}
