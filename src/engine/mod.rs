//! Network in, maximum flow out.
//!
//! 1. [`flow`] picks the word, solves a [`tiny`] network on the spot, and turns the links of the
//!    [`terminals`] into supply and demand. Closures and covers come in by [`unlimited`] instead.
//! 2. The [`Core`] leaves out what is idle, lowers the offers and gives `ord`.
//! 3. [`Engine::route`] picks a [`side`] and [lays the core out](placement) for it. The [`forest`]
//!    works within a budget, and mostly finishes. Excess [`scaling`] finishes what it leaves.
//! 4. [`settle`] makes a true flow of the result.

mod choice;
mod cycles;
mod flow;
mod forest;
mod growth;
mod imbalance;
mod placement;
mod pseudoflow;
mod repair;
mod scaling;
mod settle;
mod side;
mod terminals;
#[cfg(test)]
mod tests;
mod tiny;
mod unlimited;

use num_traits::PrimInt;

use crate::network::Forward;
use crate::order::{Core, Sorting};
use crate::progress::{Cancelled, Monitor};
pub use choice::Algorithm;
pub(crate) use cycles::cancel_cycles;
use placement::Placement;
use pseudoflow::Pseudoflow;
pub(crate) use repair::{Debts, PairSearch, Rerouter, Unmet};
use side::{Stop, Trial};
pub(crate) use unlimited::{Weights, heaviest_closed_set, unit_flows};

/// The choice of methods, and where they report.
#[derive(Default)]
pub(crate) struct Engine<'a> {
    pub algorithm: Algorithm,
    /// Set by tests: the forest's budget, and the operations after which the sides change.
    pub forest_cap: Option<u64>,
    pub change_sides_after: Option<u64>,
    pub monitor: Monitor<'a>,
}

impl Engine<'_> {
    /// The variant on its own takes its order from where the paper's does.
    fn sorting(&self) -> Sorting {
        if self.algorithm == Algorithm::ExcessScaling { Sorting::Toposort } else { Sorting::Levels }
    }

    /// Moves one side's offers until none can reach the other side's. One total must fit a word.
    fn route<W: PrimInt>(
        &mut self,
        mut arcs: Forward<W>,
        mut core: Core<W>,
    ) -> Result<(Placement<W>, Pseudoflow<W>), Cancelled> {
        let mut trial =
            Trial::new(&core, arcs.side, self.change_sides_after, self.monitor.counters);
        let uses_forest = self.algorithm != Algorithm::ExcessScaling;
        // Only excess scaling has arcs both ways, and only an order lets stray demand be settled.
        let against = !uses_forest && core.shape.is_acyclic();
        loop {
            let (placement, mut flow) = Placement::new(arcs, core, trial.side, against);
            let (scope, mut stop) = (placement.scope(), Stop::OutOfBudget);
            if uses_forest {
                (flow, stop) =
                    forest::run(flow, scope, self.forest_cap, &mut trial, &mut self.monitor)?;
            }
            if stop == Stop::OutOfBudget {
                let sweep = placement.sweep(&flow, trial.side);
                (flow, stop) = scaling::run(flow, (scope.0, sweep), &mut trial, &mut self.monitor)?;
            }
            if stop == Stop::Finished {
                return Ok((placement, flow));
            }
            (arcs, core) = placement.undo(flow);
        }
    }
}
