//! Lower bounds that are decimals, which floats hold only roughly.

use ordflow::{Error, Problem};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::cuts::value_range;
use crate::spec::{Role, Spec, for_all};

/// The maximum and the minimum from node 0 to node 2, over edges with `(least, most)`.
fn values(edges: &[(u32, u32, (f64, f64))]) -> [Option<f64>; 2] {
    let graph = DiGraph::<(), (f64, f64)>::from_edges(edges);
    let problem = || {
        let problem = Problem::new_float(&graph, |e| e.weight().1).lower_bounds(|e| e.weight().0);
        problem.source(0.into()).sink(2.into())
    };
    let results =
        [problem().solve().map(|flow| flow.value()), problem().min_flow().map(|flow| flow.value())];
    results.map(|result| {
        result.inspect_err(|error| assert!(matches!(error, Error::Infeasible { .. }))).ok()
    })
}

#[test]
fn bounds_may_miss_by_their_own_rounding_and_no_more() {
    let through = |most| values(&[(0, 1, (0.1, 1.0)), (0, 1, (0.2, 1.0)), (1, 2, (0.0, most))]);
    assert_eq!(through(0.3), [Some(0.3); 2]);
    assert_eq!(through(f64::from_bits(0.3_f64.to_bits() - 1)), [None; 2]);
    assert_eq!(values(&[(0, 1, (4.0, 4.0)), (1, 2, (0.0, 3.0))]), [None; 2]);
    assert_eq!(values(&[(0, 1, (1e-300, 1.0)), (1, 2, (0.0, 0.0))]), [None; 2]);
}

#[test]
fn rounding_left_at_a_node_hides_no_path() {
    let edges = [(0, 1, (0.1, 1.0)), (0, 1, (0.2, 1.0)), (1, 2, (0.0, 0.3)), (0, 2, (0.0, 5.0))];
    let graph = DiGraph::<(), (f64, f64)>::from_edges(edges);
    let problem = Problem::new_float(&graph, |e| e.weight().1).lower_bounds(|e| e.weight().0);
    let flow = problem.source(0.into()).sink(2.into()).solve().unwrap();
    assert_eq!(flow.paths().map(|path| path.amount).sum::<f64>(), 5.3);
}

#[test]
fn self_loops_may_miss_their_nodes_capacity_by_rounding() {
    let graph = DiGraph::<(), f64>::from_edges([(0, 0, 0.1), (0, 0, 0.2)]);
    let fits = |most| {
        let problem = Problem::new_float(&graph, |_| 1.0).lower_bounds(|e| *e.weight());
        problem.node_capacities(|_| Some(most)).circulation().is_ok()
    };
    assert_eq!([0.3, 0.299_999_999].map(fits), [true, false]);
}

#[test]
fn a_large_bound_elsewhere_excuses_nothing() {
    assert_eq!(values(&[(0, 1, (0.31, 1.0)), (1, 2, (0.0, 0.3)), (0, 2, (1e18, 1e18))]), [None; 2]);
}

#[test]
fn a_huge_flow_beside_tight_bounds_does_not_break_them() {
    for beside in [1e25, 1e30, 1e33, 1e37, 1e300] {
        let edges = [
            (0, 1, (0.75, 0.75)),
            (1, 2, (0.0, 0.375)),
            (1, 2, (0.0, 0.375)),
            (0, 2, (0.0, beside)),
        ];
        assert_eq!(values(&edges), [Some(beside), Some(0.75)]);
    }
}

#[test]
fn the_same_goes_for_a_limit_and_for_f32() {
    let graph = DiGraph::<(), f32>::from_edges([(0, 1, 0.1), (0, 1, 0.6)]);
    let within = |limit| {
        let problem = Problem::new_float(&graph, |_| 1.0).lower_bounds(|e| *e.weight());
        problem.source(0.into()).sink(1.into()).limit(limit).solve().map(|flow| flow.value())
    };
    assert_eq!(within(0.7), Ok(0.7));
    assert_eq!(within(0.699_999), Err(Error::LimitBelowLowerBounds));
}

#[test]
fn tenths_are_answered_as_whole_numbers_are() {
    fn property(spec: Spec) {
        let spec = Spec { undirected: false, ..spec };
        let tenths = |amount: i128| amount as f64 / 10.0;
        let mut graph = DiGraph::<(), (f64, f64)>::new();
        let nodes: Vec<_> = spec.roles.iter().map(|_| graph.add_node(())).collect();
        for edge in &spec.edges {
            graph.add_edge(
                nodes[edge.tail],
                nodes[edge.head],
                (tenths(edge.lower), tenths(edge.capacity)),
            );
        }
        let problem = || {
            let bare = Problem::new_float(&graph, |e| e.weight().1)
                .lower_bounds(|e| e.weight().0)
                .node_capacities(|node: NodeIndex| spec.node_capacities[node.index()].map(tenths));
            let amount = |amount: Option<i128>| amount.map_or(f64::INFINITY, tenths);
            nodes.iter().zip(&spec.roles).fold(bare, |problem, (&node, role)| match *role {
                Role::Inner => problem,
                Role::Source(supply) => problem.source_with_supply(node, amount(supply)),
                Role::Sink(demand) => problem.sink_with_demand(node, amount(demand)),
            })
        };
        let Some((least, most)) = value_range(&spec) else {
            return assert!(matches!(problem().solve(), Err(Error::Infeasible { .. })));
        };
        let assert_near =
            |found: f64, whole| assert!((found - tenths(whole)).abs() < 1e-12, "{found}");
        assert_near(problem().min_flow().unwrap().value(), least);
        let flow = problem().solve().unwrap();
        assert_near(flow.value(), most);
        assert_near(flow.paths().map(|path| path.amount).sum(), most);
        assert_near(problem().verify(|e| flow.edge_flow(e.id())).unwrap(), most);
        for edge in graph.edge_references() {
            assert!((edge.weight().0..=edge.weight().1).contains(&flow.edge_flow(edge.id())));
        }
    }
    for_all(8000, property as fn(_));
}
