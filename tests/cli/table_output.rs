//! Every form of output, in a table's names.

use serde_json::{Value, json};

use crate::command::solve_table;

const ROADS: &str = "from,to,capacity\nmill,New Port,16\nNew Port,shop,9.5\n";

fn json(flags: &str, table: &str) -> Value {
    serde_json::from_str(&solve_table(&format!("--json {flags}"), table).output()).unwrap()
}

/// A path from the mill through the node `name` to the shop.
fn through(name: &str) -> String {
    let quoted = name.replace('"', "\"\"");
    format!("from,to,capacity\nmill,\"{quoted}\",2\n\"{quoted}\",shop,1\n")
}

#[test]
fn lines_quote_a_name_that_is_not_one_word() {
    let expected = "s 9.5\nf mill \"New Port\" 9.5\nf \"New Port\" shop 9.5\n\
        c cut \"New Port\" shop 9.5\nc source_side mill\nc source_side \"New Port\"\n\
        c path 9.5 mill \"New Port\" shop\n";
    assert_eq!(solve_table("--flows --cut --paths", ROADS).output(), expected);
    assert!(
        solve_table("--cut", through("a\ns 7")).output().contains("c cut \"a\\ns 7\" shop 1\n")
    );
}

#[test]
fn a_name_stays_text_in_json() {
    for name in ["007", "1e3", "null", "a\"b\\", "a\nb\x1b", "Zürich 🌊"] {
        let arc = json!({"arc": 2, "from": name, "to": "shop", "capacity": 1, "flow": 1});
        let expected = json!({
            "value": 1,
            "cut": {"arcs": [arc], "source_side": ["mill", name]},
            "paths": [{"amount": 1, "nodes": ["mill", name, "shop"], "arcs": [1, 2]}],
        });
        assert_eq!(json("--cut --paths", &through(name)), expected);
    }
}

#[test]
fn a_name_stays_text_in_graphviz() {
    for (name, id) in [
        ("node", r#""node""#),
        ("a\" -> \"b", r#""a\" -> \"b""#),
        ("\\N\\", r#""\\N\\""#),
        ("%1 &lt; <b>", r#""&#37;1 &amp;lt; <b>""#),
        ("a\nb\x1bc", r#""a\nb&lt;1b>c""#),
    ] {
        let picture = solve_table("--dot -", through(name)).output();
        assert!(
            picture.contains(&format!("{id} -> \"shop\" [label=\"1/1\", color=red")),
            "{picture}"
        );
    }
}

#[test]
fn a_name_stays_text_in_csv() {
    for (name, cell) in [
        ("=1+1", "'=1+1"),
        ("\t +1", "'+1"),
        ("-1", "'-1"),
        ("@A1", "'@A1"),
        ("＝1", "'＝1"),
        ("'=1+1", "''=1+1"),
        ("'s-Hertogenbosch", "'s-Hertogenbosch"),
        ("=A(\"b\",1)", "\"'=A(\"\"b\"\",1)\""),
    ] {
        let expected =
            format!("from,to,capacity,flow,in_cut\nmill,{cell},2,1,false\n{cell},shop,1,1,true\n");
        assert_eq!(solve_table("--csv", through(name)).output(), expected);
    }
}

#[test]
fn csv_keeps_the_tables_style_and_reads_back() {
    let written =
        solve_table("--csv", b"mill;Z\xfc.;2,5\nZ\xfc.;shop;inf\n").warned("Windows-1252");
    let expected =
        "\u{feff}from;to;capacity;flow;in_cut\nmill;Zü.;2,5;2,5;true\nZü.;shop;inf;2,5;false\n";
    assert_eq!(written, expected);
    assert_eq!(solve_table("--csv", &written).output(), written);
    for flags in ["--json", "--cut", "--dot -"] {
        solve_table(&format!("--csv {flags}"), ROADS).assert_fails(2, "error");
    }
}

#[test]
fn undirected_edges_are_shown_the_way_they_are_used() {
    let table = "from,to,capacity\nport,mill,16\nshop,port,9\nport,port,1\nshop,mill,0\n";
    assert_eq!(solve_table("", table).output(), "s 0\n");
    let expected = "s 9\nf mill port 9\nf port shop 9\nf port port 0\nf shop mill 0\n\
        c cut port shop 9\nc cut mill shop 0\nc source_side port\nc source_side mill\n";
    for algorithm in ["auto", "ahuja-orlin"] {
        let flags = format!("--undirected --flows --cut --algorithm {algorithm}");
        assert_eq!(solve_table(&flags, table).output(), expected);
    }
    assert_eq!(json("--undirected --paths", table)["paths"][0]["arcs"], json!([1, 2]));
    let expected = "from,to,capacity,flow,in_cut\nport,mill,16,-9,false\nshop,port,9,-9,true\n\
        port,port,1,0,false\nshop,mill,0,0,true\n";
    assert_eq!(solve_table("--undirected --csv", table).output(), expected);
    assert_eq!(solve_table("--undirected --dot -", table).output().matches("dir=none").count(), 2);
}

#[test]
fn the_cut_shows_what_lower_bounds_force_back() {
    let table = "from,to,capacity,lower\nmill,shop,9,\nshop,mill,5,2\n";
    let expected = "s 7\nc cut mill shop 9\nc reverse shop mill 2\nc source_side mill\n";
    assert_eq!(solve_table("--cut", table).output(), expected);
    let back =
        json!({"arc": 2, "from": "shop", "to": "mill", "capacity": 5, "lower": 2, "flow": 2});
    assert_eq!(json("--cut", table)["cut"]["reverse_arcs"], json!([back]));
    let expected =
        "from,to,capacity,lower,flow,in_cut\nmill,shop,9,0,9,true\nshop,mill,5,2,2,false\n";
    assert_eq!(solve_table("--csv", table).output(), expected);
}
