//! Tables as spreadsheets and dataframes save them. In the lists, `|` is a line end.

use crate::command::{assert_refused, assert_value, assert_warned, file, gzip, run, solve_table};

const CLEAN: &str = "from,to,capacity\nmill,port,16\nport,shop,9\n";

#[test]
fn a_spreadsheet_of_named_edges_is_solved() {
    assert_eq!(solve_table("--strict", CLEAN).output(), "s 9\n");
    let path = file("roads.csv.gz", gzip(CLEAN));
    assert_eq!(run(&["solve", &path, "--source", "mill", "--sink", "shop"], "").output(), "s 9\n");
}

#[test]
fn untidy_tables_read_as_the_clean_one() {
    for separator in [",", ";", "\t"] {
        for table in [
            "from,to,capacity|mill,port,16|port,shop,9",
            "from,to,capacity\r\nmill,port,16\rport,shop,9\r\n\x1a",
            "\u{feff}\"Source\",\"TARGET\",\"Cap\"|\"mill\",\"port\",\"16\"|port,shop,9.0|",
            " from , to , Capacity (t/h) | mill\u{a0}, \"port\" , 16 |port,shop, 0.9e1",
            "Roads of 2024,,|\"made by A, B; and C\"||on,1 May|from,to,capacity|mill,port,16|port,shop,9",
            "sep=,|# from,to,capacity||mill,port,16|,,|  |port,shop,9|,,||",
            ",from,to,capacity|0,mill,port,16|1,port,shop,9",
            "note,weight,capacity,to,from|\"a|b\",1,16,port,mill|12\" pipe,1,9,shop,port",
            "from,to,start,end,capacity,|mill,port,1,2,Inf,|port,shop,3,4,9,",
            "from,to,capacity|mill,port,16,|port,shop,9,,",
            "from,to,capacity|mill, \"a,\"\"b\"\"|c\",16|\"a,\"\"b\"\"|c\",shop,9",
        ] {
            assert_value("", &table.replace(',', separator), "9");
        }
        for table in [
            "mill,port,16|port,shop,9",
            "Roads||mill,port,16,paved|port,shop,9,",
            "0,mill,port,16|2,port,shop,9",
            "source,sink,1|mill,source,16|source,shop,9",
        ] {
            assert_warned("", &table.replace(',', separator), "9", "as the first edge");
        }
    }
    assert_value("", "from\tto\tcapacity|1\tmill\tport\t16|2\tport\tshop\t9", "9");
}

#[test]
fn every_encoding_gives_the_same_names() {
    let cut = |bytes: &[u8]| solve_table("--cut", bytes).output();
    let table = |name: &str| CLEAN.replace("port", name);
    let expected = cut(table("Zürich€…").as_bytes());
    assert!(expected.contains("c cut Zürich€… shop 9\n"), "{expected}");
    let guessed = |bytes: &[u8]| {
        solve_table("--cut", bytes).warned("line 1: warning: \"Zürich€…\" is not UTF-8")
    };
    assert_eq!(guessed(b"mill,Z\xfcrich\x80\x85\xa0,16\nZ\xfcrich\x80\x85,shop,9"), expected);
    assert_eq!(
        guessed(b"mill,Z\xfcrich\x80\x85,16\nZu\xcc\x88rich\xe2\x82\xac\xe2\x80\xa6,shop,9"),
        expected
    );
    solve_table("", b"mill,\x81\x40,1").assert_fails(1, "line 1: \"\u{fffd}@\" is neither UTF-8");

    // Either parity of padding, so that a surrogate pair lies across the decoder's blocks.
    for start in ["", "\u{feff}", "\u{feff} "] {
        let text = format!(
            "{start}{}",
            table("🌊🌊🌊🌊🌊🌊") + &"🌊🌊🌊🌊🌊🌊,🌊🌊🌊🌊🌊🌊,1\n".repeat(3000)
        );
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
            assert_eq!(cut(&bytes), cut(text.as_bytes()));
            assert!(!solve_table("--flows", bytes).output().contains('\u{fffd}'));
        }
    }
}

#[test]
fn flags_choose_columns_by_header_or_position() {
    let foreign = "Menge;nach;von|16;port;mill|9;shop;port";
    assert_value("--from-column von --to-column NACH --capacity-column Menge", foreign, "9");
    assert_warned("--from-column 3 --to-column 2 --capacity-column 1", foreign, "9", "as a header");
    assert_value("--from-column 3 --to-column nach --capacity-column 1", foreign, "9");
    assert_value("--capacity-column 2025", "from,to,2024,2025|mill,shop,1,9", "9");
    assert_warned("--capacity-column 4", "mill,shop,1,9", "9", "column 1 as `from`");
    assert_warned("--capacity-column 3", "from,to,3|mill,from,5|to,shop,5", "3", "the first edge");
    assert_warned("--lower-column 4", "mill,shop,9,0|shop,mill,5,2", "7", "column 1 as `from`");
    assert_value("--from-column from", "source,from,to,capacity|map,mill,shop,9", "9");
    assert_warned("--separator semicolon", "mill;shop;9;x,y,1", "9", "column 1 as `from`");

    let by_position = "--from-column 1 --to-column 2 --capacity-column 3";
    assert_refused(by_position, "mill,port,n/a|port,shop,9", "line 1: in the `capacity` column");
    assert_refused("--capacity-column size", CLEAN, "line 1: --capacity-column \"size\" is not");
    assert_refused("--lower-column 9", CLEAN, "line 1: --lower-column \"9\" is not");
    assert_refused("--from-column 2 --to-column 2", CLEAN, "line 1: one column cannot be both");
}

#[test]
fn a_decimal_mark_is_read_only_where_it_is_certain() {
    for (flags, table, value) in [
        ("", "mill;shop;2,5", "2.5"),
        ("", "mill;shop;1,234", "1.234"),
        ("", "mill;shop;1,5E+03", "1500"),
        ("", "mill;shop;0.125", "0.125"),
        ("", "mill;shop;1.234|mill;shop;0.5", "1.734"),
        ("", "mill\tshop\t1,234|mill\tshop\t0,5", "1.734"),
        ("", "mill\tshop\t1.234", "1.234"),
        ("", "mill,shop,1.234", "1.234"),
        ("--decimal-mark point", "mill;shop;1.234", "1.234"),
        ("--decimal-mark comma", "mill,shop,\"1,234\"", "1.234"),
    ] {
        assert_warned(flags, table, value, "as the first edge");
    }
    for (flags, table, message) in [
        ("", "mill;shop;7|mill;shop;1.234", "line 2: the mark in \"1.234\" could be"),
        ("", "mill\tshop\t1,234", "line 1: the mark in \"1,234\" could be"),
        ("", "mill;shop;2,5|mill;shop;1.234", "line 2: \"1.234\" and line 1 differ"),
        ("", "mill;shop;1.23,5", "line 1: \"1.23,5\" has thousands separators"),
        ("", "mill,shop,\"2,5\"", "line 1: \"2,5\" has thousands separators or the wrong"),
        ("--decimal-mark comma", "mill;shop;1.23", "line 1: \"1.23\" has thousands"),
        ("", "from,to,capacity|mill,shop,2,5", "line 2: the row has 4 cells"),
        ("", "from,to,capacity,note|mill,shop,1,000,", "line 2: the row has 5 cells"),
        ("", "mill,shop,2,5", "line 1: there is no header, and cells 3 and 4"),
    ] {
        assert_refused(flags, table, message);
    }
}

#[test]
fn faults_are_refused_with_line_and_cause() {
    for (table, message) in [
        ("", "line 1: the table has no edges"),
        ("Roads|from,to,capacity|", "line 2: the table has no edges"),
        ("from,to,capacity||\"a|b\",c,1||mill,shop,", "line 6: the capacity is empty"),
        ("mill,port,|port,shop,9", "line 1: the capacity is empty"),
        ("mill,port,NaN|port,shop,9", "line 1: in the `capacity` column, \"NaN\" is not"),
        ("from,to,capacity|mill,shop", "line 2: the capacity is empty"),
        ("from,to,capacity|mill,shop,9|Total,,9", "line 3: the `to` cell is empty"),
        ("from,to,capacity|mill,shop,#N/A", "line 2: in the `capacity` column, \"#N/A\" is not"),
        ("from,to,capacity|mill,shop,-1", "line 2: in the `capacity` column, \"-1\" is negative"),
        ("Roads|from,to,cost|mill,shop,9", "line 2: found no `capacity` column"),
        ("von,nach,Menge|mill,shop,9", "line 1: found no `from` column in \"von | nach | Menge\""),
        ("from,source,to,capacity|a,mill,shop,9", "line 1: columns 1 and 2 could both be `from`"),
        ("mill,shop,1|from,to,capacity|mill,shop,9", "line 1: this row looks like an edge"),
        ("mill:shop:9", "line 1: none of the first 100 rows"),
        ("mill;shop;9;x,y,1", "line 1: more than one separator"),
        ("from,to,capacity|\"mill,shop,9|mill,shop,1", "line 2: a quote opens here"),
        ("mill,shop,9,\"x|mill,shop,1,\"y\"", "line 1: a quote opens here"),
        ("from,to,capacity,lower|mill,shop,1,1.5", "line 2: the lower bound is above"),
        ("from,to,capacity,lower|mill,shop,inf,inf", "line 2: in the `lower` column"),
        ("mill,port,inf|port,shop,1e308", "along \"mill\" \"port\" \"shop\""),
        ("mill,shop,3e38|mill,shop,3e38", "more than 128 bits"),
        ("c a, b|p max 2 0|n 1 s|n 2 t", "line 2: this is a DIMACS file"),
        ("PK\x03\x04", "line 1: this is a workbook"),
    ] {
        assert_refused("", table, message);
    }
}

#[test]
fn rows_and_names_have_limits() {
    let with_note =
        |length: usize| format!("mill,shop,9,x|mill,shop,1,{}", "x".repeat(length - 12));
    assert_warned("", &with_note(65_535), "10", "as the first edge");
    assert_refused("", &with_note(65_536), "line 2: the row is too long");
    assert_refused("", &"x".repeat(300_000), "line 1: the row is too long");
    let with_name = |length| CLEAN.replace("port", &"x".repeat(length));
    assert_value("", &with_name(1024), "9");
    assert_refused("", &with_name(1025), "line 2: a name is too long");
}

#[test]
fn rows_far_below_the_first_are_read_and_counted() {
    let long = format!("from;to;capacity|{}", "mill; \"shop\" ;0,5||".repeat(30_000));
    assert_value("", &long, "15000");
    assert_refused("", &(long + "mill;shop;"), "line 60002: the capacity is empty");
}

#[test]
fn terminals_are_names_and_may_be_several() {
    let table = "mill,port,5\nfarm,port,4\nport,shop,7\nport,-1,1\n";
    assert_warned("--source farm --source mill --sink -1", table, "8", "as the first edge");
    assert_refused(
        "--source Fram",
        table,
        "no node is named \"Fram\"; the nearest name is \"farm\"",
    );
    assert_refused("--sink mill", table, "\"mill\" is both a source and a sink");
    run(&["solve", "--source", "mill"], table).assert_fails(2, "--sink");
    run(&["solve", "--undirected"], table).assert_fails(2, "--source");
    run(&["solve"], CLEAN).assert_fails(1, "with --source NAME and --sink NAME");
}

#[test]
fn names_that_look_alike_stay_apart_with_a_warning() {
    for (first, second) in [("port", "Port"), ("Port", "port"), ("A b", "A  B."), ("7", "7.0")] {
        let run = solve_table("", format!("mill,{first},16\n{second},shop,9\n"));
        assert_eq!(
            run.warned(&format!("line 2: warning: {second:?} looks like {first:?}")),
            "s 0\n"
        );
    }
}

#[test]
fn lower_bounds_are_met_or_shown_to_be_impossible() {
    let table = "from,to,min,max|mill,port,,16|port,shop,1,inf|shop,mill,0.25,3";
    assert_warned("", table, "15.75", "\"min\" as `lower`");
    assert_value("", "from,to,capacity,lower|mill,shop,1,|a,b,inf,1e30|b,a,inf,", "1");
    let trapped = "from,to,capacity,lower|mill,port,9,5|port,shop,4,0";
    assert_refused("", trapped, "more flow into these nodes than can leave them: port\n");
    assert_refused("--undirected", trapped, "line 2: an undirected edge cannot have a lower bound");
}

#[test]
fn rounding_spares_the_lower_bounds() {
    let table = "from,to,capacity,lower\nmill,shop,5,\nmill,shop,1e-300,\nshop,mill,1,0.5\n";
    assert!(solve_table("", table).warned("line 3: warning").starts_with("s 4.5\n"));
    solve_table("--strict", table).assert_fails(1, "would be rounded down");
    let nines = "9".repeat(60);
    let tight = format!("from,to,capacity,lower|mill,a,1,1|a,shop,0.{nines},|a,shop,1e-60,");
    assert_refused("", &tight, "depends on digits beyond 128 bits");
    assert_refused("", "from,to,capacity,lower|mill,shop,1e30,1e-30", "more than 128 bits");
}
