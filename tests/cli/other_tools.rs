//! DIMACS files as other tools write them.

use serde_json::{Value, json};

use crate::command::{file, gzip, run};

const ROUNDED: &str = "a 1 2 1e9 / a 2 3 1e-300 / a 2 3 5";
const ZERO_BASED: &str = "p max 3 2 / n 0 s / n 2 t / a 0 1 5 / a 1 2 4";
const TWO_SOURCES: &str = "p max 4 3 / n 1 s / n 2 s / n 4 t / a 1 3 5 / a 2 3 4 / a 3 4 20";

/// ` / ` is a line end. Without a header of their own, the arcs lead from node 1 to node 3.
fn problem(lines: &str) -> String {
    let arcs = lines.split(" / ").count();
    let header = format!("p max 3 {arcs} / n 1 s / n 3 t / ");
    format!("{}{lines}\n", if lines.starts_with('p') { "" } else { &header }).replace(" / ", "\n")
}

#[test]
fn each_form_is_solved_exactly_shown_and_verified() {
    for (lines, value) in [
        ("a 1 2 Inf / a 2 3 4", "4"),
        ("a 1 2 inf / a 2 3 4", "4"),
        ("a 1 2 infinity / a 2 3 4", "4"),
        ("a 1 2 1.79769313486232e+308 / a 2 3 0.5", "0.5"),
        ("a 1 2 3.40282e+38 / a 2 3 0.5", "0.5"),
        ("a 1 2 1000000000 / a 2 3 1.25e-31 / a 2 3 0.5", "0.500000000000000000000000000000125"),
        ("a 1 2 1e-300 / a 1 2 7 / a 2 3 5", "5"),
        ("a 1 2 Inf / a 2 3 18446744073709551615 / a 2 3 1", "18446744073709551616"),
        (ZERO_BASED, "4"),
        (TWO_SOURCES, "9"),
        ("p max 3 2 / n 1 s / n 2 t / n 3 t / n 3 t / a 1 2 5 / a 1 3 4", "9"),
    ] {
        let path = file("other-tools.max", problem(lines));
        let solve =
            |flags: &[&str]| run(&[&["solve", &path, "--strict"], flags].concat(), "").output();
        let solution = solve(&["--flows", "--cut", "--paths"]);
        assert!(solution.starts_with(&format!("s {value}\n")), "{lines}: {solution}");
        let verdict = run(&["verify", &path, "--strict"], solution).output();
        assert_eq!(verdict, format!("c verified: a maximum flow\ns {value}\n"));
        run(&["verify", &path], "s 0\nf 1 2 0\n")
            .assert_fails(if lines == TWO_SOURCES { 1 } else { 3 }, "line ");

        let json = solve(&["--json", "--flows", "--cut", "--paths"]);
        assert_eq!(serde_json::from_str::<Value>(&json).unwrap()["value"].to_string(), value);
        assert!(solve(&["--dot", "-"]).contains(&format!("maximum flow {value}\"")));
    }
}

#[test]
fn output_has_the_files_ids_terminals_and_capacities() {
    let lines = |lines| run(&["solve", "--cut", "--paths"], problem(lines)).output();
    let expected = "s 4\nc cut 1 2 4\nc source_side 0\nc source_side 1\nc path 4 0 1 2\n";
    assert_eq!(lines(ZERO_BASED), expected);
    assert!(lines(TWO_SOURCES).contains("c cut 1 3 5\nc cut 2 3 4\n"));
    let picture = run(&["solve", "--dot", "-"], problem(TWO_SOURCES)).output();
    assert_eq!(picture.matches("xlabel=\"source\"").count(), 2);

    let wide = problem("a 1 2 Inf / a 2 1 3e38 / a 2 3 0.5");
    let json = run(&["solve", "--json", "--flows"], &wide).output();
    let flows = &serde_json::from_str::<Value>(&json).unwrap()["flows"];
    assert_eq!(flows[0], json!({"arc": 1, "from": 1, "to": 2, "capacity": null, "flow": 0.5}));
    assert_eq!(flows[1]["capacity"].to_string(), format!("3{:038}", 0));
    assert!(run(&["solve", "--dot", "-"], &wide).output().contains("label=\"0.5/inf\""));
    assert!(run(&["solve", "--csv"], &wide).output().contains("\n1,2,inf,0.5,false\n"));
}

#[test]
fn a_rounded_answer_says_how_far_and_strict_refuses_it() {
    let (path, bound) = (file("rounded.max", problem(ROUNDED)), format!("0.{:037}", 1));
    let warning = format!("rounded down by at most {bound}\n");
    let solution = run(&["solve", &path, "--flows"], "").warned(&warning);
    assert!(solution.starts_with(&format!("s 5\nc shortfall {bound}\n")), "{solution}");
    let json = run(&["solve", &path, "--json"], "").warned("line 5: warning");
    assert_eq!(json, format!("{{\"value\":5,\"shortfall\":{bound}}}\n"));
    let verdict = run(&["verify", &path], &solution).warned(&warning);
    assert_eq!(verdict, format!("c verified: a maximum flow, to within {bound}\ns 5\n"));
    for command in ["solve", "verify"] {
        run(&[command, &path, "--strict"], &solution).assert_fails(1, &warning);
    }
}

#[test]
fn an_arc_rounded_to_nothing_does_not_enter_the_cut() {
    let output = run(&["solve", "--cut"], problem("a 1 2 1e-300 / a 1 3 5")).output();
    assert_eq!(output, "s 5\nc cut 1 3 5\nc source_side 1\nc source_side 2\n");
}

#[test]
fn what_has_no_answer_is_refused() {
    for (lines, message) in [
        ("a 1 2 Inf / a 2 3 Inf", "line 3: the flow has no limit"),
        ("a 1 2 Inf / a 2 3 1e308 / a 1 3 4", "along 1 2 3\n"),
        ("a 0 2 5 / a 2 3 4", "line 4: both node 0 and node 3 appear"),
        ("a 1 2 -Inf", "line 4: \"-Inf\" is not a decimal number"),
        ("a 1 2 NaN", "line 4: \"NaN\" is not a decimal number"),
        ("p max 3 0 / n 1 s / n 2 s / n 2 t", "line 4: node 2 is both"),
        ("p max 3 3000000000", "line 1: the network is too large"),
    ] {
        run(&["solve"], problem(lines)).assert_fails(1, message);
    }
    run(&["solve", "--algorithm", "ahuja-orlin"], problem(TWO_SOURCES))
        .assert_fails(1, "one source");
}

#[test]
fn the_published_algorithms_take_unlimited_arcs() {
    let wide = problem("a 1 2 Inf / a 1 2 Inf / a 2 3 4");
    for name in ["ahuja-orlin", "ord-variant"] {
        assert_eq!(run(&["solve", "--algorithm", name], &wide).output(), "s 4\n");
    }
}

#[test]
fn gzip_may_be_padded_with_zeros_and_nothing_else() {
    let packed = gzip(&problem(ZERO_BASED));
    for length in [1, 9, 512, 100_000] {
        let padded = [packed.clone(), vec![0; length]].concat();
        assert_eq!(run(&["solve"], &padded).output(), "s 4\n");
        for tail in [&b"x"[..], &packed] {
            run(&["solve"], [&padded, tail].concat()).assert_fails(1, "data follows its padding");
        }
    }
    run(&["solve"], [&packed[..], b"more text"].concat()).assert_fails(1, "gzip data");
    for length in 2..packed.len() - 4 {
        run(&["solve"], [&packed[..length], &[0; 64]].concat()).assert_fails(1, "line ");
    }
}

#[test]
fn gzip_cut_between_members_is_treated_as_cut_off_text() {
    let whole = problem("a 1 2 500 / a 2 3 150");
    for length in 1..whole.len() {
        let [plain, packed] = [whole[..length].into(), gzip(&whole[..length])]
            .map(|bytes: Vec<u8>| run(&["solve", "--strict"], bytes));
        packed.assert_fails(1, &plain.stderr);
    }
}
