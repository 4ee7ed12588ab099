//! Draws `ord`, a maximum flow and its minimum cut: `cargo run --example ord > ord.svg`.

use std::{error::Error, fmt::Write};

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

const COLUMN: f32 = 130.0;
const RADIUS: f32 = 32.0;

/// An SVG picture with one column for each value of `ord`, so that every edge points right.
pub fn picture() -> Result<String, Box<dyn Error>> {
    // Each node has its name, and its height in the picture.
    let mut roads = DiGraph::<(&str, f32), u32>::new();
    let places = [("factory", 160.0), ("port", 70.0), ("depot", 160.0), ("market", 70.0)];
    let [factory, port, depot, market] = places.map(|place| roads.add_node(place));
    let shop = roads.add_node(("shop", 160.0));
    roads.extend_with_edges([(factory, port, 16), (factory, depot, 5), (port, depot, 4)]);
    roads.extend_with_edges([(port, market, 8), (depot, market, 3), (depot, shop, 6)]);
    roads.add_edge(market, shop, 14);

    let ord = ordflow::ord(&roads, shop)?;
    let flow = ordflow::ord_max_flow(&roads, factory, shop, |road| *road.weight())?;
    let cut = flow.min_cut();

    let ord_of = |node: NodeIndex| ord.get(node).expect("every place has a way to the shop");
    let centre = |node| (COLUMN * (ord_of(factory) - ord_of(node)) as f32 + 40.0, roads[node].1);
    let mut svg = String::from(
        "<svg xmlns='http://www.w3.org/2000/svg' width='600' height='200' font-size='14' \
         font-family='sans-serif' text-anchor='middle'>\n\
         <rect width='600' height='200' fill='white'/>\n\
         <marker id='tip' markerWidth='6' markerHeight='6' refX='6' refY='3' orient='auto'>\
         <path d='M0 0L6 3L0 6z'/></marker>\n",
    );
    for road in roads.edge_references() {
        let ((x1, y1), (x2, y2)) = (centre(road.source()), centre(road.target()));
        let rim = RADIUS / (x2 - x1).hypot(y2 - y1);
        let at = |share: f32| ((x1 + share * (x2 - x1)).round(), (y1 + share * (y2 - y1)).round());
        let ((from_x, from_y), (to_x, to_y), (x, y)) = (at(rim), at(1.0 - rim), at(0.5));
        let colour = if cut.edges().any(|edge| edge == road.id()) { "darkorange" } else { "gray" };
        writeln!(
            svg,
            "<path d='M{from_x} {from_y}L{to_x} {to_y}' stroke='{colour}' stroke-width='2' \
             marker-end='url(#tip)'/>\n\
             <rect x='{}' y='{}' width='40' height='16' fill='white'/>\
             <text x='{x}' y='{y}' dy='5'>{}/{}</text>",
            x - 20.0,
            y - 8.0,
            flow.edge_flow(road.id()),
            road.weight(),
        )?;
    }
    for place in roads.node_indices() {
        let ((x, y), name) = (centre(place), roads[place].0);
        let fill = if cut.on_source_side(place) { "lightgray" } else { "white" };
        writeln!(
            svg,
            "<circle cx='{x}' cy='{y}' r='{RADIUS}' fill='{fill}' stroke='black'/>\
             <text x='{x}' y='{y}' dy='5'>{name}</text>\n\
             <text x='{x}' y='22' font-weight='bold'>ord {}</text>",
            ord_of(place),
        )?;
    }
    Ok(svg + "</svg>\n")
}

fn main() -> Result<(), Box<dyn Error>> {
    print!("{}", picture()?);
    Ok(())
}
