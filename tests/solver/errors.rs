//! Bad input gets the error that names its cause. The errors that depend on the flow itself are
//! checked against the reference wherever a random problem ends in one.

use ordflow::{Error, Problem, Violation, min_cut, verify};
use petgraph::Direction::Incoming;
use petgraph::csr::Csr;
use petgraph::graph::{DiGraph, EdgeIndex, EdgeReference, NodeIndex, UnGraph};
use petgraph::graphmap::DiGraphMap;
use petgraph::matrix_graph::DiMatrix;
use petgraph::visit::{EdgeFiltered, EdgeRef, NodeFiltered};

use crate::support::run::{Method, PerEdge};

type Refusal = Error<NodeIndex, EdgeIndex>;

/// The path 0, 1, 2.
fn path(capacities: [i8; 2]) -> (DiGraph<(), i8>, [NodeIndex; 3]) {
    let graph = DiGraph::from_edges([(0, 1, capacities[0]), (1, 2, capacities[1])]);
    (graph, [0, 1, 2].map(NodeIndex::new))
}

type PathProblem<'a> = Problem<'a, &'a DiGraph<(), i8>, i8, PerEdge<'a, &'a DiGraph<(), i8>, i8>>;

fn problem_on(graph: &DiGraph<(), i8>) -> PathProblem<'_> {
    Problem::new(graph, Box::new(|e| *e.weight()))
}

/// Every way to finish the problem must give the error.
#[track_caller]
fn assert_refused<'a>(problem: impl Fn() -> PathProblem<'a>, error: Refusal) {
    assert_eq!(problem().solve().err().as_ref(), Some(&error));
    assert_eq!(problem().min_cut().err().as_ref(), Some(&error));
    assert_eq!(problem().solver().err().as_ref(), Some(&error));
    assert_eq!(problem().limit(1).solve().err().as_ref(), Some(&error));
    let no_flow: fn(EdgeReference<i8>) -> i8 = |_| 0;
    assert_eq!(problem().verify(no_flow), Err(Violation::Invalid(error)));
}

#[test]
fn the_plain_calls_refuse_bad_terminals_and_capacities() {
    let (graph, [s, a, t]) = path([3, -1]);
    let absent = NodeIndex::new(3);
    for (source, sink, least, error) in [
        (a, a, 0, Error::SourceIsSink { node: a }),
        (absent, t, 0, Error::MissingNode { node: absent }),
        (s, NodeIndex::end(), 0, Error::MissingNode { node: NodeIndex::end() }),
        // The edge lies beyond the sink, where no flow would ever meet it.
        (s, a, -1, Error::NegativeCapacity { edge: 1.into() }),
    ] {
        let capacity = |e: EdgeReference<i8>| least.max(*e.weight());
        for method in Method::all() {
            assert_eq!(method.solve(&graph, source, sink, &capacity).err().as_ref(), Some(&error));
        }
        assert_eq!(min_cut(&graph, source, sink, capacity).err().as_ref(), Some(&error));
        assert_eq!(verify(&graph, source, sink, capacity, |_| 0), Err(Violation::Invalid(error)));
    }
}

#[test]
fn a_negative_self_loop_is_refused() {
    let graph = DiGraph::<(), i8>::from_edges([(0, 1, 1), (1, 1, i8::MIN)]);
    for method in Method::all() {
        let refused = method.solve(&graph, 0.into(), 1.into(), &|e| *e.weight()).err();
        assert_eq!(refused, Some(Error::NegativeCapacity { edge: 1.into() }));
    }
}

#[test]
fn an_absent_terminal_is_refused_on_other_graph_types() {
    fn assert_missing<G: ordflow::FlowGraph>(graph: G, present: G::NodeId, absent: G::NodeId) {
        let refused = ordflow::max_flow(graph, present, absent, |_| 1_u8).err();
        assert!(matches!(refused, Some(Error::MissingNode { node }) if node == absent));
    }
    // `GraphMap` panics if asked for the index of a node that it lacks.
    assert_missing(&DiGraphMap::<i64, usize>::from_edges([(5, 6)]), 5, 7);
    assert_missing(&Csr::<(), usize>::with_nodes(2), 0, 2);
    assert_missing(&DiGraph::<(), usize>::new(), 0.into(), 0.into());

    let mut matrix = DiMatrix::<(), usize>::from_edges([(0, 1), (1, 2)]);
    matrix.remove_node(1.into());
    assert_missing(&matrix, 0.into(), 1.into());

    let (graph, [s, a, _]) = path([1, 1]);
    assert_missing(&NodeFiltered::from_fn(&graph, |node| node != a), s, a);
}

#[test]
fn contradictory_terminals_are_refused() {
    let (graph, [s, a, t]) = path([3, 3]);
    let bare = || problem_on(&graph);
    let whole = || bare().source(s).sink(t);
    assert_refused(|| bare().sink(t), Error::NoSource);
    assert_refused(|| bare().source(s), Error::NoSink);
    assert_refused(|| whole().sink_with_demand(s, 1), Error::SourceIsSink { node: s });
    assert_refused(
        || whole().source(a).source_with_supply(s, 1),
        Error::DuplicateTerminal { node: s },
    );
    assert_refused(|| whole().sink(t), Error::DuplicateTerminal { node: t });
    assert_refused(|| whole().sink(7.into()), Error::MissingNode { node: 7.into() });
}

#[test]
fn bad_amounts_are_refused() {
    let (graph, [s, a, t]) = path([5, 3]);
    let whole = || problem_on(&graph).source(s).sink(t);
    let at_a = || Error::NegativeNodeCapacity { node: a };
    assert_refused(|| whole().source_with_supply(a, -1), at_a());
    assert_refused(|| whole().sink_with_demand(a, -1), at_a());
    assert_refused(|| whole().node_capacities(|node| (node == a).then_some(-1)), at_a());
    let edge = EdgeIndex::new(1);
    assert_refused(|| whole().lower_bounds(|e| e.weight() - 4), Error::NegativeLowerBound { edge });
    assert_refused(|| whole().lower_bounds(|_| 4), Error::LowerBoundAboveCapacity { edge });
    assert_eq!(whole().limit(-1).solve().err(), Some(Error::NegativeLimit));
    let forced = whole().lower_bounds(|_| 2);
    assert_eq!(forced.limit(1).solve().err(), Some(Error::LimitBelowLowerBounds));
}

#[test]
fn an_undirected_edge_takes_no_lower_bound_but_zero() {
    let graph = UnGraph::<(), usize>::from_edges([(0, 1, 0), (1, 2, 1)]);
    let problem = || Problem::new(&graph, |_| 4_u8).source(0.into()).sink(2.into());
    let refused = problem().lower_bounds(|e| *e.weight() as u8).solve().err();
    assert_eq!(refused, Some(Error::UndirectedLowerBound { edge: 1.into() }));
    assert_eq!(problem().lower_bounds(|_| 0).solve().unwrap().value(), 4);
}

#[test]
fn a_refused_change_leaves_the_solver_as_it_was() {
    let (graph, [s, a, t]) = path([5, 3]);
    let problem = problem_on(&graph).source(s).sink(t).lower_bounds(|_| 2);
    let mut solver = problem.node_capacities(|node| (node == a).then_some(9)).solver().unwrap();
    let (edge, absent_edge, absent_node) = (1.into(), 2.into(), 3.into());
    for _ in 0..2 {
        assert_eq!(solver.set_capacity(edge, -1), Err(Error::NegativeCapacity { edge }));
        assert_eq!(solver.set_capacity(edge, 1), Err(Error::LowerBoundAboveCapacity { edge }));
        assert_eq!(
            solver.set_capacity(absent_edge, 4),
            Err(Error::MissingEdge { edge: absent_edge })
        );
        assert_eq!(solver.set_node_capacity(a, -1), Err(Error::NegativeNodeCapacity { node: a }));
        assert_eq!(solver.set_node_capacity(t, 1), Err(Error::NoNodeCapacity { node: t }));
        assert_eq!(
            solver.set_node_capacity(absent_node, 1),
            Err(Error::MissingNode { node: absent_node })
        );
        assert_eq!(solver.solve().unwrap().value(), 3);
    }
}

#[test]
fn a_filtered_edge_cannot_be_changed() {
    let (graph, [s, _, t]) = path([5, 3]);
    let edge = EdgeIndex::new(0);
    let filtered = EdgeFiltered::from_fn(&graph, |e| e.id() != edge);
    let problem = Problem::new(&filtered, |e| *e.weight()).source(s).sink(t);
    assert_eq!(problem.solver().unwrap().set_capacity(edge, 4), Err(Error::MissingEdge { edge }));
}

#[test]
fn messages_name_the_cause_and_the_culprit() {
    let (node, edge) = ("N", "E");
    let infeasible =
        Error::Infeasible { nodes: vec![node], full_nodes: vec!["F"], direction: Incoming };
    let cases: [(Error<&str, &str>, &[&str]); 22] = [
        (Error::NoSource, &["no source"]),
        (Error::NoSink, &["no sink"]),
        (Error::SourceIsSink { node }, &["\"N\"", "source", "sink"]),
        (Error::DuplicateTerminal { node }, &["\"N\"", "twice"]),
        (Error::MissingNode { node }, &["\"N\"", "not in the graph"]),
        (Error::MissingEdge { edge }, &["\"E\"", "not in the graph"]),
        (Error::NoNodeCapacity { node }, &["\"N\"", "no capacity"]),
        (Error::NegativeCapacity { edge }, &["\"E\"", "negative capacity"]),
        (Error::NegativeLowerBound { edge }, &["\"E\"", "negative lower bound"]),
        (Error::NegativeNodeCapacity { node }, &["\"N\"", "negative"]),
        (Error::NegativeLimit, &["limit", "negative"]),
        (Error::NotANumber { edge: Some(edge), node: None }, &["\"E\"", "NaN"]),
        (Error::NotANumber { edge: None, node: Some(node) }, &["\"N\"", "NaN"]),
        (Error::NotANumber { edge: None, node: None }, &["limit", "NaN"]),
        (Error::LowerBoundAboveCapacity { edge }, &["\"E\"", "above"]),
        (Error::UndirectedLowerBound { edge }, &["\"E\"", "undirected"]),
        (infeasible, &["\"N\"", "\"F\"", "into"]),
        (Error::LimitBelowLowerBounds, &["limit", "lower bounds"]),
        (Error::Overflow { sink: node }, &["\"N\"", "does not fit"]),
        (Error::TooLarge, &["too many"]),
        (Error::Cycle { node }, &["\"N\"", "cycle"]),
        (Error::Cancelled, &["cancelled"]),
    ];
    for (error, words) in cases {
        let message = error.to_string();
        assert!(words.iter().all(|word| message.contains(word)), "{error:?} says: {message}");
    }
}
