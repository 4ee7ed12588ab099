//! Reads a minimum cut off a pseudoflow whose excess can reach no deficit, without recovering a flow.
//!
//! The smallest source side is all that unused supply can reach in the residual network. The smallest
//! sink side is all that can reach unmet demand.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::offers::Offer;
use super::route::Routed;
use super::terminals::Parted;
use crate::hints::Buffer;
use crate::network::{Adjacency, LANES, NONE, Side, word_of};

/// The inner nodes on the smallest source side.
#[inline(never)]
pub(super) fn source_side<W: PrimInt>(
    mut parted: Parted<'_, W>,
    offers: &[Offer<W>],
    routed: Routed<'_, W>,
) -> FixedBitSet {
    let mut search = Search::from_leftovers(Side::Source, offers, &routed);
    let Routed { mut network, flow } = routed;
    let arcs = &mut network.arcs;
    if network.side == Side::Source && network.originals.is_none() {
        // The arcs are the inner links, already grouped by tail. A full one becomes a loop.
        for flow in flow.flows.iter() {
            let is_full = flow.amount == arcs.capacity(flow.id as usize);
            arcs.heads.to_mut().all_mut()[flow.id as usize] =
                if is_full { flow.tail } else { flow.head };
        }
        return search.finish(Some(&arcs.heads));
    }
    let (links, open) = (parted.links, &mut parted.inner.links);
    for flow in flow.flows.iter() {
        let arc = flow.id as usize;
        open.remove_if(arcs.links[arc] as usize, flow.amount == arcs.capacity(arc));
    }
    drop((network, flow));
    search.reserve(open.len() << usize::from(links.frame.two_way));
    open.for_each(|link| {
        search.add_step(links.tails[link], links.heads[link]);
        if links.frame.two_way {
            search.add_step(links.heads[link], links.tails[link]);
        }
    });
    search.finish(None)
}

/// A search of the residual network, in the user's numbers.
pub(super) struct Search {
    is_reached: Buffer<bool>,
    /// By node, the last of its steps, or `NONE`. Chains take one pass to make, where lists take two.
    last_step: Buffer<u32>,
    steps: Buffer<Step>,
}

#[derive(Clone, Copy)]
struct Step {
    to: u32,
    /// The same node's step before this one, or `NONE`.
    earlier: u32,
}

impl Search {
    /// Starts at the nodes with something left of their offer on `side`. It has a step against each
    /// arc with flow, as that side sees it. The other steps are the caller's to give.
    pub fn from_leftovers<W: PrimInt>(
        side: Side,
        offers: &[Offer<W>],
        routed: &Routed<'_, W>,
    ) -> Self {
        let Routed { network, flow } = routed;
        let offered = |offer: &Offer<W>| offer.balance(side).excess;
        let mut is_reached: Buffer<_> =
            offers.iter().map(|offer| !offered(offer).is_zero()).collect();
        let has_moved = network.side == side;
        for (node, (given, left)) in network.balances.iter().zip(&*flow.balances).enumerate() {
            let (given, left) =
                if has_moved { (given.excess, left.excess) } else { (given.deficit, left.deficit) };
            // The network may have been given less than the node offers.
            let original = network.original(node);
            is_reached[original] = (given < offered(&offers[original])) | !left.is_zero();
        }
        let last_step = Buffer::filled(offers.len(), NONE);
        let mut search = Self { is_reached, last_step, steps: Buffer::default() };
        search.reserve(flow.flows.len());
        for flow in flow.flows.iter() {
            let [tail, head] =
                [flow.tail, flow.head].map(|end| network.original(end as usize) as u32);
            if has_moved { search.add_step(head, tail) } else { search.add_step(tail, head) }
        }
        search
    }

    fn reserve(&mut self, more_steps: usize) {
        self.steps.reserve(more_steps + 1);
    }

    /// A step from a node that is already reached is taken at once, and need not be kept.
    #[inline(always)]
    fn add_step(&mut self, from: u32, to: u32) {
        let is_reached = self.is_reached[from as usize] | self.is_reached[to as usize];
        self.is_reached[to as usize] = is_reached;
        let last = &mut self.last_step[from as usize];
        let step = Step { to, earlier: *last };
        *last = if is_reached { *last } else { self.steps.len() as u32 };
        self.steps.push_if(step, !is_reached);
    }

    /// All the nodes that can be reached by the steps, and by the `lists` of further ones.
    pub fn finish(mut self, lists: Option<&Adjacency>) -> FixedBitSet {
        let is_reached = &mut *self.is_reached;
        // Each node is written, and then either counted or overwritten by the next.
        let mut queue = Buffer::<u32>::zeros(is_reached.len() + 1);
        let (queue, mut end) = (&mut *queue, 0);
        for (node, (&is_reached, &last)) in (0..).zip(is_reached.iter().zip(&*self.last_step)) {
            queue[end] = node;
            end += usize::from(is_reached & (lists.is_some() | (last != NONE)));
        }
        let mut done = 0;
        while done < end {
            let node = queue[done] as usize;
            done += 1;
            let mut reach = |next: u32| {
                queue[end] = next;
                end += usize::from(!core::mem::replace(&mut is_reached[next as usize], true));
            };
            lists.map_or(&[][..], |lists| lists.of(node)).iter().for_each(|&next| reach(next));
            let mut next = self.last_step[node];
            while let Some(step) = self.steps.get(next as usize) {
                reach(step.to);
                next = step.earlier;
            }
        }
        packed(is_reached)
    }
}

fn packed(flags: &[bool]) -> FixedBitSet {
    let block = |flags: &[bool]| {
        let words = flags.chunks(LANES).map(|flags| word_of(flags.iter().copied()) as usize);
        words.enumerate().fold(0, |block, (place, word)| block | (word << (place * LANES)))
    };
    FixedBitSet::with_capacity_and_blocks(
        flags.len(),
        flags.chunks(usize::BITS as usize).map(block),
    )
}
