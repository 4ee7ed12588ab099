//! Each node's outgoing arcs together, as seen from one side.
//!
//! Here a link is one *arc*, at its tail, or two if it is two-way. From the sink's side tails and
//! heads change places.

use core::ops::Range;

use num_traits::PrimInt;

use super::head::Head;
use super::lists::{Adjacency, Slope, Span};
use super::{NONE, Side};
use crate::hints::{Buffer, prefetch};

pub(crate) struct Forward<W> {
    pub side: Side,
    /// Of the arcs between inner nodes, or of some of them. Only ever a guide.
    pub slope: Slope,
    /// Each node's arcs. One at an outer node, which takes no part, is shut and may lie in no span.
    pub(super) spans: Buffer<Span>,
    /// [`Head`]s, by arc.
    pub(super) heads: Buffer<u32>,
    /// By arc: its capacity or, once that is [set](Self::set_flow) above zero, its flow. It may be
    /// empty while there is a `uniform` capacity.
    pub(super) amounts: Buffer<W>,
    /// The capacity of every arc between inner nodes, if they all have the same. It spares a read of
    /// `amounts`, which is rarely in the cache.
    pub uniform: Option<W>,
    /// Each arc's opposite, or `NONE`; empty if none has one. At most one of the two carries flow,
    /// and their capacities together fit `W`.
    pub(super) twins: Buffer<u32>,
    /// Whether every arc has a twin with its capacity, so that both sides see the same.
    pub two_way: bool,
    /// Whether the arcs stand for no links.
    pub(super) is_bare: bool,
    /// Those of the links, if they lent their arrays and have not had to give these up.
    pub(super) tails: Buffer<u32>,
}

pub(super) fn spans_between(ends: &[u32]) -> Buffer<Span> {
    ends.windows(2).map(|pair| Span { start: pair[0], end: pair[1] }).collect()
}

impl<W: PrimInt> Forward<W> {
    pub(super) fn bare(side: Side, slope: Slope, spans: Buffer<Span>, heads: Buffer<u32>) -> Self {
        let (amounts, twins) = (Buffer::default(), Buffer::default());
        Self {
            side,
            slope,
            spans,
            heads,
            amounts,
            uniform: None,
            twins,
            two_way: false,
            is_bare: true,
            tails: Buffer::default(),
        }
    }

    /// Unlimited arcs, from lists of heads.
    pub fn unlimited(lists: Adjacency) -> Self {
        let (slope, (ends, heads)) = (lists.sample_slope(), lists.into_parts());
        let bare = Self::bare(Side::Source, slope, spans_between(&ends), heads);
        Self { uniform: Some(W::max_value()), ..bare }
    }

    /// The lists that [`unlimited`](Self::unlimited) was given. No flow may be marked.
    pub fn into_lists(self) -> Adjacency {
        let ends = [0].into_iter().chain(self.spans.iter().map(|span| span.end));
        Adjacency::from_parts(ends.collect(), self.heads)
    }

    #[inline]
    pub fn node_count(&self) -> usize {
        self.spans.len()
    }

    #[inline]
    pub fn arc_count(&self) -> usize {
        self.heads.len()
    }

    #[inline]
    pub fn arcs(&self, node: usize) -> Range<usize> {
        self.spans[node].range()
    }

    #[inline]
    pub fn head(&self, arc: usize) -> Head {
        Head(self.heads[arc])
    }

    #[inline]
    pub fn heads(&self, arcs: Range<usize>) -> impl ExactSizeIterator<Item = Head> + Clone {
        self.heads[arcs].iter().map(|&head| Head(head))
    }

    /// The capacity of an arc between inner nodes, whose flow has not been set.
    #[inline(always)]
    pub fn capacity(&self, arc: usize) -> W {
        self.uniform.unwrap_or_else(|| self.amounts[arc])
    }

    /// Whether it is known that no arc is filled by less than this amount.
    pub fn none_fills_with(&self, amount: W) -> bool {
        self.uniform.is_some_and(|capacity| capacity >= amount)
    }

    /// The flow of an arc that carries some. If it is not full, that must have been set.
    #[inline]
    pub fn flow(&self, arc: usize) -> W {
        self.uniform.filter(|_| self.head(arc).is_full()).unwrap_or_else(|| self.amounts[arc])
    }

    #[inline]
    pub fn twin(&self, arc: usize) -> Option<usize> {
        self.twins.get(arc).filter(|&&twin| twin != NONE).map(|&twin| twin as usize)
    }

    pub fn has_twins(&self) -> bool {
        !self.twins.is_empty()
    }

    /// Makes an arc that is not shut full or empty.
    #[inline]
    pub fn mark(&mut self, arc: usize, full: bool) {
        self.heads[arc] = Head::new(self.head(arc).node(), full, full).0;
    }

    /// Empties the full arcs. No flow may have been set.
    pub fn clear_marks(&mut self) {
        for word in self.heads.iter_mut() {
            *word = if Head(*word).carries() { Head(*word).node() as u32 } else { *word };
        }
    }

    /// Must come before flows are set.
    pub fn make_room_for_flows(&mut self) {
        if self.amounts.is_empty() {
            self.amounts = Buffer::zeros(self.arc_count());
        }
    }

    /// Forgets the capacity of an arc that is not shut, apart from whether the flow fills it.
    #[inline]
    pub fn set_flow(&mut self, arc: usize, flow: W, full: bool) {
        self.heads[arc] = Head::new(self.head(arc).node(), !flow.is_zero(), full).0;
        self.amounts[arc] = flow;
    }

    /// Prepares for [`capacity`](Self::capacity) and [`twin`](Self::twin) on the arcs from this one,
    /// which may be out of range.
    #[inline(always)]
    pub fn prefetch_from(&self, arc: usize) {
        if self.uniform.is_none() {
            prefetch(&self.amounts, arc);
        }
        prefetch(&self.twins, arc);
    }

    /// The arrays behind [`arcs`](Self::arcs) and [`head`](Self::head).
    #[inline]
    pub fn spans_and_heads(&self) -> (&[Span], &[u32]) {
        (&self.spans, &self.heads)
    }
}
