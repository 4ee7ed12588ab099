//! The `ordflow` command: solves DIMACS maximum-flow files and verifies their solutions.

mod args;
mod failure;
mod graphviz;
mod input;
mod progress;
mod report;
mod solve;

use std::io::{self, Write};
use std::process::ExitCode;

use ordflow::dimacs;

use args::{Command, VerifyArgs};
use failure::Failure;

fn main() -> ExitCode {
    let outcome = match Command::from_env() {
        Command::Solve(args) => solve::run(&args),
        Command::Verify(args) => verify(&args),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn verify(args: &VerifyArgs) -> Result<(), Failure> {
    let network = args.problem.read_problem(args.reading.strict)?;
    let solution = args.solution.read(|text| dimacs::read_solution(text, &network))?;
    solution.verify().map_err(|error| match error.kind() {
        dimacs::ErrorKind::Unverifiable => Failure::file(&args.solution, error),
        _ => Failure::WrongSolution(format!("{}: {error}", args.solution)),
    })?;
    args.problem.warn_if_cut_off(&network, |edge| {
        solution.edge_flow(edge) == network.decimal(network.graph()[edge])
    });
    let value = solution.value();
    writeln!(io::stdout(), "c verified: a maximum flow\ns {value}").map_err(Failure::stdout)
}
