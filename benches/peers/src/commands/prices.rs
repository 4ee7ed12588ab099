//! What each ingredient buys: the harness is built again without it, and the builds take turns.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;

use crate::measure::child::Entrant;
use crate::measure::race::Budget;
use crate::measure::row::{details, spread};
use crate::paths::TARGET;
use crate::report::table::{Destination, Page};
use crate::selection::{Sample, Selection};
use crate::solvers::call::Call;
use crate::solvers::job::Job;

/// The names that the library's `ORDFLOW_WITHOUT` setting takes.
const INGREDIENTS: &[&str] = &[
    "scarcer_side",
    "local_bounds",
    "first_try",
    "trial",
    "kahn",
    "sorted_links",
    "short_words",
    "uniform",
    "twins",
    "stages",
    "flattening",
    "greedy",
    "gathering",
    "pauses",
    "huge_pages",
    "pool",
    "prefetch",
];

#[derive(clap::Args)]
pub struct Prices {
    #[command(flatten)]
    selection: Selection,
    /// Ingredients to price, separated by commas
    #[arg(long, value_delimiter = ',', default_values = INGREDIENTS, hide_default_value = true, value_parser = PossibleValuesParser::new(INGREDIENTS))]
    without: Vec<String>,
    /// The call to time
    #[arg(long, default_value = "max_flow")]
    call: Call,
    /// Only makes the builds, so that a later run can start timing at once
    #[arg(long)]
    build_only: bool,
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    destination: Destination,
}

impl Prices {
    pub fn run(&self) -> Result<()> {
        let samples = self.selection.samples()?;
        let job = Job::Call(self.call);
        let mut entrants = vec![Entrant::new(job)];
        for ingredient in &self.without {
            entrants.push(Entrant { job, build: Some(build_without(ingredient)?) });
        }
        if self.build_only {
            return Ok(());
        }
        samples.iter().try_for_each(|sample| self.report(sample, &entrants))
    }

    /// The first entrant lacks nothing.
    fn report(&self, sample: &Sample, entrants: &[Entrant]) -> Result<()> {
        let rows = self.budget.measure(sample, entrants)?;
        let introduction = self.budget.introduce(sample);
        let caption = format!(
            "How many times as long {} takes without each ingredient, in geometric mean.",
            self.call.title()
        );
        let mut page = Page::default();
        page.introduce(&introduction);
        page.table(&caption, "without", &["mean", "at least", "at most", "most on"]);
        for (column, ingredient) in (1..).zip(&self.without) {
            let spread = spread(&rows, &[column], 0);
            let ratios = [spread.mean(), spread.least(), spread.greatest()];
            let cells = ratios.iter().map(ToString::to_string);
            page.row(ingredient, cells.chain([spread.name_at(spread.greatest())]));
        }
        self.destination.save(&format!("prices-{}.md", sample.name), page.text())?;
        let titles = [&["with all".to_string()], &self.without[..]].concat();
        let details = details(&introduction, &titles, &rows);
        self.destination.save(&format!("prices-{}-times.md", sample.name), details.text())
    }
}

/// A build that is newer than this program is of the same sources, and is used again.
fn build_without(ingredient: &str) -> Result<PathBuf> {
    let directory = Path::new(TARGET).join("prices");
    let copy = directory.join(ingredient);
    let modified = |path: &Path| fs::metadata(path).and_then(|file| file.modified()).ok();
    if modified(&copy) > modified(&std::env::current_exe()?) {
        return Ok(copy);
    }
    eprintln!("building without {ingredient}");
    let status = Command::new("cargo")
        .args(["build", "--release", "--quiet", "--bin", env!("CARGO_PKG_NAME"), "--target-dir"])
        .arg(&directory)
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .env("ORDFLOW_WITHOUT", ingredient)
        .status()?;
    ensure!(status.success(), "cannot build without {ingredient}");
    fs::copy(directory.join("release").join(env!("CARGO_PKG_NAME")), &copy)?;
    Ok(copy)
}

#[test]
fn the_library_has_a_switch_for_each_ingredient() {
    let switches = include_str!("../../../../src/ingredients.rs");
    for ingredient in INGREDIENTS {
        assert!(switches.contains(&format!("\"{ingredient}\"")), "{ingredient}");
    }
}
