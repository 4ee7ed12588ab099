//! The answers in `v0_1_0`, `v0_2_0` and `v0_3_0` were written by those releases,
//! and must never be regenerated.

use serde_json::Value;

use crate::command::{file, run, solve_table};

const PROBLEM: &str = include_str!("v0_1_0/problem.max");
const SOLUTION: &str = include_str!("v0_1_0/answer.sol");
const SECTIONS: [&str; 6] = ["solve", "--flows", "--cut", "--paths", "--counters", "--strict"];
const COUNTERS: [&str; 3] = ["saturating_pushes", "non_saturating_pushes", "relabels"];

#[test]
fn its_solution_file_verifies() {
    let output = run(&["verify", "--strict", "-", &file("0.1.0.sol", SOLUTION)], PROBLEM).output();
    assert_eq!(output, "c verified: a maximum flow\ns 13.25\n");
}

/// The counts, and the order of the paths, are up to the engine.
#[test]
fn its_flags_give_the_same_lines() {
    let settled = |output: &str| {
        let uncounted = output.lines().map(|line| match line.rsplit_once(' ') {
            Some((start, _)) if COUNTERS.iter().any(|name| start.ends_with(name)) => start,
            _ => line,
        });
        let mut lines: Vec<String> = uncounted.map(String::from).collect();
        let is_path = |line: &String| line.starts_with("c path");
        lines.chunk_by_mut(|a, b| is_path(a) && is_path(b)).for_each(<[String]>::sort);
        lines
    };
    for name in ["auto", "excess-scaling", "search-trees", "ahuja-orlin", "ord-variant"] {
        let output = run(&[&SECTIONS[..], &["--algorithm", name]].concat(), PROBLEM).output();
        assert_eq!(settled(&output), settled(SOLUTION), "{name}");
    }
    assert_eq!(run(&["solve", "--dot", "-"], PROBLEM).output(), include_str!("v0_1_0/answer.dot"));
}

#[test]
fn its_json_keys_hold_the_same() {
    let settled = |output: &str| {
        let mut json = with_sorted_paths(output);
        for name in COUNTERS {
            assert!(json["counters"][name].take().is_u64(), "{name}");
        }
        json
    };
    let output = run(&[&SECTIONS[..], &["--json"]].concat(), PROBLEM).output();
    assert_eq!(settled(&output), settled(include_str!("v0_1_0/answer.json")));
}

/// Its maximum flow is unique.
const TABLE: &str = include_str!("v0_2_0/roads.csv");
const TABLE_WITH_FLOWS: &str = include_str!("v0_2_0/answer.csv");

/// The order of the paths is up to the engine.
fn with_sorted_paths(output: &str) -> Value {
    let mut json: Value = serde_json::from_str(output).unwrap();
    json["paths"].as_array_mut().unwrap().sort_by_key(Value::to_string);
    json
}

#[test]
fn a_table_and_its_csv_output_give_the_released_csv_and_json() {
    for table in [TABLE, TABLE_WITH_FLOWS] {
        assert_eq!(solve_table("--csv", table).output(), TABLE_WITH_FLOWS);
        let json = solve_table("--json --flows --cut --paths", table).output();
        assert_eq!(with_sorted_paths(&json), with_sorted_paths(include_str!("v0_2_0/answer.json")));
    }
}

#[test]
fn an_escaped_terminal_is_found_by_either_spelling() {
    for sink in ["-1", "'-1"] {
        let args = ["solve", "--source", "mill", "--sink", sink, "--lower-column", "none"];
        assert_eq!(run(&args, TABLE_WITH_FLOWS).output(), "s 1.125\n");
    }
}

/// It is separated by blanks, and has comments and a direction column. Its maximum flow is unique.
const SPACED_TABLE: &str = include_str!("v0_3_0/pipes.txt");
const SPACED_TABLE_WITH_FLOWS: &str = include_str!("v0_3_0/answer.csv");

#[test]
fn a_table_with_directions_and_its_csv_output_give_the_released_answers() {
    // The paths come last, in an order that is up to the engine.
    let with_sorted_path_lines = |output: &str| {
        let mut lines: Vec<String> = output.lines().map(String::from).collect();
        let first_path = lines.iter().position(|line| line.starts_with("c path")).unwrap();
        lines[first_path..].sort();
        lines
    };
    for table in [SPACED_TABLE, SPACED_TABLE_WITH_FLOWS] {
        assert_eq!(solve_table("--csv", table).output(), SPACED_TABLE_WITH_FLOWS);
        assert_eq!(solve_table("--dot -", table).output(), include_str!("v0_3_0/answer.dot"));
        let json = solve_table("--json --flows --cut --paths", table).output();
        assert_eq!(with_sorted_paths(&json), with_sorted_paths(include_str!("v0_3_0/answer.json")));
        let lines = solve_table("--flows --cut --paths", table).output();
        let released = include_str!("v0_3_0/answer.txt");
        assert_eq!(with_sorted_path_lines(&lines), with_sorted_path_lines(released));
    }
}
