//! Turns the links at the terminals into [`Offer`]s at their other ends, and gives them their flow
//! afterwards. The two nodes with the most links then take no part in the work.

use core::ops::Range;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::offers::Offer;
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::{
    LANES, LinkSet, LinksInWord, NONE, Side, Slope, take_up_to, word_of, words_of,
};
use crate::progress::Counters;

/// The links, parted by what they do at the terminals. Loops, links without capacity, and one-way links
/// into the source or out of the sink are in no part.
pub(super) struct Parted<'a, W> {
    pub links: LinksInWord<'a, W>,
    /// By side, the links that leave the source, and the others that enter the sink.
    outer: [LinkSet; 2],
    /// The same for two-way links, as they run from head to tail.
    backward_outer: Option<[LinkSet; 2]>,
    pub inner: Inner<W>,
}

/// Some of the links at one terminal.
struct Outer<'a> {
    links: &'a LinkSet,
    side: Side,
    /// By link, the end that gets the offer.
    nodes: &'a [u32],
    is_backward: bool,
}

/// The links between nodes that are not terminals, and what is known about them.
pub(super) struct Inner<W> {
    pub links: LinkSet,
    /// The capacity that they all have, if they do.
    pub uniform: Option<W>,
    pub slope: Slope,
}

/// How the source takes part.
#[derive(Clone, Copy)]
pub(super) enum Source<W> {
    /// It sends all that its links take.
    Unlimited,
    /// It is an inner node with this supply, so that what comes back to it is offered again.
    Rationed(W),
}

impl<'a, W: PrimInt> Parted<'a, W> {
    #[inline(never)]
    pub fn new(links: LinksInWord<'a, W>, source: Source<W>) -> Self {
        let source = match source {
            Source::Unlimited => links.frame.source as u32,
            Source::Rationed(_) => NONE,
        };
        let census = Census::of(links, source);
        let inner = Inner {
            slope: Slope::of_counts(census.rising, census.inner_count - census.rising),
            uniform: uniform_capacity(links.capacities, &census.inner.words),
            links: census.inner,
        };
        let backward_outer =
            links.frame.two_way.then(|| Census::of(links.reversed(), source).outer);
        Self { links, outer: census.outer, backward_outer, inner }
    }

    /// By node. A link straight from the source to the sink is a supply at the sink, which gets as much
    /// demand.
    #[inline(never)]
    pub fn offers(&self, source: Source<W>) -> Buffer<Offer<W>> {
        let frame = self.links.frame;
        let mut offers = Buffer::filled(frame.node_count, Offer::new(W::zero(), W::zero()));
        let by_node = &mut *offers;
        for Outer { links, side, nodes, .. } in self.outer_parts() {
            let capacities = &self.links.capacities[..nodes.len()];
            links.for_each(|link| {
                let offer = by_node[nodes[link] as usize].on_mut(side);
                *offer = offer.saturating_add(capacities[link]);
            });
        }
        let at_sink = &mut by_node[frame.sink];
        *at_sink.on_mut(Side::Sink) = at_sink.on(Side::Source);
        if let Source::Rationed(supply) = source {
            *by_node[frame.source].on_mut(Side::Source) = supply;
        }
        offers
    }

    /// Shares out among each node's outer links what has been `used` of its offer. Marks each two-way
    /// link whose flow goes from head to tail as `backward`.
    #[inline(never)]
    pub fn share_out(
        &self,
        used: &mut [Offer<W>],
        amounts: &mut [W],
        backward: &mut FixedBitSet,
        counters: &mut Counters,
    ) {
        let (mut carrying, mut full) = (0, 0);
        for Outer { links, side, nodes, is_backward } in self.outer_parts() {
            let capacities = &self.links.capacities[..nodes.len()];
            let amounts = &mut amounts[..nodes.len()];
            links.for_each(|link| {
                let capacity = capacities[link];
                let amount = take_up_to(used[nodes[link] as usize].on_mut(side), capacity);
                amounts[link] = amount;
                carrying += u64::from(!amount.is_zero());
                full += u64::from(amount == capacity);
            });
            if is_backward {
                links.for_each(|link| backward.set(link, !amounts[link].is_zero()));
            }
        }
        counters.saturating_pushes += full;
        counters.non_saturating_pushes += carrying - full;
    }

    fn outer_parts<'b>(&'b self) -> impl Iterator<Item = Outer<'b>> {
        let parts =
            |[supplies, demands]: &'b [LinkSet; 2], links: LinksInWord<'b, W>, is_backward| {
                [
                    Outer { links: supplies, side: Side::Source, nodes: links.heads, is_backward },
                    Outer { links: demands, side: Side::Sink, nodes: links.tails, is_backward },
                ]
            };
        let backward =
            self.backward_outer.as_ref().map(|sets| parts(sets, self.links.reversed(), true));
        parts(&self.outer, self.links, false).into_iter().chain(backward.into_iter().flatten())
    }
}

/// A pass that parts the links, each as it runs from its tail to its head.
struct Census {
    /// `NONE` if the source counts as an inner node.
    source: u32,
    sink: u32,
    outer: [LinkSet; 2],
    inner: LinkSet,
    inner_count: usize,
    /// How many inner links lead to a higher number.
    rising: usize,
}

impl Census {
    fn of<W: PrimInt>(links: LinksInWord<'_, W>, source: u32) -> Self {
        let count = links.tails.len();
        let set = || LinkSet { words: Buffer::with_capacity(count / LANES + 1) };
        let sink = links.frame.sink as u32;
        let mut census =
            Self { source, sink, outer: [set(), set()], inner: set(), inner_count: 0, rising: 0 };
        let whole = count / LANES * LANES;
        for start in (0..whole).step_by(LANES) {
            census.add(links, start..start + LANES);
        }
        census.add(links, whole..count);
        census
    }

    /// Adds one word to each set.
    #[inline(always)]
    fn add<W: PrimInt>(&mut self, links: LinksInWord<'_, W>, places: Range<usize>) {
        let ends = links.tails[places.clone()].iter().zip(&links.heads[places.clone()]);
        let facts = ends.zip(&links.capacities[places]).map(|((&tail, &head), capacity)| {
            let is_useless = (tail == head) | (head == self.source) | (tail == self.sink);
            // Nodes have 30 bits, and vector instructions compare signed numbers.
            let rises = (tail as i32) < head as i32;
            u8::from(!is_useless & !capacity.is_zero())
                | (u8::from(tail == self.source) << 1)
                | (u8::from(head == self.sink) << 2)
                | (u8::from(rises) << 3)
        });
        let [useful, from_source, to_sink, rising] = words_of(facts);
        let inner = useful & !from_source & !to_sink;
        let [supplies, demands] = &mut self.outer;
        supplies.words.push(useful & from_source);
        demands.words.push(useful & to_sink & !from_source);
        self.inner.words.push(inner);
        self.inner_count += inner.count_ones() as usize;
        self.rising += (inner & rising).count_ones() as usize;
    }
}

/// The capacity of the links in the set, if they all have the same.
fn uniform_capacity<W: PrimInt>(capacities: &[W], set: &[u32]) -> Option<W> {
    let place = set.iter().position(|&word| word != 0)?;
    let first = capacities[place * LANES + set[place].trailing_zeros() as usize];
    let agrees = |(capacities, &word): (&[W], &u32)| {
        word_of(capacities.iter().map(|&capacity| capacity != first)) & word == 0
    };
    (ingredients::UNIFORM && capacities.chunks(LANES).zip(set).all(agrees)).then_some(first)
}
