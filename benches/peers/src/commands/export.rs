//! Networks in a file, so that a worker can be run on them under a profiler.

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::measure::arrays;
use crate::selection::Selection;
use crate::solvers::flows;

#[derive(clap::Args)]
pub struct Export {
    #[command(flatten)]
    selection: Selection,
    /// The file to write
    #[arg(long, value_name = "FILE")]
    to: PathBuf,
    /// Writes a maximum flow in place of the capacities, for `worker --flows`
    #[arg(long)]
    solved: bool,
}

impl Export {
    pub fn run(&self) -> Result<()> {
        let mut instances = Vec::new();
        for sample in self.selection.samples()? {
            for case in sample.cases() {
                let case = case?;
                println!("{}", case.label.name);
                instances.push(if self.solved {
                    flows::solved(&case.instance)?
                } else {
                    case.instance
                });
            }
        }
        arrays::write(&self.to, &instances)
            .with_context(|| format!("cannot write {}", self.to.display()))
    }
}
