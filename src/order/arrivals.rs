//! The first of the core's two passes: an order, and a bound on what can reach each node.

use num_traits::PrimInt;

use super::sort::toposort_from;
use crate::hints::{Buffer, CACHED_ITEMS, prefetch};
use crate::ingredients;
use crate::network::{Balance, Oriented, amount_above};

/// Where the order comes from if the nodes have none.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sorting {
    /// petgraph's `toposort`.
    Toposort,
    /// Kahn's algorithm, within the pass itself. It knows which nodes come next, and so can prefetch.
    Kahn,
}

pub(super) struct Arrivals<W> {
    /// The nodes that something reaches, each before its heads unless they are on a cycle.
    pub nodes: Buffer<u32>,
    /// How many arcs leave them.
    pub arc_count: usize,
    /// By node, the most that can be there, with its own excess.
    pub amounts: Buffer<W>,
}

/// How many nodes ahead a pass prepares for a node's balance.
const AHEAD: usize = 16;

/// Prepares a pass for the `upcoming` nodes, if they lie all over a large network.
#[inline(always)]
pub(super) fn prepare_for<W: PrimInt, T>(network: &Oriented<'_, W>, upcoming: &[u32], items: &[T]) {
    if !network.arcs.slope.is_order && network.node_count() > CACHED_ITEMS / 4 {
        network.arcs.prefetch_along(upcoming, items);
        if let Some(&node) = upcoming.get(AHEAD) {
            prefetch(&network.balances, node as usize);
        }
    }
}

impl<W: PrimInt> Arrivals<W> {
    /// `None` if it finds that excess can reach a cycle. `toposort` is not asked to look, and so the
    /// second pass does.
    pub fn of(network: &Oriented<'_, W>, sorting: Sorting) -> Option<Self> {
        let (arcs, count) = (&network.arcs, network.node_count());
        if arcs.has_twins() {
            None
        } else if arcs.slope.is_order {
            let nodes = 0..count as u32;
            let order = if arcs.slope.rises { nodes.collect() } else { nodes.rev().collect() };
            Some(Self::along(order, network))
        } else if sorting == Sorting::Kahn && ingredients::KAHN {
            Self::by_kahn(network)
        } else {
            let order = toposort_from(&nodes_with_excess(&network.balances), &arcs.heads)?;
            Some(Self::along(order, network))
        }
    }

    #[inline(never)]
    fn along(mut order: Buffer<u32>, network: &Oriented<'_, W>) -> Self {
        let Oriented { arcs, balances, .. } = network;
        let mut amounts: Buffer<_> = balances.iter().map(|balance| balance.excess).collect();
        let (mut reached, mut arc_count) = (0, 0);
        for place in 0..order.len() {
            prepare_for(network, &order[place..], &amounts);
            let node = order[place] as usize;
            // On a cycle a node may be reached after its turn, and the second pass has to see it.
            if !amounts[node].is_zero() || !arcs.slope.is_order {
                let passing = amount_above(amounts[node], balances[node].deficit);
                arcs.for_each_leaving(node, |_, head, capacity| {
                    amounts[head] = amounts[head].saturating_add(capacity.min(passing));
                });
                arc_count += arcs.leaving(node).len();
                order[reached] = node as u32;
                reached += 1;
            }
        }
        order.truncate(reached);
        Self { nodes: order, arc_count, amounts }
    }

    /// Takes each node once all its arcs have come in.
    #[inline(never)]
    fn by_kahn(network: &Oriented<'_, W>) -> Option<Self> {
        let Oriented { arcs, balances, .. } = network;
        let Reach { mut queue, start_count, mut waiting } = Reach::of(network);
        let reach_count = queue.len();
        // Each node is written, and then either counted or overwritten by the next.
        queue.push(0);
        let mut end = 0;
        for place in 0..start_count {
            let node = queue[place];
            waiting[node as usize].arcs -= 1;
            queue[end] = node;
            end += usize::from(waiting[node as usize].arcs == 0);
        }
        let (mut done, mut reached, mut arc_count) = (0, 0, 0);
        while done < end {
            prepare_for(network, &queue[done..end], &waiting);
            let node = queue[done] as usize;
            done += 1;
            let arriving = waiting[node].amount;
            let passing = amount_above(arriving, balances[node].deficit);
            arcs.for_each_leaving(node, |_, head, capacity| {
                let next = &mut waiting[head];
                next.amount = next.amount.saturating_add(capacity.min(passing));
                next.arcs -= 1;
                queue[end] = head as u32;
                end += usize::from(next.arcs == 0);
            });
            queue[reached] = node as u32;
            reached += usize::from(!arriving.is_zero());
            arc_count += arcs.leaving(node).len();
        }
        queue.truncate(reached);
        let amounts = waiting.iter().map(|waiting| waiting.amount);
        (done == reach_count).then(|| Self { nodes: queue, arc_count, amounts: amounts.collect() })
    }
}

/// The nodes that excess has a path to. The others cost Kahn's algorithm nothing.
struct Reach<W> {
    /// Those with excess come first.
    queue: Buffer<u32>,
    start_count: usize,
    waiting: Buffer<Waiting<W>>,
}

#[derive(Clone, Copy)]
struct Waiting<W> {
    /// What has come in so far.
    amount: W,
    /// How many arcs have yet to come in. A node's own excess counts as one.
    arcs: u32,
}

impl<W: PrimInt> Reach<W> {
    #[inline(never)]
    fn of(network: &Oriented<'_, W>) -> Self {
        let Oriented { arcs, balances, .. } = network;
        let at_first = |balance: &Balance<W>| Waiting {
            amount: balance.excess,
            arcs: u32::from(!balance.excess.is_zero()),
        };
        let mut waiting: Buffer<_> = balances.iter().map(at_first).collect();
        let mut queue = nodes_with_excess(balances);
        let start_count = queue.len();
        let mut done = 0;
        while done < queue.len() {
            prepare_for(network, &queue[done..], &waiting);
            for &head in arcs.heads.of(queue[done] as usize) {
                let arcs = &mut waiting[head as usize].arcs;
                queue.push_if(head, *arcs == 0);
                *arcs += 1;
            }
            done += 1;
        }
        Self { queue, start_count, waiting }
    }
}

/// In rising order, with room for all the nodes and one more.
fn nodes_with_excess<W: PrimInt>(balances: &[Balance<W>]) -> Buffer<u32> {
    let mut nodes = Buffer::with_capacity(balances.len() + 1);
    for (node, balance) in (0..).zip(balances) {
        nodes.push_if(node, !balance.excess.is_zero());
    }
    nodes
}
