//! Single cases: faults that users report, refusals, and the edges of each call.

use ordflow::{Algorithm, Error, InCuts, Problem};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::graphmap::DiGraphMap;

#[test]
fn no_finite_cut_is_an_overflow_with_a_path_to_show() {
    let edges = [('s', 'a', true), ('a', 't', true), ('s', 't', false)];
    let graph = DiGraphMap::<_, bool>::from_edges(edges);
    let integers = || {
        Problem::new(&graph, |(_, _, &free)| if free { u32::MAX } else { 4 }).source('s').sink('t')
    };
    assert_eq!(integers().solve().err(), Some(Error::Overflow { sink: 't' }));
    assert_eq!(integers().unlimited_path().unwrap().unwrap().nodes, ['s', 'a', 't']);
    let floats = |top: f64| {
        Problem::new_float(&graph, move |(_, _, &free)| if free { top } else { 4.0 })
            .source('s')
            .sink('t')
    };
    for top in [f64::INFINITY, f64::MAX] {
        let path = floats(top).unlimited_path().unwrap().unwrap();
        assert_eq!((path.nodes, path.amount), (vec!['s', 'a', 't'], top));
    }
    for (first, second) in [(f64::INFINITY, f64::MAX), (f64::MAX, f64::INFINITY)] {
        let mixed = Problem::new_float(&graph, |edge| match edge {
            (_, _, false) => 4.0,
            ('s', ..) => first,
            _ => second,
        });
        assert_eq!(mixed.source('s').sink('t').unlimited_path().unwrap().unwrap().amount, f64::MAX);
    }
    let error = floats(f64::INFINITY).solve().unwrap_err();
    assert_eq!(error, Error::Overflow { sink: 't' });
    assert!(
        ["too large", "path of unlimited edges"]
            .iter()
            .all(|cause| error.to_string().contains(cause))
    );
    assert_eq!(floats(-1.0).unlimited_path(), Err(Error::NegativeCapacity { edge: ('s', 'a') }));
}

#[test]
fn a_circulation_needs_no_terminals_and_takes_none() {
    let graph = DiGraphMap::<_, u8>::from_edges([('a', 'b', 1), ('b', 'a', 0)]);
    let problem = || Problem::new(&graph, |_| 3).lower_bounds(|(_, _, &least)| least);
    let flow = problem().circulation().unwrap();
    assert_eq!((flow.edge_flow(('a', 'b')), flow.edge_flow(('b', 'a')), flow.value()), (1, 1, 0));
    assert_eq!(
        problem().sink('b').circulation().err(),
        Some(Error::UnexpectedTerminal { node: 'b' })
    );
    assert_eq!(problem().solve().err(), Some(Error::NoSource));
    assert_eq!(problem().min_flow().err(), Some(Error::NoSource));
}

#[test]
fn a_graph_without_nodes_has_a_circulation() {
    let graph = DiGraph::<(), ()>::new();
    assert_eq!(Problem::new(&graph, |_| 1).circulation().unwrap().value(), 0);
    assert_eq!(Problem::new_float(&graph, |_| 1.0).circulation().unwrap().value(), 0.0);
}

#[test]
fn a_refused_change_leaves_the_solver_as_it_was() {
    let graph = DiGraphMap::<_, f64>::from_edges([('s', 'a', 5.0), ('a', 't', 3.0)]);
    let mut solver =
        Problem::new_float(&graph, |(_, _, &c)| c).source('s').sink('t').solver().unwrap();
    let refusals = [
        (solver.set_terminals('a', 'a'), Error::SourceIsSink { node: 'a' }),
        (solver.set_terminals('a', 'x'), Error::MissingNode { node: 'x' }),
        (solver.set_terminals('x', 'a'), Error::MissingNode { node: 'x' }),
        (solver.set_supply('x', 1.0), Error::MissingNode { node: 'x' }),
        (solver.set_supply('a', 1.0), Error::NotASource { node: 'a' }),
        (solver.set_supply('t', 1.0), Error::NotASource { node: 't' }),
        (solver.set_demand('s', 1.0), Error::NotASink { node: 's' }),
        (solver.set_supply('s', -1.0), Error::NegativeNodeCapacity { node: 's' }),
        (solver.set_demand('t', f64::NAN), Error::NotANumber { edge: None, node: Some('t') }),
    ];
    refusals.into_iter().for_each(|(result, error)| assert_eq!(result, Err(error)));
    assert_eq!(solver.solve().unwrap().value(), 3.0);
}

#[test]
fn a_limit_holds_for_each_pair() {
    let graph = DiGraphMap::<_, u8>::from_edges([('s', 'a', 5), ('a', 't', 3)]);
    let problem = Problem::new(&graph, |(_, _, &c)| c).source('s').sink('t').limit(4);
    let mut solver = problem.solver().unwrap();
    solver.set_terminals('s', 'a').unwrap();
    let flow = solver.solve().unwrap();
    assert_eq!((flow.value(), flow.all_min_cuts().is_none()), (4, true));
    solver.set_terminals('a', 't').unwrap();
    let cuts = solver.solve().unwrap().all_min_cuts().unwrap();
    assert_eq!(
        [('a', 't'), ('s', 'a'), ('x', 'y')].map(|edge| cuts.edge(edge)),
        [InCuts::Every, InCuts::None, InCuts::None]
    );
}

/// An unlimited terminal among several hangs from two links. A solve that starts from an earlier
/// flow fills the first, and leaves some on the second.
#[test]
fn a_terminals_flow_is_that_of_both_its_links() {
    let graph = DiGraph::<(), u8>::from_edges([(4, 3, 1), (4, 3, 100), (0, 4, 200), (3, 0, 200)]);
    for &algorithm in Algorithm::ALL {
        let problem = Problem::new(&graph, |e| *e.weight()).algorithm(algorithm);
        let problem = problem.source(0.into()).source(1.into()).sink(2.into()).sink(3.into());
        let mut solver = problem.solver().unwrap();
        assert_eq!(solver.solve().unwrap().value(), 101);
        solver.set_capacity(0.into(), 200).unwrap();
        let flow = solver.solve().unwrap();
        assert_eq!([0, 1, 2, 3].map(|node| flow.terminal_flow(node.into())), [200, 0, 0, 200]);
    }
}

/// The shortest path is `sabct`. The next goes from `c` to `a`, which closes a cycle of flow.
#[test]
fn a_pairs_flow_goes_round_no_cycle() {
    let walks = ["sabct", "s123ca456t"].map(str::as_bytes);
    let edges = walks.iter().flat_map(|walk| walk.windows(2)).map(|pair| (pair[0], pair[1]));
    let graph = DiGraphMap::<u8, ()>::from_edges(edges);
    let mut solver = Problem::new(&graph, |_| 1).source(b'a').sink(b'b').solver().unwrap();
    solver.set_terminals(b's', b't').unwrap();
    let flow = solver.solve().unwrap();
    assert_eq!(flow.value(), 2);
    assert_eq!([(b'a', b'b'), (b'b', b'c'), (b'c', b'a')].map(|edge| flow.edge_flow(edge)), [0; 3]);
}

#[test]
fn the_listing_is_lazy_and_nothing_recurses() {
    // Each of 100,000 nodes in a row can end the source side, and 64 more are free to be anywhere.
    let length = 100_000;
    let mut graph = DiGraph::<(), u8>::from_edges((0..length).map(|node| (node, node + 1, 255)));
    (0..64).for_each(|_| _ = graph.add_node(()));
    let problem =
        || Problem::new(&graph, |e| *e.weight()).source(0.into()).sink(NodeIndex::from(length));
    let flow = problem().solve().unwrap();
    let cuts = flow.all_min_cuts();
    assert!(graph.edge_indices().all(|edge| cuts.edge(edge) == InCuts::Some));
    assert_eq!(cuts.iter().take(3).filter(|cut| cut.edges().len() == 1).count(), 3);
    assert_eq!(problem().unlimited_path().unwrap().unwrap().edges.len(), length as usize);
}

#[test]
fn all_minimum_cuts_print_their_capacity() {
    let graph = DiGraphMap::<_, u8>::from_edges([('s', 't', 4)]);
    let flow = ordflow::max_flow(&graph, 's', 't', |(_, _, &size)| size).unwrap();
    assert_eq!(format!("{:?}", flow.all_min_cuts()), "MinCuts { capacity: 4, .. }");
}

#[test]
fn idle_nodes_do_not_multiply_the_distinct_cuts() {
    let idle = ('A'..).take(20).map(|node| (node, 'a', 1));
    let graph = DiGraphMap::<_, u8>::from_edges(idle.chain([('s', 'a', 1), ('a', 't', 1)]));
    let flow = ordflow::max_flow(&graph, 's', 't', |(_, _, &capacity)| capacity).unwrap();
    let cuts = flow.all_min_cuts();
    let edges: Vec<Vec<_>> = cuts.distinct().map(|cut| cut.edges().collect()).collect();
    assert_eq!(edges, [[('s', 'a')], [('a', 't')]]);
}

#[test]
fn distinct_cuts_come_one_at_a_time() {
    let paths = ('A'..='Z').chain('a'..='r').flat_map(|node| [('s', node, 1), (node, 't', 1)]);
    let graph = DiGraphMap::<_, u8>::from_edges(paths);
    let flow = ordflow::max_flow(&graph, 's', 't', |(_, _, &capacity)| capacity).unwrap();
    let cuts = flow.all_min_cuts();
    let edges = cuts.distinct().take(100).map(|cut| Vec::from_iter(cut.edges()));
    assert_eq!(std::collections::BTreeSet::from_iter(edges).len(), 100);
}
