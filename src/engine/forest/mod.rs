//! The pseudoflow forest: the fast method, which works under a budget.

mod budget;
mod full_lists;
mod invariants;
mod labels;
mod merge;
mod residual;
mod search;
mod start;
mod tree;

use num_traits::PrimInt;

use super::pseudoflow::Pseudoflow;
use super::trial::Trial;
use crate::hints::Buffer;
use crate::network::Oriented;
use crate::progress::{Cancelled, Monitor};
use budget::End;
use search::Forest;
pub(super) use start::Effort;
use start::Start;

/// How the forest has ended.
pub(super) enum Stop<W> {
    /// No excess can reach a deficit.
    Finished(Pseudoflow<W>),
    /// It has spent its budget, and has got this far.
    OutOfBudget(Pseudoflow<W>),
    /// Its trees have grown too long. Its flow is thrown away, since it has scattered the excess along
    /// them, and is a worse start than none.
    Stalled,
    /// It has failed its [`Trial`]. The flow is thrown away.
    TrialFailed,
}

/// Moves excess to deficits, for no more work than `cap` if that is given. The network is left as it
/// was found.
pub(super) fn run<W: PrimInt>(
    network: &mut Oriented<'_, W>,
    effort: Effort,
    cap: Option<u64>,
    trial: Trial<W>,
    monitor: &mut Monitor<'_>,
) -> Result<Stop<W>, Cancelled> {
    let start = Start::of(network, effort);
    let mut forest = Forest::new(network);
    let end = forest.run(start, cap, trial, monitor)?;
    if cfg!(debug_assertions) {
        forest.check_invariants(end == End::Finished);
    }
    if matches!(end, End::Stalled | End::TrialFailed) {
        forest.residual.take_full_arcs(0);
    }
    Ok(match end {
        End::Finished => Stop::Finished(into_pseudoflow(forest)),
        End::OutOfBudget => Stop::OutOfBudget(into_pseudoflow(forest)),
        End::Stalled => Stop::Stalled,
        End::TrialFailed => Stop::TrialFailed,
    })
}

/// The flow is on the full arcs and on those of the trees.
#[inline(never)]
fn into_pseudoflow<W: PrimInt>(forest: Forest<'_, W>) -> Pseudoflow<W> {
    let Forest { mut residual, trees, labels, .. } = forest;
    // Each node is written over the labels, and then either counted or overwritten by the next.
    let mut children: Buffer<u32> = labels.into_array();
    let (children, mut count) = (&mut *children, 0);
    for (node, own) in (0..).zip(trees.nodes()) {
        children[count] = node;
        count += usize::from(!own.is_root());
    }
    let mut flows = residual.take_full_arcs(count);
    for &child in &children[..count] {
        let own = &trees[child];
        let flow = residual.flow_of(child, own.parent, own.to_parent, own.amount);
        flows.push_if(flow, !flow.amount.is_zero());
    }
    Pseudoflow { flows, balances: trees.balances() }
}
