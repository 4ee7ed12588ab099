//! Shortest augmenting paths on an acyclic network so small that a set of its links is one word.
//!
//! Nothing is allocated, and at this size setting up another method costs more than solving.

use num_traits::PrimInt;

use crate::network::{Links, Side};
use crate::progress::Counters;

/// The most nodes and the most links. It makes the time constant.
const LIMIT: usize = u64::BITS as usize;

/// Each node's links, as bits. Loops are left out.
struct Tiny {
    leaving: [u64; LIMIT],
    entering: [u64; LIMIT],
}

/// Gives the links a flow whose value is the maximum, or `budget` if that is less, and returns the
/// value. `None`, with the links untouched, if they are too many or have a cycle.
pub(super) fn solve<W: PrimInt>(
    links: &mut Links<W>,
    budget: W,
    counters: &mut Counters,
) -> Option<W> {
    if links.len().max(links.node_count()) > LIMIT || links.is_two_way() {
        return None;
    }
    let (mut tiny, mut with_room) = (Tiny { leaving: [0; LIMIT], entering: [0; LIMIT] }, 0);
    for (link, (tail, head)) in
        links.all_ends().enumerate().filter(|(_, (tail, head))| tail != head)
    {
        tiny.leaving[tail] |= 1 << link;
        tiny.entering[head] |= 1 << link;
        with_room |= u64::from(!links.capacity(link).is_zero()) << link;
    }
    if !tiny.is_acyclic(links, with_room) {
        return None;
    }
    let (mut flows, mut with_flow, mut value) = ([W::zero(); LIMIT], 0, W::zero());
    while value < budget {
        let Some([along, against]) = tiny.shortest_path(links, with_room, with_flow) else { break };
        let rooms = members(along).map(|link| links.capacity(link) - flows[link]);
        let room =
            rooms.chain(members(against).map(|link| flows[link])).fold(W::max_value(), W::min);
        let amount = room.min(budget - value);
        for link in members(along | against) {
            let (bit, flow) = (1 << link, &mut flows[link]);
            *flow = if along & bit != 0 { *flow + amount } else { *flow - amount };
            with_room = with_room & !bit | u64::from(*flow < links.capacity(link)) << link;
            with_flow = with_flow & !bit | u64::from(!flow.is_zero()) << link;
        }
        counters.count_push(amount == room);
        value = value + amount;
    }
    members(with_flow)
        .for_each(|link| links.set_flow(link, flows[link], with_room >> link & 1 == 0));
    Some(value)
}

impl Tiny {
    /// Whether these links can all be taken away, each once none of the rest enters its tail.
    fn is_acyclic<W: PrimInt>(&self, links: &Links<W>, mut rest: u64) -> bool {
        let nodes = 0..links.node_count();
        let firsts = nodes.filter(|&node| self.entering[node] & rest == 0);
        let mut free = firsts.fold(0, |free, node| free | self.leaving[node]) & rest;
        while free != 0 {
            let link = free.trailing_zeros() as usize;
            rest &= !(1 << link);
            let head = links.ends(link).1;
            free = (free | if self.entering[head] & rest == 0 { self.leaving[head] } else { 0 })
                & rest;
        }
        rest == 0
    }

    /// The links that a path from the source to the sink follows, and those that it goes against.
    #[inline]
    fn shortest_path<W: PrimInt>(
        &self,
        links: &Links<W>,
        with_room: u64,
        with_flow: u64,
    ) -> Option<[u64; 2]> {
        let [source, sink] = [Side::Source, Side::Sink].map(|side| links.terminal(side));
        let other_end = |link, node| {
            let (tail, head) = links.ends(link);
            tail ^ head ^ node
        };
        let (mut came_by, mut found, mut level) = ([0_u8; LIMIT], 1_u64 << source, 1 << source);
        while found >> sink & 1 == 0 {
            let before = found;
            for node in members(level) {
                for link in
                    members(self.leaving[node] & with_room | self.entering[node] & with_flow)
                {
                    let next = other_end(link, node);
                    if found >> next & 1 == 0 {
                        (came_by[next], found) = (link as u8, found | 1 << next);
                    }
                }
            }
            level = Some(found & !before).filter(|&level| level != 0)?;
        }
        let (mut path, mut node) = ([0; 2], sink);
        while node != source {
            let link = usize::from(came_by[node]);
            path[(self.leaving[node] >> link & 1) as usize] |= 1 << link;
            node = other_end(link, node);
        }
        Some(path)
    }
}

#[inline]
fn members(mut set: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(member)
    })
}
