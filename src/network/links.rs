//! Each link once, in the order given.

use core::ops::{Deref, DerefMut};

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::Side;
use super::amounts::Amounts;
use super::batch::Batch;
use super::head::Head;
use super::lists::{Adjacency, Search};
use crate::hints::Buffer;

#[derive(Clone)]
pub(crate) struct Links<W> {
    pub ends: Ends,
    /// Capacities. Once a link [carries](Head::carries) flow, that flow instead.
    pub amounts: Amounts<W>,
}

/// All of [`Links`] that does not depend on the type of the amounts.
#[derive(Clone)]
pub(crate) struct Ends {
    pub frame: Frame,
    pub(super) tails: Buffer<u32>,
    /// [`Head`]s.
    pub(super) heads: Buffer<u32>,
}

/// What every form of a network has.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub node_count: usize,
    pub source: usize,
    pub sink: usize,
    /// Whether every link can carry its capacity in either direction, in which case twice each
    /// capacity fits the word. A link is then turned round as need be to point along its flow.
    pub two_way: bool,
}

impl<W: PrimInt> Links<W> {
    /// No links yet, and memory for `room` of them.
    pub fn new(node_count: usize, source: usize, sink: usize, room: usize) -> Self {
        let frame = Frame { node_count, source, sink, two_way: false };
        let [tails, heads] = [Buffer::with_capacity(room), Buffer::with_capacity(room)];
        Self { ends: Ends { frame, tails, heads }, amounts: Amounts::with_capacity(room) }
    }

    /// Adds a batch of links.
    pub fn append(&mut self, tails: &[u32], heads: &[u32], capacities: &[W]) {
        let links = tails.iter().zip(heads).zip(capacities);
        self.ends.heads.extend(links.map(|((tail, head), capacity)| {
            Head::new(*head as usize, false, (head == tail) | capacity.is_zero()).0
        }));
        self.ends.tails.extend_from_slice(tails);
        self.amounts.extend(capacities);
    }

    /// Adds tails, heads and capacities.
    pub fn extend(&mut self, mut links: impl Iterator<Item = (usize, usize, W)>) {
        let list = &mut |batch: &mut Batch<'_, W>| batch.send(links.by_ref(), |link| link);
        Batch::run(list, &mut |tails, heads, capacities| {
            self.append(tails, heads, capacities);
            true
        });
    }

    #[inline(always)]
    pub fn flow(&self, link: usize) -> W {
        // Without a branch, because which links carry flow cannot be predicted.
        self.amounts.get(link) * if self.head(link).carries() { W::one() } else { W::zero() }
    }
}

impl<W> Deref for Links<W> {
    type Target = Ends;

    #[inline]
    fn deref(&self) -> &Ends {
        &self.ends
    }
}

impl<W> DerefMut for Links<W> {
    fn deref_mut(&mut self) -> &mut Ends {
        &mut self.ends
    }
}

impl Frame {
    #[inline]
    pub fn terminal(&self, side: Side) -> usize {
        side.orient(self.source, self.sink).0
    }
}

impl Ends {
    #[inline]
    pub fn len(&self) -> usize {
        self.heads.len()
    }

    #[inline]
    pub fn head(&self, link: usize) -> Head {
        Head(self.heads[link])
    }

    #[inline]
    pub fn of(&self, link: usize) -> (usize, usize) {
        (self.tails[link] as usize, self.head(link).node())
    }

    #[inline]
    pub fn all(&self) -> impl ExactSizeIterator<Item = (usize, Head)> + Clone {
        self.tails.iter().zip(&*self.heads).map(|(&tail, &head)| (tail as usize, Head(head)))
    }

    /// Gives a link other ends, and leaves its state as it is.
    #[inline]
    pub fn set(&mut self, link: usize, (tail, head): (usize, usize)) {
        (self.tails[link], self.heads[link]) = (tail as u32, self.head(link).at(head).0);
    }

    /// Records that a link carries flow. Its amount is the caller's to set.
    #[inline]
    pub fn mark(&mut self, link: usize, full: bool) {
        self.heads[link] = Head::new(self.head(link).node(), true, full).0;
    }

    /// The nodes that the source can still send to, or those that can still send to the sink.
    pub fn reachable(&self, side: Side) -> FixedBitSet {
        let (count, outer) = (self.frame.node_count, [self.frame.source, self.frame.sink]);
        let (start, goal) = side.orient(outer[0], outer[1]);
        // Links that lie in runs need no list to be followed, and few links carry flow.
        let runs = self.runs(side, &self.census(outer));
        let listed = Adjacency::from_visits(count, |steps| {
            for (tail, state) in self.all() {
                let (near, far) = side.orient(tail, state.node());
                if (runs.is_none() | (near == start) | (far == goal)) && !state.is_full() {
                    steps.add(near, far);
                }
                if state.carries() || (self.frame.two_way && !state.is_full()) {
                    steps.add(far, near);
                }
            }
        });
        Search::run(count, [start], |node, search| {
            listed.of(node).iter().for_each(|&next| search.reach(next as usize));
            for link in runs.as_ref().map_or(0..0, |runs| runs[node].range()) {
                let (tail, head) = self.of(link);
                if !self.head(link).is_full() {
                    search.reach(side.orient(tail, head).1);
                }
            }
        })
    }
}
