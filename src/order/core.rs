//! The *core*: the nodes that supply can reach and that can reach a demand, with their `ord`.
//!
//! Take a maximum flow with the least flow on its arcs in all. Nothing passes a node whose demand is
//! unmet, or enters one whose supply is unused, or it could stop or start there instead. A pass
//! along the arcs bounds what reaches each node in that flow, and a pass against them what gets
//! away. Lowering supplies and demands to those bounds keeps the maximum, and so does leaving out a
//! node whose bound is zero. Bounds stop at the largest word, which is all the flow there can be.

use num_traits::PrimInt;
use petgraph::Direction;

use super::ord::{UNREACHED, ord_before};
use super::sort::sort;
use crate::hints::Buffer;
use crate::network::{Forward, amount_above};

pub(crate) struct Core<W> {
    /// Each after the heads of its arcs, but for those that close a cycle.
    pub nodes: Buffer<u32>,
    /// What each of them takes from the source and gives to the sink, at most.
    pub offers: Buffer<[W; 2]>,
    /// Their `ord`, until they are [sorted](Self::sort_by_ord) by it.
    ords: Buffer<u32>,
    /// How many arcs leave them.
    pub arc_count: usize,
    pub shape: Shape,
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
struct Bound<W> {
    /// What can reach the node; once the second pass has been here, what it can take in.
    amount: W,
    /// `UNREACHED` until the first pass has been here, and again if the node is left out.
    ord: u32,
}

impl<W: PrimInt> Core<W> {
    /// `offers` has each node's supply and demand, and is zero at the outer nodes.
    pub fn of(arcs: &Forward<W>, offers: &[[W; 2]]) -> Self {
        let (order, mut shape) = upstream_first(arcs, offers);
        let own = |offers: &[W; 2]| Bound { amount: offers[arcs.side as usize], ord: UNREACHED };
        let mut bounds: Buffer<_> = offers.iter().map(own).collect();
        if shape == Shape::Paired || !bound_arrivals(arcs, offers, &order, &mut bounds) {
            shape = if shape == Shape::Paired { shape } else { Shape::Cyclic };
            bounds.iter_mut().zip(offers).for_each(|(bound, offers)| *bound = own(offers));
            bound_arrivals_loosely(arcs, &order, &mut bounds);
        }
        for node in arcs.outer {
            if let Some(bound) = bounds.get_mut(node) {
                bound.amount = W::zero();
            }
        }
        Self::bound_departures(arcs, offers, &order, &mut bounds, shape)
    }

    /// The second pass. With cycles, a head that it has yet to visit can take in what can reach it.
    fn bound_departures(
        arcs: &Forward<W>,
        offers: &[[W; 2]],
        order: &[u32],
        bounds: &mut [Bound<W>],
        shape: Shape,
    ) -> Self {
        let room = order.len();
        let (nodes, ords) = (Buffer::with_capacity(room), Buffer::with_capacity(room));
        let mut core =
            Self { nodes, offers: Buffer::with_capacity(room), ords, arc_count: 0, shape };
        for (place, &node) in order.iter().enumerate().rev() {
            arcs.prefetch_nodes(
                order.get(place.wrapping_sub(8)),
                order.get(place.wrapping_sub(16)),
            );
            let arriving = bounds[node as usize].amount;
            let (mut leaving, mut ord) = (W::zero(), 0);
            let [supply, demand] = offers[node as usize];
            let (own, other) = arcs.side.orient(supply, demand);
            if !arriving.is_zero() {
                leaving = other;
                arcs.for_each_arc(node as usize, |head, capacity| {
                    let next = bounds[head.node()];
                    leaving = leaving.saturating_add(capacity.min(next.amount));
                    ord = ord.max(ord_before(next.ord));
                });
            }
            let passing = leaving.min(arriving);
            if passing.is_zero() {
                bounds[node as usize] = Bound { amount: passing, ord: UNREACHED };
                continue;
            }
            bounds[node as usize] = Bound { amount: amount_above(passing, own), ord };
            let (supply, demand) = arcs.side.orient(own.min(passing), other.min(passing));
            core.nodes.push(node);
            core.offers.push([supply, demand]);
            core.ords.push(ord);
            core.arc_count += arcs.arcs(node as usize).len();
        }
        core
    }

    /// Puts each layer of an acyclic core together, lowest `ord` first.
    pub fn sort_by_ord(&mut self) {
        let ords = core::mem::take(&mut self.ords);
        let Some(&highest) = ords.iter().max().filter(|_| self.shape.is_acyclic()) else { return };
        let mut starts = Buffer::<u32>::zeros(highest as usize + 2);
        ords.iter().for_each(|&ord| starts[ord as usize + 1] += 1);
        (1..starts.len()).for_each(|ord| starts[ord] += starts[ord - 1]);
        let (mut nodes, mut offers) = (self.nodes.clone(), self.offers.clone());
        for (place, &ord) in ords.iter().enumerate() {
            let start = &mut starts[ord as usize];
            (nodes[*start as usize], offers[*start as usize]) =
                (self.nodes[place], self.offers[place]);
            *start += 1;
        }
        (self.nodes, self.offers) = (nodes, offers);
    }

    /// Orders the nodes for the arcs turned round.
    pub fn reverse(&mut self) {
        self.nodes.reverse();
        self.offers.reverse();
        self.ords.reverse();
    }
}

/// The inner nodes, or those of them that the side's own offers lead to.
fn upstream_first<W: PrimInt>(arcs: &Forward<W>, offers: &[[W; 2]]) -> (Buffer<u32>, Shape) {
    let (count, slope) = (arcs.node_count(), arcs.slope);
    let is_inner = |&node: &u32| !arcs.outer.contains(&(node as usize));
    let is_mixed = slope.rises && slope.falls;
    if !is_mixed || arcs.two_way || arcs.has_many_opposites() {
        let mut order = Buffer::with_capacity(count);
        order.extend((0..count as u32).filter(is_inner));
        if slope.falls {
            order.reverse();
        }
        return (order, if is_mixed { Shape::Paired } else { Shape::Ordered });
    }
    let starts =
        (0..count as u32).filter(|&node| !offers[node as usize][arcs.side as usize].is_zero());
    let order = sort(count, starts, |node, direction| {
        let own = if direction == Direction::Outgoing { arcs.arcs(node) } else { 0..0 };
        let open = arcs.heads(own).filter(move |head| !head.is_full() && head.node() != node);
        open.map(|head| head.node() as u32)
    });
    let order = order.unwrap_or_default();
    let mut inner = Buffer::with_capacity(order.len());
    inner.extend(order.into_iter().filter(is_inner));
    (inner, Shape::Acyclic)
}

/// The first pass. Returns whether the order was topological, and so the bounds right.
fn bound_arrivals<W: PrimInt>(
    arcs: &Forward<W>,
    offers: &[[W; 2]],
    order: &[u32],
    bounds: &mut [Bound<W>],
) -> bool {
    for (place, &node) in order.iter().enumerate() {
        arcs.prefetch_nodes(order.get(place + 8), order.get(place + 16));
        let (node, mut goes_back) = (node as usize, false);
        let arriving = bounds[node].amount;
        if !arriving.is_zero() {
            let passing = amount_above(arriving, offers[node][arcs.side.opposite() as usize]);
            arcs.for_each_arc(node, |head, capacity| {
                let next = &mut bounds[head.node()];
                next.amount = next.amount.saturating_add(capacity.min(passing));
                goes_back |= (next.ord != UNREACHED) & !head.is_full();
            });
        }
        if goes_back {
            return false;
        }
        bounds[node].ord = 0;
    }
    true
}

/// In place of the first pass where there are cycles: no more reaches a node than its arcs bring.
fn bound_arrivals_loosely<W: PrimInt>(arcs: &Forward<W>, order: &[u32], bounds: &mut [Bound<W>]) {
    for &node in order {
        arcs.for_each_arc(node as usize, |head, capacity| {
            let next = &mut bounds[head.node()];
            next.amount = next.amount.saturating_add(capacity);
        });
    }
}
