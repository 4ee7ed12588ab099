//! Which blocks of an open-pit mine are worth digging?
//!
//! A block can go only after the three above it. The most valuable set closed under that rule is
//! the source side of a minimum cut: ore supplies its profit, waste demands its cost, and the
//! rule's edges are unlimited, so that no cut can break it.

use std::{error::Error, fmt::Write};

use ordflow::Problem;
use petgraph::graphmap::DiGraphMap;

const WIDTH: usize = 9;
/// The profit from each block of a vertical section, the surface first.
const SECTION: [[i32; WIDTH]; 4] = [
    [-1, -1, -1, -1, -1, -1, -1, -1, -1],
    [-2, -2, 4, -2, 1, -2, -2, 2, -2],
    [-3, -3, -3, 9, -3, -3, -3, -3, -3],
    [-4, -4, -4, -4, -4, 6, -4, -4, -4],
];

/// Finds the best pit and draws it.
pub fn report() -> Result<String, Box<dyn Error>> {
    let mut needs = DiGraphMap::<(usize, usize), ()>::new();
    for depth in 1..SECTION.len() {
        for column in 0..WIDTH {
            for above in column.saturating_sub(1)..WIDTH.min(column + 2) {
                needs.add_edge((depth, column), (depth - 1, above), ());
            }
        }
    }

    let profit = |(depth, column): (usize, usize)| SECTION[depth][column];
    let mut problem = Problem::new(&needs, |_| i32::MAX);
    for block in needs.nodes() {
        problem = match profit(block) {
            gain @ 1.. => problem.source_with_supply(block, gain),
            loss => problem.sink_with_demand(block, -loss),
        };
    }
    let pit = problem.min_cut()?;

    let total: i32 = pit.source_side().map(profit).sum();
    let mut out = format!("Dig {} blocks for a profit of {total}\n", pit.source_side().count());
    for depth in 0..SECTION.len() {
        let draw = |column| if pit.on_source_side((depth, column)) { '.' } else { '#' };
        writeln!(out, "  {}", (0..WIDTH).map(draw).collect::<String>())?;
    }
    Ok(out)
}

fn main() -> Result<(), Box<dyn Error>> {
    print!("{}", report()?);
    Ok(())
}
