//! Timing jobs, each run in a fresh process under a time limit.
//!
//! A child loads the network and prints `ready`. It then does its job by its own clock, and
//! prints the flow's value and the nanoseconds it took. The limit counts from `ready`.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use crate::arrays::ArrayFile;
use crate::case::Case;
use crate::job::Job;
use crate::race::Race;
use crate::selection::positive;
use crate::timing::Timing;

pub const READY: &str = "ready";

/// Time for an answer to reach us, so that a child that met its limit is never cut off.
const GRACE: Duration = Duration::from_millis(10);

#[derive(clap::Args)]
pub struct Budget {
    /// Runs of each solver; the caption says whether the best or the median counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    pub runs: u32,
    /// Seconds allowed for one run [default: 6 times the scale, at least 1]
    #[arg(long, value_parser = positive)]
    limit: Option<f64>,
}

impl Budget {
    pub fn limit_ms(&self, scale: f64) -> f64 {
        1000.0 * self.limit.unwrap_or((6.0 * scale).max(1.0))
    }

    pub fn race(&self, scale: f64) -> Race {
        Race { runs: self.runs, limit_ms: self.limit_ms(scale), exhaustive: false }
    }
}

/// Runs jobs on one network and holds them all to the same value.
pub struct Runner<'a> {
    /// The build of this harness that does the jobs written in Rust.
    pub worker: PathBuf,
    case: &'a Case,
    file: ArrayFile,
    /// Written when a job first needs it.
    turned: Option<ArrayFile>,
    first_answer: Option<(Job, u64)>,
}

impl<'a> Runner<'a> {
    pub fn new(case: &'a Case) -> Result<Self> {
        let file =
            ArrayFile::write(&case.instance, "network").context("cannot write the network")?;
        Ok(Runner {
            worker: std::env::current_exe()?,
            case,
            file,
            turned: None,
            first_answer: None,
        })
    }

    /// The flow's value, once any solver has finished.
    pub fn value(&self) -> Option<u64> {
        self.first_answer.map(|(_, value)| value)
    }

    pub fn run(&mut self, job: Job, limit_ms: f64) -> Result<Timing> {
        if job.peer().is_some_and(|peer| !peer.applies_to(&self.case.instance)) {
            return Ok(Timing::DoesNotApply);
        }
        if job == Job::Turned && self.turned.is_none() {
            self.turned = Some(ArrayFile::write(&self.case.turned(), "turned")?);
        }
        let file = self.turned.as_ref().filter(|_| job == Job::Turned).unwrap_or(&self.file);
        let mut command = job.command(&self.worker, file.path());
        let spawned = command.stdin(Stdio::null()).stdout(Stdio::piped()).spawn();
        let mut child = spawned.with_context(|| format!("cannot start {}", job.title()))?;
        let answer = await_answer(&mut child, Duration::from_secs_f64(limit_ms / 1000.0));
        child.kill()?;
        child.wait()?;
        let context = format!("{} on {}", job.title(), self.case.name);
        match answer.context(context.clone())? {
            Ok(line) => self.accept(job, &line).context(context),
            Err(RecvTimeoutError::Timeout) => Ok(Timing::CutOff(limit_ms)),
            Err(RecvTimeoutError::Disconnected) if job.peer().is_some() => Ok(Timing::Failed),
            Err(RecvTimeoutError::Disconnected) => bail!("{context} ended without an answer"),
        }
    }

    /// Adds one more run to `timing`, unless an earlier one did not finish.
    pub fn repeat(&mut self, job: Job, limit_ms: f64, timing: &mut Timing) -> Result<()> {
        if let Timing::Finished(runs) = timing {
            match self.run(job, limit_ms)? {
                Timing::Finished(more) => runs.extend(more),
                unfinished => *timing = unfinished,
            }
        }
        Ok(())
    }

    /// Takes jobs that have run once up to `runs`, round by round.
    pub fn complete(
        &mut self,
        timings: &mut [(Job, Timing)],
        runs: u32,
        limit_ms: f64,
    ) -> Result<()> {
        for _ in 1..runs {
            for (job, timing) in &mut *timings {
                self.repeat(*job, limit_ms, timing)?;
            }
        }
        Ok(())
    }

    fn accept(&mut self, job: Job, line: &str) -> Result<Timing> {
        let parsed = line.split_once(' ').and_then(|(value, nanoseconds)| {
            Some((value.parse::<u64>().ok()?, nanoseconds.parse::<f64>().ok()?))
        });
        let (value, nanoseconds) = parsed.with_context(|| format!("unreadable answer `{line}`"))?;
        if job != Job::CloneGraph {
            let (first, expected) = *self.first_answer.get_or_insert((job, value));
            ensure!(
                value == expected,
                "the value is {value}, but {} found {expected}",
                first.title()
            );
        }
        Ok(Timing::Finished(vec![nanoseconds / 1e6]))
    }
}

/// The line that follows `ready`, or why there was none. Not getting ready is an error.
fn await_answer(child: &mut Child, limit: Duration) -> Result<Result<String, RecvTimeoutError>> {
    let output = child.stdout.take().context("no output")?;
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || {
        let mut output = BufReader::new(output).lines().map_while(Result::ok);
        output.try_for_each(|line| sender.send(line))
    });
    ensure!(lines.recv().is_ok_and(|line| line == READY), "it did not load the network");
    Ok(lines.recv_timeout(limit + GRACE))
}

#[test]
fn a_value_that_differs_is_an_error() -> Result<()> {
    let instance = crate::families::FAMILIES[0].generate(1e-9, 1);
    let case = Case::new("tiny".into(), instance);
    assert_eq!(crate::arrays::read(Runner::new(&case)?.file.path())?, case.instance);
    let mut runner = Runner::new(&case)?;
    assert_eq!(runner.accept(Job::MaxFlow, "7 2000000")?.median(), Some(2.0));
    runner.accept(Job::MinCut, "7 1")?;
    let error = runner.accept(Job::MaxFlowU32, "8 1").unwrap_err();
    assert_eq!(error.to_string(), "the value is 8, but max_flow found 7");
    Ok(())
}
