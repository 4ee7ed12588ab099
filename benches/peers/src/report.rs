//! Markdown tables, printed row by row and saved at the end.

use std::fs;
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
    /// The path for a result, in a directory that exists.
    pub fn file(&self, name: &str) -> Result<PathBuf> {
        let directory = self.out.clone().unwrap_or_else(|| Path::new(TARGET).join("results"));
        fs::create_dir_all(&directory)
            .with_context(|| format!("cannot create {}", directory.display()))?;
        Ok(directory.join(name))
    }
}

pub struct Table {
    path: PathBuf,
    columns: usize,
    text: String,
}

impl Table {
    /// A table of networks with the given further columns.
    pub fn new(path: PathBuf, caption: &str, titles: &[impl AsRef<str>]) -> Self {
        let mut table = Table { path, columns: titles.len(), text: String::new() };
        table.line(&format!("{caption}{}\n", processor().unwrap_or_default()));
        table.row("network", titles.iter().map(|title| title.as_ref().into()));
        table.line(&format!("|---|{}", "--:|".repeat(titles.len())));
        table
    }

    /// Fewer cells than columns fill the last columns.
    pub fn row(&mut self, label: &str, cells: impl IntoIterator<Item = String>) {
        let cells: Vec<String> = cells.into_iter().collect();
        let blanks = "| ".repeat(self.columns - cells.len());
        self.line(&format!("| {label} {blanks}| {} |", cells.join(" | ")));
    }

    fn line(&mut self, line: &str) {
        println!("{line}");
        self.text.extend([line, "\n"]);
    }

    pub fn save(self) -> Result<()> {
        save(&self.path, &self.text)
    }
}

pub fn save(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))?;
    eprintln!("wrote {}", path.display());
    Ok(())
}

fn processor() -> Option<String> {
    let facts = fs::read_to_string("/proc/cpuinfo").ok()?;
    let model = facts.lines().find(|line| line.starts_with("model name"))?;
    Some(format!(" One thread of {}.", model.split_once(':')?.1.trim()))
}

/// About three significant digits.
pub fn figure(number: f64) -> String {
    match number {
        100.0.. => grouped(number.round() as usize),
        10.0.. => format!("{number:.1}"),
        0.1.. => format!("{number:.2}"),
        _ => format!("{number:.4}"),
    }
}

/// With commas between the thousands.
pub fn grouped(number: usize) -> String {
    match number {
        1000.. => format!("{},{:03}", grouped(number / 1000), number % 1000),
        _ => number.to_string(),
    }
}
