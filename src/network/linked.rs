//! A residual network that knows its links and terminals: a `Solver`'s, or the paper's.

use core::ops::{Deref, DerefMut, Range};

use num_traits::PrimInt;

use super::links::{Ends, Frame, Links};
use super::residual::Residual;
use super::{NONE, Side, amount_above};
use crate::hints::Buffer;

#[derive(Clone)]
pub(crate) struct Network<W> {
    residual: Residual<W>,
    /// Each link's own arc, or `NONE` for a loop.
    link_arcs: Buffer<u32>,
    /// The terminals may be moved. No link or flow changes with them.
    pub frame: Frame,
}

impl<W: PrimInt> Network<W> {
    /// The links must have no flow.
    pub fn new(Links { ends, amounts }: Links<W>) -> Self {
        let (frame, capacities, mut places) = (ends.frame, amounts.into_exact(), degrees(&ends));
        let mut residual = Residual::with_room(&mut places);
        let Ends { tails: mut link_arcs, heads, .. } = ends;
        for ((slot, &head), &capacity) in link_arcs.iter_mut().zip(&*heads).zip(&*capacities) {
            let (tail, head) = (core::mem::replace(slot, NONE) as usize, super::Head(head).node());
            if tail != head {
                let (arc, twin) = (places[tail][0], places[head][1]);
                (places[tail][0], places[head][1], *slot) = (arc + 1, twin + 1, arc);
                let back = if frame.two_way { capacity } else { W::zero() };
                let arcs = [arc as usize, twin as usize];
                residual.joiner().join(arcs, [tail, head], [capacity, back]);
            }
        }
        Self { residual, link_arcs, frame }
    }

    pub fn source(&self) -> usize {
        self.frame.source
    }

    pub fn sink(&self) -> usize {
        self.frame.sink
    }

    pub fn terminal(&self, side: Side) -> usize {
        self.frame.terminal(side)
    }

    pub fn link_count(&self) -> usize {
        self.link_arcs.len()
    }

    /// The arc of a link, unless it is a loop.
    #[inline]
    pub fn arc_of(&self, link: usize) -> Option<usize> {
        Some(self.link_arcs[link]).filter(|&arc| arc != NONE).map(|arc| arc as usize)
    }

    /// Prepares for [`flow`](Self::flow) on the links after this one.
    #[inline]
    pub(super) fn prefetch_after(&self, link: usize) {
        if let Some(&arc) = self.link_arcs.get(link + 16) {
            self.prefetch(arc as usize);
        }
    }

    /// See [`Residual::push`].
    #[inline]
    pub fn push(&mut self, tail: usize, arc: usize, amount: W) {
        self.residual.push(tail, arc, amount);
    }

    /// The capacity of the one-way link of `arc`.
    pub fn capacity(&self, arc: usize) -> W {
        self.residual(arc) + self.residual(self.twin(arc))
    }

    /// Gives the one-way link of `arc` this capacity and this flow, which is no larger.
    #[inline]
    pub fn set_link(&mut self, arc: usize, capacity: W, flow: W) {
        let (arcs, tails) = ([arc, self.twin(arc)], [self.tail(arc), self.head(arc)]);
        self.residual.joiner().join(arcs, tails, [capacity - flow, flow]);
    }

    /// Empties every one-way link.
    pub fn clear_flow(&mut self) {
        for node in 0..self.node_count() {
            for arc in self.outgoing(node) {
                if self.target(arc).twin_is_open() {
                    self.set_link(arc, self.capacity(arc), W::zero());
                }
            }
        }
    }

    /// The arcs at `node` that can lead back against a flow into it.
    #[inline]
    pub fn inflow_arcs(&self, node: usize) -> Range<usize> {
        if self.frame.two_way { self.arcs(node) } else { self.incoming(node) }
    }

    /// The flow along `arc`, which is a link's own arc or belongs to a two-way link.
    #[inline(always)]
    pub fn flow(&self, arc: usize) -> W {
        if self.target(arc).twin_is_open() { self.inflow(self.twin(arc)) } else { W::zero() }
    }

    /// The flow against `arc`, which is one of its tail's [`inflow_arcs`](Self::inflow_arcs).
    #[inline]
    pub fn inflow(&self, arc: usize) -> W {
        if self.frame.two_way {
            amount_above(self.residual(arc), self.residual(self.twin(arc))) >> 1
        } else {
            self.residual(arc)
        }
    }
}

/// How many links leave each node and how many enter it, loops aside.
fn degrees(ends: &Ends) -> Buffer<[u32; 2]> {
    let mut counts = Buffer::filled(ends.frame.node_count, [0; 2]);
    for (tail, head) in ends.all().filter(|(tail, head)| *tail != head.node()) {
        counts[tail][0] += 1;
        counts[head.node()][1] += 1;
    }
    counts
}

impl<W> Deref for Network<W> {
    type Target = Residual<W>;

    #[inline]
    fn deref(&self) -> &Residual<W> {
        &self.residual
    }
}

impl<W> DerefMut for Network<W> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Residual<W> {
        &mut self.residual
    }
}
