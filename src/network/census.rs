//! What one pass over links tells about them, before they are grouped.

use super::head::Head;
use super::links::Ends;
use super::lists::{Slope, Span};
use super::sets::{LANES, all_members, set_of};
use super::{MAX_NODES, Side, mask};
use crate::hints::Buffer;
use crate::ingredients;

const NODE: u32 = MAX_NODES as u32;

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
            let inner = mask::<u32>(!is_tap);
            // The top bit of a difference tells which is lower, since nodes have 30 bits.
            rises |= tail.wrapping_sub(head) & inner;
            falls |= head.wrapping_sub(tail) & inner;
            is_tap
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
        all_members(&census.taps, |link| {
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
        let differs = |node, next| (node ^ next) & NODE != 0;
        let mut lasts = set_of(&near[..near.len().saturating_sub(1)], near.get(1..)?, differs);
        lasts.push(0);
        lasts[(near.len() - 1) / LANES] |= 1 << ((near.len() - 1) % LANES);
        let mut spans = Buffer::filled(self.frame.node_count, Span::default());
        let (by_node, mut start) = (&mut *spans, 0);
        let are_apart = all_members(&lasts, |last| {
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
