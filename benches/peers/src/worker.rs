//! The child process for the jobs written in Rust.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Context, Result, bail};
use num_traits::PrimInt;
use ordflow::Problem;
use petgraph::graph::{EdgeIndex, Graph, UnGraph};
use rs_graph::maxflow::PushRelabel;
use rs_graph::traits::IndexGraph;
use rs_graph::{Buildable, Builder, Net};

use crate::bipartite::{Bipartite, with_ordflow, with_petgraph};
use crate::families::Instance;
use crate::job::Job;
use crate::peer::Peer;

pub fn run(job: Job, instance: &Instance) -> Result<()> {
    match job {
        Job::MaxFlow | Job::Turned => max_flow::<u64>(instance),
        Job::MaxFlowU32 => max_flow::<u32>(instance),
        Job::MaxFlowI128 => max_flow::<i128>(instance),
        Job::Call(call) => {
            let posed = call.pose(instance).context("the network is no such reduction")?;
            let stopwatch = Stopwatch::start();
            stopwatch.report(call.solve(&posed)?)
        }
        Job::Matching => matching(instance, with_ordflow),
        Job::Peer(Peer::MaximumMatching) => matching(instance, with_petgraph),
        Job::Peer(Peer::RsGraph) => rs_graph(instance),
        _ => on_existing_graph(job, instance),
    }
}

/// Started once the input is in memory, and stopped before anything is freed.
struct Stopwatch(Instant);

impl Stopwatch {
    fn start() -> Self {
        println!("{}", crate::child::READY);
        Stopwatch(Instant::now())
    }

    fn report(self, value: impl PrimInt) -> Result<()> {
        let nanoseconds = self.0.elapsed().as_nanos();
        let value = value.to_u64().context("the value does not fit 64 bits")?;
        println!("{value} {nanoseconds}");
        Ok(())
    }
}

fn read_every_flow<C: PrimInt>(graph: &Graph<(), C>, flow: impl Fn(EdgeIndex) -> C) {
    black_box(graph.edge_indices().fold(C::zero(), |checksum, edge| checksum ^ flow(edge)));
}

fn max_flow<C: PrimInt + TryFrom<u64>>(instance: &Instance) -> Result<()> {
    let (graph, (source, sink)) = (instance.to_graph::<C>(), instance.terminals());
    let stopwatch = Stopwatch::start();
    let flow = ordflow::max_flow(&graph, source, sink, |edge| *edge.weight())?;
    read_every_flow(&graph, |edge| flow.edge_flow(edge));
    stopwatch.report(flow.value())
}

fn on_existing_graph(job: Job, instance: &Instance) -> Result<()> {
    let (graph, (source, sink)) = (&instance.to_graph::<u64>(), instance.terminals());
    let stopwatch = Stopwatch::start();
    match job {
        Job::Method(algorithm) => {
            let problem = Problem::new(graph, |edge| *edge.weight()).source(source).sink(sink);
            let flow = problem.algorithm(algorithm).solve()?;
            read_every_flow(graph, |edge| flow.edge_flow(edge));
            stopwatch.report(flow.value())
        }
        Job::MinCut => {
            let cut = ordflow::min_cut(graph, source, sink, |edge| *edge.weight())?;
            stopwatch.report(cut.capacity())
        }
        Job::CloneGraph => {
            let copy = black_box(graph.clone());
            stopwatch.report(copy.edge_count())
        }
        Job::Peer(Peer::Dinics) => stopwatch.report(petgraph::algo::dinics(graph, source, sink).0),
        Job::Peer(Peer::FordFulkerson) => {
            stopwatch.report(petgraph::algo::ford_fulkerson(graph, source, sink).0)
        }
        _ => bail!("{} has a driver of its own", job.title()),
    }
}

fn matching(instance: &Instance, solve: fn(&UnGraph<(), ()>) -> Result<usize>) -> Result<()> {
    let bipartite = Bipartite::from_reduction(instance);
    let graph = bipartite.to_graph();
    let stopwatch = Stopwatch::start();
    stopwatch.report(solve(&graph)?)
}

fn rs_graph(instance: &Instance) -> Result<()> {
    let capacities: Vec<i64> = instance.edges.iter().map(|edge| edge.2 as i64).collect();
    let stopwatch = Stopwatch::start();
    let mut builder =
        <Net as Buildable>::Builder::with_capacities(instance.nodes as usize, capacities.len());
    let nodes = builder.add_nodes(instance.nodes as usize);
    for &(tail, head, _) in &instance.edges {
        builder.add_edge(nodes[tail as usize], nodes[head as usize]);
    }
    let graph = builder.into_graph();
    let mut solver = PushRelabel::new(&graph);
    let (source, sink) = (nodes[instance.source as usize], nodes[instance.sink as usize]);
    solver.solve(source, sink, |edge| capacities[graph.edge_id(edge)]);
    stopwatch.report(solver.value())
}
