//! Each question on small random problems, in every kind of amount and every graph type.

use std::hash::RandomState;

use ordflow::{Algorithm, Float};
use petgraph::csr::Csr;
use petgraph::graph::Graph;
use petgraph::graphmap::GraphMap;
use petgraph::matrix_graph::MatrixGraph;
use petgraph::stable_graph::StableGraph;
use petgraph::{Directed, EdgeType, Undirected, adj};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::ask::{Kind, Question, ask};
use crate::spec::{Edge, Role, Spec, for_all};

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

/// Cycles of forced flow, mostly apart from the terminals, and edges without flow between them.
#[test]
fn cuts_through_forced_cycles_are_distinct_too() {
    for seed in 0..400 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let count = rng.random_range(4..=9);
        let mut nodes: Vec<_> = (rng.random_range(0..=2)..count).collect();
        nodes.shuffle(rng);
        let mut edges = Vec::new();
        for cycle in nodes.chunks(rng.random_range(2..=3)) {
            for (&tail, &head) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                let (lower, capacity) = *[(1, 1), (1, 1), (0, 1), (1, 2)].choose(rng).unwrap();
                edges.push(Edge { tail, head, lower, capacity });
            }
        }
        for _ in 0..rng.random_range(0..5) {
            let [tail, head] = [(); 2].map(|()| rng.random_range(0..count));
            edges.push(Edge { tail, head, lower: 0, capacity: rng.random_range(0..3) });
        }
        let mut roles = vec![Role::Source(None), Role::Sink(None)];
        roles.resize(count, Role::Inner);
        let node_capacities = vec![None; count];
        let spec = Spec { undirected: false, edges, roles, node_capacities, steps: Vec::new() };
        on_a_graph::<Directed, u8>(Question::AllMinCuts, &spec, Algorithm::Auto);
    }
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
