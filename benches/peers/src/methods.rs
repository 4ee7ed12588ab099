//! The automatic choice of method against every fixed one.

use anyhow::Result;
use ordflow::Algorithm;

use crate::child::{Budget, Runner};
use crate::job::Job;
use crate::report::{Destination, Table, grouped};
use crate::selection::Selection;
use crate::statistics::Ratio;
use crate::timing::fastest;

#[derive(clap::Args)]
pub struct Methods {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    destination: Destination,
}

impl Methods {
    pub fn run(&self) -> Result<()> {
        let fixed = Algorithm::ALL.iter().copied().filter(|&method| method != Algorithm::Auto);
        let mut jobs = vec![Job::Method(Algorithm::Auto)];
        jobs.extend(fixed.map(Job::Method));
        jobs.push(Job::MinCut);

        let mut table = self.table(&jobs)?;
        let limit = self.budget.limit_ms(self.selection.scale);
        let mut ratios = Vec::new();
        for case in self.selection.cases("all") {
            let case = case?;
            let mut runner = Runner::new(&case)?;
            let first_round = jobs.iter().map(|&job| Ok((job, runner.run(job, limit)?)));
            let mut timings = first_round.collect::<Result<Vec<_>>>()?;
            runner.complete(&mut timings, self.budget.runs, limit)?;

            let (best, best_timing) = fastest(&timings[1..timings.len() - 1]);
            let ratio = Ratio::of(&timings[0].1, best_timing);
            let mut cells = vec![grouped(case.instance.edges.len())];
            cells.extend(timings.iter().map(|(_, timing)| timing.cell()));
            cells.push(best_timing.median().map_or("none finished".into(), |_| best.title()));
            cells.push(ratio.to_string());
            table.row(&case.label(), cells);
            ratios.push(ratio);
        }
        table.row("geometric mean", [Ratio::geometric_mean(ratios).to_string()]);
        table.save()
    }

    fn table(&self, jobs: &[Job]) -> Result<Table> {
        let caption = format!(
            "Milliseconds, median of {}; \"> x\" was cut off at x. `min_cut` stops at the cut, and does not count as a fixed method. {}",
            self.budget.runs,
            self.selection.describe(),
        );
        let mut titles = vec!["edges".to_string()];
        titles.extend(jobs.iter().map(|job| job.title()));
        titles.extend(["best fixed", "Auto over best fixed"].map(String::from));
        Ok(Table::new(self.destination.file("methods.md")?, &caption, &titles))
    }
}
