//! What a pass over arcs without flow reads, apart from the rest, so that it can stay in registers.
//!
//! A pass keeps an item for each node, and a *spare* one after them that every shut arc leads to. So
//! it needs no test for those.

use num_traits::PrimInt;

use super::forward::Forward;
use super::head::Head;
use super::lists::Span;
use crate::hints::prefetch;

/// With fewer nodes than this, and in order, a pass gains nothing by prefetching.
const FAR: usize = 1 << 16;

/// How many nodes lie between the stages of prefetching.
const STRIDE: usize = 10;

#[derive(Clone, Copy)]
pub(crate) struct Pass<'a, W> {
    spans: &'a [Span],
    heads: &'a [u32],
    amounts: &'a [W],
    uniform: Option<W>,
    prefetches: bool,
}

impl<W: PrimInt> Forward<W> {
    #[inline(always)]
    pub fn pass(&self) -> Pass<'_, W> {
        let Self { spans, heads, amounts, uniform, slope, .. } = self;
        let prefetches = spans.len() >= FAR || (slope.rises && slope.falls);
        Pass { spans, heads, amounts, uniform: *uniform, prefetches }
    }
}

impl<W: Copy> Pass<'_, W> {
    /// Cutting the items to length lets the compiler see that every head has one.
    #[inline(always)]
    pub fn with_spare<T>(self, items: &mut [T]) -> &mut [T] {
        &mut items[..self.spans.len() + 1]
    }

    /// Visits each of a node's arcs with its head and its capacity, and returns how many there are.
    #[inline(always)]
    pub fn for_each_arc(self, node: usize, mut visit: impl FnMut(usize, usize, W)) -> usize {
        self.all_arcs(node, |arc, head, capacity| {
            visit(arc, head, capacity);
            true
        })
    }

    /// The same, for as long as `visit` says so.
    #[inline(always)]
    pub fn all_arcs(self, node: usize, mut visit: impl FnMut(usize, usize, W) -> bool) -> usize {
        let arcs = self.spans[node].range();
        let words = &self.heads[arcs.clone()];
        let mut heads = words.iter().map(|&word| (word as usize).min(self.spans.len())).enumerate();
        match self.uniform {
            Some(capacity) => heads.all(|(place, head)| visit(arcs.start + place, head, capacity)),
            None => heads
                .zip(&self.amounts[arcs.clone()])
                .all(|((place, head), &capacity)| visit(arcs.start + place, head, capacity)),
        };
        words.len()
    }

    /// Prepares for the nodes that come a little after this place in the `order`. The pass reads an
    /// item `at_heads` of each arc, and one in `own` for each node.
    #[inline(always)]
    pub fn prefetch<A, B>(self, order: &[u32], place: usize, at_heads: &[A], own: &[B]) {
        let Some(ahead) = order.get(place..=place + 3 * STRIDE).filter(|_| self.prefetches) else {
            return;
        };
        let [soon, later, last] = [1, 2, 3].map(|stage| ahead[stage * STRIDE] as usize);
        prefetch(self.spans, last);
        prefetch(at_heads, last);
        if size_of::<B>() > 0 {
            prefetch(own, last);
        }
        let start = self.spans.get(later).map_or(0, |span| span.start as usize);
        prefetch(self.heads, start);
        if self.uniform.is_none() {
            prefetch(self.amounts, start);
        }
        // Beyond a node's own arcs these are in vain, but a loop of fixed length is predicted.
        let start = self.spans.get(soon).map_or(0, |span| span.start as usize);
        if let Some(heads) = self.heads.get(start..start + 3) {
            heads.iter().for_each(|&head| prefetch(at_heads, Head(head).node()));
        }
    }
}
