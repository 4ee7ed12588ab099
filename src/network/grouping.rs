//! From links to forward arcs and back.
//!
//! Links that came grouped by either end lend their arrays. Others are sorted, and sorting them
//! again in the same way finds each link's arc, so no map between the two is kept.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::Side;
use super::forward::{Forward, spans_between};
use super::head::Head;
use super::links::Ends;
use super::lists::Slope;
use crate::hints::{Buffer, Pool};
use crate::ingredients;

/// How [`Forward::group`] made its arcs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Grouping {
    InPlace,
    Sorted,
}

impl<W: PrimInt> Forward<W> {
    /// Takes the links' arrays. The `taps` and the `slope` are their [census](Ends::census).
    pub fn group(
        ends: &mut Ends,
        amounts: &mut Buffer<W>,
        outer: [usize; 2],
        (taps, slope): (&FixedBitSet, Slope),
    ) -> (Self, Grouping) {
        let (uniform, amounts) = (uniform_capacity(amounts, taps), core::mem::take(amounts));
        for side in [Side::Source, Side::Sink] {
            if let Some(spans) = ends.runs(side, outer) {
                ends.turn_for(side);
                let heads = core::mem::take(&mut ends.heads);
                let bare = Self::bare(side, slope.seen_from(side), spans, heads);
                return (Self { outer, amounts, uniform, ..bare }, Grouping::InPlace);
            }
        }
        (Self { outer, uniform, ..Self::sort(ends, amounts, outer, slope) }, Grouping::Sorted)
    }

    /// The links keep their tails, and their heads if they are two-way.
    fn sort(ends: &mut Ends, amounts: Buffer<W>, outer: [usize; 2], slope: Slope) -> Self {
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
        for ((tail, head), &capacity) in ends.all().zip(&*amounts) {
            let arc = next_place(&mut starts, tail);
            (arcs.heads[arc], arcs.amounts[arc]) = (head.0, capacity);
            if two_way {
                let twin = next_place(&mut starts, head.node());
                (arcs.heads[twin], arcs.amounts[twin]) = (head.at(tail).0, capacity);
                (arcs.twins[arc], arcs.twins[twin]) = (twin as u32, arc as u32);
            }
        }
        for node in outer {
            if let Some(span) = arcs.spans.get_mut(node) {
                span.end = span.start;
            }
        }
        if !two_way {
            ends.heads = Buffer::default();
        }
        arcs
    }

    /// Gives the links their arrays back, with what has been done to the arcs.
    pub fn ungroup(mut self, grouping: Grouping, ends: &mut Ends, amounts: &mut Buffer<W>) {
        if grouping == Grouping::InPlace {
            (ends.heads, *amounts) = (self.heads, self.amounts);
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
        for (tail, head) in ends.tails.iter_mut().zip(ends.heads.iter_mut()) {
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
fn uniform_capacity<W: PrimInt>(amounts: &[W], taps: &FixedBitSet) -> Option<W> {
    let first = amounts[taps.zeroes().next().filter(|_| ingredients::UNIFORM)?];
    let mut blocks = amounts.chunks(usize::BITS as usize).zip(taps.as_slice());
    // Counting a whole block and then its taps is quicker than skipping those.
    let only_taps_differ = |(amounts, &taps): (&[W], &usize)| {
        let mut differing = amounts.iter().filter(|&&amount| amount != first).count();
        let mut rest = taps;
        while rest != 0 && differing != 0 {
            differing -= usize::from(amounts[rest.trailing_zeros() as usize] != first);
            rest &= rest - 1;
        }
        differing == 0
    };
    (!first.is_zero() && blocks.all(only_taps_differ)).then_some(first)
}
