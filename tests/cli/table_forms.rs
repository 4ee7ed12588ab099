//! Edge lists as graph tools and locales write them.

use crate::command::{assert_refused, assert_value, assert_warned, solve_table};

const BY_POSITION: &str = "column 1 as `from`";

#[test]
fn spaces_may_separate_cells() {
    assert_warned("", "mill a 5|a shop 4", "4", BY_POSITION);
    assert_warned("", "  mill \t \"a b\"  5 |\"a b\"\t\tshop 4,5 # note", "4.5", BY_POSITION);
    assert_value("", "Flow from mill to shop by capacity|from to capacity|mill shop 4", "4");
    assert_value("", "# from to capacity|mill shop 4", "4");
    assert_refused("", "mill a 5|a New Port 4", "line 2: the row has 4 cells and the table 3");
    assert_refused("", "from to min cap cost|mill a 0 5 1|a shop 4 1", "line 3: the row has 4");
    assert_refused("", "mill shop 1 600", "cells 3 and 4 are both numbers");
    for flags in ["", "--unit-capacity"] {
        assert_refused(flags, "p max 2 1|a 1 2 5|a 1 2 5|a 1 2 5", "line 1: this is a DIMACS file");
    }
    let written = solve_table("--csv", "from to capacity\nmill shop 4\n").output();
    assert_eq!(written, "from,to,capacity,flow,in_cut\nmill,shop,4,4,true\n");
}

#[test]
fn comments_are_skipped_and_names_that_look_like_them_are_not() {
    for separator in [" ", ",", ";", "\t"] {
        let edges = "mill,a,5|# closed, for works|#|%note|a,shop,4";
        let edges = edges.replace(',', separator).replace(&format!("{separator} "), ", ");
        assert_warned("", &format!("% asym|% 2 3 3|{edges}"), "4", "line 3 as the first edge");
        let header = "from,to,capacity".replace(',', separator);
        assert_value("", &format!("{}{header}|{edges}", "# a, b|".repeat(300)), "4");
        let tags = "#1,#2,5|mill,#1,9|#2,shop,7".replace(',', separator);
        assert_warned("", &tags, "5", "line 1 as the first edge");
    }
    assert_value("", "from to capacity|# mill shop 5|# an \"open quote|mill shop 4", "4");
    assert_refused("", "from,to,capacity|#1,#2,n/a", "line 2: in the `capacity` column");
    assert_warned("", "from to capacity|mill shop 4|#1 #2 n/a", "4", "line 3 as a comment");
}

#[test]
fn a_table_without_capacities_needs_a_flag() {
    let snap = "# Nodes: 3, Edges: 3|# From\tTo|mill\ta|a\tshop|mill\tshop";
    assert_value("--unit-capacity", snap, "2");
    for table in [snap, "from,to|mill,shop", "mill shop", "from,to,cost|mill,shop,1"] {
        assert_refused("", table, "--unit-capacity");
    }
    let spaced = "# FromNodeId\tToNodeId|mill a|a shop|mill shop";
    assert_value("--unit-capacity", spaced, "2");
    assert_value("--unit-capacity", "from,to,capacity|mill,shop,n/a|mill,shop,7", "2");
    assert_warned("--unit-capacity --undirected", "shop mill 5 7", "1", BY_POSITION);
    solve_table("--unit-capacity --capacity-column 3", "").assert_fails(2, "cannot be used with");
}

#[test]
fn common_headers_need_no_flags() {
    for header in [
        "from_node_id,to_node_id,capacity",
        "Vertex1,Vertex2,capacity",
        "init_node,term_node,capacity",
        ":START_ID,:END_ID,capacity:int",
        ":START_ID(Place),:END_ID(Place),capacity:DOUBLE",
    ] {
        assert_value("", &format!("{header}|mill,shop,9"), "9");
    }
    let tntp = "<ORIGINAL HEADER>~,from,to,capacity|<END OF METADATA>,,|~,init_node,term_node,capacity,;|,mill,shop,9,;";
    assert_value("", &tntp.replace(',', "\t"), "9");
    assert_value("", "from_id,to_id,from,to,capacity|1,2,mill,shop,9", "9");
}

#[test]
fn thousands_separators_are_read_where_they_leave_no_doubt() {
    let table = |separator: &str, numbers: &str| {
        let rows =
            numbers.split('|').map(|number| format!("|mill{separator}shop{separator}\"{number}\""));
        ["from", "to", "capacity"].join(separator) + &rows.collect::<String>()
    };
    for separator in [",", ";", "\t", " "] {
        for (flags, numbers, value) in [
            ("", "1,600.5", "1600.5"),
            ("", "1.600,5", "1600.5"),
            ("", "1 600,500", "1600.5"),
            ("", "1\u{202f}600|1\u{a0}000|1'000.5", "3600.5"),
            ("", "1,200,000", "1200000"),
            ("", "1.250|1,200,000", "1200001.25"),
            ("--decimal-mark point", "1,200", "1200"),
            ("--decimal-mark comma", "1.200|1,200", "1201.2"),
        ] {
            assert_value(flags, &table(separator, numbers), value);
        }
        for numbers in
            ["1,20,000", "1 60", "0,200,000", "1,200 000", "1,200,000|1,200", "1,600.5|1.600,5"]
        {
            assert_refused("", &table(separator, numbers), "thousands");
        }
        assert_refused("--decimal-mark comma", &table(separator, "1,600.5"), "wrong decimal mark");
    }
    assert_warned("", "mill;a;1 600,5|a;shop;2 000", "1600.5", BY_POSITION);
}
