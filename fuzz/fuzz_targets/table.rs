//! Feeds arbitrary bytes to the table reader. The first two bytes choose the options, and the
//! terminals are `s` and `t`.

#![no_main]

mod trickle;

use libfuzzer_sys::fuzz_target;
use ordflow::dimacs::Decimal;
use ordflow::table::{self, DecimalMark, Options, Separator, Table};

use trickle::Trickle;

/// Two zero digits leave everything to the reader.
fn options(style: u8, columns: u8) -> Options {
    let [style, columns] = [style, columns].map(|byte| usize::from(byte ^ b'0'));
    let choices = [
        ["1", "2", "x"].map(Some),
        ["2", "3", "y"].map(Some),
        ["3", "4", "z"].map(Some),
        [Some("4"), Some("none"), Some("w")],
        [None, Some("4"), Some("none")],
    ];
    Options {
        sources: vec!["s".into()],
        sinks: vec!["t".into()],
        undirected: style & 1 == 1,
        unit_capacity: style >> 5 & 1 == 1 && columns >> 4 & 3 == 0,
        header: [None, Some(true), Some(false), None][style >> 6],
        columns: [0, 1, 2, 3, 4].map(|column| {
            // The two optional columns share their bits.
            let choice = (columns >> (2 * column.min(3)) & 3).checked_sub(1)?;
            choices[column][choice].map(String::from)
        }),
        separator: [None, Some(Separator::Comma), Some(Separator::Tab), Some(Separator::Space)]
            [style >> 1 & 3],
        decimal_mark: [None, Some(DecimalMark::Point), Some(DecimalMark::Comma), None]
            [style >> 3 & 3],
    }
}

/// The names and the capacity of each row.
fn edges(table: &Table) -> Vec<(&str, &str, Option<Decimal>)> {
    let graph = table.instance.graph();
    let rows =
        graph.edge_indices().filter(|edge| table.reversed_edges.binary_search(edge).is_err());
    rows.map(|edge| {
        let (from, to) = graph.edge_endpoints(edge).unwrap();
        (table.name(from), table.name(to), table.instance.capacity(edge))
    })
    .collect()
}

/// Whatever was read has a flow, unless its lower bounds forbid one.
fn check_solvable(table: &Table) {
    let mut bounds = table.lower_bounds.iter().copied();
    let problem = table.instance.problem().lower_bounds(|_| bounds.next().unwrap_or(0));
    if let Err(error) = problem.solve() {
        assert!(matches!(error, ordflow::Error::Infeasible { .. }), "{error}");
        assert!(table.lower_bounds.iter().any(|&bound| bound > 0));
    }
}

/// In the form that `--csv` writes.
fn check_round_trip(table: &Table) {
    let mut text = String::from("from,to,capacity,flow,in_cut\n");
    for (from, to, capacity) in edges(table) {
        let [from, to] = [from, to].map(|name| table::escape_formula(name).replace('"', "\"\""));
        let capacity = capacity.map_or("inf".into(), |capacity| capacity.to_string());
        text += &format!("\"{from}\",\"{to}\",{capacity},0,false\n");
    }
    let options = options(b'0', b'0');
    assert_eq!(edges(&table::read(&mut text.as_bytes(), &options).unwrap()), edges(table));
}

fuzz_target!(|bytes: &[u8]| {
    let [style, columns, text @ ..] = bytes else { return };
    let options = options(*style, *columns);
    let outcomes = [table::read(&mut &*text, &options), table::read(&mut Trickle(text), &options)];
    let [whole, trickled] =
        outcomes.each_ref().map(|outcome| outcome.as_ref().map(edges).map_err(ToString::to_string));
    assert_eq!(whole, trickled);

    let [Ok(table), _] = &outcomes else { return };
    if let Some(pair) = table.lookalikes() {
        assert_ne!(table.name(pair.nodes[0]), table.name(pair.nodes[1]));
    }
    check_solvable(table);
    check_round_trip(table);
});
