//! The values of a case, by the textbook's reductions and Edmonds–Karp.

use std::ops::RangeInclusive;

use ordflow::testing::{Network, edmonds_karp};
use petgraph::EdgeType;
use petgraph::visit::EdgeRef;

use crate::case::Case;

/// Above every sum of a case's amounts.
const UNLIMITED: u128 = 1 << 100;

type Arc = (usize, usize, u128);

/// The least and the greatest value of a flow, unless the lower bounds cannot be met. The limit is
/// left out.
pub fn values<Ty: EdgeType>(case: &Case<Ty>) -> Option<RangeInclusive<u128>> {
    // A node's entry is twice its index, and its exit is the next.
    let count = 2 * case.graph.node_count() + 4;
    let [source, sink, giver, taker] = [4, 3, 2, 1].map(|back| count - back);
    let (mut arcs, mut forced) = (Vec::new(), Vec::new());
    for (node, capacity) in case.graph.node_weights().enumerate() {
        arcs.push((2 * node, 2 * node + 1, capacity.unwrap_or(UNLIMITED)));
    }
    for edge in case.graph.edge_references() {
        let (from, to) = (2 * edge.source().index(), 2 * edge.target().index());
        let &(lower, capacity) = edge.weight();
        arcs.push((from + 1, to, capacity - lower));
        if !Ty::is_directed() {
            arcs.push((to + 1, from, capacity));
        }
        if lower > 0 {
            forced.extend([(giver, to, lower), (from + 1, taker, lower)]);
        }
    }
    for &(node, is_source, amount) in &case.terminals {
        let (entry, amount) = (2 * node as usize, amount.unwrap_or(UNLIMITED));
        arcs.push(if is_source { (source, entry, amount) } else { (entry + 1, sink, amount) });
    }
    let solve = |from, to, arcs: &[Arc]| {
        edmonds_karp(&Network::<u128>::new(count, from, to, arcs).unwrap()).unwrap()
    };

    let circling =
        solve(giver, taker, &[&arcs[..], &[(sink, source, UNLIMITED)], &forced].concat());
    if 2 * circling.value < forced.iter().map(|arc| arc.2).sum() {
        return None;
    }
    let feasible = circling.edge_flows[arcs.len()];
    let both_ways = |(&(tail, head, capacity), &flow): (&Arc, &u128)| {
        [(tail, head, capacity - flow), (head, tail, flow)]
    };
    let residual = Vec::from_iter(arcs.iter().zip(&circling.edge_flows).flat_map(both_ways));
    let least = feasible - solve(sink, source, &residual).value;
    Some(least..=feasible + solve(source, sink, &residual).value)
}
