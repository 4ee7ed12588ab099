//! How much water reaches two towns by gravity, while the river keeps its minimum flow?
//!
//! The spring is a source with a supply, the towns and the wetland are sinks with demands, and
//! the minimum flows are lower bounds. Amounts are in cubic metres a second.

use std::{error::Error, fmt::Write};

use ordflow::Problem;
use petgraph::graphmap::DiGraphMap;

/// From, to, and the least and the most that the channel carries.
const CHANNELS: [(&str, &str, (f64, f64)); 5] = [
    ("spring", "weir", (0.0, f64::INFINITY)),
    ("weir", "wetland", (1.5, f64::INFINITY)),
    ("weir", "works", (0.0, 4.0)),
    ("works", "Upton", (0.5, 2.25)),
    ("works", "Downham", (0.5, 3.0)),
];
const TOWNS: [(&str, f64); 2] = [("Upton", 2.0), ("Downham", 2.5)];
/// The wetland takes its minimum and no more, so that the rest is left for the towns.
const WETLAND_DEMAND: f64 = 1.5;

/// Solves three seasons, the last too dry for the minimum flows.
pub fn report() -> Result<String, Box<dyn Error>> {
    let channels = DiGraphMap::<_, (f64, f64)>::from_edges(CHANNELS);
    let mut out = String::new();
    for (season, supply) in [("Winter", 9.0), ("Summer", 4.25), ("Drought", 2.0)] {
        let mut problem = Problem::new_float(&channels, |(_, _, &(_, most))| most)
            .lower_bounds(|(_, _, &(least, _))| least)
            .source_with_supply("spring", supply)
            .sink_with_demand("wetland", WETLAND_DEMAND);
        for (town, demand) in TOWNS {
            problem = problem.sink_with_demand(town, demand);
        }

        match problem.solve() {
            Ok(flow) => {
                let delivered: f64 = TOWNS.iter().map(|&(town, _)| flow.terminal_flow(town)).sum();
                let cut = flow.min_cut();
                let channels = cut.edges().map(|(from, to)| format!("{from} -> {to}"));
                let mut limits: Vec<_> =
                    channels.chain(cut.terminals().map(String::from)).collect();
                limits.sort();
                writeln!(
                    out,
                    "{season}: the towns get {delivered}; at their limit: {}",
                    limits.join(", ")
                )?;
            }
            Err(ordflow::Error::Infeasible { mut nodes, .. }) => {
                nodes.sort_unstable();
                writeln!(
                    out,
                    "{season}: the minimum flows cannot be met around {}",
                    nodes.join(", ")
                )?;
            }
            Err(other) => return Err(other.into()),
        }
    }
    Ok(out)
}

fn main() -> Result<(), Box<dyn Error>> {
    print!("{}", report()?);
    Ok(())
}
