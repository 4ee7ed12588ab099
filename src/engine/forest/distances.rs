//! The labels that the forest starts from.

use num_traits::PrimInt;

use super::levels::DEAD;
use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::Forward;
use crate::order::Downstream;

/// With cycles, how many passes the distances get to settle in.
const PASSES: usize = 4;

/// The labels, and whether they are distances. If not, they are 0 at demands and 1 elsewhere.
pub(super) fn best<W: PrimInt>(
    forward: &Forward<W>,
    imbalance: &Imbalance<W>,
    order: Option<&Downstream>,
) -> (Buffer<u32>, bool) {
    let order = order.filter(|_| ingredients::DISTANCES);
    match order.and_then(|order| exact(forward, imbalance, order)) {
        Some(labels) => (labels, true),
        None => (with_others_at(1, forward, imbalance), false),
    }
}

/// Each node's distance to a demand, from passes against the arcs. One is enough without cycles.
fn exact<W: PrimInt>(
    forward: &Forward<W>,
    imbalance: &Imbalance<W>,
    order: &Downstream,
) -> Option<Buffer<u32>> {
    let mut labels = with_others_at(DEAD, forward, imbalance);
    for _ in 0..PASSES {
        let mut changed = false;
        for node in order.nodes() {
            if labels[node] > 1 {
                let label = above_heads(forward, &labels, node);
                changed |= core::mem::replace(&mut labels[node], label) != label;
            }
        }
        if order.acyclic || !changed {
            return Some(labels);
        }
    }
    None
}

/// One more than the lowest label that a node's arcs lead to, but at most about a quarter of the
/// nodes, which bounds the memory for levels on a long path.
#[inline]
pub(super) fn above_heads<W: PrimInt>(forward: &Forward<W>, labels: &[u32], node: usize) -> u32 {
    let heads = forward.heads(forward.arcs(node));
    match heads.map(|head| labels[head.node()]).fold(DEAD, u32::min) {
        DEAD => DEAD,
        nearest => 1 + nearest.min(labels.len() as u32 / 4 + 64),
    }
}

fn with_others_at<W: PrimInt>(
    label: u32,
    forward: &Forward<W>,
    imbalance: &Imbalance<W>,
) -> Buffer<u32> {
    let mut labels: Buffer<_> =
        imbalance.balances().map(|(_, lacking)| label * u32::from(!lacking)).collect();
    for terminal in forward.terminals() {
        if let Some(label) = labels.get_mut(terminal) {
            *label = DEAD;
        }
    }
    labels
}
