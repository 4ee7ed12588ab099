//! Lets each deficit in turn search for excess, on a long network in which no arc can fill.
//!
//! There small amounts have far to go, and each deficit that is met changes the distance labels of all that
//! lies behind it. These searches need no labels. One that has found enough excess takes as many steps
//! again, and then moves all that it has found to its root. The next deficits find that nearby, so few
//! searches have to go far.

use alloc::vec::Vec;

use num_traits::PrimInt;

use super::branches::{Branch, carry_to_roots};
use super::residual::Residual;
use crate::hints::Buffer;
use crate::network::{Balance, NONE, amount_above};
use crate::progress::{Cancelled, Monitor};

/// It stops after so many steps for each node and arc, which keeps its time linear.
const MOST_STEPS: usize = 40;

/// The monitor's unit is a push of excess scaling, which takes about as long as this many steps.
const STEPS_PER_PUSH: usize = 8;

/// The deficits take their turns upstream first, so those with the least excess in reach choose first.
/// `downstream_first` should go lane by lane, or else the lanes keep taking the excess from each other.
#[inline(never)]
pub(super) fn run<W: PrimInt>(
    network: &mut Residual<W>,
    balances: &mut [Balance<W>],
    downstream_first: &[u32],
    monitor: &mut Monitor<'_>,
) -> Result<(), Cancelled> {
    let mut search = Search { is_marked: Buffer::filled(balances.len(), false), tree: Vec::new() };
    let mut budget = MOST_STEPS.saturating_mul(network.node_count() + network.arc_count());
    for &root in downstream_first.iter().rev() {
        while !balances[root as usize].deficit.is_zero() && !search.is_marked[root as usize] {
            if budget == 0 {
                return Ok(());
            }
            let Finding { steps, has_excess } = search.run(root, network, balances);
            if has_excess {
                carry_to_roots(&search.tree, network, balances, &mut monitor.counters);
                search.unmark();
            }
            budget = budget.saturating_sub(steps);
            monitor.spend(steps.div_ceil(STEPS_PER_PUSH))?;
        }
    }
    Ok(())
}

struct Search {
    /// The nodes of the tree, and of each earlier one that had no excess. None can ever reach those.
    is_marked: Buffer<bool>,
    tree: Vec<Branch>,
}

struct Finding {
    /// The nodes and arcs that were looked at.
    steps: usize,
    has_excess: bool,
}

impl Search {
    /// Grows a tree of paths to `root`, breadth first.
    fn run<W: PrimInt>(
        &mut self,
        root: u32,
        network: &Residual<W>,
        balances: &[Balance<W>],
    ) -> Finding {
        self.tree.clear();
        self.tree.push(Branch { node: root, arc: NONE });
        self.is_marked[root as usize] = true;
        let deficit = balances[root as usize].deficit;
        let mut lacking = deficit;
        let mut most_steps = usize::MAX;
        let (mut done, mut steps) = (0, 0);
        'search: while let Some(&Branch { node, .. }) = self.tree.get(done) {
            done += 1;
            steps += 1;
            // The connections that enter the node come first, and then the flow that could be taken back.
            for arc in network.arcs(node as usize).rev() {
                steps += 1;
                let target = network.target(arc);
                if target.twin_is_open() && !self.is_marked[target.node()] {
                    self.is_marked[target.node()] = true;
                    self.tree.push(Branch { node: target.node() as u32, arc: arc as u32 });
                    lacking = amount_above(lacking, balances[target.node()].excess);
                    if lacking.is_zero() {
                        most_steps = most_steps.min(2 * steps);
                    }
                }
                if steps >= most_steps {
                    break 'search;
                }
            }
        }
        Finding { steps, has_excess: lacking < deficit }
    }

    fn unmark(&mut self) {
        self.tree.iter().for_each(|branch| self.is_marked[branch.node as usize] = false);
    }
}
