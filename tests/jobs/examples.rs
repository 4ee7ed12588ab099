//! The answers of the examples that use closures and covers.
#![allow(dead_code, reason = "each example has a `main`")]

#[path = "../../examples/fleet.rs"]
mod fleet;
#[path = "../../examples/open_pit/main.rs"]
mod open_pit;

/// At 8:00 three trips are under way, and the days can be checked against the timetable.
#[test]
fn the_timetable_needs_three_buses() {
    let report = fleet::report().unwrap();
    let lines: Vec<_> = report.lines().collect();
    assert_eq!((lines[0], lines.len()), ("3 buses", 5));
    assert_eq!(lines[1..4].iter().map(|day| day.matches(':').count()).sum::<usize>(), 8);
    assert_eq!(lines[4].matches('-').count(), 3);
}

#[test]
fn each_block_of_the_section_is_dug_no_sooner_than_those_above_it() {
    let report = open_pit::report().unwrap();
    // A block that is never dug sorts after every price.
    let rows: Vec<Vec<u8>> =
        report.lines().skip(2).map(|row| row.trim().replace('.', "~").into()).collect();
    for pair in rows.windows(2) {
        for (x, block) in pair[1].iter().enumerate() {
            assert!(
                pair[0][x.saturating_sub(1)..pair[0].len().min(x + 2)]
                    .iter()
                    .all(|above| above <= block)
            );
        }
    }
    let prices = std::collections::BTreeSet::from_iter(rows.concat());
    assert!(prices.len() > 4 && prices.contains(&b'~'), "{report}");
}
