//! Looks through a node's ways for one that leads down.

use crate::hints::prefetch;
use crate::network::{Head, Span};

/// Borrowed from [`Ways`](super::ways::Ways). A node's ways are counted along its arcs first, and
/// then through its list of full arcs.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    pub spans: &'a [Span],
    pub heads: &'a [u32],
    pub lists: &'a [Span],
    pub full_arcs: &'a [u32],
    pub tail_mask: u32,
}

impl Scanner<'_> {
    /// The place of the node's first way to a label below `label`, from the `skipped`th on. If there
    /// is none, how many ways it has.
    #[inline(always)]
    pub fn find_below(
        self,
        node: usize,
        skipped: u32,
        labels: &[u32],
        label: u32,
    ) -> Result<u32, u32> {
        let Span { start, end } = self.spans[node];
        let mut place = skipped;
        for &head in self.heads.get((start + skipped) as usize..end as usize).unwrap_or(&[]) {
            if labels[Head(head).node()] | Head(head).full_mask() < label {
                return Ok(place);
            }
            place += 1;
        }
        let Some(list) = self.lists.get(node) else { return Err(place) };
        let first = list.start + (place - (end - start));
        for &entry in &self.full_arcs[first as usize..list.end as usize] {
            if labels[(entry & self.tail_mask) as usize] < label {
                return Ok(place);
            }
            place += 1;
        }
        Err(place)
    }

    /// The first stage of preparing for a scan of the node, which may be `NONE`.
    #[inline(always)]
    pub fn prefetch_spans(self, node: u32) {
        prefetch(self.spans, node as usize);
        prefetch(self.lists, node as usize);
    }

    /// The second stage.
    #[inline(always)]
    pub fn prefetch_ways(self, node: u32) {
        if let Some(span) = self.spans.get(node as usize) {
            prefetch(self.heads, span.start as usize);
        }
    }
}
