//! The ways a run ends early, with their messages and exit statuses.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use signal_hook::consts::SIGABRT;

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

/// When memory runs out, Rust says so and aborts, wherever that is. This turns the abort into
/// the status of a file that cannot be solved.
pub fn exit_in_place_of_abort() {
    let always = Arc::new(AtomicBool::new(true));
    // If the handler is refused, the abort only stays what it was.
    let _ = signal_hook::flag::register_conditional_shutdown(SIGABRT, 1, always);
}
