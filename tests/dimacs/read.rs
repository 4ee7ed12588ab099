//! What the problem reader accepts and what it refuses.

use std::io::{self, Read};

use ordflow::dimacs::{self, Network};

const CLEAN: &str = "p max 4 5\nn 1 s\nn 4 t\na 1 2 30\na 1 3 7\na 2 3 2.5\na 2 4 11\na 3 4 120\n";

/// Hands over one byte at a time, with an interruption before each.
struct Trickle<'a>(&'a [u8], bool);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 {
            return Err(io::ErrorKind::Interrupted.into());
        }
        self.0.by_ref().take(1).read(buffer)
    }
}

fn rewritten(network: Network) -> String {
    let mut text = Vec::new();
    dimacs::write(&mut text, &network).unwrap();
    String::from_utf8(text).unwrap()
}

/// The file in the writer's spelling, or the message. It must not depend on how the bytes arrive,
/// which decides between the fast path and the general parser.
fn outcome(file: impl AsRef<[u8]>) -> Result<String, String> {
    let [whole, trickled] =
        [dimacs::read(file.as_ref()), dimacs::read(Trickle(file.as_ref(), false))]
            .map(|read| read.map(rewritten).map_err(|error| error.to_string()));
    assert_eq!(whole, trickled);
    whole
}

#[track_caller]
fn assert_clean(file: impl AsRef<[u8]>) {
    assert_eq!(outcome(file).as_deref(), Ok(CLEAN));
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, line: u64, cause: &str) {
    let message = outcome(file).unwrap_err();
    assert!(message.starts_with(&format!("line {line}: ")) && message.contains(cause), "{message}");
}

/// Parallel arcs from line 4 on, followed by enough text for the fast path to try them.
fn with_capacities(capacities: &[&str]) -> String {
    let arcs: String = capacities.iter().map(|text| format!("a 1 2 {text}\n")).collect();
    format!("p max 2 {}\nn 1 s\nn 2 t\n{arcs}c {:40}\n", capacities.len(), "")
}

#[test]
fn untidy_text_reads_as_the_clean_file() {
    for (from, to) in [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", "\r\r\n"),
        ("\n", "  \t\n\n \n\t"),
        ("\n", "\nc a 1 4 99\nc\nC---\n# note\n% note\n"),
        ("\n", " c note\n"),
        ("\n", "\t#note\n"),
        ("\n", "\n\u{feff}"),
        (" ", "\t"),
        (" ", "   "),
        (" ", "\u{a0}"),
        ("p", "c first\n\np"),
        ("120\n", "120"),
        ("120\n", "120\r\n\x1a"),
        (" 7", " 7.0"),
        (" 30", " 3e1"),
        (" 2.5", " +25E-1"),
        (" 1 ", " 001 "),
        (" 4 ", " 4.0 "),
    ] {
        assert_clean(CLEAN.replace(from, to));
    }
    assert_clean(CLEAN.to_uppercase());
    assert_clean(CLEAN.replace("n 1 s\nn 4 t\n", "") + "n 4 t\nn 1 s");
}

#[test]
fn every_encoding_reads_as_the_clean_file() {
    assert_clean([b"c Z\xfcrich \x85 \x83\x5c \x00\n", CLEAN.as_bytes()].concat());
    for mark in ["", "\u{feff}"] {
        let text = format!("{mark}c \u{10a}\u{d0a} 🌊 {}\r\n{CLEAN}", "é".repeat(20_000));
        let utf16 = || text.encode_utf16();
        let utf32 = || text.chars().map(u32::from);
        assert_clean(&text);
        assert_clean(utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        assert_clean(utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
        assert_clean(utf32().flat_map(u32::to_le_bytes).collect::<Vec<_>>());
        assert_clean(utf32().flat_map(u32::to_be_bytes).collect::<Vec<_>>());
    }
}

#[test]
fn broken_files_are_refused_with_line_and_cause() {
    for (from, to, line, cause) in [
        (CLEAN, "", 1, "without `p max"),
        (CLEAN, "c\nc\n", 2, "without `p max"),
        ("p max 4 5\n", "", 1, "expected `p max"),
        ("max", "min", 1, "problem type is \"min\""),
        ("max 4 5", "max 4", 1, "expected `p max"),
        ("max 4 5", "max 4294967296 5", 1, "up to 4294967295"),
        ("max 4 5", "max 4 6", 8, "5 of the 6 arcs"),
        ("max 4 5", "max 4 4", 8, "more arcs than the 4"),
        ("n 4 t", "p max 4 5", 3, "second problem"),
        ("n 1 s\n", "", 7, "without a source"),
        ("n 4 t\n", "", 7, "without a sink"),
        ("n 4 t", "n 2 s", 3, "second source"),
        ("n 1 s", "n 2 t", 3, "second sink"),
        ("n 4 t", "n 1 t", 3, "both the source and the sink"),
        ("n 4 t", "n 4 -10", 3, "expected `n ID s`"),
        ("n 4 t", "n 5 t", 3, "node 5 is out of range"),
        ("n 1 s", "n 0 s", 2, "ids start at 1"),
        ("a 1 2", "a 0 2", 4, "ids start at 1"),
        ("a 1 2", "a 1 5", 4, "node 5 is out of range"),
        ("a 1 2", "a 1 4294967298", 4, "cannot be an id"),
        ("a 1 2", "a 1.5 2", 4, "cannot be an id"),
        ("a 1 2", "a1 2", 4, "expected a line"),
        ("a 1 2", "e 1 2", 4, "expected a line"),
        (" 30", "", 4, "expected `a FROM TO CAPACITY`"),
        (" 30", " 30 000", 4, "expected `a FROM TO CAPACITY`"),
        (" 30", " 3,5", 4, "decimal comma"),
        (" 30", " 1/3", 4, "fraction"),
        (" 30", " -30", 4, "negative"),
        ("120\n", "1\0\0\0", 8, "not a decimal number"),
    ] {
        for ending in ["\n", "\r\n", "\r"] {
            assert_refused(CLEAN.replace(from, to).replace('\n', ending), line, cause);
        }
    }
    assert_refused(b"\x1f\x8b\x08\0", 1, "gzip");
    assert_refused(b"PK\x03\x04", 1, "zip");
}

#[test]
fn numbers_are_exact_over_the_whole_range() {
    let largest = u128::MAX.to_string();
    let zeros = "0".repeat(500);
    for (text, plain) in [
        ("9999999999999999999", "9999999999999999999"),
        ("18446744073709551616", "18446744073709551616"),
        ("9999999999999999999.9999999999999999999", "9999999999999999999.9999999999999999999"),
        (&largest, &largest),
        (&format!("{zeros}{largest}.{zeros}"), &largest),
        (&format!("{largest}{zeros}e-500"), &largest),
        ("3.40282366920938463463374607431768211455e38", &largest),
        ("1e-501", &format!("0.{zeros}1")),
        ("0.10", "0.1"),
        (".5", "0.5"),
        ("5.", "5"),
        ("1200e-2", "12"),
        ("1.5e+03", "1500"),
        ("1.50E-3", "0.0015"),
        ("-0.0", "0"),
        ("0e99999999999999999999", "0"),
    ] {
        let file = outcome(with_capacities(&[text])).unwrap();
        assert!(file.ends_with(&format!("a 1 2 {plain}\n")), "{text} gave {file}");
    }
}

#[test]
fn numbers_past_the_limits_are_refused() {
    for text in
        ["340282366920938463463374607431768211456", "4e38", "1e65536", "1e99999999999999999999"]
    {
        assert_refused(with_capacities(&[text]), 4, "128 bits");
    }
    for text in ["1e-1001", "1e-65536", "1e-99999999999999999999"] {
        assert_refused(with_capacities(&[text]), 4, "1000 decimal places");
    }
    for text in [".", "e5", "1e", "1e+", "1.2.3", "0x10", "inf", "NaN", "1_000", "5kg", "--1", "５"]
    {
        assert_refused(with_capacities(&[text]), 4, "not a decimal number");
    }
    assert_refused(with_capacities(&["1e38", "1", "0.5"]), 6, "128 bits");
    assert_refused(with_capacities(&["0.5", "1", "1e38"]), 6, "128 bits");
}

#[test]
fn capacities_share_the_coarsest_exact_scale() {
    let file = with_capacities(&["0", "3", "0.5", "1e2", "0.12500", "7"]);
    let network = dimacs::read(file.as_bytes()).unwrap();
    assert_eq!(network.places(), 3);
    assert!(network.graph().edge_weights().eq(&[0, 3000, 500, 100_000, 125, 7000]));
}

#[test]
fn only_comments_may_be_long() {
    let long = "x".repeat(200_000);
    assert_clean(format!("c {long}\r\n{CLEAN}c {long}"));
    assert_clean(CLEAN.replace(" 30", &format!(" 30 c {long}")));
    assert_refused(format!("c {long}\r\nc {long}\rbad"), 3, "expected `p max");

    let padded_to =
        |length: usize| CLEAN.replace("a 1 2 30", &format!("a 1 2{}30", " ".repeat(length - 7)));
    assert_clean(padded_to(65_535));
    assert_refused(padded_to(65_536), 4, "too long");
    let endless = dimacs::read(io::repeat(b'7')).unwrap_err();
    assert!(matches!(endless.kind(), dimacs::ErrorKind::LineTooLong));
}

#[test]
fn size_follows_the_content_not_the_header_or_the_ids() {
    let sparse = "p max 4294967295 2\nn 4294967295 s\nn 5 t\na 4294967295 70000 3\na 70000 5 2\n";
    let network = dimacs::read(sparse.as_bytes()).unwrap();
    assert!(network.graph().node_weights().eq(&[5, 70_000, u32::MAX]));
    assert_eq!(rewritten(network), sparse);
    assert_refused(CLEAN.replace("4 5", "4000000000 4000000000"), 8, "5 of the 4000000000");
}

#[test]
fn a_cut_off_file_is_refused_or_flagged() {
    let whole = dimacs::read(CLEAN.as_bytes()).unwrap();
    assert_eq!(whole.unterminated_line(), None);
    let last_capacity = CLEAN.rfind("120").unwrap();
    for length in 0..CLEAN.len() {
        let flagged =
            dimacs::read(&CLEAN.as_bytes()[..length]).map(|network| network.unterminated_line());
        assert_eq!(flagged.ok(), (length > last_capacity).then_some(Some(8)), "{length} bytes");
    }
    let utf16: Vec<u8> = CLEAN.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_refused(&utf16[..utf16.len() - 3], 8, "middle of a character");
}
