//! What each ingredient buys: the harness is built again without it, and both builds take turns.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::child::{Budget, Runner};
use crate::job::Job;
use crate::paths::TARGET;
use crate::report::{Destination, Table};
use crate::selection::Selection;
use crate::statistics::Ratio;
use crate::timing::Timing;

/// The names that the library's `ORDFLOW_WITHOUT` setting takes.
const INGREDIENTS: [&str; 16] = [
    "scarcer_side",
    "waist",
    "trial",
    "excerpt",
    "levels",
    "short_words",
    "distances",
    "flattening",
    "stages",
    "pouring",
    "uniform",
    "pairs",
    "in_place",
    "huge_pages",
    "pool",
    "prefetch",
];

#[derive(clap::Args)]
pub struct Prices {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    destination: Destination,
}

impl Prices {
    pub fn run(&self) -> Result<()> {
        let builds =
            INGREDIENTS.iter().map(|name| build_without(name)).collect::<Result<Vec<_>>>()?;
        let caption = format!(
            "How many times as long `max_flow` takes without each ingredient, median of {}. {}",
            self.budget.runs,
            self.selection.describe(),
        );
        let mut table = Table::new(self.destination.file("prices.md")?, &caption, &INGREDIENTS);
        let (limit, whole) = (self.budget.limit_ms(self.selection.scale), std::env::current_exe()?);
        let mut rows = Vec::new();
        for case in self.selection.cases("practice") {
            let case = case?;
            let mut runner = Runner::new(&case)?;
            let mut timings = vec![Timing::Finished(Vec::new()); 1 + builds.len()];
            for _ in 0..self.budget.runs {
                for (build, timing) in [&whole].into_iter().chain(&builds).zip(&mut timings) {
                    runner.worker.clone_from(build);
                    runner.repeat(Job::MaxFlow, limit, timing)?;
                }
            }
            let ratios: Vec<_> =
                timings[1..].iter().map(|timing| Ratio::of(timing, &timings[0])).collect();
            table.row(&case.label(), ratios.iter().map(Ratio::to_string));
            rows.push(ratios);
        }
        let mean =
            |column: usize| Ratio::geometric_mean(rows.iter().map(|row| row[column])).to_string();
        table.row("geometric mean", (0..builds.len()).map(mean));
        table.save()
    }
}

fn build_without(ingredient: &str) -> Result<PathBuf> {
    let (manifest, directory) = (env!("CARGO_MANIFEST_DIR"), Path::new(TARGET).join("prices"));
    let status = Command::new("cargo")
        .args(["build", "--release", "--quiet", "--target-dir"])
        .arg(&directory)
        .current_dir(manifest)
        .env("ORDFLOW_WITHOUT", ingredient)
        .status()?;
    ensure!(status.success(), "cannot build without {ingredient}");
    let copy = directory.join(ingredient);
    fs::copy(directory.join("release").join(env!("CARGO_PKG_NAME")), &copy)?;
    Ok(copy)
}
