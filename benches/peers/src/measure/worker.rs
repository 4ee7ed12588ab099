//! The child process for the jobs written in Rust.

use std::hint::black_box;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::arrays;
use super::protocol::{DOES_NOT_APPLY, Mode, READY, ROUNDS, SLOW};
use super::resident::peak_bytes;
use crate::families::Instance;
use crate::solvers::job::Job;
use crate::solvers::task::Task;

#[derive(clap::Args)]
pub struct Worker {
    /// A name that `calls --calls` takes, or `dinics`
    #[arg(value_parser = Job::from_word)]
    job: Job,
    mode: Mode,
    file: PathBuf,
    /// The same networks with a maximum flow as their capacities, for verify and lower_bounds
    #[arg(long, value_name = "FILE")]
    flows: Option<PathBuf>,
}

struct Reading {
    value: u64,
    /// Nanoseconds or bytes.
    amount: u128,
}

impl Worker {
    pub fn run(&self) -> Result<()> {
        // Nothing that was loaded is freed before the solve, which would find that memory warm.
        let instances = arrays::read(&self.file).context("cannot read the networks")?;
        let solved = self.solved(instances.len())?;
        let mut tasks = Vec::new();
        for (number, instance) in instances.iter().enumerate() {
            let edges = solved.get(number).map_or(&[][..], |solved| &solved.edges);
            tasks.push(self.job.prepare(instance, edges.iter().map(|edge| edge.2).collect())?);
        }
        println!("{READY}");

        let applicable: Vec<&Task> = tasks.iter().flatten().collect();
        let readings: Result<Vec<Reading>> = match self.mode {
            Mode::Once => applicable.into_iter().map(once).collect(),
            Mode::InTurn => in_turn(&applicable),
            Mode::Peak => applicable.into_iter().map(peak).collect(),
        };
        let mut readings = readings?.into_iter();
        for task in &tasks {
            match task.as_ref().and_then(|_| readings.next()) {
                Some(Reading { value, amount }) => println!("{value} {amount}"),
                None => println!("{DOES_NOT_APPLY}"),
            }
        }
        Ok(())
    }

    /// Empty unless the job needs flows.
    fn solved(&self, networks: usize) -> Result<Vec<Instance>> {
        if !self.job.needs_flows() {
            return Ok(Vec::new());
        }
        let solved = arrays::read(self.flows.as_ref().context("this job needs --flows")?)?;
        ensure!(solved.len() == networks, "the flows are of other networks");
        Ok(solved)
    }
}

fn once(task: &Task) -> Result<Reading> {
    let start = Instant::now();
    let answer = black_box(task()?);
    Ok(Reading { value: answer.value, amount: start.elapsed().as_nanos() })
}

fn in_turn(tasks: &[&Task]) -> Result<Vec<Reading>> {
    let mut best = tasks.iter().map(|task| with_freeing(task)).collect::<Result<Vec<_>>>()?;
    for _ in 1..ROUNDS {
        for (task, best) in tasks.iter().zip(&mut best) {
            if best.amount < SLOW.as_nanos() {
                best.amount = best.amount.min(with_freeing(task)?.amount);
            }
        }
    }
    Ok(best)
}

fn with_freeing(task: &Task) -> Result<Reading> {
    let start = Instant::now();
    let value = black_box(task()?).value;
    Ok(Reading { value, amount: start.elapsed().as_nanos() })
}

fn peak(task: &Task) -> Result<Reading> {
    let (answer, bytes) = peak_bytes(task)?;
    Ok(Reading { value: answer?.value, amount: bytes as u128 })
}
