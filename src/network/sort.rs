//! Sorts links by tail and back again, in as few arrays as it can.

use super::NONE;
use super::head::Head;
use super::lists::{Adjacency, Span};
use crate::hints::Buffer;

pub(super) struct Sorted {
    pub spans: Buffer<Span>,
    /// These three are by arc.
    pub heads: Buffer<u32>,
    pub links: Buffer<u32>,
    pub twins: Buffer<u32>,
}

pub(super) fn spans_between(ends: &[u32]) -> Buffer<Span> {
    ends.windows(2).map(|pair| Span { start: pair[0], end: pair[1] }).collect()
}

/// The spans say all that the tails did, so their array takes the sorted heads.
pub(super) fn sort_one_way(
    node_count: usize,
    mut tails: Buffer<u32>,
    heads: Buffer<u32>,
) -> Sorted {
    let (ends, links) = Adjacency::from_visits(node_count, |lists| {
        tails.iter().enumerate().for_each(|(link, &tail)| lists.add(tail as usize, link));
    })
    .into_parts();
    for (slot, &link) in tails.iter_mut().zip(&*links) {
        *slot = heads[link as usize];
    }
    Sorted { spans: spans_between(&ends), heads: tails, links, twins: Buffer::default() }
}

pub(super) fn sort_two_way(
    node_count: usize,
    tails: Buffer<u32>,
    mut heads: Buffer<u32>,
) -> Sorted {
    let (ends, links) = Adjacency::from_visits(node_count, |lists| {
        for (link, (&tail, &head)) in tails.iter().zip(&*heads).enumerate() {
            lists.add(tail as usize, link);
            lists.add(head as usize, link);
        }
    })
    .into_parts();
    let spans = spans_between(&ends);
    // Either end of a link and this word give the other end.
    heads.iter_mut().zip(&*tails).for_each(|(head, tail)| *head ^= tail);
    drop(tails);
    let mut far_ends = Buffer::with_capacity(links.len());
    for (node, span) in spans.iter().enumerate() {
        far_ends.extend(links[span.range()].iter().map(|&link| heads[link as usize] ^ node as u32));
    }
    let mut first_arcs = heads;
    first_arcs.fill(NONE);
    let mut twins = Buffer::filled(links.len(), NONE);
    for (arc, &link) in links.iter().enumerate() {
        let twin = core::mem::replace(&mut first_arcs[link as usize], arc as u32);
        if twin != NONE {
            (twins[arc], twins[twin as usize]) = (twin, arc as u32);
        }
    }
    Sorted { spans, heads: far_ends, links, twins }
}

/// One array at a time, so that the second can take the place of `far_ends`.
pub(super) fn unsort_one_way(
    spans: &[Span],
    far_ends: Buffer<u32>,
    links: &[u32],
) -> (Buffer<u32>, Buffer<u32>) {
    let mut far = Buffer::zeros(links.len());
    links.iter().zip(&*far_ends).for_each(|(&link, &end)| far[link as usize] = end);
    let mut near = far_ends;
    for (node, span) in spans.iter().enumerate() {
        links[span.range()].iter().for_each(|&link| near[link as usize] = node as u32);
    }
    (near, far)
}

/// Each link points as its arc with flow does, if it has one.
pub(super) fn unsort_two_way(
    spans: &[Span],
    far_ends: &[u32],
    links: &[u32],
) -> (Buffer<u32>, Buffer<u32>) {
    let [mut tails, mut heads] = [(); 2].map(|()| Buffer::zeros(links.len() / 2));
    for (node, span) in spans.iter().enumerate() {
        for (&link, &far) in links[span.range()].iter().zip(&far_ends[span.range()]) {
            let link = link as usize;
            if !Head(heads[link]).carries() {
                (tails[link], heads[link]) = (node as u32, far);
            }
        }
    }
    (tails, heads)
}
