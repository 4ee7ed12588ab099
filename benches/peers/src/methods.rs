//! The automatic choice of method against every fixed one, and against the network turned round.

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
        let fixed = 1..jobs.len();
        jobs.extend([Job::MinCut, Job::Turned]);

        let mut table = self.table(&jobs)?;
        let race = self.budget.race(self.selection.scale);
        let mut columns = [const { Vec::new() }; 3];
        for case in self.selection.cases("all") {
            let case = case?;
            let timings = race.best_times(&mut Runner::new(&case)?, &jobs)?;
            let (best, best_timing) = fastest(&timings[fixed.clone()]);
            let mut cells = vec![grouped(case.instance.edges.len())];
            cells.extend(timings.iter().map(|(_, timing)| timing.cell()));
            cells.push(best_timing.median().map_or("none finished".into(), |_| best.title()));
            let rivals = [*best, Job::Method(Algorithm::ExcessScaling), Job::Turned];
            for (rival, column) in rivals.into_iter().zip(&mut columns) {
                let timing = timings.iter().find(|(job, _)| *job == rival);
                let ratio =
                    timing.map_or(Ratio::Unknown, |rival| Ratio::of(&timings[0].1, &rival.1));
                cells.push(ratio.to_string());
                column.push(ratio);
            }
            table.row(&case.label(), cells);
        }
        let worst = columns.each_ref().map(|column| Ratio::extremes(column)[1].to_string());
        table
            .row("geometric mean", columns.map(|column| Ratio::geometric_mean(column).to_string()));
        table.row("worst", worst);
        table.save()
    }

    fn table(&self, jobs: &[Job]) -> Result<Table> {
        let caption = format!(
            "Milliseconds, best of {}; \"> x\" was cut off at x. `min_cut` stops at the cut, and does not count as a fixed method. `ExcessScaling` is the variant alone. {}",
            self.budget.runs,
            self.selection.describe(),
        );
        let mut titles = vec!["edges".to_string()];
        titles.extend(jobs.iter().map(|job| job.title()));
        titles.extend(
            ["best fixed", "Auto over best fixed", "over the variant alone", "over turned round"]
                .map(String::from),
        );
        Ok(Table::new(self.destination.file("methods.md")?, &caption, &titles))
    }
}
