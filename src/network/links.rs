//! Each link once, in the order given.

use num_traits::PrimInt;

use super::Side;
use super::amounts::Amounts;
use super::batch::Batch;
use crate::hints::Buffer;

/// A flow problem. Links may be loops, parallel, or without capacity.
#[derive(Clone)]
pub(crate) struct Links<W> {
    pub frame: Frame,
    pub tails: Buffer<u32>,
    pub heads: Buffer<u32>,
    pub capacities: Amounts<W>,
}

/// [`Links`] as the engine reads them, with capacities in the word that it works in.
#[derive(Clone, Copy)]
pub(crate) struct LinksInWord<'a, W> {
    pub frame: Frame,
    pub tails: &'a [u32],
    pub heads: &'a [u32],
    pub capacities: &'a [W],
}

impl<W> LinksInWord<'_, W> {
    /// Each from its head to its tail, with the same source and sink.
    #[inline]
    pub fn reversed(self) -> Self {
        Self { tails: self.heads, heads: self.tails, ..self }
    }
}

/// What every form of a network has.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub node_count: usize,
    pub source: usize,
    pub sink: usize,
    /// Whether every link can carry its capacity in either direction, in which case twice each
    /// capacity fits the word.
    pub two_way: bool,
}

impl Frame {
    #[inline]
    pub fn terminal(&self, side: Side) -> usize {
        side.orient(self.source, self.sink).0
    }
}

impl<W: PrimInt> Links<W> {
    /// No links yet, and memory for `room` of them. They are one-way.
    pub fn new(node_count: usize, source: usize, sink: usize, room: usize) -> Self {
        Self {
            frame: Frame { node_count, source, sink, two_way: false },
            tails: Buffer::with_capacity(room),
            heads: Buffer::with_capacity(room),
            capacities: Amounts::with_capacity(room),
        }
    }

    /// Adds a batch of links.
    pub fn append(&mut self, tails: &[u32], heads: &[u32], capacities: &[W]) {
        self.tails.extend_from_slice(tails);
        self.heads.extend_from_slice(heads);
        self.capacities.extend(capacities);
    }

    /// Adds tails, heads and capacities.
    pub fn extend(&mut self, mut links: impl Iterator<Item = (usize, usize, W)>) {
        let list = &mut |batch: &mut Batch<'_, W>| batch.send(links.by_ref(), |link| link);
        Batch::run(list, &mut |tails, heads, capacities| {
            self.append(tails, heads, capacities);
            true
        });
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.heads.len()
    }

    /// A link's tail and head.
    #[inline]
    pub fn ends(&self, link: usize) -> (usize, usize) {
        (self.tails[link] as usize, self.heads[link] as usize)
    }

    #[inline]
    pub fn all_ends(&self) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone {
        self.tails.iter().zip(&*self.heads).map(|(&tail, &head)| (tail as usize, head as usize))
    }

    /// These links with their capacities as the words that they are kept in.
    #[inline]
    pub fn in_word<'a, T>(&'a self, capacities: &'a [T]) -> LinksInWord<'a, T> {
        LinksInWord { frame: self.frame, tails: &self.tails, heads: &self.heads, capacities }
    }
}
