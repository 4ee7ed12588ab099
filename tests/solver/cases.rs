//! The kinds of fault that users report against flow libraries, each under every algorithm and on
//! every graph type that can express it.

use ordflow::Error;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::stable_graph::StableDiGraph;

use crate::support::answer::{Answer, EdgeFlow};
use crate::support::graph_types::check_on_every_graph_type;
use crate::support::run::Method;
use crate::support::spec::node;
use crate::support::{Int, Spec, on_a_small_stack};

/// Every answer on every graph type, each with the given value.
#[track_caller]
fn answers(spec: &Spec, value: u128) -> Vec<Answer> {
    let answers = check_on_every_graph_type::<u8>(spec);
    assert!(!answers.is_empty());
    assert!(answers.iter().all(|answer| answer.value == value));
    answers
}

fn nodes(letters: &str) -> Vec<usize> {
    letters.chars().map(node).collect()
}

/// The value under every algorithm, on a directed `Graph`; `None` for an overflow.
fn value<C: Int>(text: &str) -> Option<u128> {
    let spec = Spec::parse(text);
    let (graph, _) = spec.graph::<petgraph::Directed>();
    let capacities: Vec<_> = spec.edges.iter().map(|edge| C::narrow(edge.capacity)).collect();
    let [source, sink] = ['s', 't'].map(|letter| NodeIndex::new(node(letter)));
    let mut values = Vec::new();
    for method in Method::all() {
        values.push(match method.solve(&graph, source, sink, &|e| capacities[*e.weight()]) {
            Ok(flow) => Some(flow.value().wide()),
            Err(error) => {
                assert_eq!(error, Error::Overflow { sink });
                None
            }
        });
    }
    values.dedup();
    assert_eq!(values.len(), 1, "the algorithms disagree: {values:?}");
    values[0]
}

#[test]
fn holes_in_edge_indices() {
    let mut graph = StableDiGraph::<bool, usize>::from_edges([(0, 2, 9), (0, 1, 4), (1, 2, 3)]);
    graph.remove_edge(0.into());
    for method in Method::all() {
        let flow = method.solve(&graph, 0.into(), 2.into(), &|e| *e.weight() as u8).unwrap();
        assert_eq!(flow.value(), 3);
        assert_eq!([0, 1, 2, 3].map(|edge| flow.edge_flow(edge.into())), [0, 3, 3, 0]);
        assert_eq!([0, 3].map(|edge| flow.edge_direction(edge.into())), [None; 2]);
    }
    answers(&Spec::parse("sa:4 at:3"), 3);
}

#[test]
fn holes_in_node_indices() {
    let mut graph = StableDiGraph::<bool, usize>::default();
    let [s, x, t] = [(); 3].map(|()| graph.add_node(true));
    graph.add_edge(s, t, 7);
    graph.remove_node(x);
    for method in Method::all() {
        let solve = |source, sink| method.solve(&graph, source, sink, &|e| *e.weight() as u8);
        let flow = solve(s, t).unwrap();
        assert_eq!(flow.value(), 7);
        for absent in [x, NodeIndex::new(9)] {
            assert!(!flow.largest_min_cut().on_source_side(absent));
            assert_eq!(flow.terminal_flow(absent), 0);
        }
        assert_eq!(solve(x, t).err(), Some(Error::MissingNode { node: x }));
        assert_eq!(solve(s, x).err(), Some(Error::MissingNode { node: x }));
    }
    answers(&Spec::parse("st:7"), 7);
}

#[test]
fn a_path_of_a_million_nodes_on_a_small_stack() {
    const LAST: u32 = 999_999;
    let graph = DiGraph::<(), usize>::from_edges((0..LAST).map(|node| (node, node + 1)));
    on_a_small_stack(|| {
        for method in [Method::MaxFlow, Method::OrdMaxFlow, Method::AhujaOrlin, Method::OrdVariant]
        {
            let flow = method.solve(&graph, 0.into(), LAST.into(), &|_| 1_u8).unwrap();
            assert_eq!(flow.value(), 1);
            if method == Method::MaxFlow {
                assert_eq!(flow.largest_min_cut().source_side().count(), LAST as usize);
                assert_eq!(flow.paths().next().unwrap().edges.len(), LAST as usize);
            }
        }
    });
}

#[test]
fn sums_overflow_but_the_answer_fits() {
    answers(&Spec::parse("sa:200 sb:200 ac:200 bc:200 ct:5"), 5);
    answers(&Spec::parse("sa:200 sb:200 ac:200 bc:200 ct:5").undirected(), 5);
}

#[test]
fn the_answer_does_not_fit() {
    let text = "sa:200 sb:200 at:200 bt:200";
    assert_eq!(value::<u8>(text), None);
    assert_eq!(check_on_every_graph_type::<u8>(&Spec::parse(text)), []);
    assert_eq!(check_on_every_graph_type::<u8>(&Spec::parse(text).undirected()), []);
}

#[test]
fn the_answer_is_the_largest_of_its_type() {
    assert_eq!(value::<i8>("sa:100 sb:27 at:127 bt:127"), Some(127));
    answers(&Spec::parse("sa:200 sb:55 at:255 bt:255"), 255);
}

#[test]
fn unlimited_edges() {
    answers(&Spec::parse("sa:255 sb:255 at:3 bt:4"), 7);
}

#[test]
fn every_integer_type_is_exact_up_to_its_maximum() {
    fn check<C: Int>() {
        let (max, less) = (C::largest(), C::largest() - 27);
        assert_eq!(value::<C>(&format!("sa:{max} sb:{max} at:3 bt:4")), Some(7));
        assert_eq!(value::<C>(&format!("sa:{less} sb:27 at:{max} bt:{max}")), Some(max));
        assert_eq!(value::<C>(&format!("sa:{less} sb:28 at:{max} bt:{max}")), None);
        assert_eq!(value::<C>(&format!("sa:{max} sa:{max} sa:{max} at:{max}")), Some(max));
        // The first edge could swallow all that the type can count, and leads nowhere much.
        assert_eq!(
            value::<C>(&format!("sa:{max} at:1 sb:{max} bc:{less} ct:{max}")),
            Some(less + 1)
        );
    }
    let unsigned = [check::<u8>, check::<u16>, check::<u32>, check::<u64>, check::<u128>];
    let signed = [check::<i8>, check::<i16>, check::<i32>, check::<i64>, check::<i128>];
    for check in unsigned.into_iter().chain(signed).chain([check::<usize>, check::<isize>]) {
        check();
    }
}

#[test]
fn which_cut() {
    for answer in answers(&Spec::parse("sa:5 ab:2 bc:2 ct:5"), 2) {
        let sides = answer.cuts.map(|cut| cut.unwrap().source_side);
        assert_eq!(sides, [nodes("sa"), nodes("sab")]);
    }
}

#[test]
fn lone_nodes() {
    for answer in answers(&Spec { node_count: 3, ..Spec::parse("st:3") }, 3) {
        let sides = answer.cuts.map(|cut| cut.unwrap().source_side);
        assert_eq!(sides, [nodes("s"), nodes("sa")]);
    }
}

#[test]
fn no_edges() {
    answers(&Spec::parse(""), 0);
    answers(&Spec::parse("").undirected(), 0);
}

#[test]
fn zero_capacity() {
    for answer in answers(&Spec::parse("st:4 sa:0 at:6"), 4) {
        assert_eq!(answer.cuts[0].as_ref().unwrap().edges, [0, 1]);
    }
}

#[test]
fn opposite_edges() {
    answers(&Spec::parse("sa:5 ab:4 ba:3 bt:6 sb:1"), 5);
}

#[test]
fn parallel_edges() {
    answers(&Spec::parse("sa:2 sa:3 at:1 at:9"), 5);
    answers(&Spec::parse("sa:2 as:3 at:1 ta:9").undirected(), 5);
}

#[test]
fn flow_that_could_go_round() {
    for answer in answers(&Spec::parse("sa:3 ab:3 bs:3 at:1"), 1) {
        assert_eq!(answer.flows[1].amount, 0);
    }
}

#[test]
fn self_loop() {
    let spec = Spec::parse("sa:5 aa:9 at:3");
    for answer in [answers(&spec, 3), answers(&spec.undirected(), 3)].concat() {
        assert_eq!(answer.flows[1].amount, 0);
    }
}

#[test]
fn undirected_edges_say_which_way_they_are_used() {
    let used = |from, to| EdgeFlow { from: node(from), to: node(to), amount: 3 };
    for answer in answers(&Spec::parse("as:5 ta:3").undirected(), 3) {
        assert_eq!(answer.flows, [used('s', 'a'), used('a', 't')]);
    }
}

/// The ord variant as published falls one short on these, under some ways of breaking ties.
/// Rotating and reversing the edge list varies the ties.
#[test]
fn the_counterexamples_to_the_published_variant() {
    let first = "0>1:4 2>5:6 1>2:4 0>4:2 2>6:4 1>3:5 5>6:6 0>5:3 3>4:3 4>5:4 2>3:6";
    let second = "3>4:5 4>5:3 2>7:5 6>7:4 2>3:4 5>6:4 2>6:7 0>3:2 1>2:7 0>1:6 1>6:3 2>4:5";
    for (text, sink, maximum) in [(first, 6, 9), (second, 7, 8)] {
        let edges = text.split(' ').map(|word| {
            let [tail, head, capacity] = [0, 2, 4].map(|at| word.as_bytes()[at] - b'0');
            (tail.into(), head.into(), capacity.into())
        });
        let mut spec = Spec::plain(sink + 1, 0, sink, edges);
        for _ in 0..2 {
            for _ in 0..spec.edges.len() {
                answers(&spec, maximum);
                spec.edges.rotate_left(1);
            }
            spec.edges.reverse();
        }
    }
}
