//! Which blocks of an open-pit mine are worth digging, and from what price on?
//!
//! A block can go only after those above it, so a pit is a closure. The model has no list of edges:
//! `blocks.rs` computes them. Given a side and a number of benches, this finds only the best pit;
//! `-- 340 100` has 102 million edges.

mod blocks;

use std::{error::Error, fmt::Write};

use blocks::Blocks;
use petgraph::visit::IntoEdgeReferences;

/// Prices are `0..PRICES`.
const PRICES: usize = 10;

/// The ore bodies: how far across and how far down each is, its radius as a share of the depth, and
/// its grade at the centre.
const ORE: [(f64, f64, f64, f64); 3] =
    [(0.25, 0.2, 0.25, 16.0), (0.45, 0.6, 0.3, 22.0), (0.75, 0.4, 0.3, 9.0)];

/// What a block sells for, less the cost of digging it, which grows with depth.
fn profit(model: Blocks, block: u32, price: usize) -> i64 {
    let ((x, y, bench), side, depth) =
        (model.place(block), f64::from(model.side), f64::from(model.benches));
    let grade = |&(across, down, radius, peak): &(f64, f64, f64, f64)| {
        let offsets = [
            f64::from(x) - across * side,
            f64::from(y) - side / 2.0,
            f64::from(bench) - down * depth,
        ];
        let squared: f64 = offsets.iter().map(|offset| offset * offset).sum();
        (peak * (1.0 - squared / (radius * depth * radius * depth))).max(0.0) as i64
    };
    ORE.iter().map(grade).sum::<i64>() * price as i64 - i64::from(6 + 4 * bench / model.benches)
}

fn best_pit(model: Blocks) -> Result<String, Box<dyn Error>> {
    let pit = ordflow::max_closure(model, |block| profit(model, block, PRICES - 1))?;
    let (blocks, edges) = (pit.nodes().count(), model.edge_references().count());
    Ok(format!(
        "Under {edges} constraints, the best pit has {blocks} blocks and is worth {}\n",
        pit.weight()
    ))
}

/// Finds the pit at each price, and draws a section through them.
pub fn report() -> Result<String, Box<dyn Error>> {
    let model = Blocks { side: 60, benches: 14 };
    let shells =
        ordflow::nested_closures(model, PRICES, |block, price| profit(model, block, price))?;

    let mut out = best_pit(model)? + "The price at which each block is first dug:\n";
    for bench in 0..model.benches {
        let price = |x| shells.first_step(model.at(x, model.side / 2, bench));
        let draw = |x| price(x).map_or(".".into(), |price| price.to_string());
        writeln!(out, "  {}", (0..model.side).map(draw).collect::<String>())?;
    }
    Ok(out)
}

fn main() -> Result<(), Box<dyn Error>> {
    let sizes: Vec<u32> =
        std::env::args().skip(1).map(|size| size.parse()).collect::<Result<_, _>>()?;
    match sizes[..] {
        [] => print!("{}", report()?),
        [side @ 1..=2000, benches @ 1..=1000] => print!("{}", best_pit(Blocks { side, benches })?),
        _ => return Err("expected a side of up to 2000 blocks, and up to 1000 benches".into()),
    }
    Ok(())
}
