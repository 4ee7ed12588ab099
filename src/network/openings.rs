//! Which ways more can go along each link, and what that lets a node reach.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::links::LinksInWord;
use super::lists::Search;
use super::{NONE, Side};
use crate::hints::Buffer;

/// Whether more can go from a link's tail to its head, and whether more can go back.
#[derive(Clone, Copy)]
pub(crate) struct Opening(u8);

impl Opening {
    /// For a flow that runs from the tail to the head.
    #[inline(always)]
    pub(super) fn new<W: PrimInt>(capacity: W, flow: W, two_way: bool) -> Self {
        let along = flow != capacity;
        let against = !flow.is_zero() | (two_way & along);
        Self(u8::from(along) | (u8::from(against) << 1))
    }

    #[inline]
    pub fn along(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline]
    pub fn against(self) -> bool {
        self.0 & 2 != 0
    }

    /// For the same flow running the other way.
    #[inline]
    pub(super) fn turned(self) -> Self {
        Self(u8::from(self.against()) | (u8::from(self.along()) << 1))
    }
}

/// The residual graph of links with a flow, without its amounts.
pub(crate) struct Openings<'a> {
    node_count: usize,
    tails: &'a [u32],
    heads: &'a [u32],
    by_link: Buffer<Opening>,
}

/// An entry in a node's chain of the nodes that it has a step to.
#[derive(Clone, Copy)]
struct Step {
    to: u32,
    /// The same node's step before this one, or `NONE`.
    earlier: u32,
}

impl<'a> Openings<'a> {
    pub(super) fn new<T: PrimInt>(
        links: LinksInWord<'a, T>,
        flows: &[T],
        backward: &FixedBitSet,
    ) -> Self {
        let LinksInWord { frame, tails, heads, capacities } = links;
        let amounts = capacities.iter().zip(flows);
        let mut by_link: Buffer<_> =
            amounts.map(|(&capacity, &flow)| Opening::new(capacity, flow, frame.two_way)).collect();
        for link in backward.ones() {
            by_link[link] = by_link[link].turned();
        }
        Self { node_count: frame.node_count, tails, heads, by_link }
    }

    /// From where to where more can go.
    pub fn steps(&self) -> Vec<(u32, u32)> {
        let mut steps = Vec::with_capacity(self.by_link.len());
        for ((&tail, &head), opening) in self.tails.iter().zip(self.heads).zip(&*self.by_link) {
            if opening.along() && tail != head {
                steps.push((tail, head));
            }
            if opening.against() && tail != head {
                steps.push((head, tail));
            }
        }
        steps
    }

    /// The nodes that `start` can send to, or from the sink's side those that can send to it.
    pub fn reachable(&self, side: Side, start: usize) -> FixedBitSet {
        // Chains take one pass to make where lists take two, and each is followed once at most.
        let mut latest = Buffer::filled(self.node_count, NONE);
        let mut steps = Buffer::with_capacity(2 * self.by_link.len());
        let mut add_if = |from: u32, to: u32, is_open: bool| {
            let earlier = latest[from as usize];
            latest[from as usize] = if is_open { steps.len() as u32 } else { earlier };
            steps.push_if(Step { to, earlier }, is_open);
        };
        let (near, far) = side.orient(self.tails, self.heads);
        for ((&near, &far), opening) in near.iter().zip(far).zip(&*self.by_link) {
            add_if(near, far, opening.along());
            add_if(far, near, opening.against());
        }
        Search::run(self.node_count, [start], |node, search| {
            let mut next = latest[node];
            while let Some(step) = steps.get(next as usize) {
                search.reach(step.to as usize);
                next = step.earlier;
            }
        })
    }
}
