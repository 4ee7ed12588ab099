//! Shortest augmenting paths on a network so small that a set of its links is one word.
//!
//! Nothing is allocated, and at this size setting up another method costs more than solving.

use num_traits::PrimInt;

use super::flow::Budget;
use crate::network::{Ends, members};
use crate::progress::Counters;

/// Gives the links a flow whose value is the maximum, or the budget if that is less, and returns the
/// value. `None`, with nothing touched, if they are too many, the flow found has a cycle, or it
/// reaches a budget that is not binding.
pub(super) fn solve<W: PrimInt>(
    links: &mut Ends,
    amounts: &mut [W],
    budget: Budget<W>,
    counters: &mut Counters,
) -> Option<W> {
    match links.len().max(links.frame.node_count) {
        _ if links.frame.two_way => None,
        0..=32 => Tiny::<W, u32, 32>::solve(links, amounts, budget, counters),
        33..=128 => Tiny::<W, u128, 128>::solve(links, amounts, budget, counters),
        _ => None,
    }
}

/// `S` is a set of links or nodes, and has `N` bits.
struct Tiny<W, S, const N: usize> {
    /// Each node's links. Loops are left out.
    leaving: [S; N],
    entering: [S; N],
    flows: [W; N],
    with_room: S,
    with_flow: S,
}

impl<W: PrimInt, S: PrimInt, const N: usize> Tiny<W, S, N> {
    fn solve(
        links: &mut Ends,
        amounts: &mut [W],
        Budget { most, is_binding }: Budget<W>,
        counters: &mut Counters,
    ) -> Option<W> {
        let (none, mut value, mut counted) = (S::zero(), W::zero(), *counters);
        let (leaving, entering, flows) = ([none; N], [none; N], [W::zero(); N]);
        let mut tiny = Self { leaving, entering, flows, with_room: none, with_flow: none };
        tiny.add(links);
        while value < most {
            let Some(path) = tiny.shortest_path(links) else { break };
            value = value + tiny.augment(amounts, path, most - value, &mut counted);
        }
        if (value == most && !is_binding) || !tiny.flow_is_acyclic(links) {
            return None;
        }
        for link in members(tiny.with_flow) {
            links.mark(link, !contains(tiny.with_room, link));
            amounts[link] = tiny.flows[link];
        }
        *counters = counted;
        Some(value)
    }

    #[inline]
    fn add(&mut self, links: &Ends) {
        for (link, (tail, head)) in links.all().enumerate() {
            if !head.is_shut() {
                let head = head.node();
                self.leaving[tail] = with(self.leaving[tail], link, true);
                self.entering[head] = with(self.entering[head], link, true);
                self.with_room = with(self.with_room, link, true);
            }
        }
    }

    /// The links that a path from the source to the sink follows, and those that it goes against.
    #[inline]
    fn shortest_path(&self, links: &Ends) -> Option<[S; 2]> {
        let [source, sink] = [links.frame.source, links.frame.sink];
        let other_end = |link, node| {
            let (tail, head) = links.of(link);
            tail ^ head ^ node
        };
        // The links that can be used, and that lead to a node not yet found.
        let unused = |[along, against]: [S; 2], node: usize| {
            [along & !self.entering[node], against & !self.leaving[node]]
        };
        let mut open = unused([self.with_room, self.with_flow], source);
        let (mut came_by, mut queue, mut next, mut end) = ([0_u8; N], [source as u8; N], 0, 1);
        'search: loop {
            let node = usize::from(*queue[..end].get(next)?);
            next += 1;
            // Going back comes first, so that no flow goes round between two opposite links.
            for (way, own) in [(1, self.entering[node]), (0, self.leaving[node])] {
                while let Some(link) = members(own & open[way]).next() {
                    let found = other_end(link, node);
                    (came_by[found], open) = (link as u8, unused(open, found));
                    if found == sink {
                        break 'search;
                    }
                    (queue[end], end) = (found as u8, end + 1);
                }
            }
        }
        let (mut path, mut node) = ([S::zero(); 2], sink);
        while node != source {
            let link = usize::from(came_by[node]);
            let part = &mut path[usize::from(contains(self.leaving[node], link))];
            (*part, node) = (with(*part, link, true), other_end(link, node));
        }
        Some(path)
    }

    /// Sends what the path takes, up to `most`, and returns how much.
    #[inline]
    fn augment(
        &mut self,
        capacities: &[W],
        [along, against]: [S; 2],
        most: W,
        counters: &mut Counters,
    ) -> W {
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
    fn flow_is_acyclic(&self, links: &Ends) -> bool {
        let mut rest = self.with_flow;
        let mut free = self.leaving[links.frame.source];
        while let Some(link) = members(free & rest).next() {
            rest = with(rest, link, false);
            let head = links.of(link).1;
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
