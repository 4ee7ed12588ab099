//! Each question on small random problems, in every kind of amount and every graph type.

use std::hash::RandomState;

use ordflow::{Algorithm, Float};
use petgraph::csr::Csr;
use petgraph::graph::Graph;
use petgraph::graphmap::GraphMap;
use petgraph::matrix_graph::MatrixGraph;
use petgraph::stable_graph::StableGraph;
use petgraph::{Directed, EdgeType, Undirected, adj};

use crate::ask::{Kind, Question, ask};
use crate::spec::{Spec, for_all};

/// Builds a graph of any type whose `add_node` and `add_edge` look alike, and asks it.
macro_rules! ask_on {
    ($empty:expr, $kind:ty, $question:expr, $spec:expr, $algorithm:expr, $add_node:expr) => {{
        let mut graph = $empty;
        let nodes: Vec<_> =
            (0..$spec.roles.len()).map(|node| $add_node(&mut graph, node)).collect();
        for (number, edge) in $spec.edges.iter().enumerate() {
            graph.add_edge(nodes[edge.tail], nodes[edge.head], number);
        }
        ask::<_, $kind>($question, $spec, &graph, &nodes, $algorithm);
    }};
}

fn on_a_graph<Ty: EdgeType, K: Kind>(question: Question, spec: &Spec, algorithm: Algorithm) {
    ask_on!(Graph::<usize, usize, Ty>::default(), K, question, spec, algorithm, Graph::add_node);
}

fn in_each_kind<Ty: EdgeType>(question: Question, spec: &Spec) {
    for &algorithm in Algorithm::ALL {
        on_a_graph::<Ty, u8>(question, spec, algorithm);
    }
    on_a_graph::<Ty, i64>(question, spec, Algorithm::Auto);
    on_a_graph::<Ty, Float<f64>>(question, spec, Algorithm::Auto);
}

fn on_the_other_types<Ty: EdgeType>(question: Question, spec: &Spec) {
    let auto = Algorithm::Auto;
    let mut with_a_hole = StableGraph::<usize, usize, Ty>::default();
    let hole = with_a_hole.add_node(0);
    let add_beyond_the_hole = |graph: &mut StableGraph<_, _, Ty>, node| {
        let id = graph.add_node(node);
        if node + 1 == spec.roles.len() {
            graph.remove_node(hole);
        }
        id
    };
    ask_on!(with_a_hole, u8, question, spec, auto, add_beyond_the_hole);
    let add_in_falling_order = |graph: &mut GraphMap<_, _, Ty>, node| graph.add_node(99 - 7 * node);
    ask_on!(GraphMap::<usize, usize, Ty>::new(), u8, question, spec, auto, add_in_falling_order);
    ask_on!(Csr::<usize, usize, Ty>::new(), u8, question, spec, auto, Csr::add_node);
    let matrix = MatrixGraph::<usize, usize, RandomState, Ty>::with_capacity(spec.roles.len());
    ask_on!(matrix, u8, question, spec, auto, MatrixGraph::add_node);
}

fn check(question: Question, spec: Spec) {
    if spec.undirected {
        in_each_kind::<Undirected>(question, &spec);
    } else {
        in_each_kind::<Directed>(question, &spec);
    }
}

#[test]
fn a_minimum_flow_is_the_most_that_any_cut_forces() {
    for_all(3000, (|spec| check(Question::MinFlow, spec)) as fn(_));
}

#[test]
fn a_circulation_is_found_unless_a_set_is_overloaded() {
    for_all(1500, (|spec| check(Question::Circulation, spec)) as fn(_));
}

#[test]
fn all_minimum_cuts_are_listed_and_counted() {
    for_all(2000, (|spec| check(Question::AllMinCuts, spec)) as fn(_));
}

#[test]
fn an_unlimited_path_is_a_shortest_one() {
    for_all(2001, (|spec| check(Question::UnlimitedPath, spec)) as fn(_));
}

#[test]
fn a_solver_follows_its_terminals_and_amounts() {
    for_all(1000, (|spec| check(Question::Changes, spec)) as fn(_));
}

#[test]
fn every_graph_type_is_answered_in_its_own_ids() {
    fn property(spec: Spec) {
        use Question::{AllMinCuts, Changes, Circulation, MinFlow, UnlimitedPath};
        let spec = &spec.simple();
        for question in [MinFlow, Circulation, AllMinCuts, UnlimitedPath, Changes] {
            if spec.undirected {
                on_the_other_types::<Undirected>(question, spec);
            } else {
                on_the_other_types::<Directed>(question, spec);
                let add_node = |list: &mut adj::List<usize>, _| list.add_node();
                ask_on!(adj::List::new(), u8, question, spec, Algorithm::Auto, add_node);
            }
        }
    }
    for_all(200, property as fn(_));
}
