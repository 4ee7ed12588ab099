//! A copy of the arcs among some of the nodes, under new names and from either side.

use num_traits::PrimInt;

use super::Side;
use super::forward::{Forward, spans_between};
use super::head::Head;
use super::lists::Span;
use crate::hints::{Buffer, prefetch};

/// How many nodes ahead a walk prepares for.
const AHEAD: usize = 8;

/// Which arcs of a whole network the copy has. Walking them again finds each one's original, so no
/// map of arcs is kept.
pub(crate) struct Excerpt<'a> {
    /// Each copied node's old name, by its new one.
    nodes: &'a [u32],
    /// The other way round. The nodes that are left out all have the name after the last.
    names: Buffer<u32>,
    /// Whether the copy is seen from the other side.
    turned: bool,
}

impl<'a> Excerpt<'a> {
    pub fn new<W: PrimInt>(whole: &Forward<W>, nodes: &'a [u32], side: Side) -> Self {
        let mut names = Buffer::filled(whole.node_count(), nodes.len() as u32);
        nodes.iter().zip(0..).for_each(|(&node, name)| names[node as usize] = name);
        Self { nodes, names, turned: side != whole.side }
    }

    /// The arcs must have no flow.
    pub fn copy<W: PrimInt>(&self, whole: &mut Forward<W>) -> Forward<W> {
        let Forward { spans, heads: old_heads, amounts: old_amounts, uniform, .. } = whole;
        let mut starts = Buffer::<u32>::zeros(self.nodes.len() + 2);
        self.walk(spans, old_heads, &mut starts[1..], |_, _, _, _| {});
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let new_spans = spans_between(&starts[..=self.nodes.len()]);
        let count = starts[self.nodes.len()] as usize;
        let mut heads = Buffer::zeros(count + 1);
        let mut amounts = Buffer::zeros(if uniform.is_some() { 0 } else { count + 1 });
        let (new_heads, new_amounts) = (&mut *heads, &mut *amounts);
        self.walk(spans, old_heads, &mut starts, |arc, head, original, _| {
            new_heads[arc] = head;
            if let Some(amount) = new_amounts.get_mut(arc) {
                *amount = old_amounts[original];
            }
        });
        heads.truncate(count);
        amounts.truncate(count);
        let side = if self.turned { whole.side.opposite() } else { whole.side };
        Forward {
            amounts,
            uniform: whole.uniform,
            ..Forward::bare(side, whole.slope, new_spans, heads)
        }
    }

    /// Gives the originals the flows that are set on the copy.
    pub fn write_back<W: PrimInt>(&self, copy: &Forward<W>, whole: &mut Forward<W>) {
        let Forward { spans, heads, amounts, .. } = whole;
        let starts = copy.spans.iter().map(|span| span.start).chain([copy.arc_count() as u32]);
        self.walk(spans, heads, &mut starts.collect::<Buffer<_>>(), |arc, _, original, word| {
            let state = Head(copy.heads.get(arc).copied().unwrap_or(0));
            if state.carries() {
                (*word, amounts[original]) = (state.at(Head(*word).node()).0, copy.flow(arc));
            }
        });
    }

    /// Visits each arc out of a copied node with its place and its head in the copy, and its place
    /// and its word in the whole. Places come from `starts`, which advance. Whether an arc is left
    /// out cannot be predicted, so those are visited too, at the place of the node after the last.
    #[inline(always)]
    fn walk(
        &self,
        spans: &[Span],
        heads: &mut [u32],
        starts: &mut [u32],
        mut visit: impl FnMut(usize, u32, usize, &mut u32),
    ) {
        let (left_out, names) = (self.nodes.len() as u32, &*self.names);
        for (own, &node) in (0..).zip(self.nodes) {
            if let Some(&[soon, .., later]) =
                self.nodes.get(own as usize + AHEAD..own as usize + 2 * AHEAD)
            {
                prefetch(spans, later as usize);
                prefetch(heads, spans[soon as usize].start as usize);
            }
            let arcs = spans[node as usize].range();
            let name =
                |word: u32| (names[Head(word).node()] | Head(word).full_mask()).min(left_out);
            if self.turned {
                for (original, word) in arcs.clone().zip(&mut heads[arcs]) {
                    let other = name(*word);
                    let start = &mut starts[other as usize];
                    visit(*start as usize, own, original, word);
                    *start += u32::from(other != left_out);
                }
            } else {
                let (mut next, spare) = (starts[own as usize], starts[left_out as usize]);
                for (original, word) in arcs.clone().zip(&mut heads[arcs]) {
                    let other = name(*word);
                    visit(
                        if other != left_out { next } else { spare } as usize,
                        other,
                        original,
                        word,
                    );
                    next += u32::from(other != left_out);
                }
                starts[own as usize] = next;
            }
        }
    }
}
