//! The first of the [core](super::core)'s two passes: an order, and what can reach each node.

use num_traits::PrimInt;
use petgraph::Direction;

use super::ord::UNREACHED;
use super::sort::sort;
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::{Forward, amount_above};

/// Where the order comes from if the nodes have none.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sorting {
    /// petgraph's `toposort`.
    Toposort,
    /// The pass itself, which takes each node once all its arcs have come in. With cycles it gives
    /// way to `toposort`.
    Levels,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    /// Acyclic, and the nodes' numbers are a topological order.
    Ordered,
    Acyclic,
    Cyclic,
    /// With so many opposite arcs that no order means much.
    Paired,
}

impl Shape {
    pub fn is_acyclic(self) -> bool {
        matches!(self, Self::Ordered | Self::Acyclic)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Bound<W> {
    /// What can reach the node; once the second pass has been here, what it can take in.
    pub amount: W,
    /// `UNREACHED` outside the core. While levels are found, the arcs yet to come in are added to that.
    pub ord: u32,
}

pub(super) struct Arrivals<W> {
    /// The nodes that the side's own offers reach, upstream first.
    pub order: Buffer<u32>,
    /// How many arcs leave them, if there are no cycles.
    pub arc_count: usize,
    /// With a spare.
    pub bounds: Buffer<Bound<W>>,
    pub shape: Shape,
}

impl<W: PrimInt> Arrivals<W> {
    pub fn of(arcs: &Forward<W>, offers: &[[W; 2]], sorting: Sorting) -> Self {
        let all = || 0..arcs.node_count() as u32;
        let is_mixed = arcs.slope.rises && arcs.slope.falls;
        let mut found = if !is_mixed {
            let order = if arcs.slope.falls { all().rev().collect() } else { all().collect() };
            Self::start(arcs, offers, order, Shape::Ordered).follow::<false>(arcs, offers, 0)
        } else if arcs.two_way || arcs.has_many_opposites() {
            let start = Self::start(arcs, offers, all().rev().collect(), Shape::Paired);
            Some(start.bound_loosely(arcs))
        } else if sorting == Sorting::Levels && ingredients::LEVELS {
            Self::by_levels(arcs, offers)
        } else {
            None
        }
        .unwrap_or_else(|| Self::by_toposort(arcs, offers));
        found.bounds[offers.len()] = Bound { amount: W::zero(), ord: UNREACHED };
        found
    }

    fn start(arcs: &Forward<W>, offers: &[[W; 2]], order: Buffer<u32>, shape: Shape) -> Self {
        let own = |offers: &[W; 2]| Bound { amount: offers[arcs.side as usize], ord: UNREACHED };
        let mut bounds = Buffer::with_capacity(offers.len() + 1);
        bounds.extend(offers.iter().map(own));
        bounds.push(own(&[W::zero(); 2]));
        Self { order, arc_count: 0, bounds, shape }
    }

    /// A search first counts the arcs into each node that an offer reaches. The rest cost nothing.
    #[inline(never)]
    fn by_levels(arcs: &Forward<W>, offers: &[[W; 2]]) -> Option<Self> {
        let mut found = Self::start(arcs, offers, Buffer::zeros(offers.len() + 1), Shape::Acyclic);
        let (queue, pass) = (&mut *found.order, arcs.pass());
        let (bounds, mut place, mut end) = (pass.with_spare(&mut found.bounds), 0, 0);
        // An offer counts as an arc meanwhile. The spare waits for one that never comes.
        for (node, bound) in bounds.iter_mut().enumerate() {
            let has_offer = !bound.amount.is_zero();
            bound.ord = UNREACHED.wrapping_add(has_offer.into());
            (queue[end], end) = (node as u32, end + usize::from(has_offer));
        }
        bounds[offers.len()].ord = 0;
        let offer_count = end;
        while place < end {
            pass.prefetch(queue, place, bounds, &[(); 0]);
            pass.for_each_arc(queue[place] as usize, |_, head, _| {
                let waiting = bounds[head].ord;
                bounds[head].ord = waiting.wrapping_add(1);
                (queue[end], end) = (head as u32, end + usize::from(waiting == UNREACHED));
            });
            place += 1;
        }
        let reached = core::mem::take(&mut end);
        for place in 0..offer_count {
            let (node, waiting) = (queue[place], &mut bounds[queue[place] as usize].ord);
            *waiting = waiting.wrapping_sub(1);
            (queue[end], end) = (node, end + usize::from(*waiting == UNREACHED));
        }
        found.order.truncate(reached + 1);
        found.follow::<true>(arcs, offers, end)
    }

    fn by_toposort(arcs: &Forward<W>, offers: &[[W; 2]]) -> Self {
        let has_offer = |&node: &u32| !offers[node as usize][arcs.side as usize].is_zero();
        let order =
            sort(offers.len(), (0..offers.len() as u32).filter(has_offer), |node, direction| {
                let own = if direction == Direction::Outgoing { arcs.arcs(node) } else { 0..0 };
                let open =
                    arcs.heads(own).filter(move |head| !head.is_full() && head.node() != node);
                open.map(|head| head.node() as u32)
            });
        let order = order.unwrap_or_default();
        let start = |shape| Self::start(arcs, offers, order.iter().copied().collect(), shape);
        start(Shape::Acyclic)
            .follow::<false>(arcs, offers, 0)
            .unwrap_or_else(|| start(Shape::Cyclic).bound_loosely(arcs))
    }

    /// The pass; `None` on a cycle. If it `SORTS`, only the first `ready` nodes of the order are
    /// given, and it has room for the others and one more.
    #[inline(never)]
    fn follow<const SORTS: bool>(
        mut self,
        arcs: &Forward<W>,
        offers: &[[W; 2]],
        ready: usize,
    ) -> Option<Self> {
        let (order, pass, other) = (&mut *self.order, arcs.pass(), arcs.side.opposite() as usize);
        let (bounds, offers) = (pass.with_spare(&mut self.bounds), &offers[..arcs.node_count()]);
        let mut end = if SORTS { ready } else { order.len() };
        let (mut place, mut kept, mut arc_count, mut marks) = (0, 0, 0, UNREACHED);
        while place < end && marks == UNREACHED {
            pass.prefetch(order, place, bounds, offers);
            let node = order[place] as usize;
            let (met, arriving) = (offers[node][other], bounds[node].amount);
            let (is_reached, passing) = (!arriving.is_zero(), amount_above(arriving, met));
            if SORTS || is_reached {
                arc_count += pass.for_each_arc(node, |_, head, capacity| {
                    let next = &mut bounds[head];
                    next.amount = next.amount.saturating_add(capacity.min(passing));
                    if SORTS {
                        next.ord = next.ord.wrapping_sub(1);
                        (order[end], end) = (head as u32, end + usize::from(next.ord == UNREACHED));
                    } else {
                        marks &= next.ord;
                    }
                });
            }
            if !SORTS {
                // This shows that the pass has been here.
                bounds[node].ord = 0;
            }
            (order[kept], kept, place) = (node as u32, kept + usize::from(is_reached), place + 1);
        }
        let is_whole = end + usize::from(SORTS) == order.len() && marks == UNREACHED;
        self.order.truncate(kept);
        is_whole.then_some(Self { arc_count, ..self })
    }

    /// In place of the pass where there are cycles: no more reaches a node than its arcs bring.
    fn bound_loosely(mut self, arcs: &Forward<W>) -> Self {
        let (bounds, pass) = (&mut *self.bounds, arcs.pass());
        for &node in self.order.iter() {
            pass.for_each_arc(node as usize, |_, head, capacity| {
                let next = &mut bounds[head];
                next.amount = next.amount.saturating_add(capacity);
            });
        }
        self
    }
}
