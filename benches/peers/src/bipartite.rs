//! Bipartite graphs, and the networks that carry them to a child process.

use anyhow::Result;
use petgraph::graph::UnGraph;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use crate::families::Instance;
use crate::files::dag::Dag;

/// The nodes `0..side` are on the left, and as many more on the right.
#[derive(Debug, PartialEq)]
pub struct Bipartite {
    side: u32,
    /// The left end first.
    pub edges: Vec<(u32, u32)>,
}

impl Bipartite {
    /// Both ends of every edge are uniform, and `degree` is the mean.
    pub fn random(edges: u32, degree: u32, random: &mut Pcg64Mcg) -> Self {
        let side = edges.div_ceil(degree);
        let edge = |_| (random.random_range(0..side), random.random_range(side..2 * side));
        Bipartite { side, edges: (0..edges).map(edge).collect() }
    }

    /// Each node once on either side, with every edge from left to right.
    pub fn doubling(Dag { nodes, edges }: Dag) -> Self {
        let edges = edges.into_iter().map(|(tail, head)| (tail, nodes + head));
        Bipartite { side: nodes, edges: edges.collect() }
    }

    /// The network whose flow is the size of the largest matching.
    pub fn reduction(&self) -> Instance {
        let mut network = Instance::around(2 * self.side);
        self.edges.iter().for_each(|&(left, right)| network.arc(left, right, 1));
        (0..self.side).for_each(|left| network.supply(left, 1));
        (self.side..2 * self.side).for_each(|right| network.demand(right, 1));
        network
    }

    pub fn from_reduction(network: &Instance) -> Self {
        let inner = network.edges.iter().filter(|edge| edge.0.max(edge.1) < network.source);
        Bipartite { side: network.source / 2, edges: inner.map(|edge| (edge.0, edge.1)).collect() }
    }

    pub fn to_graph(&self) -> UnGraph<(), ()> {
        let mut graph = UnGraph::with_capacity(2 * self.side as usize, self.edges.len());
        (0..2 * self.side).for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(&self.edges);
        graph
    }
}

/// The size of the largest matching in a graph from [`Bipartite::to_graph`].
pub fn with_ordflow(graph: &UnGraph<(), ()>) -> Result<usize> {
    let side = graph.node_count() / 2;
    Ok(ordflow::bipartite_matching(graph, |node| node.index() < side)?.len())
}

pub fn with_petgraph(graph: &UnGraph<(), ()>) -> Result<usize> {
    Ok(petgraph::algo::maximum_matching(graph).len())
}

#[test]
fn the_reduction_keeps_the_graph_and_has_the_matchings_size() -> Result<()> {
    let bipartite = Bipartite::random(300, 3, &mut rand::SeedableRng::seed_from_u64(1));
    assert_eq!(Bipartite::from_reduction(&bipartite.reduction()), bipartite);
    let (graph, flow) = (bipartite.to_graph(), crate::reference::value(&bipartite.reduction()));
    assert_eq!([with_ordflow(&graph)?, with_petgraph(&graph)?], [flow as usize; 2]);
    Ok(())
}
