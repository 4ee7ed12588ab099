//! The `ordflow` command: solves DIMACS files and tables of edges, and verifies DIMACS solutions.

mod args;
mod failure;
mod gzip;
mod input;
mod memory;
mod model;
mod progress;
mod report;
mod solve;

use std::io::{self, Write};
use std::process::ExitCode;

use ordflow::dimacs;

use args::{Command, VerifyArgs};
use failure::Failure;
use model::Model;

fn main() -> ExitCode {
    memory::exit_when_it_runs_out();
    let outcome = match Command::from_env() {
        Command::Solve(args) => solve::run(&args),
        Command::Verify(args) => verify(&args),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn verify(args: &VerifyArgs) -> Result<(), Failure> {
    let model = Model::read(&args.problem, None, args.reading.strict)?;
    let instance = model.instance();
    let solution = args.solution.read(|text| instance.read_solution(text))?;
    solution.verify().map_err(|error| match error.kind() {
        dimacs::ErrorKind::Unverifiable => Failure::file(&args.solution, error),
        _ => Failure::WrongSolution(format!("{}: {error}", args.solution)),
    })?;
    model.warn_if_cut_off(|edge| Some(solution.edge_flow(edge)) == instance.capacity(edge));
    let margin = model.shortfall().map(|shortfall| format!(", to within {shortfall}"));
    let (margin, value) = (margin.unwrap_or_default(), solution.value());
    writeln!(io::stdout(), "c verified: a maximum flow{margin}\ns {value}").map_err(Failure::stdout)
}
