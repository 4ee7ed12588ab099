//! What `--csv` writes reads back to the same answer.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::command::{run, solve_between, solve_table};

/// What could be taken for a formula, a comment, a number, a header or the end of a cell.
const PIECES: [&str; 22] = [
    "-1",
    "=",
    "+",
    "@",
    "＝",
    "'",
    "''",
    "#",
    "# ",
    "%",
    ",",
    ";",
    "\t",
    " ",
    "\"",
    "\n",
    "1.125",
    "ü",
    "from",
    "a",
    "true",
    "\nfrom;to;capacity\n",
];

fn random_name(rng: &mut Pcg64, number: usize) -> String {
    let pieces = (0..rng.random_range(0..4)).map(|_| *PIECES.choose(rng).unwrap());
    format!("{}{number}", pieces.collect::<String>())
}

/// The table, and the flags that it needs but its output must not.
fn random_table(rng: &mut Pcg64, names: &[String]) -> (String, [&'static str; 4]) {
    let separator = *[",", ";", "\t", " "].choose(rng).unwrap();
    let mark = *[".", ","].choose(rng).unwrap();
    let has_directions: bool = rng.random();
    let mut table = ["from", "to", "capacity", "directed"].join(separator);
    let path = [[0, 2], [2, 1]].into_iter();
    let others: Vec<_> =
        (0..6).map(|_| [(); 2].map(|()| rng.random_range(0..names.len()))).collect();
    for [from, to] in path.chain(others) {
        // Three places could be thousands, and no other number shows that they are not.
        let capacity = ["1.125", "17.001", "3", "1.0"].choose(rng).unwrap().replace('.', mark);
        let directed = (!has_directions || rng.random()).to_string();
        let cells = [&names[from], &names[to], &capacity, &directed];
        table += "\n";
        table += &cells.map(|cell| format!("\"{}\"", cell.replace('"', "\"\""))).join(separator);
    }
    (table, ["--separator", separator, "--decimal-mark", mark])
}

#[test]
fn any_names_separator_and_mark_read_back() {
    let mut rng = Pcg64::seed_from_u64(1);
    for _ in 0..100 {
        let names: Vec<_> = (0..5).map(|number| random_name(&mut rng, number)).collect();
        let (table, flags) = random_table(&mut rng, &names);
        let terminals = [format!("--source={}", names[0]), format!("--sink={}", names[1])];
        let solve = |flags: &[&str], form: &[&str], table: &str| {
            run(&[&["solve", &terminals[0], &terminals[1]], flags, form].concat(), table).output()
        };
        let written = solve(&flags, &["--csv"], &table);
        let json = ["--json", "--flows", "--cut"];
        assert_eq!(solve(&[], &json, &written), solve(&flags, &json, &table), "{table}");
        assert_eq!(solve(&[], &["--csv"], &written), written, "{table}");

        let mut reader = csv::ReaderBuilder::new();
        let mut reader = reader.delimiter(written.as_bytes()[4]).from_reader(written.as_bytes());
        for row in reader.records().map(Result::unwrap) {
            assert!(!row.iter().take(2).any(|name| name.starts_with(['=', '+', '-', '@', '＝'])));
        }
    }
}

#[test]
fn only_own_output_is_trusted_with_apostrophes_and_marks() {
    let written =
        solve_between("s", "-1", "--csv", "from;to;capacity|s;-1;1.125|s;-1;1.0").output();
    assert_eq!(solve_between("s", "-1", "", &written).output(), "s 2.125\n");
    let saved_again = written.replace("true", "WAHR");
    solve_between("s", "'-1", "", &saved_again).assert_fails(1, "could be for decimals or");
    assert_eq!(solve_table("", "from,to,capacity\nmill,-1,1\n'-1,shop,1").output(), "s 0\n");
}

#[test]
fn directions_from_the_table_are_written_back() {
    let table = "from,to,directed,capacity\na,mill,0,5\na,shop,1,4\nshop,a,0,0\n";
    let expected = "from,to,capacity,flow,in_cut,directed\n\
        a,mill,5,-4,false,false\na,shop,4,4,true,true\nshop,a,0,0,true,false\n";
    assert_eq!(solve_table("--csv", table).output(), expected);
    assert!(solve_table("--json --paths", table).output().contains(r#""arcs":[1,2]"#));
    assert_eq!(solve_table("--dot -", table).output().matches("dir=none").count(), 1);
}
