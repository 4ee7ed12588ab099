//! What each capacity type and the cut alone cost, measured in copies of the graph.

use anyhow::Result;

use crate::case::Case;
use crate::child::{Budget, Runner};
use crate::job::Job;
use crate::report::{Destination, Table};
use crate::selection::Selection;
use crate::statistics::Ratio;
use crate::timing::Timing;

/// The yardstick comes first, and u64 before u32, which needs to know that the value fits.
const COLUMNS: [(Job, &str); 5] = [
    (Job::CloneGraph, "graph.clone()"),
    (Job::MaxFlow, "u64"),
    (Job::MaxFlowU32, "u32"),
    (Job::MaxFlowI128, "i128"),
    (Job::MinCut, "u64, cut only"),
];

#[derive(clap::Args)]
pub struct Types {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    destination: Destination,
}

impl Types {
    pub fn run(&self) -> Result<()> {
        let caption = format!(
            "Milliseconds, median of {}, and in brackets as a multiple of one copy of the u64 graph. \"n/a\" does not fit the type. {}",
            self.budget.runs,
            self.selection.describe(),
        );
        let titles = COLUMNS.map(|(_, title)| title);
        let mut table = Table::new(self.destination.file("types.md")?, &caption, &titles);
        for case in self.selection.cases("listed") {
            let case = case?;
            let timings = self.measure(&case)?;
            let copy = &timings[0].1;
            let solves = timings[1..].iter().map(|(_, timing)| match timing {
                Timing::DoesNotApply => timing.cell(),
                _ => format!("{} ({})", timing.cell(), Ratio::of(timing, copy)),
            });
            table.row(&case.label(), [copy.cell()].into_iter().chain(solves));
        }
        table.save()
    }

    /// One timing a column.
    fn measure(&self, case: &Case) -> Result<Vec<(Job, Timing)>> {
        let limit = self.budget.limit_ms(self.selection.scale);
        let largest_capacity = case.instance.edges.iter().map(|edge| edge.2).max();
        let mut runner = Runner::new(case)?;
        let mut timings = Vec::new();
        for (job, _) in COLUMNS {
            let fits = job != Job::MaxFlowU32
                || largest_capacity.max(runner.value()) <= Some(u32::MAX.into());
            timings.push((job, if fits { runner.run(job, limit)? } else { Timing::DoesNotApply }));
        }
        runner.complete(&mut timings, self.budget.runs, limit)?;
        Ok(timings)
    }
}
