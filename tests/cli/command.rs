//! Runs the command.

use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::{fs, thread};

use flate2::{Compression, write::GzEncoder};

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn output(self) -> String {
        assert_eq!((self.status, &*self.stderr), (0, ""));
        self.stdout
    }

    /// The output of a run that succeeds with a warning.
    #[track_caller]
    pub fn warned(self, message: &str) -> String {
        assert!(self.status == 0 && self.stderr.contains(message), "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn assert_fails(&self, status: i32, message: &str) {
        assert_eq!((self.status, &*self.stdout), (status, ""), "{}", self.stderr);
        assert!(self.stderr.contains(message), "{}", self.stderr);
    }
}

pub fn spawn(args: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ordflow"));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

pub fn finish(mut child: Child, input: &[u8]) -> Run {
    let mut stdin = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // The write fails if the command has no use for the rest of its input.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

pub fn run(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    finish(spawn(args), input.as_ref())
}

pub fn file(name: &str, content: impl AsRef<[u8]>) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, content).unwrap();
    path.to_str().unwrap().to_owned()
}

pub fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

/// `flags` has the options between spaces.
fn solve_with_terminals(terminals: [&str; 2], flags: &str, table: &[u8]) -> Run {
    let args = ["solve", "--source", terminals[0], "--sink", terminals[1]];
    run(&args.into_iter().chain(flags.split_whitespace()).collect::<Vec<_>>(), table)
}

pub fn solve_table(flags: &str, table: impl AsRef<[u8]>) -> Run {
    solve_with_terminals(["mill", "shop"], flags, table.as_ref())
}

/// Here and below, `|` in a table is a line end.
pub fn solve_between(source: &str, sink: &str, flags: &str, table: &str) -> Run {
    solve_with_terminals([source, sink], flags, table.replace('|', "\n").as_bytes())
}

#[track_caller]
pub fn assert_value(flags: &str, table: &str, value: &str) {
    let run = solve_between("mill", "shop", flags, table);
    assert_eq!((run.stdout, &*run.stderr), (format!("s {value}\n"), ""), "{table}");
}

/// The warning is one line.
#[track_caller]
pub fn assert_warned(flags: &str, table: &str, value: &str, warning: &str) {
    let run = solve_between("mill", "shop", flags, table);
    assert_eq!(run.stderr.lines().count(), 1, "{table}: {}", run.stderr);
    assert_eq!(run.warned(warning), format!("s {value}\n"), "{table}");
}

#[track_caller]
pub fn assert_refused(flags: &str, table: &str, message: &str) {
    for ending in ["\n", "\r\n", "\r"] {
        solve_table(flags, table.replace('|', ending)).assert_fails(1, message);
    }
}
