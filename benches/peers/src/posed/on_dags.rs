//! Questions about a circuit or a citation graph.

use std::ops::Range;

use rand::RngExt;

use super::draws::{Random, amounts, log_uniform, share_of, some_of};
use crate::families::Instance;
use crate::files::dag::Dag;

/// The heaviest closed set, where between a tenth and nine tenths of the nodes are gains.
pub fn best_set(dag: &Dag, random: &mut Random) -> Instance {
    let odds = random.random_range(0.1..0.9);
    let sizes = amounts(dag.nodes as usize, random);
    let signed = |size: u64| if random.random_bool(odds) { size as i64 } else { -(size as i64) };
    let weights: Vec<_> = sizes.into_iter().map(signed).collect();
    Instance::closure(&weights, dag.edges.iter().copied())
}

/// The cheapest nodes to remove so that no path leads from the shallowest nodes to the deepest.
pub fn node_cut(dag: &Dag, random: &mut Random) -> Instance {
    let costs = amounts(dag.nodes as usize, random);
    let (unlimited, exit) = (costs.iter().sum(), |node| dag.nodes + node);
    let mut network = Instance::around(2 * dag.nodes);
    (0..).zip(&costs).for_each(|(node, &cost)| network.arc(node, exit(node), cost));
    dag.edges.iter().for_each(|&(tail, head)| network.arc(exit(tail), head, unlimited));

    let order = dag.by_depth();
    let [shallow, deep] =
        [(); 2].map(|()| share_of(order.len() as u32, 0.01..0.4, random) as usize);
    for &node in &order[..shallow] {
        network.supply(node, costs[node as usize]);
    }
    for &node in &order[order.len() - deep..] {
        network.demand(exit(node), costs[node as usize]);
    }
    network
}

/// Supplies and demands at scattered nodes, of up to twenty times the mean edge's capacity.
/// Each is at two nodes and one of these `shares` of them all.
pub fn routing(dag: &Dag, shares: Range<f64>, random: &mut Random) -> Instance {
    let capacities = amounts(dag.edges.len(), random);
    let mean = capacities.iter().sum::<u64>() as f64 / capacities.len() as f64;
    let mut network = Instance::around(dag.nodes);
    for (&(tail, head), capacity) in dag.edges.iter().zip(capacities) {
        network.arc(tail, head, capacity);
    }
    for attach in [Instance::supply, Instance::demand] {
        let most = 1 + (mean * log_uniform(1.0..20.0, random)) as u64;
        let count = 2 + share_of(dag.nodes, shares.clone(), random);
        for node in some_of(0..dag.nodes, count, random) {
            attach(&mut network, node, random.random_range(1..=most));
        }
    }
    network
}

#[test]
fn a_path_is_cut_at_its_cheapest_node() {
    let path = Dag { nodes: 200, edges: (1..200).map(|node| (node, node - 1)).collect() };
    for seed in 0..20 {
        let network = node_cut(&path, &mut rand::SeedableRng::seed_from_u64(seed));
        let costs = network.edges[..200].iter().map(|edge| edge.2);
        // The middle fifth lies between the terminals, whatever their shares.
        let bounds = costs.clone().min()..=costs.skip(80).take(40).min();
        assert!(bounds.contains(&Some(crate::reference::value(&network))), "seed {seed}");
    }
}
