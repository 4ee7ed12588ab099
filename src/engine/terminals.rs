//! Turns the links at the terminals into [`Offer`]s at their other ends, and gives them their flow
//! afterwards. The two nodes with the most links then take no part in the work.

use core::ops::Range;

use num_traits::PrimInt;

use super::offers::Offer;
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::{LANES, LinkSet, LinksInWord, NONE, Side, Slope, word_of};
use crate::progress::Counters;

/// The links, parted by whether they have an end at a terminal. Loops and links without capacity
/// are in neither part.
pub(super) struct Parted<'a, W> {
    pub links: LinksInWord<'a, W>,
    /// `NONE` if the source counts as an inner node.
    source: u32,
    sink: u32,
    outer: LinkSet,
    pub inner: Inner<W>,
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
        let mut census = Census::new(source, links.frame.sink as u32, links.tails.len());
        let whole = links.tails.len() / LANES * LANES;
        for start in (0..whole).step_by(LANES) {
            census.add(links, start..start + LANES);
        }
        census.add(links, whole..links.tails.len());
        let inner = Inner {
            slope: Slope::of_counts(census.rising, census.inner_count - census.rising),
            uniform: uniform_capacity(links.capacities, &census.inner),
            links: LinkSet { words: census.inner },
        };
        Self { links, source, sink: census.sink, outer: LinkSet { words: census.outer }, inner }
    }

    /// By node. A link straight from the source to the sink is a supply at the sink, which gets as much
    /// demand.
    #[inline(never)]
    pub fn offers(&self, source: Source<W>) -> Buffer<Offer<W>> {
        let frame = self.links.frame;
        let mut offers = Buffer::filled(frame.node_count, Offer::new(W::zero(), W::zero()));
        let by_node = &mut *offers;
        self.outer.for_each(|link| {
            if let Some((node, side)) = self.offered_at(link) {
                let offer = by_node[node].on_mut(side);
                *offer = offer.saturating_add(self.links.capacities[link]);
            }
        });
        let at_sink = &mut by_node[frame.sink];
        *at_sink.on_mut(Side::Sink) = at_sink.on(Side::Source);
        if let Source::Rationed(supply) = source {
            *by_node[frame.source].on_mut(Side::Source) = supply;
        }
        offers
    }

    /// Shares out among each node's outer links what has been `used` of its offer. Calls
    /// `runs_backward` for each two-way link whose flow goes from head to tail.
    #[inline(never)]
    pub fn share_out(
        &self,
        used: &mut [Offer<W>],
        amounts: &mut [W],
        mut runs_backward: impl FnMut(usize),
        counters: &mut Counters,
    ) {
        let (mut carrying, mut full) = (0, 0);
        self.outer.for_each(|link| {
            let Some((node, side)) = self.offered_at(link) else { return };
            let (capacity, left) = (self.links.capacities[link], used[node].on_mut(side));
            let amount = capacity.min(*left);
            *left = *left - amount;
            amounts[link] = amount;
            carrying += u64::from(!amount.is_zero());
            full += u64::from(amount == capacity);
            if self.is_backward(link) && !amount.is_zero() {
                runs_backward(link);
            }
        });
        counters.saturating_pushes += full;
        counters.non_saturating_pushes += carrying - full;
    }

    /// Whether an outer link is two-way, and listed against the way in which it can be of use.
    #[inline(always)]
    fn is_backward(&self, link: usize) -> bool {
        self.links.frame.two_way
            && (self.links.heads[link] == self.source || self.links.tails[link] == self.sink)
    }

    /// If an outer link leaves the source or enters the sink, its other end and that side.
    #[inline(always)]
    fn offered_at(&self, link: usize) -> Option<(usize, Side)> {
        let (tail, head) = (self.links.tails[link], self.links.heads[link]);
        let (from, to) = if self.is_backward(link) { (head, tail) } else { (tail, head) };
        let is_supply = from == self.source;
        let node = if is_supply { to } else { from };
        let side = if is_supply { Side::Source } else { Side::Sink };
        (is_supply | (to == self.sink)).then_some((node as usize, side))
    }
}

/// The one pass that parts the links.
struct Census {
    source: u32,
    sink: u32,
    outer: Buffer<u32>,
    inner: Buffer<u32>,
    inner_count: usize,
    /// How many inner links lead to a higher number.
    rising: usize,
}

impl Census {
    fn new(source: u32, sink: u32, link_count: usize) -> Self {
        let words = || Buffer::with_capacity(link_count / LANES + 1);
        Self { source, sink, outer: words(), inner: words(), inner_count: 0, rising: 0 }
    }

    /// Adds one word to each set.
    #[inline(always)]
    fn add<W: PrimInt>(&mut self, links: LinksInWord<'_, W>, places: Range<usize>) {
        let ends = links.tails[places.clone()].iter().zip(&links.heads[places.clone()]);
        let is_terminal = |node: u32| (node == self.source) | (node == self.sink);
        let outer =
            word_of(ends.clone().map(|(&tail, &head)| is_terminal(tail) | is_terminal(head)));
        // Nodes have 30 bits, and vector instructions compare signed numbers.
        let rising = word_of(ends.clone().map(|(&tail, &head)| (tail as i32) < head as i32));
        let useful = ends.zip(&links.capacities[places]);
        let useful =
            word_of(useful.map(|((tail, head), capacity)| (tail != head) & !capacity.is_zero()));
        let inner = useful & !outer;
        self.outer.push(useful & outer);
        self.inner.push(inner);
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
