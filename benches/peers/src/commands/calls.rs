//! What every other way of asking costs, as a multiple of `max_flow`.

use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;

use crate::measure::child::Entrant;
use crate::measure::race::Budget;
use crate::measure::row::{Row, details, nanoseconds_an_edge, spread};
use crate::report::table::{Destination, Page};
use crate::selection::{Sample, Selection};
use crate::solvers::call::Call;
use crate::solvers::job::Job;

#[derive(clap::Args)]
pub struct Calls {
    #[command(flatten)]
    selection: Selection,
    /// Calls to time, separated by commas [default: all]
    #[arg(long, value_delimiter = ',')]
    calls: Vec<Call>,
    /// A copy of target/release/ordflow-peers from before a change, to time each call against
    #[arg(long, value_name = "PROGRAM")]
    baseline: Option<PathBuf>,
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    destination: Destination,
}

impl Calls {
    pub fn run(&self) -> Result<()> {
        self.selection.samples()?.iter().try_for_each(|sample| self.report(sample))
    }

    fn report(&self, sample: &Sample) -> Result<()> {
        let calls = self.calls();
        let mut entrants: Vec<_> =
            calls.iter().map(|&call| Entrant::new(Job::Call(call))).collect();
        let mut titles: Vec<String> = calls.iter().map(|call| call.title().into()).collect();
        if self.baseline.is_some() {
            for &call in &calls {
                entrants.push(Entrant { job: Job::Call(call), build: self.baseline.clone() });
                titles.push(format!("{} (baseline)", call.title()));
            }
        }
        let rows = self.budget.measure(sample, &entrants)?;

        let introduction = self.budget.introduce(sample);
        let mut page = Page::default();
        page.introduce(&introduction);
        write_multiples(&mut page, &calls, &rows);
        if self.baseline.is_some() {
            write_gains(&mut page, &calls, &rows);
        }
        self.destination.save(&format!("calls-{}.md", sample.name), page.text())?;
        let details = details(&introduction, &titles, &rows);
        self.destination.save(&format!("calls-{}-times.md", sample.name), details.text())
    }

    /// The chosen calls and their yardsticks.
    fn calls(&self) -> Vec<Call> {
        let is_needed = |&call: &Call| {
            let needs = |&chosen: &Call| [chosen, yardstick(chosen), Call::MaxFlow].contains(&call);
            self.calls.is_empty() || self.calls.iter().any(needs)
        };
        Call::value_variants().iter().copied().filter(is_needed).collect()
    }
}

fn yardstick(call: Call) -> Call {
    if call == Call::Unsorted { Call::Sorted } else { Call::MaxFlow }
}

fn write_multiples(page: &mut Page, calls: &[Call], rows: &[Row]) {
    let caption = "Time as a multiple of `max_flow`'s on the same network, in geometric mean. Edges in random order are a multiple of the same edges sorted by tail.";
    page.table(caption, "call", &["networks", "mean", "worst", "worst on", "ns an edge"]);
    for (column, &call) in calls.iter().enumerate() {
        let yardstick = calls.iter().position(|&other| other == yardstick(call));
        let spread = spread(rows, &[column], yardstick.expect("every yardstick is timed"));
        let cells = [
            spread.ratios().len().to_string(),
            spread.mean().to_string(),
            spread.greatest().to_string(),
            spread.name_at(spread.greatest()),
            nanoseconds_an_edge(rows, column),
        ];
        page.row(call.title(), cells);
    }
}

/// The baseline's columns follow those of this build.
fn write_gains(page: &mut Page, calls: &[Call], rows: &[Row]) {
    let caption = "Speed-up over the same call in the baseline, in geometric mean.";
    page.table(caption, "call", &["mean", "worst", "lost", "worst on"]);
    for (column, call) in calls.iter().enumerate() {
        let spread = spread(rows, &[calls.len() + column], column);
        let worst_on = spread.name_at(spread.least());
        page.row(call.title(), spread.as_speed_ups().into_iter().chain([worst_on]));
    }
}
