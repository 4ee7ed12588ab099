//! A copy of the arcs among some of the nodes, under new names and from either side.

use num_traits::PrimInt;

use super::Side;
use super::forward::Forward;
use super::head::Head;
use super::lists::Span;
use super::sets::{LANES, members, word_of};
use crate::hints::Buffer;

/// From this many arcs an array is worth freeing, though it has to be made again.
const WORTH_SHEDDING: usize = 1 << 19;

impl<W: PrimInt> Forward<W> {
    /// Copies the empty arcs among `nodes`, of which there are at most `arc_count`. `names` gives each
    /// one's place in that list, and every other node and a spare one the list's length. Also returns
    /// each copied arc's original, unless the arcs have no amounts that a flow could be
    /// [kept](Self::take_flows) in.
    ///
    /// A large copy takes the place of the links' tails and of the arcs' capacities.
    pub fn excerpt(
        &mut self,
        (nodes, names): (&[u32], &mut [u32]),
        arc_count: usize,
        side: Side,
    ) -> (Self, Buffer<u32>) {
        let sheds = arc_count >= WORTH_SHEDDING.max(self.arc_count() / 2);
        if sheds {
            self.tails = Buffer::default();
        }
        let (mut spans, mut end) = if side == self.side {
            (Buffer::with_capacity(nodes.len()), 0)
        } else {
            self.room_for_arcs_into(nodes)
        };
        // Whether an arc is left out cannot be predicted. So those are copied too, to a spare place.
        let (left_out, room) =
            (nodes.len() as u32, 1 + if side == self.side { arc_count } else { end as usize });
        let mut heads = Buffer::filled(room, Head::new(0, false, true).0);
        let mut amounts = Buffer::zeros(if self.uniform.is_some() { 0 } else { room });
        let mut originals = Buffer::zeros(if self.is_bare { 0 } else { room });

        let (new_heads, new_amounts, new_originals) = (&mut *heads, &mut *amounts, &mut *originals);
        let mut put = |arc: u32, head: u32, capacity: W, original: usize| {
            new_heads[arc as usize] = head;
            if let Some(slot) = new_originals.get_mut(arc as usize) {
                *slot = original as u32;
            }
            if let Some(slot) = new_amounts.get_mut(arc as usize) {
                *slot = capacity;
            }
        };
        let pass = self.pass();
        let names = pass.with_spare(names);
        for (own, &node) in nodes.iter().enumerate() {
            pass.prefetch(nodes, own, names, &[(); 0]);
            if side == self.side {
                let start = end;
                pass.for_each_arc(node as usize, |original, head, capacity| {
                    let name = names[head];
                    put(end, name, capacity, original);
                    end += u32::from(name != left_out);
                });
                spans.push(Span { start, end });
            } else {
                let spans = &mut *spans;
                pass.for_each_arc(node as usize, |original, head, capacity| {
                    let name = names[head];
                    let span = &mut spans[name as usize];
                    put(span.end, own as u32, capacity, original);
                    span.end += u32::from(name != left_out);
                });
            }
        }
        spans.truncate(nodes.len());
        heads.truncate(end as usize);
        if sheds {
            self.amounts = Buffer::default();
        }
        let bare = Self::bare(side, self.slope, spans, heads);
        (Self { amounts, uniform: self.uniform, ..bare }, originals)
    }

    /// An empty span for each of the nodes and a spare one, each with room for all the arcs that enter
    /// it, and where that room ends.
    fn room_for_arcs_into(&self, nodes: &[u32]) -> (Buffer<Span>, u32) {
        let mut counts = Buffer::<u32>::zeros(self.node_count());
        let by_node = &mut *counts;
        self.heads(0..self.arc_count())
            .for_each(|head| by_node[head.node()] += u32::from(!head.is_full()));
        let (mut spans, mut end) = (Buffer::with_capacity(nodes.len() + 1), 0);
        for &node in nodes {
            spans.push(Span { start: end, end });
            end += by_node[node as usize];
        }
        spans.push(Span { start: end, end });
        (spans, end)
    }

    /// Takes over the flows that are set on an [excerpt](Self::excerpt).
    pub fn take_flows(&mut self, excerpt: &Self, originals: &[u32]) {
        self.make_room_for_flows();
        for (first, heads) in (0..).step_by(LANES).zip(excerpt.heads.chunks(LANES)) {
            for lane in members(word_of(heads.iter().map(|&head| Head(head).carries()))) {
                let (arc, is_full) = (first + lane, Head(heads[lane]).is_full());
                self.set_flow(originals[arc] as usize, excerpt.flow(arc), is_full);
            }
        }
    }

    /// Takes back the capacities of an excerpt that has no flow set, if it had taken their place.
    pub fn take_capacities(&mut self, excerpt: &Self, originals: &[u32]) {
        if self.amounts.is_empty() && self.uniform.is_none() {
            self.make_room_for_flows();
            for arc in (0..excerpt.node_count()).flat_map(|node| excerpt.arcs(node)) {
                self.amounts[originals[arc] as usize] = excerpt.amounts[arc];
            }
        }
    }
}
