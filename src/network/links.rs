//! Each link once, in the order given.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::Side;
use super::head::Head;
use super::lists::Adjacency;
use crate::hints::Buffer;

#[derive(Clone)]
pub(crate) struct Links<W> {
    pub(super) frame: Frame,
    pub(super) tails: Buffer<u32>,
    /// [`Head`]s.
    pub(super) heads: Buffer<u32>,
    /// Capacities. Once a link's flow is [set](Self::set_flow) above zero, that flow instead.
    pub(super) amounts: Buffer<W>,
}

/// What every form of a network has.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub node_count: usize,
    pub source: usize,
    pub sink: usize,
    /// See [`Links::make_two_way`].
    pub two_way: bool,
}

impl<W: PrimInt> Links<W> {
    /// No links yet, and memory for `room` of them.
    pub fn new(node_count: usize, source: usize, sink: usize, room: usize) -> Self {
        Self {
            frame: Frame { node_count, source, sink, two_way: false },
            tails: Buffer::with_capacity(room),
            heads: Buffer::with_capacity(room),
            amounts: Buffer::with_capacity(room),
        }
    }

    /// A link from a node to itself never carries flow.
    #[inline(always)]
    pub fn push(&mut self, tail: usize, head: usize, capacity: W) {
        self.tails.push(tail as u32);
        self.heads.push(head as u32);
        self.amounts.push(capacity);
    }

    #[inline(never)]
    pub fn extend(&mut self, tails: &[u32], heads: &[u32], capacities: &[W]) {
        self.tails.extend_from_slice(tails);
        self.heads.extend_from_slice(heads);
        self.amounts.extend_from_slice(capacities);
    }

    /// Lets every link carry its capacity in either direction, unless twice some capacity does
    /// not fit the word. A link is then turned round as need be to point along its flow.
    pub fn make_two_way(&mut self) -> bool {
        self.frame.two_way = self.amounts.iter().all(|&capacity| capacity <= W::max_value() >> 1);
        self.frame.two_way
    }

    pub fn is_two_way(&self) -> bool {
        self.frame.two_way
    }

    pub fn len(&self) -> usize {
        self.heads.len()
    }

    pub fn node_count(&self) -> usize {
        self.frame.node_count
    }

    pub fn terminal(&self, side: Side) -> usize {
        side.orient(self.frame.source, self.frame.sink).0
    }

    #[inline]
    pub fn head(&self, link: usize) -> Head {
        Head(self.heads[link])
    }

    #[inline]
    pub fn ends(&self, link: usize) -> (usize, usize) {
        (self.tails[link] as usize, self.head(link).node())
    }

    #[inline]
    pub fn all_ends(&self) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone {
        self.tails.iter().zip(&*self.heads).map(|(&tail, &head)| (tail as usize, Head(head).node()))
    }

    /// Moves an empty link.
    #[inline]
    pub fn set_ends(&mut self, link: usize, (tail, head): (usize, usize)) {
        (self.tails[link], self.heads[link]) = (tail as u32, head as u32);
    }

    /// The capacity of a link whose flow has not been set, or is zero.
    #[inline]
    pub fn capacity(&self, link: usize) -> W {
        self.amounts[link]
    }

    #[inline]
    pub fn set_capacity(&mut self, link: usize, capacity: W) {
        self.amounts[link] = capacity;
    }

    #[inline]
    pub fn flow(&self, link: usize) -> W {
        // Without a branch, because which links carry flow cannot be predicted.
        let carries = self.head(link).carries();
        self.amounts[link * usize::from(carries)] * if carries { W::one() } else { W::zero() }
    }

    /// Forgets the capacity, apart from whether the flow fills it and whether it is zero.
    #[inline]
    pub fn set_flow(&mut self, link: usize, flow: W, full: bool) {
        self.heads[link] = Head::new(self.head(link).node(), !flow.is_zero(), full).0;
        if !flow.is_zero() {
            self.amounts[link] = flow;
        }
    }

    /// Sets a link's flow to its capacity.
    #[inline]
    pub fn fill(&mut self, link: usize) {
        self.heads[link] = Head::new(self.head(link).node(), !self.amounts[link].is_zero(), true).0;
    }

    /// Empties every link. No flow may have been set.
    pub fn clear_flow(&mut self) {
        self.heads.iter_mut().for_each(|head| *head = Head(*head).node() as u32);
    }

    /// The nodes that the source can still send to, or those that can still send to the sink.
    pub fn reachable(&self, side: Side) -> FixedBitSet {
        let steps = Adjacency::from_visits(self.node_count(), |steps| {
            for (link, (tail, head)) in self.all_ends().enumerate() {
                let (state, exists) = (self.head(link), !self.amounts[link].is_zero());
                let (near, far) = side.orient(tail, head);
                if exists && !state.is_full() {
                    steps.add(near, far);
                }
                if exists && (state.carries() || self.is_two_way()) {
                    steps.add(far, near);
                }
            }
        });
        steps.reachable([self.terminal(side)])
    }
}
