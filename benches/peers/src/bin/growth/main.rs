//! Tries every public call on a catalogue of plain shapes, and lists those whose time grows steeply.

mod calls;
#[path = "../../../../families/catalogue/mod.rs"]
mod catalogue;
mod clock;
mod flows;
mod input;
mod jobs;
mod trial;

use std::fs::File;
use std::io::{self, BufWriter};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use clap::Parser;
use clap::builder::PossibleValuesParser;

use calls::Call;
use catalogue::{Arrangement, Pattern, SHAPES, Shape};
use input::Input;
use trial::{STEP, Trial, Verdict};

/// Lists the calls that are steep or behind on plain shapes, and fails if there is one.
///
/// A call is steep if eight times the edges take over twenty times as long, and over a microsecond
/// an edge. It is behind if it takes over three times as long as ord_max_flow on an acyclic network.
#[derive(Parser)]
#[command(name = "growth")]
struct Options {
    /// Only these shapes
    #[arg(long, value_delimiter = ',', value_parser = PossibleValuesParser::new(SHAPES.iter().map(|shape| shape.name)))]
    shape: Vec<String>,
    /// Only these patterns of weight and capacity. Covers, matchings and forced cycles use "equal"
    #[arg(long, value_delimiter = ',', value_parser = Pattern::ALL.map(Pattern::name))]
    pattern: Vec<String>,
    /// Only these arrangements
    #[arg(long, value_delimiter = ',', value_parser = Arrangement::ALL.map(Arrangement::name))]
    arrangement: Vec<String>,
    /// Only these calls, each as FUNCTION, NETWORK or FUNCTION:NETWORK
    #[arg(long, value_delimiter = ',', value_parser = call_filter)]
    call: Vec<String>,
    /// The edges at the larger size. The smaller has an eighth as many
    #[arg(long, default_value_t = 100_000, value_parser = clap::value_parser!(u32).range(6_400..=100_000_000))]
    edges: u32,
    /// Judge a call at smaller sizes if the larger one would take more than this many seconds
    #[arg(long, default_value_t = 2.0, value_name = "SECONDS")]
    patience: f64,
    /// How many cases to try at once [default: one for each core]
    #[arg(long)]
    threads: Option<NonZero<usize>>,
    /// List every call, and not only those at fault
    #[arg(long)]
    all: bool,
    /// Time nothing, but write the chosen calls' networks to this folder as DIMACS files
    #[arg(long, value_name = "FOLDER")]
    dimacs: Option<PathBuf>,
}

fn call_filter(filter: &str) -> Result<String, String> {
    let calls = Call::all();
    if calls.iter().any(|call| call.matches(filter)) {
        return Ok(filter.to_string());
    }
    let names: Vec<_> = calls.iter().map(Call::name).collect();
    Err(format!("the calls are {}", names.join(", ")))
}

/// A case of the catalogue, and the calls to try on it.
struct Choice {
    shape: &'static Shape,
    pattern: Pattern,
    arrangement: Arrangement,
    calls: Vec<Call>,
}

impl Choice {
    fn name(&self) -> String {
        format!("{}-{}-{}", self.shape.name, self.pattern.name(), self.arrangement.name())
    }

    fn input(&self, edges: u32) -> Input {
        Input::new(self.shape.case(edges, self.pattern, self.arrangement))
    }
}

impl Options {
    fn choices(&self) -> Vec<Choice> {
        let admits =
            |names: &[String], name| names.is_empty() || names.iter().any(|one| one == name);
        let mut choices = Vec::new();
        for shape in self.shapes() {
            for pattern in Pattern::ALL {
                for arrangement in Arrangement::ALL {
                    let calls = self.calls(shape, pattern);
                    if admits(&self.pattern, pattern.name())
                        && admits(&self.arrangement, arrangement.name())
                        && !calls.is_empty()
                    {
                        choices.push(Choice { shape, pattern, arrangement, calls });
                    }
                }
            }
        }
        choices
    }

    fn shapes(&self) -> Vec<&'static Shape> {
        if self.shape.is_empty() {
            return SHAPES.iter().collect();
        }
        self.shape.iter().filter_map(|name| Shape::named(name)).collect()
    }

    fn calls(&self, shape: &Shape, pattern: Pattern) -> Vec<Call> {
        let mut calls = Call::all();
        calls.retain(|call| call.applies_to(shape, pattern));
        if !self.call.is_empty() {
            calls.retain(|call| self.call.iter().any(|filter| call.matches(filter)));
        }
        calls
    }
}

fn write_networks(options: &Options, folder: &Path) -> io::Result<()> {
    std::fs::create_dir_all(folder)?;
    for choice in options.choices() {
        let input = choice.input(options.edges);
        let mut written = Vec::new();
        for Call { posing, .. } in choice.calls.iter().copied() {
            let posed = input.posed(posing);
            // The format has no lower bounds.
            if written.contains(&posing) || posed.has_lower_bounds {
                continue;
            }
            let path = folder.join(format!("{}-{}.max", choice.name(), posing.name()));
            posed.write_dimacs(BufWriter::new(File::create(&path)?))?;
            println!("{}", path.display());
            written.push(posing);
        }
    }
    Ok(())
}

/// What the trials have found so far.
#[derive(Default)]
struct Findings {
    verdicts: Vec<Verdict>,
    disagreements: usize,
}

fn try_case(options: &Options, choice: &Choice, findings: &Mutex<Findings>) {
    let inputs = [STEP * STEP, STEP, 1].map(|divisor| choice.input(options.edges / divisor));
    let mut trial = Trial::new(inputs, choice.shape.is_acyclic, options.patience);
    let verdicts: Vec<_> = choice.calls.iter().map(|call| trial.judge(call)).collect();

    // The lock also keeps the lines of one case together.
    let mut findings = findings.lock().unwrap();
    for (call, verdict) in choice.calls.iter().zip(&verdicts) {
        if options.all || verdict.is_steep() || verdict.is_behind() || verdict.stopped_early {
            println!("{:32} {:38} {verdict}", choice.name(), call.name());
        }
    }
    for disagreement in &trial.disagreements {
        println!("{:32} WRONG: {disagreement}", choice.name());
    }
    findings.verdicts.extend(verdicts);
    findings.disagreements += trial.disagreements.len();
}

/// Returns whether nothing is at fault.
fn list_faults(options: &Options) -> bool {
    println!("{:32} {:38} {}", "case", "call", Verdict::HEADING);
    let choices = options.choices();
    let next = AtomicUsize::new(0);
    let findings = Mutex::default();
    let threads = options.threads.or(thread::available_parallelism().ok());
    thread::scope(|scope| {
        for _ in 0..threads.map_or(1, NonZero::get) {
            scope.spawn(|| {
                while let Some(choice) = choices.get(next.fetch_add(1, Ordering::Relaxed)) {
                    try_case(options, choice, &findings);
                }
            });
        }
    });
    let Findings { verdicts, disagreements } = findings.into_inner().unwrap();
    let steep = verdicts.iter().filter(|verdict| verdict.is_steep()).count();
    let behind = verdicts.iter().filter(|verdict| verdict.is_behind()).count();
    let stopped = verdicts.iter().filter(|verdict| verdict.stopped_early).count();
    println!(
        "{} calls: {steep} steep, {behind} behind, {stopped} stopped early, {disagreements} wrong",
        verdicts.len()
    );
    steep + behind + stopped + disagreements == 0
}

fn main() -> io::Result<ExitCode> {
    let options = Options::parse();
    if let Some(folder) = &options.dimacs {
        write_networks(&options, folder)?;
    } else if !list_faults(&options) {
        return Ok(ExitCode::FAILURE);
    }
    Ok(ExitCode::SUCCESS)
}
