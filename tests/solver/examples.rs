//! The examples' answers, worked out by hand. Where several flows are optimal, only what they
//! share is pinned.
#![allow(dead_code, reason = "each example has a `main`")]

#[path = "../../examples/evacuation.rs"]
mod evacuation;
#[path = "../../examples/ord.rs"]
mod ord;
#[path = "../../examples/quickstart.rs"]
mod quickstart;
#[path = "../../examples/scheduling.rs"]
mod scheduling;
#[path = "../../examples/telecom.rs"]
mod telecom;
#[path = "../../examples/water.rs"]
mod water;

#[test]
fn quickstart_finds_the_bottleneck() {
    let expected = "\
Maximum flow: 17 pallets a day
  factory -> port: 12 of 16
  factory -> depot: 5 of 5
  port -> depot: 4 of 4
  port -> market: 8 of 8
  depot -> shop: 9 of 12
  market -> shop: 8 of 10
Bottleneck: factory -> depot, port -> depot, port -> market
";
    assert_eq!(quickstart::report().unwrap(), expected);
}

#[test]
fn the_picture_of_ord_is_the_one_that_the_example_draws() {
    assert!(ord::picture().unwrap().lines().eq(include_str!("../../docs/images/ord.svg").lines()));
}

#[test]
fn scheduling_needs_three_machines() {
    let report = scheduling::report().unwrap();
    let lines: Vec<_> = report.lines().collect();
    let verdicts = [
        "With 1: 8 of 12 hours fit; too crowded: cast, mill, drill, paint, pack",
        "With 2: 11 of 12 hours fit; too crowded: cast, mill, drill",
        "With 3: 12 of 12 hours fit",
    ];
    assert_eq!(lines[..3], verdicts);

    let rows: Vec<_> = lines[3..].iter().map(|line| &line[8..]).collect();
    let jobs = [(3, 0..4), (2, 1..3), (2, 1..3), (3, 3..7), (2, 4..8)];
    assert_eq!(rows.len(), jobs.len());
    for (row, (work, window)) in rows.iter().zip(jobs) {
        assert_eq!([row, &row[window]].map(|part| part.matches('#').count()), [work; 2]);
    }
    assert!((0..8).all(|hour| rows.iter().filter(|row| row[hour..].starts_with('#')).count() <= 3));
}

#[test]
fn evacuation_takes_six_minutes() {
    let report = evacuation::report().unwrap();
    let lines: Vec<_> = report.lines().collect();
    // The hall lets out eight a minute from minute 2, and the lab's own exit five from minute 3.
    for (minute, out) in (1..).zip([0, 8, 21, 34, 47, 50]) {
        assert_eq!(lines[minute - 1], format!("Minute {minute}: {out} of 50 are out"));
    }
    let leaving = |room: &str| -> u32 {
        let routes = lines[6..].iter().filter_map(|line| line.trim().split_once(" go "));
        let routes =
            routes.filter(|(_, route)| route.starts_with(room) && route.ends_with("street"));
        routes.map(|(people, _)| people.parse::<u32>().unwrap()).sum()
    };
    assert_eq!([leaving("office"), leaving("lab")], [30, 20]);
}

#[test]
fn water_runs_short_in_a_drought() {
    let report = water::report().unwrap();
    let lines: Vec<_> = report.lines().collect();
    assert_eq!(lines[0], "Winter: the towns get 4; at their limit: weir -> works, wetland");
    assert_eq!(lines[1], "Summer: the towns get 2.75; at their limit: spring");
    assert_eq!(lines[2], "Drought: the minimum flows cannot be met around spring, weir, works");
}

#[test]
fn telecom_should_double_core_a() {
    let expected = "\
Today: 75 Gbit/s
  +40 by doubling router core A
  +25 by doubling link core B -> edge 2
  +10 by doubling link core B -> edge 1
";
    assert_eq!(telecom::report().unwrap(), expected);
}
