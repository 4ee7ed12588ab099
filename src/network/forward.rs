//! Links with each node's outgoing ones together, as seen from one side.
//!
//! Here a link is one *arc*, at its tail, or two if it is two-way. From the sink's side tails and
//! heads change places. Grouping borrows the arrays of [`Links`] and adds one index an arc, or
//! nothing if the links came grouped.

use core::ops::Range;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::head::Head;
use super::links::{Frame, Links};
use super::lists::{Adjacency, Span};
use super::sort::{
    Sorted, sort_one_way, sort_two_way, spans_between, unsort_one_way, unsort_two_way,
};
use super::{NONE, Side};
use crate::hints::{Buffer, prefetch};

pub(crate) struct Forward<W> {
    frame: Frame,
    side: Side,
    /// Each node's arcs. A link at a terminal may lie in no span.
    spans: Buffer<Span>,
    /// [`Head`]s, by arc.
    heads: Buffer<u32>,
    grouping: Grouping,
    /// By link, as in [`Links`]; empty if all are unlimited.
    amounts: Buffer<W>,
    /// The capacity of every arc between inner nodes, if they all have the same. It spares a read of
    /// `amounts`, which is rarely in the cache.
    uniform: Option<W>,
    /// Each arc's opposite, or `NONE`; empty if none has one. At most one of the two carries flow,
    /// and their capacities together fit `W`.
    pub(super) twins: Buffer<u32>,
}

enum Grouping {
    /// Each arc is the link of the same number.
    InPlace { tails: Buffer<u32> },
    /// Each arc's link.
    Sorted { links: Buffer<u32> },
}

impl<W: PrimInt> Forward<W> {
    /// Groups links without flow, whose [`runs`](Links::runs) and
    /// [`uniform`](super::Census::uniform) capacity are given if they have any.
    pub fn new(
        links: Links<W>,
        side: Side,
        runs: Option<Buffer<Span>>,
        uniform: Option<W>,
    ) -> Self {
        let Links { frame, tails, heads, amounts } = links;
        let (tails, heads) = side.orient(tails, heads);
        let (spans, heads, grouping, twins) = match runs {
            Some(spans) => (spans, heads, Grouping::InPlace { tails }, Buffer::default()),
            None => {
                let sort = if frame.two_way { sort_two_way } else { sort_one_way };
                let Sorted { spans, heads, links, twins } = sort(frame.node_count, tails, heads);
                (spans, heads, Grouping::Sorted { links }, twins)
            }
        };
        Self { frame, side, spans, heads, grouping, amounts, uniform, twins }
    }

    /// Unlimited arcs without terminals, from lists of heads as seen from `side`.
    pub fn unlimited(lists: Adjacency, side: Side) -> Self {
        let (node_count, (ends, heads)) = (lists.node_count(), lists.into_parts());
        Self {
            frame: Frame { node_count, source: NONE as usize, sink: NONE as usize, two_way: false },
            side,
            spans: spans_between(&ends),
            heads,
            grouping: Grouping::InPlace { tails: Buffer::default() },
            amounts: Buffer::default(),
            uniform: Some(W::max_value()),
            twins: Buffer::default(),
        }
    }

    pub fn is_unlimited(&self) -> bool {
        self.frame.source == NONE as usize
    }

    /// The lists that [`unlimited`](Self::unlimited) was given.
    pub fn into_lists(self) -> Adjacency {
        let ends = [0].into_iter().chain(self.spans.iter().map(|span| span.end));
        Adjacency::from_parts(ends.collect(), self.heads)
    }

    /// The links again, in their own order and direction, with what has been done to their arcs.
    pub fn into_links(self) -> Links<W> {
        let Self { frame, side, spans, heads, grouping, amounts, twins, .. } = self;
        drop(twins);
        let (mut near, mut far) = match grouping {
            Grouping::InPlace { tails } => (tails, heads),
            Grouping::Sorted { links } if frame.two_way => unsort_two_way(&spans, &heads, &links),
            Grouping::Sorted { links } => unsort_one_way(&spans, heads, &links),
        };
        if side == Side::Sink {
            // The state of a link's flow belongs with its head.
            for (near, far) in near.iter_mut().zip(far.iter_mut()) {
                (*near, *far) = (Head(*far).at(*near as usize).0, Head(*far).node() as u32);
            }
        }
        let (tails, heads) = side.orient(near, far);
        Links { frame, tails, heads, amounts }
    }

    pub fn node_count(&self) -> usize {
        self.spans.len()
    }

    pub fn arc_count(&self) -> usize {
        self.heads.len()
    }

    pub fn side(&self) -> Side {
        self.side
    }

    /// The source and the sink. Their arcs, and those to them, are here only to be ignored.
    pub fn terminals(&self) -> [usize; 2] {
        [self.frame.source, self.frame.sink]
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

    #[inline]
    pub fn link(&self, arc: usize) -> usize {
        match &self.grouping {
            Grouping::InPlace { .. } => arc,
            Grouping::Sorted { links } => links[arc] as usize,
        }
    }

    /// The arc's capacity or, once that is [set](Self::set_flow) above zero, its flow.
    #[inline]
    pub fn amount(&self, arc: usize) -> W {
        self.amounts[self.link(arc)]
    }

    /// The capacity of an arc between inner nodes, whose flow has not been set.
    #[inline(always)]
    pub fn capacity(&self, arc: usize) -> W {
        self.uniform.unwrap_or_else(|| self.amount(arc))
    }

    pub fn uniform(&self) -> Option<W> {
        self.uniform
    }

    /// One pass finds these far sooner than looking up each sorted arc's amount does. Those at a
    /// terminal may be missing.
    pub fn links_of_no_capacity(&self) -> FixedBitSet {
        if self.uniform.is_some_and(|capacity| !capacity.is_zero()) {
            return FixedBitSet::new();
        }
        (0..self.amounts.len()).filter(|&link| self.amounts[link].is_zero()).collect()
    }

    #[inline]
    pub fn twin(&self, arc: usize) -> Option<usize> {
        self.twins.get(arc).filter(|&&twin| twin != NONE).map(|&twin| twin as usize)
    }

    pub fn has_twins(&self) -> bool {
        !self.twins.is_empty()
    }

    /// Records the state of an arc's flow, but not its amount.
    #[inline]
    pub fn mark(&mut self, arc: usize, carries: bool, full: bool) {
        self.heads[arc] = Head::new(self.head(arc).node(), carries, full).0;
    }

    /// See [`Links::set_flow`].
    #[inline]
    pub fn set_flow(&mut self, arc: usize, flow: W, full: bool) {
        self.mark(arc, !flow.is_zero(), full);
        if !flow.is_zero() {
            let link = self.link(arc);
            self.amounts[link] = flow;
        }
    }

    /// Prepares for [`capacity`](Self::capacity) and [`twin`](Self::twin) on the arcs from this one,
    /// which may be out of range.
    #[inline(always)]
    pub fn prefetch_from(&self, arc: usize) {
        match (self.uniform, &self.grouping) {
            (Some(_), _) => {}
            (None, Grouping::InPlace { .. }) => prefetch(&self.amounts, arc),
            (None, Grouping::Sorted { links }) => prefetch(links, arc),
        }
        prefetch(&self.twins, arc);
    }

    /// Prepares for [`capacity`](Self::capacity) on the next arcs, where those may lie anywhere.
    #[inline(always)]
    pub fn prefetch_amounts_after(&self, arc: usize) {
        if let (None, Grouping::Sorted { links }) = (self.uniform, &self.grouping) {
            for &link in links.get(arc + 1..arc + 4).unwrap_or(&[]) {
                prefetch(&self.amounts, link as usize);
            }
        }
    }

    /// Whether, in a sample, nodes with neighbouring numbers mostly lead to nodes far apart.
    pub fn is_scattered(&self) -> bool {
        let first_head = |node| self.heads(self.arcs(node)).next().map(Head::node);
        let sample = (1..self.node_count()).step_by((self.node_count() / 64) | 1);
        let gaps =
            sample.filter_map(|node| Some(first_head(node)?.abs_diff(first_head(node - 1)?)));
        gaps.map(|gap| if gap > self.node_count() / 8 { 1 } else { -1 }).sum::<i32>() > 0
    }

    /// The arrays behind [`arcs`](Self::arcs) and [`head`](Self::head).
    #[inline]
    pub fn spans_and_heads(&self) -> (&[Span], &[u32]) {
        (&self.spans, &self.heads)
    }
}
