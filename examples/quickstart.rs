//! How many pallets a day can get from the factory to the shop, and which roads hold them up?

use std::{error::Error, fmt::Write};

use petgraph::graph::DiGraph;

/// Solves the network, and describes the flow and its bottleneck.
pub fn report() -> Result<String, Box<dyn Error>> {
    let mut roads = DiGraph::<&str, u32>::new();
    let [factory, port, depot, market, shop] =
        ["factory", "port", "depot", "market", "shop"].map(|name| roads.add_node(name));
    roads.extend_with_edges([
        (factory, port, 16),
        (factory, depot, 5),
        (port, depot, 4),
        (port, market, 8),
        (depot, shop, 12),
        (market, shop, 10),
    ]);

    let flow = ordflow::max_flow(&roads, factory, shop, |road| *road.weight())?;

    let name = |road| {
        let (from, to) = roads.edge_endpoints(road).expect("a road of this graph");
        format!("{} -> {}", roads[from], roads[to])
    };
    let mut out = format!("Maximum flow: {} pallets a day\n", flow.value());
    for road in roads.edge_indices() {
        writeln!(out, "  {}: {} of {}", name(road), flow.edge_flow(road), roads[road])?;
    }
    let mut bottleneck: Vec<_> = flow.min_cut().edges().map(name).collect();
    bottleneck.sort();
    writeln!(out, "Bottleneck: {}", bottleneck.join(", "))?;
    Ok(out)
}

fn main() -> Result<(), Box<dyn Error>> {
    print!("{}", report()?);
    Ok(())
}
