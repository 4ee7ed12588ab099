//! From links to [`Arcs`]: groups them by the node that they leave.

use alloc::borrow::Cow;

use num_traits::PrimInt;

use super::arcs::{Arcs, Capacities};
use super::links::LinksInWord;
use super::lists::Adjacency;
use super::places::Places;
use super::sets::LinkSet;
use super::slope::Slope;
use crate::hints::{Buffer, CACHED_ITEMS, prefetch};
use crate::ingredients;

/// How many links ahead scattered reads and writes are prepared for.
const AHEAD: usize = 16;

impl<W: PrimInt> Arcs<'static, W> {
    /// An arc for each chosen link from its tail to its head, and for a two-way link one back as well.
    ///
    /// None may be a loop or without capacity. `uniform` is the capacity that they all have, if they do.
    pub fn group(
        links: LinksInWord<'_, W>,
        chosen: &LinkSet,
        uniform: Option<W>,
        slope: Slope,
    ) -> Self {
        let two_way = links.frame.two_way;
        let count = chosen.len() << usize::from(two_way);
        let mut slots = Slots {
            heads: Buffer::zeros(count),
            capacities: match uniform {
                Some(capacity) => Capacities::Uniform(capacity),
                None => Capacities::ByArc(Buffer::zeros(count)),
            },
            links: Buffer::zeros(count),
            twins: Buffer::zeros(if two_way { count } else { 0 }),
        };
        let starts = if two_way {
            slots.sort_both_ways(links, chosen)
        } else if let Some(starts) = slots.copy_if_sorted(links, chosen) {
            starts
        } else {
            slots.sort(links, chosen)
        };
        Arcs {
            heads: Cow::Owned(Adjacency::from_parts(starts, slots.heads)),
            capacities: slots.capacities,
            links: slots.links,
            twins: slots.twins,
            slope: Slope { is_order: slope.is_order && !two_way, ..slope },
        }
    }
}

/// The arrays by arc. Each way of filling them returns where each node's arcs start, and the end.
struct Slots<W> {
    heads: Buffer<u32>,
    capacities: Capacities<W>,
    links: Buffer<u32>,
    twins: Buffer<u32>,
}

impl<W: PrimInt> Slots<W> {
    /// Gives up at the first link whose tail is lower than the one before.
    #[inline(never)]
    fn copy_if_sorted(
        &mut self,
        given: LinksInWord<'_, W>,
        chosen: &LinkSet,
    ) -> Option<Buffer<u32>> {
        if !chosen.seem_sorted_by(given.tails) || !ingredients::SORTED_LINKS {
            return None;
        }
        let mut starts = Buffer::zeros(given.frame.node_count + 1);
        let (heads, capacities) = (&mut *self.heads, self.capacities.by_arc_mut());
        let (links, ends) = (&mut self.links[..heads.len()], &mut starts[1..]);
        let (mut arc, mut last_tail) = (0, 0);
        let is_sorted = chosen.all(|link| {
            let tail = given.tails[link];
            heads[arc] = given.heads[link];
            links[arc] = link as u32;
            if let Some(capacity) = capacities.get_mut(arc) {
                *capacity = given.capacities[link];
            }
            arc += 1;
            ends[tail as usize] = arc as u32;
            core::mem::replace(&mut last_tail, tail) <= tail
        });
        if !is_sorted {
            return None;
        }
        // A node without arcs ends where the one before it does.
        let mut end = 0;
        for start in starts.iter_mut() {
            end = end.max(*start);
            *start = end;
        }
        Some(starts)
    }

    #[inline(never)]
    fn sort(&mut self, given: LinksInWord<'_, W>, chosen: &LinkSet) -> Buffer<u32> {
        let mut places = Places::new(given.frame.node_count);
        chosen.for_each(|link| places.count(given.tails[link] as usize));
        places.allot();
        let (heads, capacities) = (&mut *self.heads, self.capacities.by_arc_mut());
        let links = &mut self.links[..heads.len()];
        let is_large = heads.len() > CACHED_ITEMS;
        chosen.for_each(|link| {
            if let (true, Some(ahead)) = (is_large, given.tails.get(link..=link + 2 * AHEAD)) {
                places.prefetch(ahead[2 * AHEAD] as usize);
                let arc = places.peek(ahead[AHEAD] as usize);
                prefetch(heads, arc);
                prefetch(links, arc);
                prefetch(capacities, arc);
            }
            let arc = places.take(given.tails[link] as usize);
            heads[arc] = given.heads[link];
            links[arc] = link as u32;
            if let Some(capacity) = capacities.get_mut(arc) {
                *capacity = given.capacities[link];
            }
        });
        places.into_starts()
    }

    #[inline(never)]
    fn sort_both_ways(&mut self, given: LinksInWord<'_, W>, chosen: &LinkSet) -> Buffer<u32> {
        let mut places = Places::new(given.frame.node_count);
        chosen.for_each(|link| {
            places.count(given.tails[link] as usize);
            places.count(given.heads[link] as usize);
        });
        places.allot();
        let capacities = self.capacities.by_arc_mut();
        chosen.for_each(|link| {
            let (tail, head) = (given.tails[link], given.heads[link]);
            let (along, against) = (places.take(tail as usize), places.take(head as usize));
            for (arc, twin, far_end) in [(along, against, head), (against, along, tail)] {
                self.heads[arc] = far_end;
                self.links[arc] = link as u32;
                self.twins[arc] = twin as u32;
                if let Some(capacity) = capacities.get_mut(arc) {
                    *capacity = given.capacities[link];
                }
            }
        });
        places.into_starts()
    }
}
