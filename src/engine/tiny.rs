//! Shortest augmenting paths on a network so small that a set of its links is one word.
//!
//! It works on the stack, and at this size setting up another method costs more than solving.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::outcome::{Ceiling, CutInWord, FlowInWord};
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::{LinksInWord, members};
use crate::progress::Counters;

/// The most links or nodes that the narrower and the wider set hold.
const NARROW: usize = u32::BITS as usize;
const WIDE: usize = u128::BITS as usize;

/// How many bits a set of the network's links or nodes needs, if it suits this method at all.
fn size<W>(links: LinksInWord<'_, W>) -> Option<usize> {
    let size = links.tails.len().max(links.frame.node_count);
    (size <= WIDE && !links.frame.two_way && ingredients::TINY).then_some(size)
}

/// A flow whose value is the maximum, or a limit if that is less. `None` if the network does not suit,
/// the flow found has a cycle, or it reaches the most that the word can be trusted with.
pub(super) fn flow<W: PrimInt>(
    links: LinksInWord<'_, W>,
    ceiling: Ceiling<W>,
    counters: &mut Counters,
) -> Option<FlowInWord<W>> {
    if size(links)? <= NARROW {
        Tiny::<W, u32, NARROW>::new(links).flow(ceiling, counters)
    } else {
        Tiny::<W, u128, WIDE>::new(links).flow(ceiling, counters)
    }
}

/// The minimum cut, unless the network does not suit or the flow reaches the ceiling.
pub(super) fn cut<W: PrimInt>(
    links: LinksInWord<'_, W>,
    ceiling: Ceiling<W>,
    counters: &mut Counters,
) -> Option<CutInWord<W>> {
    if size(links)? <= NARROW {
        Tiny::<W, u32, NARROW>::new(links).cut(ceiling, counters)
    } else {
        Tiny::<W, u128, WIDE>::new(links).cut(ceiling, counters)
    }
}

/// `S` is a set of links, and has `N` bits.
struct Tiny<'a, W, S, const N: usize> {
    links: LinksInWord<'a, W>,
    /// Each node's links. Loops and links without capacity are left out.
    leaving: [S; N],
    entering: [S; N],
    flows: [W; N],
    with_room: S,
    with_flow: S,
    /// The nodes that the latest search found are `found[..found_count]`.
    found: [u8; N],
    found_count: usize,
}

/// Links, by the direction in which they are used.
#[derive(Clone, Copy)]
struct Directed<S> {
    along: S,
    against: S,
}

impl<'a, W: PrimInt, S: PrimInt, const N: usize> Tiny<'a, W, S, N> {
    #[inline(always)]
    fn new(links: LinksInWord<'a, W>) -> Self {
        let mut tiny = Self {
            links,
            leaving: [S::zero(); N],
            entering: [S::zero(); N],
            flows: [W::zero(); N],
            with_room: S::zero(),
            with_flow: S::zero(),
            found: [links.frame.source as u8; N],
            found_count: 0,
        };
        let ends = links.tails.iter().zip(links.heads);
        for (link, ((&tail, &head), capacity)) in ends.zip(links.capacities).enumerate() {
            if tail != head && !capacity.is_zero() {
                let (tail, head) = (tail as usize, head as usize);
                tiny.leaving[tail] = with(tiny.leaving[tail], link, true);
                tiny.entering[head] = with(tiny.entering[head], link, true);
                tiny.with_room = with(tiny.with_room, link, true);
            }
        }
        tiny
    }

    fn flow(&mut self, ceiling: Ceiling<W>, counters: &mut Counters) -> Option<FlowInWord<W>> {
        let value = self.maximize(ceiling.most(), counters);
        let is_too_large = matches!(ceiling, Ceiling::Word(most) if value == most);
        if is_too_large || !self.flow_is_acyclic() {
            return None;
        }
        let mut amounts = Buffer::with_capacity(self.links.tails.len());
        amounts.extend_from_slice(&self.flows[..self.links.tails.len()]);
        Some(FlowInWord { value, amounts, backward: FixedBitSet::new() })
    }

    fn cut(&mut self, ceiling: Ceiling<W>, counters: &mut Counters) -> Option<CutInWord<W>> {
        let value = self.maximize(ceiling.most(), counters);
        if value == ceiling.most() {
            return None;
        }
        let mut source_side = FixedBitSet::with_capacity(self.links.frame.node_count);
        self.found[..self.found_count].iter().for_each(|&node| source_side.insert(node.into()));
        Some(CutInWord { value, source_side })
    }

    /// Returns the value, which stops at `most`.
    fn maximize(&mut self, most: W, counters: &mut Counters) -> W {
        let mut value = W::zero();
        while value < most {
            let Some(path) = self.shortest_path() else { break };
            value = value + self.augment(path, most - value, counters);
        }
        value
    }

    /// The links of a path from the source to the sink.
    #[inline]
    fn shortest_path(&mut self) -> Option<Directed<S>> {
        let LinksInWord { frame, tails, heads, .. } = self.links;
        let other_end = |link: usize, node: usize| (tails[link] ^ heads[link]) as usize ^ node;
        // Leaves out the links that lead to a node that has been found.
        let without = |usable: Directed<S>, node: usize| Directed {
            along: usable.along & !self.entering[node],
            against: usable.against & !self.leaving[node],
        };
        let all = Directed { along: self.with_room, against: self.with_flow };
        let mut usable = without(all, frame.source);
        let mut came_by = [0_u8; N];
        let (mut expanded, mut count) = (0, 1);
        'search: loop {
            if expanded == count {
                self.found_count = count;
                return None;
            }
            let node = usize::from(self.found[expanded]);
            expanded += 1;
            loop {
                // Going back comes first, so that no flow goes round between two opposite links.
                let back = self.entering[node] & usable.against;
                let choices = if back.is_zero() { self.leaving[node] & usable.along } else { back };
                let Some(link) = members(choices).next() else { break };
                let next = other_end(link, node);
                came_by[next] = link as u8;
                usable = without(usable, next);
                if next == frame.sink {
                    break 'search;
                }
                self.found[count] = next as u8;
                count += 1;
            }
        }
        let mut path = Directed { along: S::zero(), against: S::zero() };
        let mut node = frame.sink;
        while node != frame.source {
            let link = usize::from(came_by[node]);
            let is_against = contains(self.leaving[node], link);
            path.along = with(path.along, link, !is_against);
            path.against = with(path.against, link, is_against);
            node = other_end(link, node);
        }
        Some(path)
    }

    /// Sends what the path takes, up to `most`, and returns how much.
    #[inline]
    fn augment(&mut self, path: Directed<S>, most: W, counters: &mut Counters) -> W {
        let (Directed { along, against }, capacities) = (path, self.links.capacities);
        let rooms = members(along).map(|link| capacities[link] - self.flows[link]);
        let rooms = rooms.chain(members(against).map(|link| self.flows[link]));
        let room = rooms.fold(W::max_value(), W::min);
        let amount = room.min(most);
        for link in members(along | against) {
            let flow = &mut self.flows[link];
            *flow = if contains(along, link) { *flow + amount } else { *flow - amount };
            self.with_room = with(self.with_room, link, *flow < capacities[link]);
            self.with_flow = with(self.with_flow, link, !flow.is_zero());
        }
        counters.count_push(amount == room);
        amount
    }

    /// Whether the links with flow can all be taken away, each once none of the rest enters its tail.
    #[inline]
    fn flow_is_acyclic(&self) -> bool {
        let mut rest = self.with_flow;
        let mut free = self.leaving[self.links.frame.source];
        while let Some(link) = members(free & rest).next() {
            rest = with(rest, link, false);
            let head = self.links.heads[link] as usize;
            if (self.entering[head] & rest).is_zero() {
                free = free | self.leaving[head];
            }
        }
        rest.is_zero()
    }
}

#[inline]
fn contains<S: PrimInt>(set: S, member: usize) -> bool {
    !(set & S::one() << member).is_zero()
}

/// The set with this member in it, or out of it.
#[inline]
fn with<S: PrimInt>(set: S, member: usize, is_in: bool) -> S {
    let bit = S::one() << member;
    if is_in { set | bit } else { set & !bit }
}
