//! What was measured on one network, and sums over many.

use crate::case::Label;
use crate::report::figures::{figure, grouped};
use crate::report::ratio::{Ratio, mean};
use crate::report::spread::Spread;
use crate::report::table::Page;
use crate::report::timing::Timing;

pub struct Row {
    pub label: Label,
    /// One for each entrant, in their order.
    pub timings: Vec<Timing>,
}

impl Row {
    /// The best time of the entrants in these columns.
    pub fn fastest(&self, columns: &[usize]) -> Timing {
        columns.iter().map(|&column| self.timings[column]).fold(Timing::NotRun, Timing::better)
    }
}

/// The best time in the columns `above` over the time in the column `below`, where both apply.
pub fn spread<'a>(
    rows: impl IntoIterator<Item = &'a Row>,
    above: &[usize],
    below: usize,
) -> Spread {
    let mut spread = Spread::default();
    for row in rows {
        let timings = [row.fastest(above), row.timings[below]];
        if !timings.contains(&Timing::DoesNotApply) {
            spread.add(&row.label.name, Ratio::of(timings[0], timings[1]));
        }
    }
    spread
}

/// The geometric mean over the networks that the entrant finished.
pub fn nanoseconds_an_edge(rows: &[Row], column: usize) -> String {
    let pace = |row: &Row| Some(1e6 * row.timings[column].finished()? / row.label.edges as f64);
    let logs: Vec<f64> = rows.iter().filter_map(pace).map(f64::ln).collect();
    if logs.is_empty() { "–".into() } else { figure(mean(&logs).exp()) }
}

/// Every time that was measured. There is a title for each entrant.
pub fn details(introduction: &str, titles: &[String], rows: &[Row]) -> Page {
    let mut page = Page::quiet();
    page.introduce(introduction);
    let caption = "Milliseconds; \"> x\" was cut off at x, and \"n/a\" does not apply.";
    page.table(caption, "network", &[&["edges".to_string()], titles].concat());
    for row in rows {
        let timings = row.timings.iter().map(|timing| timing.cell());
        page.row(&row.label.name, [grouped(row.label.edges)].into_iter().chain(timings));
    }
    page
}
