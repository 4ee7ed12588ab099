//! The labels that the forest starts from.

use num_traits::PrimInt;

use super::levels::DEAD;
use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::Forward;
use crate::order::Downstream;

/// With cycles, how many passes the distances get to settle in.
const PASSES: usize = 4;

/// 0 where there is demand, and 1 elsewhere.
pub(super) fn flat<W: PrimInt>(forward: &Forward<W>, imbalance: &Imbalance<W>) -> Buffer<u32> {
    with_others_at(1, forward, imbalance)
}

/// Each node's distance to a demand, from passes against the arcs. One is enough without cycles.
///
/// Labels stop at a quarter of the nodes, which bounds the memory for levels on a long path.
pub(super) fn exact<W: PrimInt>(
    forward: &Forward<W>,
    imbalance: &Imbalance<W>,
    order: &Downstream,
) -> Option<Buffer<u32>> {
    let mut labels = with_others_at(DEAD, forward, imbalance);
    let highest = forward.node_count() as u32 / 4 + 64;
    for _ in 0..PASSES {
        let mut changed = false;
        for node in order.nodes() {
            if labels[node] > 1 {
                let heads = forward.heads(forward.arcs(node));
                let nearest = heads.map(|head| labels[head.node()]).fold(DEAD, u32::min);
                let label = if nearest == DEAD { DEAD } else { highest.min(nearest + 1) };
                changed |= core::mem::replace(&mut labels[node], label) != label;
            }
        }
        if order.acyclic || !changed {
            return Some(labels);
        }
    }
    None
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
