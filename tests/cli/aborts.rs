//! Running out of memory has an exit status, and no other abort has.

// The limit on memory is set by the shell, and only Linux enforces it.
#![cfg(target_os = "linux")]

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use signal_hook::consts::SIGABRT;

/// Runs the command in a shell `script`, where it is `$0`.
fn shell(script: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_ordflow")]);
    shell
}

#[test]
fn running_out_of_memory_is_a_failure_like_any_other() {
    let script = r#"ulimit -v 50000; (echo "$1"; yes "$2") | "$0" solve $3"#;
    for (args, message) in [
        (
            ["from,to,capacity", "s,t,1", "--source s --sink t --undirected"],
            "no memory for more rows",
        ),
        (["p max 2 2000000000", "a 1 2 1", ""], "memory allocation"),
    ] {
        let output = shell(script).args(args).output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && stderr.contains(message), "{output:?}");
    }
}

#[test]
fn any_other_abort_stays_an_abort() {
    let mut solve = shell(r#"ulimit -c 0; exec "$0" solve -"#);
    let mut child = solve.stdin(Stdio::piped()).spawn().unwrap();
    // This is more than a pipe holds, so the command has begun to read when the write returns.
    let mut input = child.stdin.take().unwrap();
    input.write_all("c a comment\n".repeat(200_000).as_bytes()).unwrap();

    assert!(shell(r#"kill -ABRT "$1""#).arg(child.id().to_string()).status().unwrap().success());
    // A command that had swallowed the signal would now end, and not hang.
    drop(input);
    assert_eq!(child.wait().unwrap().signal(), Some(SIGABRT));
}
