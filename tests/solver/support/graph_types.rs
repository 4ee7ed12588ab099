//! One problem, held in every graph type and adaptor that can express it.

use std::any::type_name;
use std::collections::BTreeSet;
use std::hash::RandomState;

use petgraph::acyclic::Acyclic;
use petgraph::csr::Csr;
use petgraph::graph::NodeIndex;
use petgraph::graphmap::GraphMap;
use petgraph::matrix_graph::MatrixGraph;
use petgraph::stable_graph::StableGraph;
use petgraph::visit::{EdgeFiltered, EdgeRef, NodeFiltered, Reversed, UndirectedAdaptor};
use petgraph::{Directed, EdgeType, Undirected, adj};

use super::answer::Answer;
use super::check::Expected;
use super::run::{Context, Instance, TestGraph};
use super::{Int, Spec};

/// The weight of an edge that is removed or filtered out. Asking for its capacity panics.
const DECOY: usize = usize::MAX;

/// Checks every route on every graph type against the reference, and returns the answers.
/// The spec has no limit.
pub fn check_on_every_graph_type<C: Int>(spec: &Spec) -> Vec<Answer> {
    let mut trial = Trial { spec, expected: Expected::of(spec, C::largest()), answers: Vec::new() };
    if spec.undirected {
        trial.types_of_either_direction::<Undirected, C>();
        let (graph, nodes) = spec.graph::<Directed>();
        trial.check::<_, C>(UndirectedAdaptor(&graph), &nodes);
    } else {
        trial.types_of_either_direction::<Directed, C>();
        trial.directed_types::<C>();
    }
    trial.answers
}

struct Trial<'a> {
    spec: &'a Spec,
    expected: Expected,
    answers: Vec<Answer>,
}

impl Trial<'_> {
    fn check<G: TestGraph, C: Int>(&mut self, graph: G, nodes: &[G::NodeId]) {
        let _context = Context(&type_name::<G>());
        let instance = Instance::new(self.spec, graph, nodes);
        self.answers.extend(instance.check::<C>(&self.expected));
    }

    fn types_of_either_direction<Ty: EdgeType, C: Int>(&mut self) {
        let (mut graph, nodes) = self.spec.graph::<Ty>();
        self.check::<_, C>(&graph, &nodes);

        graph.reverse();
        self.check::<_, C>(Reversed(&graph), &nodes);
        graph.reverse();

        let decoy = graph.add_edge(nodes[0], nodes[1], DECOY);
        self.check::<_, C>(&EdgeFiltered::from_fn(&graph, |e| e.id() != decoy), &nodes);

        let (mut stable, nodes) = with_decoy_nodes::<Ty>(self.spec);
        self.check::<_, C>(&NodeFiltered::from_fn(&stable, |node| stable[node]), &nodes);

        stable.retain_nodes(|graph, node| graph[node]);
        self.check::<_, C>(&stable, &nodes);

        if !has_parallel_edges(self.spec) {
            self.types_without_parallel_edges::<Ty, C>();
        }
    }

    fn types_without_parallel_edges<Ty: EdgeType, C: Int>(&mut self) {
        let count = self.spec.node_count;
        let mut map = GraphMap::<i64, usize, Ty>::new();
        let keys: Vec<_> = (0..count as i64).map(|n| map.add_node(10 - 7 * n)).collect();

        let mut csr = Csr::<(), usize, Ty>::new();
        let rows: Vec<_> = (0..count).map(|_| csr.add_node(())).collect();

        let mut matrix = MatrixGraph::<(), usize, RandomState, Ty>::with_capacity(2 * count);
        let (holes, slots): (Vec<_>, Vec<_>) =
            (0..count).map(|_| (matrix.add_node(()), matrix.add_node(()))).unzip();
        for (&hole, &slot) in holes.iter().zip(&slots) {
            matrix.add_edge(slot, hole, DECOY);
            matrix.remove_node(hole);
        }

        for (index, edge) in self.spec.edges.iter().enumerate() {
            map.add_edge(keys[edge.tail], keys[edge.head], index);
            csr.add_edge(rows[edge.tail], rows[edge.head], index);
            matrix.add_edge(slots[edge.tail], slots[edge.head], index);
        }
        self.check::<_, C>(&map, &keys);
        self.check::<_, C>(&csr, &rows);
        self.check::<_, C>(&matrix, &slots);
    }

    fn directed_types<C: Int>(&mut self) {
        let mut list = adj::List::<usize>::new();
        let rows: Vec<_> = (0..self.spec.node_count).map(|_| list.add_node()).collect();
        for (index, edge) in self.spec.edges.iter().enumerate() {
            list.add_edge(rows[edge.tail], rows[edge.head], index);
        }
        self.check::<_, C>(&list, &rows);

        let (graph, nodes) = self.spec.graph::<Directed>();
        if let Ok(acyclic) = Acyclic::try_from_graph(graph) {
            self.check::<_, C>(&acyclic, &nodes);
        }
    }
}

/// Real nodes weigh `true`. Decoys come before, between and after them, as their edges do.
fn with_decoy_nodes<Ty: EdgeType>(spec: &Spec) -> (StableGraph<bool, usize, Ty>, Vec<NodeIndex>) {
    let mut graph = StableGraph::default();
    let decoy = graph.add_node(false);
    let nodes: Vec<_> =
        (0..spec.node_count).map(|_| (graph.add_node(true), graph.add_node(false)).0).collect();
    for (index, edge) in spec.edges.iter().enumerate() {
        graph.add_edge(nodes[edge.tail], decoy, DECOY);
        graph.add_edge(nodes[edge.tail], nodes[edge.head], index);
        graph.add_edge(decoy, nodes[edge.head], DECOY);
    }
    (graph, nodes)
}

fn has_parallel_edges(spec: &Spec) -> bool {
    without_parallel_edges(spec).edges.len() < spec.edges.len()
}

pub fn without_parallel_edges(spec: &Spec) -> Spec {
    let mut seen = BTreeSet::new();
    let mut simple = spec.clone();
    simple.edges.retain(|edge| {
        let has_twin = spec.undirected && seen.contains(&(edge.head, edge.tail));
        !has_twin && seen.insert((edge.tail, edge.head))
    });
    simple
}
