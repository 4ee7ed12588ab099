//! Running one job in a fresh process, under a time limit that counts from when it is ready.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};

use super::arrays::ArrayFile;
use super::pages::Malloc;
use super::protocol::{DOES_NOT_APPLY, Mode, READY};
use crate::case::{Case, Label};
use crate::families::Instance;
use crate::report::timing::Timing;
use crate::solvers::flows;
use crate::solvers::job::Job;
use crate::solvers::peer::Peer;

/// Time for an answer to reach us, so that a child that met its limit is never cut off.
const GRACE: Duration = Duration::from_millis(10);

#[derive(Clone, PartialEq)]
pub struct Entrant {
    pub job: Job,
    /// Another build of this harness, if the job is not to be done by this one.
    pub build: Option<PathBuf>,
}

impl Entrant {
    pub fn new(job: Job) -> Self {
        Entrant { job, build: None }
    }
}

/// Runs jobs on some networks, and holds them all to the same values.
pub struct Runner {
    labels: Vec<Label>,
    instances: Vec<Instance>,
    mode: Mode,
    file: ArrayFile,
    /// Written when a job first needs it.
    flows: Option<ArrayFile>,
    /// For each network, the first job to finish and its value.
    first_answers: Vec<Option<(Job, u64)>>,
}

impl Runner {
    pub fn new(cases: Vec<Case>, mode: Mode) -> Result<Self> {
        let (labels, instances): (Vec<_>, Vec<_>) =
            cases.into_iter().map(|case| (case.label, case.instance)).unzip();
        let file = ArrayFile::new(&instances, "networks").context("cannot write the networks")?;
        let first_answers = vec![None; labels.len()];
        Ok(Runner { labels, instances, mode, file, flows: None, first_answers })
    }

    /// One timing for each network. In [`Mode::Peak`] it holds megabytes, not milliseconds.
    pub fn run(&mut self, entrant: &Entrant, malloc: Malloc, limit_ms: f64) -> Result<Vec<Timing>> {
        let job = entrant.job;
        let count = self.labels.len();
        let applies = |peer: Peer| self.instances.iter().all(|instance| peer.applies_to(instance));
        if !job.peer().is_none_or(applies) {
            return Ok(vec![Timing::DoesNotApply; count]);
        }
        let mut command = self.command(entrant)?;
        malloc.set_for(&mut command);
        let spawned = command.stdin(Stdio::null()).stdout(Stdio::piped()).spawn();
        let mut child = spawned.with_context(|| format!("cannot start {}", job.title()))?;
        let ending = await_lines(&mut child, count, Duration::from_secs_f64(limit_ms / 1000.0));
        child.kill()?;
        child.wait()?;
        match ending.with_context(|| job.title())? {
            Ending::Lines(lines) => lines
                .iter()
                .enumerate()
                .map(|(network, line)| self.accept(job, network, line))
                .collect(),
            Ending::OutOfTime if self.mode == Mode::Once => Ok(vec![Timing::CutOff(limit_ms)]),
            Ending::OutOfTime => bail!("{} ran out of time; raise --limit", job.title()),
            Ending::Crash if job.peer().is_some() && count == 1 => Ok(vec![Timing::Failed]),
            Ending::Crash if count == 1 => {
                bail!("{} failed on {}", job.title(), self.labels[0].name)
            }
            Ending::Crash => bail!("{} ended without an answer", job.title()),
        }
    }

    fn command(&mut self, entrant: &Entrant) -> Result<Command> {
        let mut command = match entrant.job.peer().and_then(Peer::driver) {
            Some(driver) => driver,
            None => self.worker(entrant)?,
        };
        command.arg(self.mode.word()).arg(self.file.path());
        Ok(command)
    }

    fn worker(&mut self, entrant: &Entrant) -> Result<Command> {
        let mut command = Command::new(entrant.build.clone().unwrap_or(std::env::current_exe()?));
        command.arg("worker").arg(entrant.job.word());
        if entrant.job.needs_flows() && self.flows.is_none() {
            let solved = self.instances.iter().map(flows::solved).collect::<Result<Vec<_>>>()?;
            self.flows = Some(ArrayFile::new(&solved, "flows")?);
        }
        if let Some(flows) = &self.flows {
            command.arg("--flows").arg(flows.path());
        }
        Ok(command)
    }

    fn accept(&mut self, job: Job, network: usize, line: &str) -> Result<Timing> {
        if line == DOES_NOT_APPLY {
            return Ok(Timing::DoesNotApply);
        }
        let parsed = line.split_once(' ').and_then(|(value, amount)| {
            Some((value.parse::<u64>().ok()?, amount.parse::<f64>().ok()?))
        });
        let (value, amount) = parsed.with_context(|| format!("unreadable answer `{line}`"))?;
        let (first, expected) = *self.first_answers[network].get_or_insert((job, value));
        ensure!(
            value == expected,
            "on {}, {} found {value}, but {} found {expected}",
            self.labels[network].name,
            job.title(),
            first.title(),
        );
        Ok(Timing::Finished(amount / 1e6))
    }
}

enum Ending {
    Lines(Vec<String>),
    OutOfTime,
    Crash,
}

/// The lines that follow `ready`, or why there were too few. Not getting ready is an error.
fn await_lines(child: &mut Child, count: usize, limit: Duration) -> Result<Ending> {
    let output = child.stdout.take().context("no output")?;
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut output = BufReader::new(output).lines().map_while(Result::ok);
        output.try_for_each(|line| sender.send(line))
    });
    ensure!(receiver.recv().is_ok_and(|line| line == READY), "it did not load the networks");
    let deadline = Instant::now() + limit + GRACE;
    let mut lines = Vec::new();
    while lines.len() < count {
        match receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Ok(line) => lines.push(line),
            Err(RecvTimeoutError::Timeout) => return Ok(Ending::OutOfTime),
            Err(RecvTimeoutError::Disconnected) => return Ok(Ending::Crash),
        }
    }
    Ok(Ending::Lines(lines))
}

#[test]
fn a_value_that_differs_is_an_error() -> Result<()> {
    let case =
        |seed| Case::new("tiny".into(), "", crate::families::FAMILIES[0].generate(1e-9, seed));
    let mut runner = Runner::new(vec![case(1), case(2)], Mode::InTurn)?;
    assert_eq!(super::arrays::read(runner.file.path())?, runner.instances);
    let [bk, lemon] = [Peer::Bk, Peer::Lemon].map(Job::Peer);
    assert_eq!(runner.accept(bk, 0, "7 2000000")?, Timing::Finished(2.0));
    runner.accept(bk, 1, "8 1")?;
    let error = runner.accept(lemon, 0, "8 1").unwrap_err();
    assert_eq!(error.to_string(), "on tiny, LEMON found 8, but BK found 7");
    Ok(())
}
