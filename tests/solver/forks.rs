//! A fork goes on exactly as its solver would, and apart from it.

use std::ops::ControlFlow::Continue;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ordflow::testing::Network;
use ordflow::{Counters, Problem, Solver};
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::support::for_all;

type Subject<'a> = Solver<'a, NodeIndex, EdgeIndex, u8>;

/// Makes a random move. If that is a solve with an answer, returns its work and its edges' flows.
fn play(
    solver: &mut Subject,
    graph: &DiGraph<(), u8>,
    rng: &mut Pcg64,
) -> Option<(Counters, Vec<u8>)> {
    let [one, other] = [(); 2].map(|()| NodeIndex::new(rng.random_range(0..graph.node_count())));
    let edge = EdgeIndex::new(rng.random_range(0..=graph.edge_count()));
    // A move that is refused changes nothing, and is as good as any other.
    match rng.random_range(0..8) {
        0 => drop(solver.set_terminals(one, other)),
        1 => drop(solver.set_supply(one, rng.random())),
        2..5 => drop(solver.set_capacity(edge, rng.random_range(0..30))),
        _ => {
            let flow = solver.solve().ok()?;
            let flows = graph.edge_indices().map(|edge| flow.edge_flow(edge));
            return Some((flow.counters(), flows.collect()));
        }
    }
    None
}

#[test]
fn a_fork_has_the_flow_and_the_pending_changes_and_shares_nothing() {
    fn property(network: Network<u8, 30>, seed: u64) {
        let graph = network.graph();
        let problem = Problem::new(graph, |e| *e.weight());
        let mut solver = problem.source(network.source()).sink(network.sink()).solver().unwrap();
        for round in 0..5 {
            let history = |solver: &mut Subject| {
                let rng = &mut Pcg64::seed_from_u64(seed ^ round);
                Vec::from_iter((0..6).map(|_| play(solver, graph, rng)))
            };
            assert_eq!(history(&mut solver.fork()), history(&mut solver));
        }
    }
    for_all(500, 10, property as fn(_, _));
}

#[test]
fn a_fork_leaves_the_callback_behind_and_can_be_sent() {
    let graph = DiGraph::<(), u8>::from_edges([(0, 1, 5), (1, 2, 3)]);
    let calls = AtomicUsize::new(0);
    let problem = Problem::new(&graph, |e| *e.weight()).source(0.into()).sink(2.into());
    let problem = problem.on_progress(|_| {
        calls.fetch_add(1, Relaxed);
        Continue(())
    });
    let mut solver = problem.solver().unwrap();
    let mut fork = solver.fork();
    let value = std::thread::spawn(move || fork.solve().unwrap().value()).join().unwrap();
    assert_eq!((value, calls.load(Relaxed)), (3, 0));
    assert_eq!((solver.solve().unwrap().value(), calls.load(Relaxed)), (3, 1));
}
