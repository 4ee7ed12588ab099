//! Networks too large to list the cuts of, against fresh solves; and the work that a pair takes.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use ordflow::{Algorithm, Error, InCuts, Problem, max_flow, verify};
use petgraph::algo::is_cyclic_directed;
use petgraph::graph::{DiGraph, Graph, NodeIndex};
use petgraph::visit::EdgeRef;
use petgraph::{Directed, EdgeType, Undirected};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// Preferential attachment, with this share of the edges pointing from the older node.
fn scale_free<Ty: EdgeType>(nodes: u32, turned: f64, rng: &mut Pcg64) -> Graph<(), i64, Ty> {
    let (mut ends, mut edges) = (vec![0], Vec::new());
    for node in 1..nodes {
        for _ in 0..4 {
            let old = ends[rng.random_range(0..ends.len())];
            let (tail, head) = if rng.random_bool(turned) { (old, node) } else { (node, old) };
            edges.push((tail, head, rng.random_range(1..100)));
            ends.extend([old, node]);
        }
    }
    Graph::from_edges(edges)
}

/// Rows that each lead to the next, so that a flow from end to end is far from local.
fn band<Ty: EdgeType>(rng: &mut Pcg64) -> Graph<(), i64, Ty> {
    let edges = (0..1800).map(|edge| {
        (edge / 3, edge / 30 * 10 + rng.random_range(10..20), rng.random_range(1..100))
    });
    Graph::from_edges(edges)
}

fn pair<Ty: EdgeType>(graph: &Graph<(), i64, Ty>, rng: &mut Pcg64) -> (NodeIndex, NodeIndex) {
    let count = graph.node_count();
    let source = rng.random_range(0..count);
    (NodeIndex::new(source), NodeIndex::new((source + rng.random_range(1..count)) % count))
}

fn pairs_match_fresh_solves<Ty: EdgeType>(original: Graph<(), i64, Ty>, rng: &mut Pcg64) {
    for &algorithm in Algorithm::ALL {
        let mut graph = original.clone();
        let problem = Problem::new(&original, |e| *e.weight()).algorithm(algorithm);
        let mut solver = problem.source(0.into()).sink(1.into()).solver().unwrap();
        let (mut source, mut sink) = (0.into(), 1.into());
        let mut used = Vec::new();
        for round in 0..if algorithm == Algorithm::Auto { 80 } else { 12 } {
            if round % 2 == 0 {
                (source, sink) = pair(&graph, rng);
                solver.set_terminals(source, sink).unwrap();
            }
            for edge in used.drain(..).step_by(5) {
                graph[edge] = rng.random_range(0..100);
                solver.set_capacity(edge, graph[edge]).unwrap();
            }
            let flow = solver.solve().unwrap();
            let fresh = max_flow(&graph, source, sink, |e| *e.weight()).unwrap();
            assert_eq!(
                verify(&graph, source, sink, |e| *e.weight(), |e| flow.directed_flow(e)),
                Ok(fresh.value())
            );
            assert!(flow.min_cut().edges().eq(fresh.min_cut().edges()));
            used.extend(graph.edge_indices().filter(|&edge| flow.edge_flow(edge) > 0));
            let directions = used.iter().filter_map(|&edge| flow.edge_direction(edge));
            assert!(!is_cyclic_directed(&DiGraph::<(), ()>::from_edges(directions)));
        }
    }
}

#[test]
fn pairs_in_acyclic_cyclic_and_undirected_networks() {
    let rng = &mut Pcg64::seed_from_u64(1);
    pairs_match_fresh_solves(scale_free::<Directed>(400, 0.0, rng), rng);
    pairs_match_fresh_solves(scale_free::<Directed>(400, 0.5, rng), rng);
    pairs_match_fresh_solves(scale_free::<Undirected>(400, 0.5, rng), rng);
    pairs_match_fresh_solves(band::<Directed>(rng), rng);
    pairs_match_fresh_solves(band::<Undirected>(rng), rng);
}

/// Progress is reported at each solve's start and after each fixed amount of work. A pass to clear
/// the network would be more than that, so the further reports count such passes and long searches.
fn reports_for_pairs_near_the_start<Ty: EdgeType>(unsearched: u32) -> usize {
    let rng = &mut Pcg64::seed_from_u64(2);
    let mut graph = scale_free::<Ty>(5000, 0.5, rng);
    let pairs: Vec<_> = (0..100).map(|_| pair(&graph, rng)).collect();
    graph.extend_with_edges((5000..5000 + unsearched).map(|node| (node, node + 1, 1)));
    let reports = AtomicUsize::new(0);
    let problem = Problem::new(&graph, |e| *e.weight()).source(0.into()).sink(1.into());
    let problem = problem.on_progress(|_| {
        reports.fetch_add(1, Relaxed);
        ControlFlow::Continue(())
    });
    let mut solver = problem.solver().unwrap();
    for &(source, sink) in &pairs {
        solver.set_terminals(source, sink).unwrap();
        assert_eq!(solver.solve().unwrap().counters().relabels, 0, "an engine ran");
    }
    reports.load(Relaxed) - pairs.len()
}

#[test]
fn a_pair_takes_no_more_work_in_a_larger_network() {
    for reports in [
        reports_for_pairs_near_the_start::<Directed>,
        reports_for_pairs_near_the_start::<Undirected>,
    ] {
        let (small, large) = (reports(50_000), reports(200_000));
        assert!(small == large && large < 50, "{small} and {large} reports");
    }
}

#[test]
fn a_cancelled_search_leaves_nothing_behind() {
    let rng = &mut Pcg64::seed_from_u64(3);
    let graph = scale_free::<Undirected>(20_000, 0.5, rng);
    let (started, cancels) = (AtomicBool::new(false), AtomicBool::new(true));
    let problem = Problem::new(&graph, |e| *e.weight()).source(0.into()).sink(1.into());
    let problem =
        problem.on_progress(|_| match started.swap(true, Relaxed) && cancels.load(Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        });
    let (mut solver, mut cancelled) = (problem.solver().unwrap(), 0);
    // The oldest nodes are hubs, between which a search lasts long enough to report.
    for (source, sink) in (2..8).map(|node| (NodeIndex::new(node), NodeIndex::new(node + 1))) {
        solver.set_terminals(source, sink).unwrap();
        started.store(false, Relaxed);
        if solver.solve().err() == Some(Error::Cancelled) {
            cancelled += 1;
            cancels.store(false, Relaxed);
            let flow = solver.solve().unwrap();
            assert_eq!(
                verify(&graph, source, sink, |e| *e.weight(), |e| flow.directed_flow(e)),
                Ok(flow.value())
            );
            cancels.store(true, Relaxed);
        }
    }
    assert!(cancelled > 2);
}

#[test]
fn supplies_and_demands_change_as_in_fresh_solves() {
    let rng = &mut Pcg64::seed_from_u64(4);
    for turned in [0.0, 0.5] {
        let graph = scale_free::<Directed>(500, turned, rng);
        let problem = |amounts: &[i64]| {
            (0..30).fold(Problem::new(&graph, |e| *e.weight()), |problem, index| {
                let problem = problem.sink_with_demand(NodeIndex::new(index), amounts[index]);
                problem.source_with_supply(NodeIndex::new(400 + index), amounts[30 + index])
            })
        };
        let mut amounts = [100; 60];
        let mut solver = problem(&amounts).solver().unwrap();
        for _ in 0..40 {
            let index = rng.random_range(0..30);
            (amounts[index], amounts[30 + index]) =
                (rng.random_range(0..300), rng.random_range(0..300));
            solver.set_demand(NodeIndex::new(index), amounts[index]).unwrap();
            solver.set_supply(NodeIndex::new(400 + index), amounts[30 + index]).unwrap();
            let flow = solver.solve().unwrap();
            assert_eq!(problem(&amounts).verify(|e| flow.edge_flow(e.id())), Ok(flow.value()));
        }
    }
}

#[test]
fn a_minimum_flow_is_the_least_limit_that_can_be_met() {
    let rng = &mut Pcg64::seed_from_u64(5);
    let mut graph = band::<Directed>(rng);
    let [source, sink] = [(); 2].map(|node| graph.add_node(node));
    graph.extend_with_edges(
        (0..610).flat_map(|node| [(source, node.into(), 0), (node.into(), sink, 0)]),
    );
    let problem = || {
        Problem::new(&graph, |_| i64::MAX).lower_bounds(|e| *e.weight()).source(source).sink(sink)
    };
    let flow = problem().min_flow().unwrap();
    let value = flow.value();
    assert_eq!(problem().limit(value).verify(|e| flow.edge_flow(e.id())), Ok(value));
    assert_eq!(problem().limit(value - 1).solve().err(), Some(Error::LimitBelowLowerBounds));
    assert_eq!(flow.max_cut().unwrap().edges().map(|edge| graph[edge]).sum::<i64>(), value);
}

#[test]
fn an_edges_share_of_the_cuts_says_what_a_change_to_it_does() {
    let rng = &mut Pcg64::seed_from_u64(6);
    let graph = band::<Directed>(rng).map(|_, _| (), |_, weight| 1 + weight % 2);
    let problem = |changed, by| {
        let graph = &graph;
        let problem =
            Problem::new(graph, move |e| e.weight() + if Some(e.id()) == changed { by } else { 0 });
        (0..10).fold(problem, |problem, node| problem.source(node.into()).sink((600 + node).into()))
    };
    let flow = problem(None, 0).solve().unwrap();
    let cuts = flow.all_min_cuts();
    let in_some = graph.edge_indices().filter(|&edge| cuts.edge(edge) != InCuts::None);
    for edge in in_some.chain(graph.edge_indices().step_by(60)) {
        let changes =
            [-1, 1].map(|by| problem(Some(edge), by).solve().unwrap().value() != flow.value());
        assert_eq!(changes, [cuts.edge(edge) >= InCuts::Some, cuts.edge(edge) == InCuts::Every]);
    }
}
