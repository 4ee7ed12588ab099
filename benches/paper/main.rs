//! Reruns the paper's experiment; `docs/paper.md` discusses the results.

mod model;
mod networks;
mod plots;
mod published;
mod readings;
mod tables;
mod trial;
mod work;

use std::path::PathBuf;
use std::process::ExitCode;

use networks::{Generator, NODE_COUNTS, sizes};
use trial::Trial;

const USAGE: &str = "usage: cargo bench --all-features --bench paper -- \
                     [--generator NAME] [--seed NUMBER] [--plots DIRECTORY]";

struct Options {
    /// For tables 1 to 3 and the plots; the readings are compared on every generator.
    generator: Generator,
    seed: u64,
    plots: Option<PathBuf>,
}

impl Options {
    fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Self, String> {
        let mut options = Self { generator: Generator::Path, seed: 1, plots: None };
        while let Some(flag) = arguments.next() {
            let mut value = || arguments.next().ok_or(format!("{flag} needs a value"));
            match flag.as_str() {
                "--generator" => {
                    let (name, names) = (value()?, Generator::ALL.map(Generator::name).join(", "));
                    options.generator = (Generator::ALL.into_iter())
                        .find(|generator| generator.name() == name)
                        .ok_or(format!("no generator {name}; there are {names}"))?;
                }
                "--seed" => {
                    options.seed = value()?.parse().map_err(|error| format!("--seed: {error}"))?;
                }
                "--plots" => options.plots = Some(value()?.into()),
                _ => return Err(format!("unknown argument {flag}")),
            }
        }
        Ok(options)
    }
}

fn main() -> ExitCode {
    // `cargo bench` adds this flag and `cargo test --all-targets`, which optimises less, does not.
    let is_bench = |argument: &String| argument == "--bench";
    if !std::env::args().any(|argument| is_bench(&argument)) {
        eprintln!("{USAGE}");
        return ExitCode::SUCCESS;
    }
    let arguments = std::env::args().skip(1).filter(|argument| !is_bench(argument));
    let outcome = Options::parse(arguments).map_err(|problem| format!("{problem}\n{USAGE}"));
    match outcome.and_then(run) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn run(Options { generator, seed, plots }: Options) -> Result<(), String> {
    println!("Generator {}, seed {seed}.", generator.name());
    println!("A&O is Ahuja–Orlin, VA&O the repaired variant, tuned Algorithm::ExcessScaling.");
    println!("NSAT and SAT are non-saturating and saturating pushes, RET relabels.");
    tables::print_table_1(generator, seed);

    let networks = NODE_COUNTS.iter().flat_map(|&nodes| generator.networks(sizes(nodes), seed));
    let trials: Vec<_> = networks.map(Trial::new).collect();
    tables::print_table_2(&trials);
    tables::print_table_3(&trials);
    tables::print_wins(&trials);
    if let Some(directory) = plots {
        plots::write(&trials, &directory)
            .map_err(|error| format!("cannot write plots to {}: {error}", directory.display()))?;
    }

    readings::print(seed);
    Ok(())
}
