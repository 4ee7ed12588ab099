//! How soon can a building be emptied, and who takes which way?
//!
//! Time is unrolled: each place has a node for every minute. Waiting leads to the same place a
//! minute later, and a passage leads to another place as many minutes later as it takes.

use std::{collections::BTreeMap, error::Error, fmt::Write};

use ordflow::Problem;
use petgraph::graphmap::DiGraphMap;

const OCCUPANTS: [(&str, u32); 2] = [("office", 30), ("lab", 20)];
/// From, to, minutes it takes, and people who can set off each minute.
const PASSAGES: [(&str, &str, u32, u32); 4] = [
    ("office", "hall", 1, 10),
    ("lab", "hall", 1, 6),
    ("hall", "street", 1, 8),
    ("lab", "street", 3, 5),
];
const LONGEST_WAIT: u32 = 60;

/// Lengthens the horizon until everyone is out, and reads the routes off the flow's paths.
pub fn report() -> Result<String, Box<dyn Error>> {
    let everyone: u32 = OCCUPANTS.iter().map(|(_, people)| people).sum();
    let mut graph = DiGraphMap::<(&str, u32), u32>::new();
    let mut out = String::new();
    for minute in 1..=LONGEST_WAIT {
        for place in ["office", "lab", "hall", "street"] {
            graph.add_edge((place, minute - 1), (place, minute), u32::MAX);
        }
        for (from, to, duration, width) in PASSAGES {
            if let Some(start) = minute.checked_sub(duration) {
                graph.add_edge((from, start), (to, minute), width);
            }
        }

        let mut problem = Problem::new(&graph, |(_, _, &width)| width).sink(("street", minute));
        for (room, people) in OCCUPANTS {
            problem = problem.source_with_supply((room, 0), people);
        }
        let flow = problem.solve()?;
        writeln!(out, "Minute {minute}: {} of {everyone} are out", flow.value())?;
        if flow.value() < everyone {
            continue;
        }

        let mut routes = BTreeMap::<String, u32>::new();
        for path in flow.paths() {
            let mut places: Vec<_> = path.nodes.iter().map(|&(place, _)| place).collect();
            places.dedup();
            *routes.entry(places.join(" -> ")).or_default() += path.amount;
        }
        for (route, people) in routes {
            writeln!(out, "  {people} go {route}")?;
        }
        break;
    }
    Ok(out)
}

fn main() -> Result<(), Box<dyn Error>> {
    print!("{}", report()?);
    Ok(())
}
