//! `max_flow` against petgraph's `dinics`: `cargo bench --bench dinics`.

#[allow(dead_code, reason = "the generators serve several benchmarks")]
mod families;

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput};
use petgraph::graph::{Graph, NodeIndex};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use families::{FAMILIES, Instance};

const SEED: u64 = 1;

/// Each family with the scale that gives it about 100,000 edges.
const LARGE: [(&str, f64); 3] =
    [("layered_long", 0.128), ("matching", 0.072), ("scheduling", 0.06)];

const SMALL_NODES: u32 = 20;
const SMALL_BATCH: usize = 1000;

type Network = (Graph<(), u64>, (NodeIndex, NodeIndex));

/// Both solvers give the value and the sum of every edge's flow, so both do the whole job.
type Solve = fn(&Network) -> (u64, u64);

fn with_ordflow((graph, (source, sink)): &Network) -> (u64, u64) {
    let flow = ordflow::max_flow(graph, *source, *sink, |edge| *edge.weight())
        .expect("generated networks are valid");
    (flow.value(), graph.edge_indices().map(|edge| flow.edge_flow(edge)).sum())
}

fn with_dinics((graph, (source, sink)): &Network) -> (u64, u64) {
    let (value, flows) = petgraph::algo::dinics(graph, *source, *sink);
    (value, flows.iter().sum())
}

/// A network of the size that property tests solve by the million.
fn small_instance(acyclic: bool, random: &mut Pcg64Mcg) -> Instance {
    let edges = (0..random.random_range(SMALL_NODES..=5 * SMALL_NODES)).map(|_| {
        let tail = random.random_range(0..SMALL_NODES);
        let head = (tail + random.random_range(1..SMALL_NODES)) % SMALL_NODES;
        let capacity = random.random_range(1..=100);
        if acyclic && head < tail { (head, tail, capacity) } else { (tail, head, capacity) }
    });
    Instance { nodes: SMALL_NODES, source: 0, sink: SMALL_NODES - 1, edges: edges.collect() }
}

fn compare(criterion: &mut Criterion, name: &str, instances: &[Instance]) {
    let networks: Vec<Network> =
        instances.iter().map(|instance| (instance.to_graph(), instance.terminals())).collect();
    let edges = instances.iter().map(|instance| instance.edges.len() as u64);
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(edges.sum()));
    // Values come from the timed runs, so a benchmark that is filtered out costs nothing.
    let mut first_values = vec![None; networks.len()];
    for (solver, solve) in [("max_flow", with_ordflow as Solve), ("dinics", with_dinics)] {
        group.bench_function(solver, |bencher| {
            bencher.iter(|| {
                for (network, first_value) in networks.iter().zip(&mut first_values) {
                    let (value, _) = black_box(solve(black_box(network)));
                    assert_eq!(value, *first_value.get_or_insert(value), "{name}/{solver}");
                }
            });
        });
    }
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for (name, scale) in LARGE {
        let named = FAMILIES.iter().find(|family| family.name == name);
        let family = named.expect("a family of this name exists");
        compare(&mut criterion, name, &[family.generate(scale, SEED)]);
    }
    let mut random = Pcg64Mcg::seed_from_u64(SEED);
    for (name, acyclic) in [("20_nodes_acyclic", true), ("20_nodes_cyclic", false)] {
        let batch: Vec<_> =
            (0..SMALL_BATCH).map(|_| small_instance(acyclic, &mut random)).collect();
        compare(&mut criterion, name, &batch);
    }
    criterion.final_summary();
}
