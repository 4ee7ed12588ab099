//! What one pass over links tells about them, before they are grouped.

use super::head::Head;
use super::links::Ends;
use super::lists::{Slope, Span};
use super::{MAX_NODES, Side};
use crate::hints::Buffer;
use crate::ingredients;

/// How many links are compared at once, which the compiler does with vector instructions. A set of
/// links has a word for so many.
pub(super) const LANES: usize = 32;
const NODE: u32 = MAX_NODES as u32;

pub(super) const BITS: [u32; LANES] = {
    let (mut bits, mut lane) = ([0; LANES], 0);
    while lane < LANES {
        bits[lane] = 1 << lane;
        lane += 1;
    }
    bits
};

pub(crate) struct Census {
    /// The source, or `NONE` if it counts as an inner node, and the sink.
    pub outer: [usize; 2],
    /// The set of links with an end at an outer node.
    pub(super) taps: Buffer<u32>,
    /// Of the other links.
    pub(super) slope: Slope,
}

impl Census {
    pub fn tap_count(&self) -> usize {
        self.taps.iter().map(|word| word.count_ones() as usize).sum()
    }
}

impl Ends {
    pub fn census(&self, outer: [usize; 2]) -> Census {
        let [one, other] = outer.map(|node| node as u32);
        let (mut rises, mut falls) = (0, 0);
        let taps = set_of(&self.tails, &self.heads, |tail, head| {
            let head = head & NODE;
            let is_tap = (tail == one) | (tail == other) | (head == one) | (head == other);
            let mask = u32::from(is_tap).wrapping_neg();
            // The top bit of a difference tells which is lower, since nodes have 30 bits.
            rises |= tail.wrapping_sub(head) & !mask;
            falls |= head.wrapping_sub(tail) & !mask;
            mask
        });
        Census { outer, taps, slope: Slope { rises: rises >> 31 != 0, falls: falls >> 31 != 0 } }
    }

    /// Gives each link at an outer node what `update` makes of it and its ends: ends, whether it
    /// carries flow, and whether it is full.
    #[inline(always)]
    pub fn update_taps(
        &mut self,
        census: &Census,
        mut update: impl FnMut(usize, (usize, usize)) -> ((usize, usize), bool, bool),
    ) {
        let (tails, heads) = (&mut *self.tails, &mut *self.heads);
        for_each_member(&census.taps, |link| {
            let ((tail, head), carries, full) =
                update(link, (tails[link] as usize, Head(heads[link]).node()));
            (tails[link], heads[link]) = (tail as u32, Head::new(head, carries, full).0);
            true
        });
    }

    /// Each node's links, if from this side they lie together. Links at an outer node may lie
    /// anywhere between those runs.
    pub(super) fn runs(&self, side: Side, census: &Census) -> Option<Buffer<Span>> {
        if self.frame.two_way || !ingredients::IN_PLACE {
            return None;
        }
        let near = side.orient(&self.tails, &self.heads).0;
        let is_inner = |link: usize| census.taps[link / LANES] & (1 << (link % LANES)) == 0;
        // A stretch ends before a link from another node.
        let differs = |node, next| u32::from((node ^ next) & NODE != 0).wrapping_neg();
        let mut lasts = set_of(&near[..near.len().saturating_sub(1)], near.get(1..)?, differs);
        lasts.push(0);
        lasts[(near.len() - 1) / LANES] |= 1 << ((near.len() - 1) % LANES);
        let mut spans = Buffer::filled(self.frame.node_count, Span::default());
        let (by_node, mut start) = (&mut *spans, 0);
        let are_apart = for_each_member(&lasts, |last| {
            let stretch = core::mem::replace(&mut start, last + 1)..last + 1;
            if !is_inner(stretch.start) && !stretch.clone().any(is_inner) {
                return true;
            }
            let span = Span { start: stretch.start as u32, end: stretch.end as u32 };
            core::mem::replace(&mut by_node[(near[last] & NODE) as usize], span).end == 0
        });
        are_apart.then_some(spans)
    }
}

/// The set of places at which `mask` makes all ones of the two items there. Both lists are as long.
#[inline(always)]
pub(super) fn set_of(
    one: &[u32],
    other: &[u32],
    mut mask: impl FnMut(u32, u32) -> u32,
) -> Buffer<u32> {
    let mut word = |one: &[u32], other: &[u32]| {
        let lanes = one.iter().zip(other).zip(&BITS);
        lanes.fold(0, |bits, ((&one, &other), bit)| bits | (bit & mask(one, other)))
    };
    let mut set = Buffer::with_capacity(one.len() / LANES + 2);
    let (ones, others) = (one.chunks_exact(LANES), other.chunks_exact(LANES));
    let rest = (ones.remainder(), others.remainder());
    ones.zip(others).for_each(|(one, other)| set.push(word(one, other)));
    set.push(word(rest.0, rest.1));
    set
}

/// Goes on for as long as `visit` says so, and returns whether that was to the end.
#[inline(always)]
pub(super) fn for_each_member(set: &[u32], mut visit: impl FnMut(usize) -> bool) -> bool {
    for (place, &word) in set.iter().enumerate() {
        let mut rest = word;
        while rest != 0 {
            if !visit(place * LANES + rest.trailing_zeros() as usize) {
                return false;
            }
            rest &= rest - 1;
        }
    }
    true
}
