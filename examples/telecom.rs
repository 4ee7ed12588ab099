//! Which one link or router, if doubled, would carry the most extra traffic?
//!
//! Traffic runs from the backbone through core and edge routers to the districts. Routers have
//! capacities of their own. Each trial changes one capacity and solves on from the last flow.

use std::{error::Error, fmt::Write};

use ordflow::Problem;
use petgraph::graph::DiGraph;

/// Tries every upgrade that could help, and ranks them. Amounts are in Gbit/s.
pub fn report() -> Result<String, Box<dyn Error>> {
    let mut network = DiGraph::<(&str, Option<u32>), u32>::new();
    let [backbone, core_a, core_b, edge_1, edge_2, north, south] = [
        ("backbone", None),
        ("core A", Some(40)),
        ("core B", Some(100)),
        ("edge 1", Some(70)),
        ("edge 2", Some(80)),
        ("north", None),
        ("south", None),
    ]
    .map(|site| network.add_node(site));
    network.extend_with_edges([
        (backbone, core_a, 100),
        (backbone, core_b, 100),
        (core_a, edge_1, 40),
        (core_a, edge_2, 40),
        (core_b, edge_1, 10),
        (core_b, edge_2, 25),
        (edge_1, north, 100),
        (edge_2, south, 100),
    ]);

    let mut solver = Problem::new(&network, |link| *link.weight())
        .node_capacities(|site| network[site].1)
        .source(backbone)
        .sink_with_demand(north, 60)
        .sink_with_demand(south, 70)
        .solver()?;
    let flow = solver.solve()?;
    let (today, cut) = (flow.value(), flow.min_cut());

    // Whatever is outside a minimum cut leaves that cut, and so the flow, as it is.
    let mut gains = Vec::new();
    for router in cut.nodes() {
        if let (name, Some(capacity)) = network[router] {
            solver.set_node_capacity(router, 2 * capacity)?;
            gains.push((solver.solve()?.value() - today, format!("router {name}")));
            solver.set_node_capacity(router, capacity)?;
        }
    }
    for link in cut.edges() {
        let (from, to) = network.edge_endpoints(link).expect("a link of this graph");
        let name = format!("link {} -> {}", network[from].0, network[to].0);
        solver.set_capacity(link, 2 * network[link])?;
        gains.push((solver.solve()?.value() - today, name));
        solver.set_capacity(link, network[link])?;
    }

    gains.sort();
    let mut out = format!("Today: {today} Gbit/s\n");
    for (gain, name) in gains.iter().rev() {
        writeln!(out, "  +{gain} by doubling {name}")?;
    }
    Ok(out)
}

fn main() -> Result<(), Box<dyn Error>> {
    print!("{}", report()?);
    Ok(())
}
