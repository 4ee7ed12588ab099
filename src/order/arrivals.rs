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
            Some(
                Self::start(arcs, offers, all().rev().collect(), Shape::Paired).bound_loosely(arcs),
            )
        } else if sorting == Sorting::Levels && ingredients::LEVELS {
            Self::by_levels(arcs, offers)
        } else {
            None
        }
        .unwrap_or_else(|| Self::by_toposort(arcs, offers));
        for node in arcs.outer {
            if let Some(bound) = found.bounds.get_mut(node) {
                (bound.amount, bound.ord) = (W::zero(), UNREACHED);
            }
        }
        found
    }

    fn start(arcs: &Forward<W>, offers: &[[W; 2]], order: Buffer<u32>, shape: Shape) -> Self {
        let own = |offers: &[W; 2]| Bound { amount: offers[arcs.side as usize], ord: UNREACHED };
        Self { order, arc_count: 0, bounds: offers.iter().map(own).collect(), shape }
    }

    /// A search first counts the arcs into each node that an offer reaches. The rest cost nothing.
    fn by_levels(arcs: &Forward<W>, offers: &[[W; 2]]) -> Option<Self> {
        let mut found = Self::start(arcs, offers, Buffer::zeros(offers.len() + 1), Shape::Acyclic);
        let (queue, bounds, view) = (&mut *found.order, &mut *found.bounds, arcs.view());
        let (mut place, mut end, mut waiting) = (0, 0, 0);
        for (node, bound) in bounds.iter().enumerate() {
            (queue[end], end) = (node as u32, end + usize::from(!bound.amount.is_zero()));
        }
        let offer_count = end;
        while place < end {
            view.prefetch(|by| queue.get(place + by).copied(), bounds, &[(); 0]);
            for head in arcs.heads(arcs.arcs(queue[place] as usize)) {
                let (next, is_open) = (&mut bounds[head.node()], !head.is_full());
                queue[end] = head.node() as u32;
                end += usize::from(is_open & (next.ord == UNREACHED) & next.amount.is_zero());
                next.ord = next.ord.wrapping_add(is_open.into());
                waiting += u32::from(is_open);
            }
            place += 1;
        }
        end = 0;
        for place in 0..offer_count {
            let node = queue[place];
            (queue[end], end) = (node, end + usize::from(bounds[node as usize].ord == UNREACHED));
        }
        found.order.truncate(end);
        found.follow::<true>(arcs, offers, waiting)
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

    /// The pass. If it `SORTS`, it extends the order as the `waiting` arcs come in. `None` on a cycle.
    fn follow<const SORTS: bool>(
        mut self,
        arcs: &Forward<W>,
        offers: &[[W; 2]],
        mut waiting: u32,
    ) -> Option<Self> {
        let mut end = self.order.len();
        if SORTS {
            self.order.extend(core::iter::repeat_n(0, offers.len() + 1 - end));
        }
        let (order, bounds, view) = (&mut *self.order, &mut *self.bounds, arcs.view());
        let (mut place, mut kept, mut goes_back) = (0, 0, false);
        while place < end && !goes_back {
            view.prefetch(|by| order.get(place + by).copied(), bounds, offers);
            let node = order[place] as usize;
            let arriving = bounds[node].amount;
            let is_reached = !arriving.is_zero();
            let passing = amount_above(arriving, offers[node][arcs.side.opposite() as usize]);
            if SORTS || is_reached {
                view.for_each_arc(node, |_, head, capacity| {
                    let (next, is_open) = (&mut bounds[head.node()], !head.is_full());
                    next.amount = next.amount.saturating_add(capacity.min(passing));
                    if SORTS {
                        (next.ord, waiting) =
                            (next.ord.wrapping_sub(is_open.into()), waiting - u32::from(is_open));
                        order[end] = head.node() as u32;
                        end += usize::from(is_open & (next.ord == UNREACHED));
                    } else {
                        goes_back |= is_open & (next.ord != UNREACHED);
                    }
                });
            }
            self.arc_count += arcs.arcs(node).len() * usize::from(is_reached);
            if !SORTS {
                // This shows that the pass has been here.
                bounds[node].ord = 0;
            }
            (order[kept], kept, place) = (node as u32, kept + usize::from(is_reached), place + 1);
        }
        self.order.truncate(kept);
        (waiting == 0 && !goes_back).then_some(self)
    }

    /// In place of the pass where there are cycles: no more reaches a node than its arcs bring.
    fn bound_loosely(mut self, arcs: &Forward<W>) -> Self {
        let (bounds, view) = (&mut *self.bounds, arcs.view());
        for &node in self.order.iter() {
            view.for_each_arc(node as usize, |_, head, capacity| {
                let next = &mut bounds[head.node()];
                next.amount = next.amount.saturating_add(capacity);
            });
        }
        self
    }
}
