//! Where no arc can fill and there are no cycles, the nodes join the forest in stages, downstream
//! first.
//!
//! Excess only ever reaches nodes that have joined. A later node takes its label from theirs as they
//! then are, so it does not climb to find out that the demand nearby has been met.

use num_traits::PrimInt;

use super::distances;
use super::search::Forest;
use super::tree::LACKING;

/// With many more, too little excess moves together, and a matching's paths grow long.
const STAGES: usize = 32;

impl<W: PrimInt> Forest<'_, W> {
    /// Labels the next stage's nodes, and says whether there were any.
    pub(super) fn admit_stage(&mut self) -> bool {
        let Self { ways, trees, levels, order, waiting, .. } = self;
        let (stage, rest) = waiting.split_at(order.len().div_ceil(STAGES).min(waiting.len()));
        *waiting = rest;
        for &node in stage {
            let label = match trees[node].parent {
                LACKING => 0,
                _ => distances::above_heads(&ways.forward, levels.all_mut(), node as usize),
            };
            levels.admit(node, label, trees);
        }
        !stage.is_empty()
    }
}
