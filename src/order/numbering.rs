//! Chooses the residual network's node names: a topological order whenever there is one.

use num_traits::PrimInt;
use petgraph::algo::toposort;

use super::view::View;
use crate::hints::Buffer;
use crate::network::{Adjacency, Links, NONE, Numbering, Side};

/// Keeps the order that the nodes came in, if need be backwards, when that is topological but for
/// the terminals: it is free, and usually keeps neighbours close. Otherwise sorts. Only the first
/// `count` links matter.
pub(crate) fn numbering<W: PrimInt>(links: &Links<W>, count: usize) -> Numbering {
    let (source, sink) = (links.terminal(Side::Source), links.terminal(Side::Sink));
    let ends = links.all_ends().take(count);
    let in_given_order = |backwards, sorted| Numbering {
        new_names: terminals_at_ends(links.node_count(), source, sink, backwards),
        sorted,
    };
    if links.is_two_way() {
        return in_given_order(false, false);
    }
    let (mut any_up, mut any_down, mut past_terminal) = (false, false, false);
    for (tail, head) in ends.clone() {
        let inner = (tail != source) & (head != sink);
        any_up |= inner & (tail < head);
        any_down |= inner & (tail > head);
        past_terminal |= (tail != head) & ((head == source) | (tail == sink));
    }
    if !(past_terminal || any_up && any_down) {
        return in_given_order(any_down, true);
    }
    if has_plain_round_trip(ends.clone()) {
        return in_given_order(false, false);
    }
    let pairs = ends.filter(|(tail, head)| tail != head);
    let pairs = pairs.map(|(tail, head)| (tail as u32, head as u32));
    match topological_names(&Adjacency::from_pairs(links.node_count(), pairs)) {
        Some(new_names) => Numbering { new_names, sorted: true },
        None => in_given_order(false, false),
    }
}

/// Notices two opposite links where that is next to free, which saves a sort that would fail.
fn has_plain_round_trip(mut ends: impl Iterator<Item = (usize, usize)>) -> bool {
    // Grids and road maps list the two directions together.
    let mut previous = (0, 0);
    // The links among the first nodes, as a matrix of bits. In a tiny network that is all of them.
    let mut tiny = [0_u32; 32];
    ends.any(|(tail, head)| {
        let mut found = core::mem::replace(&mut previous, (tail, head)) == (head, tail);
        if (tail | head) < tiny.len() {
            tiny[tail] |= 1 << head;
            found |= tiny[head] & (1 << tail) != 0;
        }
        found && tail != head
    })
}

fn terminals_at_ends(
    node_count: usize,
    source: usize,
    sink: usize,
    backwards: bool,
) -> Buffer<u32> {
    let (last, mut named) = (node_count - 1, 0);
    let name = |node| {
        if node == source {
            0
        } else if node == sink {
            last
        } else {
            named += 1;
            if backwards { last - named } else { named }
        }
    };
    (0..node_count).map(name).map(|name| name as u32).collect()
}

/// New names for the nodes under which every link goes upwards, or `None` if there is a cycle.
///
/// Nodes are named by falling length of their longest path onwards. That puts each layer of a
/// network together in memory, which `toposort`'s depth-first order does not.
fn topological_names(successors: &Adjacency) -> Option<Buffer<u32>> {
    let order = toposort(&View { successors, predecessors: None }, None).ok()?;
    let mut height = Buffer::filled(order.len(), NONE);
    let mut next_name = Buffer::<u32>::zeros(order.len());
    for &node in order.iter().rev() {
        let mut own = 0;
        for &head in successors.of(node as usize) {
            // A head without a height comes earlier in the order: the link closes a cycle.
            own = own.max(height[head as usize].checked_add(1)?);
        }
        height[node as usize] = own;
        next_name[own as usize] += 1;
    }
    let mut named = 0;
    for slot in next_name.iter_mut().rev() {
        named += core::mem::replace(slot, named);
    }
    for slot in height.iter_mut() {
        let name = &mut next_name[*slot as usize];
        *slot = *name;
        *name += 1;
    }
    Some(height)
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    fn names(links: &[(u32, u32)]) -> Option<Vec<u32>> {
        topological_names(&Adjacency::from_pairs(5, links.iter().copied()))
            .map(|names| names.to_vec())
    }

    #[test]
    fn nodes_are_named_layer_by_layer_unless_there_is_a_cycle() {
        assert_eq!(names(&[(4, 1), (4, 3), (1, 0), (3, 0), (0, 2)]).unwrap(), [3, 1, 4, 2, 0]);
        assert_eq!(names(&[(4, 1), (1, 0), (0, 2), (2, 1)]), None);
    }
}
