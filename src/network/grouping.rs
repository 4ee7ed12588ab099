//! From links to forward arcs and back.
//!
//! Links that came grouped by either end lend their arrays. Others are sorted, and sorting them
//! again in the same way finds each link's arc, so no map between the two is kept.

use num_traits::PrimInt;

use super::Side;
use super::census::Census;
use super::forward::{Forward, spans_between};
use super::head::Head;
use super::links::Ends;
use super::lists::Slope;
use super::sets::{LANES, word_of};
use crate::hints::{Buffer, Pool, prefetch};
use crate::ingredients;

/// How [`Forward::group`] made its arcs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Grouping {
    InPlace,
    Sorted,
}

impl<W: PrimInt> Forward<W> {
    /// Takes the links' arrays.
    pub fn group(ends: &mut Ends, amounts: &mut Buffer<W>, census: &Census) -> (Self, Grouping) {
        let (uniform, amounts) =
            (uniform_capacity(amounts, &census.taps), core::mem::take(amounts));
        let slope = census.slope;
        for side in [Side::Source, Side::Sink] {
            if let Some(spans) = ends.runs(side, census) {
                ends.turn_for(side);
                let (tails, heads) =
                    (core::mem::take(&mut ends.tails), core::mem::take(&mut ends.heads));
                let bare = Self::bare(side, slope.seen_from(side), spans, heads);
                let arcs = Self { amounts, uniform, tails, is_bare: false, ..bare };
                return (arcs, Grouping::InPlace);
            }
        }
        (Self { uniform, is_bare: false, ..Self::sort(ends, amounts, slope) }, Grouping::Sorted)
    }

    /// The links keep their tails, and their heads if they are two-way.
    fn sort(ends: &mut Ends, amounts: Buffer<W>, slope: Slope) -> Self {
        let two_way = ends.frame.two_way;
        let mut starts = Buffer::<u32>::zeros(ends.frame.node_count + 1);
        ends.tails.iter().for_each(|&tail| starts[tail as usize + 1] += 1);
        if two_way {
            ends.all().for_each(|(_, head)| starts[head.node() + 1] += 1);
        }
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let count = ends.len() << usize::from(two_way);
        let mut arcs =
            Self::bare(Side::Source, slope, spans_between(&starts), Buffer::zeros(count));
        (arcs.amounts, arcs.two_way) = (Buffer::zeros(count), two_way);
        if two_way {
            (arcs.twins, arcs.slope) = (Buffer::zeros(count), Slope { rises: true, falls: true });
        }
        for (link, ((tail, head), &capacity)) in ends.all().zip(&*amounts).enumerate() {
            arcs.prefetch_places(&starts, &ends.tails[link..]);
            let arc = next_place(&mut starts, tail);
            (arcs.heads[arc], arcs.amounts[arc]) = (head.0, capacity);
            if two_way {
                let twin = next_place(&mut starts, head.node());
                (arcs.heads[twin], arcs.amounts[twin]) = (head.at(tail).0, capacity);
                (arcs.twins[arc], arcs.twins[twin]) = (twin as u32, arc as u32);
            }
        }
        if !two_way {
            ends.heads = Buffer::default();
        }
        arcs
    }

    /// Prepares for the arcs of the links with these tails, a stage at a time.
    #[inline(always)]
    fn prefetch_places(&self, starts: &[u32], tails: &[u32]) {
        if let Some(&[soon, .., later]) = tails.get(16..32) {
            prefetch(starts, later as usize);
            prefetch(&self.heads, starts[soon as usize] as usize);
            prefetch(&self.amounts, starts[soon as usize] as usize);
        }
    }

    /// Gives the links their arrays back, with what has been done to the arcs. The links at
    /// an outer node may have lost their ends and capacities.
    pub fn ungroup(mut self, grouping: Grouping, ends: &mut Ends, amounts: &mut Buffer<W>) {
        if grouping == Grouping::InPlace {
            if self.tails.is_empty() {
                self.tails = Buffer::zeros(self.arc_count());
                for (node, span) in (0..).zip(&*self.spans) {
                    self.tails[span.range()].fill(node);
                }
            }
            (ends.tails, ends.heads, *amounts) = (self.tails, self.heads, self.amounts);
            return ends.turn_for(self.side);
        }
        self.twins = Buffer::default();
        let mut starts: Buffer<u32> = self.spans.iter().map(|span| span.start).collect();
        // The result keeps these arrays.
        let _pool = Pool::open(ends.tails.len() * (4 + size_of::<W>()));
        *amounts = Buffer::with_capacity(ends.tails.len());
        if !self.two_way {
            ends.heads = Buffer::zeros(ends.tails.len());
        }
        for (link, head) in ends.heads.iter_mut().enumerate() {
            self.prefetch_places(&starts, &ends.tails[link..]);
            let tail = &mut ends.tails[link];
            let mut arc = next_place(&mut starts, *tail as usize);
            if self.two_way {
                let (node, twin) =
                    (Head(*head).node(), next_place(&mut starts, Head(*head).node()));
                if self.head(twin).carries() {
                    (*tail, arc) = (node as u32, twin);
                }
            }
            *head = self.heads[arc];
            amounts.push(self.amounts[arc]);
        }
        ends.turn_for(self.side);
    }
}

impl Ends {
    /// Turns every link round for the sink's side, or back again. Its state stays with its head.
    fn turn_for(&mut self, side: Side) {
        if side == Side::Sink {
            for (tail, head) in self.tails.iter_mut().zip(self.heads.iter_mut()) {
                (*tail, *head) = (Head(*head).node() as u32, Head(*head).at(*tail as usize).0);
            }
        }
    }
}

#[inline(always)]
fn next_place(starts: &mut [u32], node: usize) -> usize {
    starts[node] += 1;
    starts[node] as usize - 1
}

/// The capacity of the links other than the `taps`, if they all have the same and that is not zero.
fn uniform_capacity<W: PrimInt>(amounts: &[W], taps: &[u32]) -> Option<W> {
    let block = taps.iter().position(|&word| word != u32::MAX).filter(|_| ingredients::UNIFORM)?;
    let first = *amounts.get(block * LANES + taps[block].trailing_ones() as usize)?;
    let only_taps_differ = |(amounts, &taps): (&[W], &u32)| {
        word_of(amounts.iter().map(|&amount| amount != first)) & !taps == 0
    };
    (!first.is_zero() && amounts.chunks(LANES).zip(taps).all(only_taps_differ)).then_some(first)
}
