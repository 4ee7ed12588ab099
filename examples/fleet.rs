//! How few buses can run a timetable?
//!
//! An edge joins two trips if one bus can run the second after the first. A bus's day is then a
//! path, and trips of which none can follow another prove that no smaller fleet will do.

use std::{error::Error, fmt::Write};

use petgraph::graph::{DiGraph, NodeIndex};

/// Minutes for an empty bus to get from one stop to another.
const EMPTY_RUN: u32 = 25;

/// From, to, departure and arrival, in minutes after midnight.
const TRIPS: [(&str, &str, u32, u32); 8] = [
    ("depot", "town", 420, 450),
    ("town", "airport", 440, 490),
    ("town", "beach", 455, 495),
    ("depot", "beach", 470, 510),
    ("airport", "town", 495, 545),
    ("beach", "depot", 500, 540),
    ("town", "depot", 540, 570),
    ("depot", "airport", 575, 620),
];

/// Finds the buses and their days.
pub fn report() -> Result<String, Box<dyn Error>> {
    let mut follows = DiGraph::<_, ()>::new();
    let trips = TRIPS.map(|trip| follows.add_node(trip));
    for (first, (_, end, _, arrival)) in trips.into_iter().zip(TRIPS) {
        for (second, (start, _, departure, _)) in trips.into_iter().zip(TRIPS) {
            if arrival + if end == start { 0 } else { EMPTY_RUN } <= departure {
                follows.add_edge(first, second, ());
            }
        }
    }
    let name = |trip: NodeIndex| {
        let (from, to, departure, _) = follows[trip];
        format!("{}:{:02} {from}-{to}", departure / 60, departure % 60)
    };

    let fleet = ordflow::min_disjoint_path_cover(&follows)?;
    let mut out = format!("{} buses\n", fleet.paths().len());
    for day in fleet.paths() {
        writeln!(out, "  {}", day.map(name).collect::<Vec<_>>().join(", "))?;
    }
    let clash = ordflow::max_antichain(&follows, |_| 1)?;
    writeln!(
        out,
        "No two of these can share one: {}",
        clash.nodes().map(name).collect::<Vec<_>>().join(", ")
    )?;
    Ok(out)
}

fn main() -> Result<(), Box<dyn Error>> {
    print!("{}", report()?);
    Ok(())
}
