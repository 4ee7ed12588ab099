//! Input, output and exit codes, on ordinary DIMACS files.

use std::fs;

use serde_json::{Value, json};

use crate::command::{file, finish, gzip, run, spawn};

/// Sparse ids, decimals, and only one maximum flow.
const PROBLEM: &str = "p max 90 3\nn 10 s\nn 90 t\na 10 20 2.5\na 10 90 0\na 20 90 7\n";

fn parallel_arcs(capacities: &[u128]) -> String {
    let arcs: String = capacities.iter().map(|capacity| format!("a 1 2 {capacity}\n")).collect();
    format!("p max 2 {}\nn 1 s\nn 2 t\n{arcs}", capacities.len())
}

#[test]
fn reads_files_and_standard_input_plain_or_packed() {
    let (start, end) = PROBLEM.split_at(25);
    for bytes in [PROBLEM.into(), gzip(PROBLEM), [gzip(start), gzip(end)].concat()] {
        assert_eq!(run(&["solve", &file("any-name", &bytes)], "").output(), "s 2.5\n");
        assert_eq!(run(&["solve", "-"], &bytes).output(), "s 2.5\n");
        assert_eq!(run(&["solve"], &bytes).output(), "s 2.5\n");
    }
}

#[test]
fn refuses_cut_off_or_damaged_gzip() {
    let mut packed = gzip(PROBLEM);
    for length in 2..packed.len() {
        run(&["solve"], &packed[..length]).assert_fails(1, "gzip data is cut off");
    }
    let checksum = packed.len() - 8;
    packed[checksum] ^= 1;
    run(&["solve"], packed).assert_fails(1, "line 7: ");
}

#[test]
fn failures_have_their_exit_codes() {
    let bad = file("bad.max", PROBLEM.replace("2.5", "2,5"));
    run(&["solve", &bad], "").assert_fails(1, "bad.max: line 4: \"2,5\" has a comma");
    run(&["solve", "no-such-file"], "").assert_fails(1, "no-such-file: ");
    run(&["solve", "--dot", "no-such-folder/x"], PROBLEM).assert_fails(1, "no-such-folder/x: ");
    run(&["solve", "--algorithm", "magic"], "").assert_fails(2, "excess-scaling");
    run(&["solve", "--dot", "-", "--json"], PROBLEM).assert_fails(2, "--dot -");
    run(&["verify", "-", "-"], "").assert_fails(2, "standard input");
}

#[test]
fn widens_to_128_bits_when_capacities_or_the_value_need_it() {
    let narrow = u128::from(u64::MAX);
    for capacities in [[narrow, 0], [narrow, 1], [narrow + 1, 0], [u128::MAX - 1, 1]] {
        let value = capacities[0] + capacities[1];
        assert_eq!(run(&["solve"], parallel_arcs(&capacities)).output(), format!("s {value}\n"));
    }
    run(&["solve"], parallel_arcs(&[u128::MAX, 1])).assert_fails(1, "line 3: the maximum flow");
}

#[test]
fn a_missing_final_newline_warns_only_where_lost_digits_would_matter() {
    let harmless = PROBLEM.trim_end();
    assert_eq!(run(&["solve"], harmless).output(), "s 2.5\n");
    run(&["solve", "--strict"], harmless).assert_fails(1, "line 6: no newline");
    assert_eq!(run(&["solve", "--strict"], PROBLEM).output(), "s 2.5\n");

    let limiting = run(&["solve"], harmless.replace(" 7", " 1"));
    assert_eq!((limiting.status, &*limiting.stdout), (0, "s 1\n"));
    assert!(limiting.stderr.contains("line 6: warning"), "{}", limiting.stderr);
}

#[test]
fn prints_dimacs_lines_in_the_files_ids() {
    let expected = "s 2.5\nf 10 20 2.5\nf 10 90 0\nf 20 90 2.5\n\
        c cut 10 20 2.5\nc cut 10 90 0\nc source_side 10\nc path 2.5 10 20 90\n";
    assert_eq!(run(&["solve", "--flows", "--cut", "--paths"], PROBLEM).output(), expected);
}

#[test]
fn prints_json_with_exact_numbers() {
    let output = run(&["solve", "--json", "--flows", "--cut", "--paths"], PROBLEM).output();
    let arcs = [
        json!({"arc": 1, "from": 10, "to": 20, "capacity": 2.5, "flow": 2.5}),
        json!({"arc": 2, "from": 10, "to": 90, "capacity": 0, "flow": 0}),
        json!({"arc": 3, "from": 20, "to": 90, "capacity": 7, "flow": 2.5}),
    ];
    let expected = json!({
        "value": 2.5,
        "flows": arcs,
        "cut": {"arcs": arcs[..2], "source_side": [10]},
        "paths": [{"amount": 2.5, "nodes": [10, 20, 90], "arcs": [1, 3]}],
    });
    assert_eq!(serde_json::from_str::<Value>(&output).unwrap(), expected);

    let widest = run(&["solve", "--json"], parallel_arcs(&[u128::MAX])).output();
    assert_eq!(widest, format!("{{\"value\":{}}}\n", u128::MAX));
}

#[test]
fn both_forms_give_the_same_counters() {
    let lines = run(&["solve", "--counters"], PROBLEM).output();
    let json: Value =
        serde_json::from_str(&run(&["solve", "--counters", "--json"], PROBLEM).output()).unwrap();
    for name in ["saturating_pushes", "non_saturating_pushes", "relabels"] {
        let count = json["counters"][name].as_u64().unwrap();
        assert!(lines.contains(&format!("\nc {name} {count}\n")), "{lines}");
    }
}

#[test]
fn every_algorithm_on_offer_gives_a_solution_that_verifies() {
    let help = run(&["solve", "--help"], "").output();
    let (_, names) = help.split_once("[possible values: ").unwrap();
    let names: Vec<&str> = names.split_once(']').unwrap().0.split(", ").collect();
    assert_eq!(names.len(), ordflow::Algorithm::ALL.len() + 2);
    let problem = file("algorithms.max", PROBLEM);
    for name in names {
        let args =
            ["solve", &problem, "--algorithm", name, "--flows", "--cut", "--paths", "--counters"];
        let solution = run(&args, "").output();
        assert!(run(&["verify", &problem], solution).output().ends_with("\ns 2.5\n"));
    }
    let cyclic = PROBLEM.replace("a 10 90 0", "a 20 10 1");
    run(&["solve", "--algorithm", "ord-variant"], cyclic).assert_fails(1, "0 is on a cycle");
}

#[test]
fn verify_tells_a_wrong_solution_from_a_broken_one() {
    let verify = |solution| run(&["verify", "-", &file("claimed.sol", gzip(solution))], PROBLEM);
    verify("s 3\nf 10 20 2.5\nf 20 90 2.5\n").assert_fails(3, "claimed.sol: line 1: the value");
    verify("s 2\nf 10 20 2\nf 20 90 2\n").assert_fails(3, "along 10 20 90");
    verify("s 2.5\nf 10 20\n").assert_fails(1, "claimed.sol: line 2: expected");
}

#[test]
fn graphviz_highlights_exactly_the_cut() {
    let picture = run(&["solve", "--dot", "-"], PROBLEM).output();
    let red: Vec<&str> = picture.lines().filter(|line| line.contains("color=red")).collect();
    assert_eq!(red.len(), 2);
    assert!(red[0].contains("10 -> 20 [label=\"2.5/2.5\"") && red[1].contains("10 -> 90"));

    let path = file("picture.dot", "");
    assert_eq!(run(&["solve", "--dot", &path], PROBLEM).output(), "s 2.5\n");
    assert_eq!(fs::read_to_string(path).unwrap(), picture);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    // More output than a pipe holds, in case another test's child inherited the reading end.
    let problem = parallel_arcs(&[1; 20_000]);
    for options in [&["--flows"][..], &["--flows", "--json"], &["--dot", "-"], &["--csv"]] {
        let mut child = spawn(&[&["solve"], options].concat());
        drop(child.stdout.take());
        assert_eq!(finish(child, problem.as_bytes()).output(), "");
    }
}

#[test]
fn help_has_examples_and_exit_codes() {
    for args in [&["--help"][..], &["solve", "--help"], &["verify", "-h"]] {
        let help = run(args, "").output();
        assert!(help.contains("Examples:") && help.contains("Exit codes:"), "{help}");
    }
}
