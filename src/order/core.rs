//! The *core* of an acyclic network: the nodes that excess can reach and that can reach a deficit.
//!
//! Take a maximum flow with the least flow on its arcs in all. Nothing passes a node whose deficit is
//! unmet, or enters one whose excess is unused, or it could stop or start there instead. A pass
//! along the arcs bounds what reaches each node in that flow, and a pass against them what gets
//! away. Lowering the balances to those bounds keeps the maximum, and so does leaving out a node
//! whose bound is zero. Bounds stop at the largest word, which is all the flow there can be.

use alloc::borrow::Cow;

use num_traits::PrimInt;

use super::arrivals::{Arrivals, Sorting, prepare_for};
use crate::hints::Buffer;
use crate::network::{Adjacency, Arcs, Balance, NONE, Oriented, Slope, amount_above, totals};

/// The core as a network of its own, in which every arc leads to a lower number. `None` if excess can
/// reach a cycle.
pub(crate) fn core_of<W: PrimInt>(
    network: &Oriented<'_, W>,
    sorting: Sorting,
) -> Option<Oriented<'static, W>> {
    copy_against_the_arcs(network, Arrivals::of(network, sorting)?)
}

#[derive(Clone, Copy)]
struct Outlet<W> {
    /// The most that the node can take in from others.
    intake: W,
    /// Its number in the core, if it is kept. `NONE` until the pass has been here.
    number: u32,
}

/// The second pass, which copies what it keeps.
#[inline(never)]
fn copy_against_the_arcs<W: PrimInt>(
    network: &Oriented<'_, W>,
    arrivals: Arrivals<W>,
) -> Option<Oriented<'static, W>> {
    let Arrivals { mut nodes, arc_count, amounts } = arrivals;
    let arcs = &network.arcs;
    nodes.reverse();
    let arriving: Buffer<W> = nodes.iter().map(|&node| amounts[node as usize]).collect();
    drop(amounts);
    let mut outlets = Buffer::filled(network.node_count(), Outlet { intake: W::zero(), number: 0 });
    nodes.iter().for_each(|&node| outlets[node as usize].number = NONE);

    let mut starts = Buffer::with_capacity(nodes.len() + 1);
    let mut balances = Buffer::with_capacity(nodes.len());
    let mut originals = Buffer::with_capacity(nodes.len());
    let mut heads = Buffer::zeros(arc_count);
    let mut capacities = arcs.capacities.blank_like(arc_count);
    let mut links = Buffer::zeros(arc_count.min(arcs.links.len()));
    let by_arc = capacities.by_arc_mut();
    // Which arcs and nodes are kept cannot be predicted. So each is written, and then either counted
    // or overwritten by the next.
    let mut kept_arcs = 0;
    let mut highest_head = 0;
    starts.push(0);
    for (place, &arriving) in arriving.iter().enumerate() {
        prepare_for(network, &nodes[place..], &outlets);
        let node = nodes[place] as usize;
        let Balance { excess, deficit } = network.balances[node];
        outlets[node].number = balances.len() as u32;
        let mut leaving = deficit;
        let first_arc = kept_arcs;
        arcs.for_each_leaving(node, |arc, head, capacity| {
            let next = outlets[head];
            leaving = leaving.saturating_add(capacity.min(next.intake));
            highest_head = highest_head.max(next.number);
            heads[kept_arcs] = next.number;
            if let Some(slot) = by_arc.get_mut(kept_arcs) {
                *slot = capacity;
            }
            if let Some(slot) = links.get_mut(kept_arcs) {
                *slot = arcs.links[arc];
            }
            kept_arcs += usize::from(!next.intake.is_zero());
        });
        if highest_head == NONE {
            return None;
        }
        let passing = leaving.min(arriving);
        let is_kept = !passing.is_zero();
        outlets[node].intake = amount_above(passing, excess);
        kept_arcs = if is_kept { kept_arcs } else { first_arc };
        let lowered = Balance { excess: excess.min(passing), deficit: deficit.min(passing) };
        balances.push_if(lowered, is_kept);
        originals.push_if(network.original(node) as u32, is_kept);
        starts.push_if(kept_arcs as u32, is_kept);
    }
    heads.truncate(kept_arcs);
    links.truncate(kept_arcs);
    let arcs = Arcs {
        heads: Cow::Owned(Adjacency::from_parts(starts, heads)),
        capacities,
        links,
        twins: Buffer::default(),
        slope: Slope::FALLING,
    };
    Some(Oriented {
        side: network.side,
        arcs,
        totals: totals(&balances),
        balances,
        originals: Some(originals),
    })
}
