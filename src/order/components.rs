//! Strong components, by Kosaraju's algorithm. A node that is in no group yet has `NONE`.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use crate::network::{Adjacency, NONE};

/// Makes a group of each strong component of the nodes that have none, numbered from `first`, and returns
/// the next free number. No step leads from one of these groups to a higher one. `backward` has the
/// same steps as `onward`, reversed.
pub(crate) fn group_components(
    onward: &Adjacency,
    backward: &Adjacency,
    first: u32,
    groups: &mut [u32],
) -> u32 {
    let mut next = first;
    // In this order, all that a node reaches outside its group has one.
    for node in finishing_order(backward).into_iter().rev() {
        if groups[node as usize] == NONE {
            flood(onward, node as usize, next, groups);
            next += 1;
        }
    }
    next
}

/// Gives `group` to `start`, and to all that it reaches by way of nodes without one.
pub(crate) fn flood(steps: &Adjacency, start: usize, group: u32, groups: &mut [u32]) {
    let mut next = Some(start);
    let mut waiting = Vec::new();
    groups[start] = group;
    while let Some(node) = next {
        for &other in steps.of(node) {
            if groups[other as usize] == NONE {
                groups[other as usize] = group;
                waiting.push(other as usize);
            }
        }
        next = waiting.pop();
    }
}

/// The nodes in the order in which a depth-first search is done with them.
fn finishing_order(steps: &Adjacency) -> Vec<u32> {
    let mut seen = FixedBitSet::with_capacity(steps.node_count());
    let mut order = Vec::with_capacity(seen.len());
    let mut path = Vec::new();
    for root in 0..steps.node_count() {
        if !seen.put(root) {
            path.push((root as u32, steps.of(root).iter()));
        }
        while let Some((node, rest)) = path.last_mut() {
            if let Some(&next) = rest.find(|&&next| !seen.put(next as usize)) {
                path.push((next, steps.of(next as usize).iter()));
            } else {
                order.push(*node);
                path.pop();
            }
        }
    }
    order
}
