//! Tables that could be misread: each gives the right value, or says what it took.

use crate::command::{assert_refused, assert_value, assert_warned, solve_between};

#[test]
fn a_column_may_say_that_edges_are_undirected() {
    let gephi = "Source,Target,Type,Weight|a,mill,Undirected,5|a,shop,Undirected,4";
    assert_warned("", gephi, "4", "\"Type\" as `direction` (--direction-column none)");
    assert_warned("--direction-column none", gephi, "0", "\"Weight\" as `capacity`");
    assert_value("--direction-column type --capacity-column weight", gephi, "4");
    let by_position = "--from-column 1 --to-column 2 --capacity-column 4";
    assert_warned(by_position, gephi, "4", "\"Type\" as `direction`");

    let roads = "from,to,directed,capacity|a,mill,false,5|a,shop,true,4|shop,mill,true,7";
    for (no, yes) in [("false", "true"), ("0", "1"), ("No", "YES"), ("undirected", "")] {
        assert_value("", &roads.replace("false", no).replace("true", yes), "4");
    }
    assert_warned("", &roads.replace("directed", "two way"), "7", "\"two way\" as `direction`");
    assert_value("", &roads.replace("directed", "type"), "0");
    assert_value("", "from,to,type,Type,capacity|shop,mill,road,Directed,5", "0");
    assert_refused("", &roads.replace("false", "?"), "line 2: \"?\" does not say whether");

    let bounded = "from,to,directed,capacity,lower|shop,mill,0,9,|shop,mill,1,5,2";
    assert_value("", bounded, "7");
    assert_refused("", &bounded.replace("9,", "9,1"), "line 2: an undirected edge cannot");
}

#[test]
fn a_comment_that_calls_the_graph_undirected_is_pointed_out() {
    for comment in ["% sym posweighted", "# Undirected graph: roads.txt"] {
        let table = format!("{comment}|from to capacity|shop mill 4");
        assert_warned("", &table, "0", "the edges as directed, against line 1 (--undirected)");
        assert_value("--undirected", &table, "4");
    }
}

#[test]
fn an_index_before_numeric_names_is_not_taken_for_a_name() {
    let (indexed, capacity) = ("0,0,1,5|1,1,2,9", "--capacity-column 4");
    solve_between("0", "1", capacity, indexed)
        .assert_fails(1, "give --from-column and --to-column");
    let all = "--capacity-column 4 --from-column 2 --to-column 3";
    assert_eq!(solve_between("0", "1", all, indexed).output(), "s 5\n");
    for with_costs in ["0,1,70,5|1,2,80,9", "0,1,0,5|1,2,2,9"] {
        let run = solve_between("0", "2", capacity, with_costs);
        assert_eq!(run.warned("column 1 as `from` (--from-column)"), "s 5\n");
    }
}

#[test]
fn rs_row_names_have_no_header() {
    for separator in ["\t", " ", ";", ","] {
        for rows in [
            r#""1",1,2,5,""|"2",1,2,4,"""#,
            r#""1",1,2,5,"x"|"2",1,2,4,"""#,
            r#""2",1,2,5,|"1",1,2,4,"#,
            r#""b","1","2",5,""|"a","1","2",4,"""#,
        ] {
            // Blanks cannot show an empty cell without quotes.
            if separator == " " && rows.ends_with(',') {
                continue;
            }
            let table = format!(r#""from","to","capacity","note"|{rows}"#).replace(',', separator);
            assert_eq!(solve_between("1", "2", "", &table).output(), "s 9\n", "{table}");
        }
    }
    let commented = solve_between("1", "3", "--unit-capacity", "# From\tTo|1\t2\t5|2\t3\t7");
    assert_eq!(commented.warned("column 1 as `from`"), "s 1\n");
    // Without quotes, a row name and a separator at the end of each row look alike.
    let filled = solve_between("1", "2", "", "from;to;capacity;note|2;1;2;5;x|1;1;2;4;");
    assert_eq!(filled.warned("column 2 as `from`"), "s 9\n");
    let empty = solve_between("1", "2", "", "from;to;capacity;cost|1;2;5;7;|2;3;4;7;");
    assert_eq!(empty.warned("column 1 as `from`"), "s 5\n");
}

#[test]
fn one_number_in_two_spellings_gets_a_warning() {
    for (first, second) in [("100000", "1e+05"), ("007", "7"), ("-2.50", "-2.5"), ("15", "1,5E1")] {
        let table = format!("from;to;capacity|mill;{first};5|{second};shop;9");
        assert_warned("", &table, "0", &format!("{second:?} looks like {first:?}"));
    }
    assert_value("", "from;to;capacity|mill;-1;5|1;1,1;9|1,10;shop;1", "0");
}

#[test]
fn a_column_taken_by_a_fallback_name_is_named() {
    let lines = "source,target,capacity_mw,weight|mill,shop,100,1";
    assert_warned("", lines, "1", "\"weight\" as `capacity` (--capacity-column)");
    assert_value("--capacity-column capacity_mw", lines, "100");
    assert_warned("", "start,end,cap|mill,shop,1", "1", "\"end\" as `to` (--to-column)");

    let minutes = "from,to,capacity,min|mill,shop,10,3|shop,mill,10,3";
    assert_warned("", minutes, "7", "\"min\" as `lower` (--lower-column none)");
    assert_value("--lower-column none", minutes, "10");
    assert_value("--lower-column min", minutes, "7");
    assert_value("--lower-column none", &minutes.replace("min", "none"), "7");
}

#[test]
fn a_first_row_that_may_be_a_header_is_pointed_out() {
    let numbered = "0,1,2|0,1,1|1,2,9";
    let positions = "--from-column 1 --to-column 2 --capacity-column 3";
    let solve = |flags: &str| solve_between("0", "2", flags, numbered);
    for flags in ["", positions] {
        assert_eq!(solve(flags).warned("line 1 as the first edge (--header yes)"), "s 3\n");
    }
    assert_eq!(solve("--header yes").warned("column 3 as `capacity`"), "s 1\n");
    assert_eq!(solve(&format!("{positions} --header yes")).output(), "s 1\n");
    assert_eq!(solve(&format!("{positions} --header no")).output(), "s 3\n");
    assert_value(positions, "mill,shop,9", "9");
    assert_warned("--header yes", ",0,1,2|0,mill,shop,9", "9", "column 2 as `from`");
    assert_refused("--header no", "from,to,capacity|mill,shop,9", "line 1: in the `capacity`");
}

#[test]
fn without_capacities_an_edge_is_not_lost_as_a_header() {
    assert_warned("--unit-capacity", "u,v|mill,u|v,shop", "1", "line 1 as the first edge");
    assert_warned("--unit-capacity", "mill u|u v|v shop", "1", "line 1 as the first edge");
    assert_warned("--unit-capacity", "u,v|mill,shop", "1", "line 1 as a header (--header no)");
}

#[test]
fn an_edge_with_another_separator_is_not_lost_as_a_title() {
    let mixed = "mill a 5|a\tshop\t4|mill\tshop\t1";
    let positions = "--from-column 1 --to-column 2 --capacity-column 3";
    assert_warned(positions, mixed, "1", "line 1 as a title (--separator)");
    assert_value(&format!("{positions} --separator space"), mixed, "5");
}
