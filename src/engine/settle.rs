//! The second phase: from a preflow to a flow in which nothing circles.

use alloc::vec;
use alloc::vec::Vec;

use num_traits::PrimInt;

use super::Imbalance;
use crate::network::Network;

/// Sends all excess back to the source in one sweep against the flow, and all demand on to the
/// sink in one sweep along it.
pub(super) fn restore_balance<W: PrimInt>(network: &mut Network<W>, imbalance: &mut Imbalance<W>) {
    if network.is_sorted() {
        sweep(network, imbalance, 0..network.node_count());
    } else {
        let upstream_first = untangle(network);
        sweep(network, imbalance, upstream_first.iter().map(|&node| node as usize));
    }
}

/// Removes all flow that goes round in a cycle.
pub(crate) fn cancel_cycles<W: PrimInt>(network: &mut Network<W>) {
    if !network.is_sorted() {
        untangle(network);
    }
}

fn sweep<W: PrimInt>(
    network: &mut Network<W>,
    imbalance: &mut Imbalance<W>,
    upstream_first: impl DoubleEndedIterator<Item = usize> + Clone,
) {
    let terminals = [network.source(), network.sink()];
    let inner_nodes = upstream_first.filter(|node| !terminals.contains(node));
    for node in inner_nodes.clone().rev() {
        for arc in network.inflow_arcs(node) {
            let left = imbalance.excess(node);
            if left.is_zero() {
                break;
            }
            let target = network.target(arc);
            let amount = if target.is_open() { network.inflow(arc).min(left) } else { W::zero() };
            if !amount.is_zero() {
                network.push(node, arc, amount);
                imbalance.shift(node, target.node(), amount);
            }
        }
        debug_assert!(imbalance.excess(node).is_zero(), "a node's inflow covers its excess");
    }
    for node in inner_nodes {
        if !imbalance.has_demand(node) {
            continue;
        }
        for arc in network.outflow_arcs(node) {
            let (head, amount) = (network.head(arc), network.flow(arc).min(imbalance.demand(node)));
            if !amount.is_zero() {
                network.push(head, network.twin(arc), amount);
                imbalance.shift(head, node, amount);
            }
        }
        debug_assert!(!imbalance.has_demand(node), "a node's outflow covers its demand");
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Waiting,
    OnPath,
    Finished,
}

/// Cancels the cycles of flow by a depth-first search upstream, and returns the nodes in a
/// topological order of what is left. Each cancelling empties an arc, so the time is O(nm).
fn untangle<W: PrimInt>(network: &mut Network<W>) -> Vec<u32> {
    let node_count = network.node_count();
    let mut state = vec![Visit::Waiting; node_count];
    // The arcs before a node's cursor carry no flow or come from finished nodes. For a node on
    // the path, the cursor is the arc to the next one.
    let mut cursor: Vec<u32> =
        (0..node_count).map(|node| network.inflow_arcs(node).start as u32).collect();
    let mut finished = Vec::with_capacity(node_count);
    let mut path = Vec::with_capacity(node_count.min(64));
    for root in 0..node_count {
        if state[root] == Visit::Waiting {
            path.push(root);
        }
        while let Some(&node) = path.last() {
            state[node] = Visit::OnPath;
            let arcs = cursor[node] as usize..network.arcs(node).end;
            let upstream = arcs.clone().zip(network.targets(arcs)).find(|&(arc, target)| {
                // On a one-way link, an open arc back is proof of flow.
                (target.is_open() & (state[target.node()] != Visit::Finished))
                    && !(network.is_two_way() && network.inflow(arc).is_zero())
            });
            let Some((arc, _)) = upstream else {
                state[node] = Visit::Finished;
                finished.push(node as u32);
                path.pop();
                continue;
            };
            cursor[node] = arc as u32;
            let next = network.head(arc);
            if state[next] == Visit::Waiting {
                path.push(next);
                continue;
            }
            let start = path.iter().rposition(|&on_path| on_path == next).unwrap_or(0);
            let kept = start + cancel(network, &path[start..], &cursor) + 1;
            path.drain(kept..).for_each(|left| state[left] = Visit::Waiting);
        }
    }
    finished
}

/// Cancels one cycle, and returns the place in it of the first node whose arc ran dry.
fn cancel<W: PrimInt>(network: &mut Network<W>, cycle: &[usize], cursor: &[u32]) -> usize {
    let flows = cycle.iter().map(|&node| network.inflow(cursor[node] as usize));
    let (place, amount) = flows.enumerate().min_by_key(|&(_, flow)| flow).unwrap_or((0, W::zero()));
    for &node in cycle {
        network.push(node, cursor[node] as usize, amount);
    }
    place
}
