//! Smaller versions of a network.

use core::iter::successors;
use core::ops::Range;

use super::generate::Blueprint;

/// One simplification. Each lowers the node count, the edge count or a capacity and raises none
/// of them, so shrinking ends.
enum Step {
    RemoveEdges(Range<usize>),
    RemoveNode(usize),
    /// Shortens a path, where removing any part of it would break it.
    Merge {
        node: usize,
        into: usize,
    },
    /// Keeps the proportions, where lowering one capacity alone would hide the fault.
    HalveCapacities,
    SetCapacity {
        edge: usize,
        capacity: u128,
    },
}

/// Valid networks one step simpler than `network`, built lazily, the boldest steps first.
pub(super) fn candidates(network: Blueprint) -> impl Iterator<Item = Blueprint> {
    let edge_count = network.edges.len();
    let terminals = [network.source, network.sink];
    let is_inner = move |node: &usize| !terminals.contains(node);
    let edges = network.edges.clone().into_iter();

    let edge_removals = halvings(edge_count as u128).flat_map(move |length| {
        let length = length as usize;
        let starts = (0..edge_count).step_by(length);
        starts.map(move |start| Step::RemoveEdges(start..edge_count.min(start + length)))
    });
    let node_removals = (0..network.node_count).filter(is_inner);
    let merges = (edges.clone())
        .flat_map(|(tail, head, _)| [(tail, head), (head, tail)])
        .filter(move |(node, into)| node != into && is_inner(node))
        .map(|(node, into)| Step::Merge { node, into });
    let can_halve = network.edges.iter().any(|edge| edge.2 > 1);
    let lowerings = edges.enumerate().flat_map(|(edge, (_, _, capacity))| {
        halvings(capacity)
            .map(move |decrease| Step::SetCapacity { edge, capacity: capacity - decrease })
    });

    edge_removals
        .chain(node_removals.map(Step::RemoveNode))
        .chain(merges)
        .chain(can_halve.then_some(Step::HalveCapacities))
        .chain(lowerings)
        .map(move |step| step.apply(network.clone()))
}

/// `start`, `start / 2` and so on down to one.
fn halvings(start: u128) -> impl Iterator<Item = u128> {
    successors(Some(start), |amount| Some(amount / 2)).take_while(|&amount| amount > 0)
}

impl Step {
    fn apply(self, mut network: Blueprint) -> Blueprint {
        match self {
            Self::RemoveEdges(range) => drop(network.edges.drain(range)),
            Self::RemoveNode(node) => remove_node(&mut network, node),
            Self::Merge { node, into } => {
                let joins_them = |ends| ends == (node, into) || ends == (into, node);
                network.edges.retain(|edge| !joins_them((edge.0, edge.1)));
                rename(&mut network, |old| if old == node { into } else { old });
                remove_node(&mut network, node);
            }
            Self::HalveCapacities => {
                for edge in &mut network.edges {
                    edge.2 = edge.2.div_ceil(2);
                }
            }
            Self::SetCapacity { edge, capacity } => network.edges[edge].2 = capacity,
        }
        network
    }
}

fn remove_node(network: &mut Blueprint, node: usize) {
    network.edges.retain(|edge| edge.0 != node && edge.1 != node);
    rename(network, |old| old - usize::from(old > node));
    network.node_count -= 1;
}

fn rename(network: &mut Blueprint, new_name: impl Fn(usize) -> usize) {
    network.source = new_name(network.source);
    network.sink = new_name(network.sink);
    for edge in &mut network.edges {
        (edge.0, edge.1) = (new_name(edge.0), new_name(edge.1));
    }
}
