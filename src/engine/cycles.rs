//! Removes flow that goes round in a cycle.

use alloc::vec::Vec;
use core::ops::Range;

use num_traits::PrimInt;

use crate::hints::Buffer;
use crate::network::Network;

/// Arcs by which a flow can be followed, all downstream or all upstream.
pub(super) trait FlowArcs<W> {
    fn node_count(&self) -> usize;
    fn arcs(&self, node: usize) -> Range<usize>;
    /// The first of these arcs that has flow and whose far end is wanted.
    fn first_with_flow(&self, arcs: Range<usize>, wanted: impl Fn(usize) -> bool) -> Option<usize>;
    fn far_end(&self, arc: usize) -> usize;
    fn flow(&self, arc: usize) -> W;
    /// Lowers the flow on one of `node`'s arcs by a positive amount.
    fn take_back(&mut self, node: usize, arc: usize, amount: W);
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Waiting,
    OnPath,
    Finished,
}

/// Cancels the cycles of flow by a depth-first search. It calls `finish` on each node after those
/// that its arcs with flow then lead to, and does not look at that node's arcs again. Each
/// cancelling empties an arc, so the time is O(nm).
#[inline]
pub(super) fn untangle<W: PrimInt, A: FlowArcs<W>>(
    network: &mut A,
    mut finish: impl FnMut(&mut A, usize),
) {
    let node_count = network.node_count();
    let mut state = Buffer::filled(node_count, Visit::Waiting);
    // The arcs before a node's cursor carry no flow or lead to finished nodes. For a node on the
    // path, the cursor is the arc to the next one.
    let mut cursor: Buffer<u32> =
        (0..node_count).map(|node| network.arcs(node).start as u32).collect();
    let mut path = Vec::with_capacity(node_count.min(64));
    for root in 0..node_count {
        if state[root] == Visit::Waiting {
            path.push(root);
        }
        while let Some(&node) = path.last() {
            state[node] = Visit::OnPath;
            let arcs = cursor[node] as usize..network.arcs(node).end;
            let Some(arc) = network.first_with_flow(arcs, |far| state[far] != Visit::Finished)
            else {
                state[node] = Visit::Finished;
                finish(network, node);
                path.pop();
                continue;
            };
            cursor[node] = arc as u32;
            let next = network.far_end(arc);
            if state[next] == Visit::Waiting {
                path.push(next);
                continue;
            }
            let start = path.iter().rposition(|&on_path| on_path == next).unwrap_or(0);
            let kept = start + cancel(network, &path[start..], &cursor) + 1;
            path.drain(kept..).for_each(|left| state[left] = Visit::Waiting);
        }
    }
}

/// Cancels one cycle, and returns the place in it of the first node whose arc ran dry.
fn cancel<W: PrimInt>(network: &mut impl FlowArcs<W>, cycle: &[usize], cursor: &[u32]) -> usize {
    let (mut place, mut amount) = (0, W::max_value());
    for at in (0..cycle.len()).rev() {
        let flow = network.flow(cursor[cycle[at]] as usize);
        if flow <= amount {
            (place, amount) = (at, flow);
        }
    }
    for &node in cycle {
        network.take_back(node, cursor[node] as usize, amount);
    }
    place
}

/// Removes all flow that goes round in a cycle.
pub(crate) fn cancel_cycles<W: PrimInt>(network: &mut Network<W>) {
    untangle(network, |_, _| {});
}

/// Followed upstream.
impl<W: PrimInt> FlowArcs<W> for Network<W> {
    fn node_count(&self) -> usize {
        self.frame.node_count
    }

    #[inline]
    fn arcs(&self, node: usize) -> Range<usize> {
        self.inflow_arcs(node)
    }

    #[inline]
    fn first_with_flow(&self, arcs: Range<usize>, wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let found = arcs.clone().zip(self.targets(arcs)).find(|&(arc, target)| {
            // On a one-way link, an open arc back is proof of flow.
            (target.is_open() & wanted(target.node()))
                && !(self.frame.two_way && self.inflow(arc).is_zero())
        });
        found.map(|(arc, _)| arc)
    }

    #[inline]
    fn far_end(&self, arc: usize) -> usize {
        self.head(arc)
    }

    #[inline]
    fn flow(&self, arc: usize) -> W {
        self.inflow(arc)
    }

    #[inline]
    fn take_back(&mut self, node: usize, arc: usize, amount: W) {
        self.push(node, arc, amount);
    }
}
