//! Each node's outgoing arcs together: the form that the engine's methods work on.

use alloc::borrow::Cow;
use core::ops::Range;

use num_traits::PrimInt;

use super::NONE;
use super::lists::Adjacency;
use super::places::Places;
use super::slope::Slope;
use crate::hints::{Buffer, prefetch};

/// An *arc* is one direction of a link between two nodes that are not terminals. It is known by its
/// place in the lists of heads. Every arc has some capacity.
pub(crate) struct Arcs<'a, W> {
    /// Each node's heads. A job that has these lists already lends them.
    pub heads: Cow<'a, Adjacency>,
    pub capacities: Capacities<W>,
    /// By arc, the link that it stands for. Empty if the arcs were not made from links.
    pub links: Buffer<u32>,
    /// By arc, its *twin*, which is an arc between the same nodes the other way, or `NONE`. Empty if
    /// no arc has one. The capacities of two twins together fit `W`. The two arcs of a two-way link are
    /// always twins, so at most one of them carries flow.
    pub twins: Buffer<u32>,
    pub slope: Slope,
}

pub(crate) enum Capacities<W> {
    /// Every arc has this one. That spares an array, and a read that is rarely in the cache.
    Uniform(W),
    ByArc(Buffer<W>),
}

impl<W: PrimInt> Capacities<W> {
    /// The same kind for `count` other arcs. If they are by arc, the caller sets them.
    pub fn blank_like(&self, count: usize) -> Self {
        match self {
            Self::Uniform(capacity) => Self::Uniform(*capacity),
            Self::ByArc(_) => Self::ByArc(Buffer::zeros(count)),
        }
    }

    /// Nothing, if they are uniform.
    #[inline]
    pub fn by_arc_mut(&mut self) -> &mut [W] {
        match self {
            Self::Uniform(_) => &mut [],
            Self::ByArc(capacities) => capacities,
        }
    }
}

/// How many nodes lie between the stages of [`Arcs::prefetch_along`].
const STRIDE: usize = 8;

impl<'a, W: PrimInt> Arcs<'a, W> {
    /// Arcs that no flow can fill.
    pub fn unlimited(heads: &'a Adjacency) -> Self {
        Self {
            heads: Cow::Borrowed(heads),
            capacities: Capacities::Uniform(W::max_value()),
            links: Buffer::default(),
            twins: Buffer::default(),
            slope: Slope::of_lists(heads),
        }
    }

    #[inline]
    pub fn node_count(&self) -> usize {
        self.heads.node_count()
    }

    #[inline]
    pub fn arc_count(&self) -> usize {
        self.heads.all().len()
    }

    #[inline(always)]
    pub fn leaving(&self, node: usize) -> Range<usize> {
        self.heads.places(node)
    }

    #[inline(always)]
    pub fn capacity(&self, arc: usize) -> W {
        match &self.capacities {
            Capacities::Uniform(capacity) => *capacity,
            Capacities::ByArc(capacities) => capacities[arc],
        }
    }

    /// Whether it is known that every arc could take this amount.
    pub fn all_take(&self, amount: W) -> bool {
        matches!(self.capacities, Capacities::Uniform(capacity) if capacity >= amount)
    }

    #[inline(always)]
    pub fn twin(&self, arc: usize) -> Option<usize> {
        self.twins.get(arc).filter(|&&twin| twin != NONE).map(|&twin| twin as usize)
    }

    #[inline]
    pub fn has_twins(&self) -> bool {
        !self.twins.is_empty()
    }

    /// Visits each of a node's arcs with its head and its capacity.
    #[inline(always)]
    pub fn for_each_leaving(&self, node: usize, mut visit: impl FnMut(usize, usize, W)) {
        let arcs = self.leaving(node);
        let heads = arcs.clone().zip(&self.heads.all()[arcs.clone()]);
        match &self.capacities {
            Capacities::Uniform(capacity) => {
                heads.for_each(|(arc, &head)| visit(arc, head as usize, *capacity));
            }
            Capacities::ByArc(capacities) => heads
                .zip(&capacities[arcs])
                .for_each(|((arc, &head), &capacity)| visit(arc, head as usize, capacity)),
        }
    }

    /// Prepares for the capacity and the twin of an arc, which may be out of range.
    #[inline(always)]
    pub fn prefetch_arc(&self, arc: usize) {
        if let Capacities::ByArc(capacities) = &self.capacities {
            prefetch(capacities, arc);
        }
        prefetch(&self.twins, arc);
    }

    /// Prepares a pass for the nodes that are `upcoming`. The pass reads one of the `items` for each
    /// node and for each of its heads.
    #[inline(always)]
    pub fn prefetch_along<T>(&self, upcoming: &[u32], items: &[T]) {
        let Some(upcoming) = upcoming.get(..=3 * STRIDE) else { return };
        let (starts, heads) = (self.heads.starts(), self.heads.all());
        let last = upcoming[3 * STRIDE] as usize;
        prefetch(starts, last);
        prefetch(items, last);
        let later_arc = starts[upcoming[2 * STRIDE] as usize] as usize;
        prefetch(heads, later_arc);
        prefetch(&self.links, later_arc);
        self.prefetch_arc(later_arc);
        // Beyond a node's own arcs these are in vain, but a loop of fixed length is predicted.
        let next_arc = starts[upcoming[STRIDE] as usize] as usize;
        for &head in heads.get(next_arc..next_arc + 3).unwrap_or(&[]) {
            prefetch(items, head as usize);
        }
    }

    /// The same arcs, each from its head to its tail. Twins stay twins.
    pub fn reversed(&self) -> Arcs<'static, W> {
        let (node_count, arc_count) = (self.node_count(), self.arc_count());
        let old_heads = self.heads.all();
        let mut places = Places::new(node_count);
        old_heads.iter().for_each(|&head| places.count(head as usize));
        places.allot();

        let mut heads = Buffer::zeros(arc_count);
        let mut capacities = self.capacities.blank_like(arc_count);
        let mut links = Buffer::zeros(self.links.len());
        let by_arc = capacities.by_arc_mut();
        // By old arc, its new number. Only twins need it.
        let mut moved = Buffer::<u32>::zeros(self.twins.len());
        for tail in 0..node_count {
            self.for_each_leaving(tail, |old_arc, head, capacity| {
                let arc = places.take(head);
                heads[arc] = tail as u32;
                if let Some(slot) = by_arc.get_mut(arc) {
                    *slot = capacity;
                }
                if let Some(slot) = links.get_mut(arc) {
                    *slot = self.links[old_arc];
                }
                if let Some(slot) = moved.get_mut(old_arc) {
                    *slot = arc as u32;
                }
            });
        }
        let mut twins = Buffer::zeros(moved.len());
        for (old_arc, &arc) in moved.iter().enumerate() {
            twins[arc as usize] = self.twin(old_arc).map_or(NONE, |old_twin| moved[old_twin]);
        }
        Arcs {
            heads: Cow::Owned(Adjacency::from_parts(places.into_starts(), heads)),
            capacities,
            links,
            twins,
            slope: self.slope.reversed(),
        }
    }
}
