//! The labels that the forest starts from.

use num_traits::PrimInt;

use super::levels::DEAD;
use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::Forward;
use crate::order::Shape;

/// With cycles, how many passes the distances get to settle in.
const PASSES: usize = 4;

/// The labels, and whether they are distances to a demand. If not, they are 0 at demands and 1 at
/// the other nodes in the `order`.
pub(super) fn best<W: PrimInt>(
    forward: &Forward<W>,
    imbalance: &Imbalance<W>,
    order: &[u32],
    shape: Shape,
) -> (Buffer<u32>, bool) {
    let mut labels = Buffer::filled(forward.node_count(), DEAD);
    // One pass against the arcs is enough without cycles.
    for _ in (0..PASSES).filter(|_| shape != Shape::Paired && ingredients::DISTANCES) {
        let mut changed = false;
        for node in order.iter().map(|&node| node as usize) {
            let label =
                if imbalance.has_demand(node) { 0 } else { above_heads(forward, &labels, node) };
            changed |= core::mem::replace(&mut labels[node], label) != label;
        }
        if shape.is_acyclic() || !changed {
            return (labels, true);
        }
    }
    for node in order.iter().map(|&node| node as usize) {
        labels[node] = u32::from(!imbalance.has_demand(node));
    }
    (labels, false)
}

/// One more than the lowest label that a node's arcs lead to.
#[inline]
pub(super) fn above_heads<W: PrimInt>(forward: &Forward<W>, labels: &[u32], node: usize) -> u32 {
    let heads = forward.heads(forward.arcs(node));
    heads.map(|head| labels[head.node()] | head.full_mask()).fold(DEAD, u32::min).saturating_add(1)
}
