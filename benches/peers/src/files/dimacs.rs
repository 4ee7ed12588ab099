//! DIMACS files as benchmark networks.

use std::io::Read;

use anyhow::Result;
use ordflow::dimacs;
use petgraph::visit::EdgeRef;

use crate::case::Case;
use crate::families::Instance;

/// The peers count in `i64` and may add two capacities, so every amount stays within half of it.
pub const LARGEST_AMOUNT: u128 = i64::MAX as u128 / 2;

pub fn read(input: impl Read, mut name: String) -> Result<Case> {
    let network = dimacs::read(input)?;
    let graph = network.graph();
    let (source, sink) = (network.source().index() as u32, network.sink().index() as u32);
    let edges: Vec<(u32, u32, u128)> = graph
        .edge_references()
        .map(|edge| (edge.source().index() as u32, edge.target().index() as u32, *edge.weight()))
        // A loop carries nothing, and not every peer accepts one.
        .filter(|(tail, head, _)| tail != head)
        .collect();

    let digits = surplus_digits(&edges, source, sink);
    if digits > 0 {
        name += &format!(" (capacities ÷ 1e{digits})");
    }
    let divisor = 10_u128.pow(digits);
    let edges =
        edges.iter().map(|&(tail, head, capacity)| (tail, head, (capacity / divisor) as u64));
    let instance =
        Instance { nodes: graph.node_count() as u32, source, sink, edges: edges.collect() };
    Ok(Case::new(name, "DIMACS", instance))
}

/// How many decimal digits must go for each capacity, and each terminal's total, to fit.
fn surplus_digits(edges: &[(u32, u32, u128)], source: u32, sink: u32) -> u32 {
    let fits = |divisor: u128| {
        let (mut largest, mut supply, mut demand) = (0, 0_u128, 0_u128);
        for &(tail, head, capacity) in edges {
            let amount = capacity / divisor;
            largest = largest.max(amount);
            supply = supply.saturating_add(if tail == source { amount } else { 0 });
            demand = demand.saturating_add(if head == sink { amount } else { 0 });
        }
        largest.max(supply).max(demand) <= LARGEST_AMOUNT
    };
    (0..u128::MAX.ilog10()).take_while(|&digits| !fits(10_u128.pow(digits))).count() as u32
}

#[test]
fn capacities_and_their_sums_are_made_to_fit() {
    let digits = |edges: &[(u32, u32, u128)]| surplus_digits(edges, 0, 3);
    assert_eq!(digits(&[(0, 1, LARGEST_AMOUNT), (1, 3, LARGEST_AMOUNT)]), 0);
    assert_eq!(digits(&[(0, 1, LARGEST_AMOUNT), (0, 2, 1)]), 1);
    assert_eq!(digits(&[(1, 2, u128::MAX)]), 20);
}
