//! The residual network: contiguous arrays with 32-bit indices.
//!
//! A *link* is a directed connection with a capacity. It is stored as two *arcs*, twins of each
//! other: one at its tail with the room that is left, one at its head with the flow that can be
//! taken back. An arc with a positive residual is *open*.

mod build;
mod search;

use alloc::vec::Vec;
use core::ops::Range;

use num_traits::PrimInt;

pub(crate) use build::{Builder, Degrees, Shape};
pub(crate) use search::Side;

/// No node, arc or position.
pub(crate) const NONE: u32 = u32::MAX;

const OPEN: u32 = 1 << 31;
const TWIN_OPEN: u32 = 1 << 30;
const HEAD: u32 = TWIN_OPEN - 1;

pub(crate) const MAX_NODES: usize = HEAD as usize;
pub(crate) const MAX_LINKS: usize = (u32::MAX / 2) as usize;

/// An arc's head, with whether the arc and its twin are open. Searches in either direction read
/// these four bytes and nothing else of the arc.
#[derive(Clone, Copy)]
pub(crate) struct Target(u32);

impl Target {
    #[inline]
    pub fn node(self) -> usize {
        (self.0 & HEAD) as usize
    }

    #[inline]
    pub fn is_open(self) -> bool {
        self.0 & OPEN != 0
    }

    #[inline]
    pub fn twin_is_open(self) -> bool {
        self.0 & TWIN_OPEN != 0
    }
}

#[inline]
fn pack(head: usize, open: bool, twin_open: bool) -> u32 {
    head as u32 | (OPEN * u32::from(open)) | (TWIN_OPEN * u32::from(twin_open))
}

#[derive(Clone)]
pub(crate) struct Network<W> {
    /// A node's arcs are `first[node]..first[node + 1]`: those of links that leave it, then from
    /// `first_incoming[node]` those of links that enter it.
    first: Vec<u32>,
    first_incoming: Vec<u32>,
    /// Packed [`Target`]s, whose flags always agree with `residuals`.
    targets: Vec<u32>,
    twins: Vec<u32>,
    /// A twin pair's sum is constant under pushes, and fits `W`.
    residuals: Vec<W>,
    shape: Shape,
}

impl<W: PrimInt> Network<W> {
    pub fn node_count(&self) -> usize {
        self.first_incoming.len()
    }

    pub fn arc_count(&self) -> usize {
        self.targets.len()
    }

    pub fn source(&self) -> usize {
        self.shape.source
    }

    pub fn sink(&self) -> usize {
        self.shape.sink
    }

    /// Whether every link goes from a lower node to a higher one, the return link apart.
    pub fn is_sorted(&self) -> bool {
        self.shape.sorted
    }

    /// See [`Shape::two_way`].
    pub fn is_two_way(&self) -> bool {
        self.shape.two_way
    }

    #[inline]
    pub fn arcs(&self, node: usize) -> Range<usize> {
        self.first[node] as usize..self.first[node + 1] as usize
    }

    /// The arcs of the links that leave `node`.
    #[inline]
    pub fn outgoing(&self, node: usize) -> Range<usize> {
        self.first[node] as usize..self.first_incoming[node] as usize
    }

    /// The arcs at `node` that can lead back against a flow into it.
    #[inline]
    pub fn inflow_arcs(&self, node: usize) -> Range<usize> {
        let starts = if self.shape.two_way { &self.first } else { &self.first_incoming };
        starts[node] as usize..self.first[node + 1] as usize
    }

    #[inline]
    pub fn target(&self, arc: usize) -> Target {
        Target(self.targets[arc])
    }

    #[inline]
    pub fn targets(
        &self,
        arcs: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = Target> + ExactSizeIterator {
        self.targets[arcs].iter().map(|&packed| Target(packed))
    }

    #[inline]
    pub fn head(&self, arc: usize) -> usize {
        self.target(arc).node()
    }

    #[inline]
    pub fn tail(&self, arc: usize) -> usize {
        self.head(self.twin(arc))
    }

    #[inline]
    pub fn twin(&self, arc: usize) -> usize {
        self.twins[arc] as usize
    }

    #[inline]
    pub fn residual(&self, arc: usize) -> W {
        self.residuals[arc]
    }

    /// The flow along `arc`, which is a link's own arc or belongs to a two-way link.
    #[inline]
    pub fn flow(&self, arc: usize) -> W {
        if self.target(arc).twin_is_open() { self.inflow(self.twin(arc)) } else { W::zero() }
    }

    /// The flow against `arc`, which is one of its tail's [`inflow_arcs`](Self::inflow_arcs).
    #[inline]
    pub fn inflow(&self, arc: usize) -> W {
        if self.shape.two_way {
            amount_above(self.residual(arc), self.residual(self.twin(arc))) >> 1
        } else {
            self.residual(arc)
        }
    }

    /// Sends a positive `amount`, at most its residual, along `arc`, which leaves `tail`.
    #[inline]
    pub fn push(&mut self, tail: usize, arc: usize, amount: W) {
        let twin = self.twin(arc);
        let left = self.residuals[arc] - amount;
        self.residuals[arc] = left;
        self.residuals[twin] = self.residuals[twin] + amount;
        let open = !left.is_zero();
        // A push of nothing would mark a closed twin as open.
        debug_assert!(amount > W::zero());
        self.targets[arc] = pack(self.head(arc), open, true);
        self.targets[twin] = pack(tail, true, open);
    }

    /// Gives the one-way link of `arc` this capacity and this flow, which is no larger.
    pub fn set_link(&mut self, arc: usize, capacity: W, flow: W) {
        let twin = self.twin(arc);
        self.residuals[arc] = capacity - flow;
        self.residuals[twin] = flow;
        let (open, twin_open) = (flow < capacity, !flow.is_zero());
        self.targets[arc] = pack(self.head(arc), open, twin_open);
        self.targets[twin] = pack(self.head(twin), twin_open, open);
    }
}

/// How far `a` is above `b`, or zero. `saturating_sub` would let a signed word go negative.
#[inline]
pub(crate) fn amount_above<W: PrimInt>(a: W, b: W) -> W {
    a - a.min(b)
}
