//! Solves one network with each of the library's three algorithms.

use std::time::Instant;

use ordflow::{Algorithm, Problem, paper};
use petgraph::graph::EdgeReference;

use crate::networks::{Network, Size};
use crate::work::Work;

/// In the order of [`Trial::runs`]: Ahuja–Orlin, the variant, the tuned engine.
pub const ALGORITHMS: [&str; 3] = ["A&O", "VA&O", "tuned"];

pub struct Run {
    /// The whole call, from the petgraph graph to every edge's flow.
    pub milliseconds: f64,
    pub work: Work,
}

pub struct Trial {
    pub size: Size,
    pub runs: [Run; 3],
}

impl Trial {
    /// Panics if the algorithms disagree on the value.
    pub fn new((size, network): (Size, Network)) -> Self {
        let (graph, source, sink) = (&network.graph, network.source, network.sink);
        let capacity = |edge: EdgeReference<u64>| *edge.weight();
        let solvers: [&dyn Fn() -> _; 3] = [
            &|| paper::ahuja_orlin(graph, source, sink, capacity),
            &|| paper::ord_variant(graph, source, sink, capacity),
            &|| {
                let problem = Problem::new(graph, capacity).source(source).sink(sink);
                problem.algorithm(Algorithm::ExcessScaling).solve()
            },
        ];
        let mut value = None;
        let runs = solvers.map(|solve| {
            let start = Instant::now();
            let flow = solve().expect("the generators make valid acyclic networks");
            let milliseconds = start.elapsed().as_secs_f64() * 1e3;
            assert_eq!(*value.get_or_insert(flow.value()), flow.value());
            let work = flow.counters().into();
            Run { milliseconds, work }
        });
        Self { size, runs }
    }
}
