//! The ways a run ends early, with their messages and exit statuses.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

pub enum Failure {
    /// A file cannot be read, written or solved.
    File(String),
    /// A readable solution is not a maximum flow.
    WrongSolution(String),
    /// Whoever reads the output has seen enough, which is no fault.
    ClosedPipe,
}

impl Failure {
    pub fn file(name: impl Display, cause: impl Display) -> Self {
        Self::File(format!("{name}: {cause}"))
    }

    pub fn stdout(cause: io::Error) -> Self {
        match cause.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::file("standard output", cause),
        }
    }

    /// Status 2, for a wrong command line, comes from clap.
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::File(message) => (message, 1),
            Self::WrongSolution(message) => (message, 3),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        tell(message);
        ExitCode::from(status)
    }
}

/// Unlike `eprintln!`, this does not panic when standard error is closed.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "ordflow: {message}");
}
