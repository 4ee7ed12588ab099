//! Markdown tables, printed row by row and saved at the end.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::paths::TARGET;

#[derive(clap::Args)]
pub struct Destination {
    /// Directory for the results [default: benches/peers/target/results]
    #[arg(long)]
    out: Option<PathBuf>,
}

impl Destination {
    pub fn save(&self, name: &str, text: &str) -> Result<()> {
        let directory = self.out.clone().unwrap_or_else(|| Path::new(TARGET).join("results"));
        let path = directory.join(name);
        fs::create_dir_all(&directory)
            .and_then(|()| fs::write(&path, text))
            .with_context(|| format!("cannot write {}", path.display()))?;
        eprintln!("wrote {}", path.display());
        Ok(())
    }
}

/// The tables of one file.
#[derive(Default)]
pub struct Page {
    text: String,
    columns: usize,
    is_quiet: bool,
}

impl Page {
    /// A page that is saved without being printed.
    pub fn quiet() -> Self {
        Page { is_quiet: true, ..Page::default() }
    }

    /// Says what was measured, and on which processor.
    pub fn introduce(&mut self, text: &str) {
        self.line(&format!("{text}{}", processor().unwrap_or_default()));
    }

    /// Starts a table, whose first column is headed `corner`.
    pub fn table(&mut self, caption: &str, corner: &str, titles: &[impl AsRef<str>]) {
        self.columns = titles.len();
        self.line(&format!("\n{caption}\n"));
        self.row(corner, titles.iter().map(|title| title.as_ref().into()));
        self.line(&format!("|---|{}", "--:|".repeat(titles.len())));
    }

    /// Fewer cells than columns fill the last columns.
    pub fn row(&mut self, label: &str, cells: impl IntoIterator<Item = String>) {
        let cells: Vec<String> = cells.into_iter().collect();
        let blanks = "| ".repeat(self.columns - cells.len());
        self.line(&format!("| {label} {blanks}| {} |", cells.join(" | ")));
    }

    fn line(&mut self, line: &str) {
        if !self.is_quiet {
            // A closed pipe must not lose the results, which are saved as well.
            let _ = writeln!(io::stdout(), "{line}");
        }
        self.text.extend([line, "\n"]);
    }

    pub fn text(&self) -> &str {
        &self.text
    }
}

fn processor() -> Option<String> {
    let facts = fs::read_to_string("/proc/cpuinfo").ok()?;
    let model = facts.lines().find(|line| line.starts_with("model name"))?;
    Some(format!(" One thread of {}.", model.split_once(':')?.1.trim()))
}
