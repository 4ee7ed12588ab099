//! A `Solver` must answer after any run of changes as a fresh solve would.

use ordflow::Algorithm;
use petgraph::csr::Csr;
use petgraph::{Directed, Undirected};
use quickcheck::{Arbitrary, Gen};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::medium;
use crate::support::answer::Outcome;
use crate::support::check::{Expected, certify};
use crate::support::graph_types::without_parallel_edges;
use crate::support::random::{LOWER_BOUNDS, MIXED, With, amount, rng_from, simpler};
use crate::support::run::{Context, Instance, TestGraph};
use crate::support::{Int, Spec, for_all};

/// Numbers wrap around, so that a step still means something after its problem has shrunk.
#[derive(Clone, Copy, Debug)]
enum Step {
    SetEdge(usize, u128),
    SetNode(usize, u128),
    Solve,
}

#[derive(Clone, Debug)]
struct Script<const OPTIONS: u8> {
    spec: Spec,
    steps: Vec<Step>,
}

impl<const OPTIONS: u8> Arbitrary for Script<OPTIONS> {
    fn arbitrary(generator: &mut Gen) -> Self {
        let With::<OPTIONS>(spec) = Arbitrary::arbitrary(generator);
        let rng = &mut rng_from(generator);
        let mut steps = Vec::new();
        for _ in 0..5 {
            for _ in 0..*[0, 1, 1, 2, 4, 12].choose(rng).unwrap() {
                let number = rng.random_range(0..1000);
                let capacity =
                    *[0, 255, amount(&spec, rng), amount(&spec, rng)].choose(rng).unwrap();
                steps.push(match rng.random_bool(0.8) {
                    true => Step::SetEdge(number, capacity),
                    false => Step::SetNode(number, capacity),
                });
            }
            steps.push(Step::Solve);
        }
        Self { spec, steps }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let mut found = vec![self.clone(); self.steps.len()];
        for (index, script) in found.iter_mut().enumerate() {
            script.steps.remove(index);
        }
        let steps = self.steps.clone();
        let specs = simpler(&self.spec).into_iter();
        Box::new(
            found.into_iter().chain(specs.map(move |spec| Self { spec, steps: steps.clone() })),
        )
    }
}

/// Takes the steps, and returns each solve's outcome beside the problem as it then stood.
fn play<G: TestGraph, C: Int>(
    instance: &Instance<G>,
    algorithm: Algorithm,
    steps: &[Step],
) -> Vec<(Spec, Outcome)> {
    let ids = &instance.ids;
    let mut spec = instance.spec.clone();
    let mut history = Vec::new();
    // A macro, because a limit changes the types of the solver and of its cuts.
    macro_rules! play_on {
        ($problem:expr) => {{
            let mut solver = $problem.solver().unwrap();
            for &step in steps {
                match step {
                    Step::SetEdge(number, capacity) if !ids.edges.is_empty() => {
                        let (id, edge) = ids.edges[number % ids.edges.len()];
                        let edge = &mut spec.edges[edge];
                        edge.capacity = capacity.max(edge.lower);
                        solver.set_capacity(id, C::narrow(edge.capacity)).unwrap();
                    }
                    Step::SetNode(number, capacity) if !spec.node_capacities.is_empty() => {
                        let place = number % spec.node_capacities.len();
                        let (&node, old) = spec.node_capacities.iter_mut().nth(place).unwrap();
                        *old = capacity;
                        solver.set_node_capacity(ids.nodes[node], C::narrow(capacity)).unwrap();
                    }
                    Step::Solve => {
                        let outcome = solver.solve().map(|flow| {
                            let cuts = [flow.min_cut().into(), flow.largest_min_cut().into()];
                            ids.answer(&spec, flow, cuts, &C::wide)
                        });
                        history.push((spec.clone(), outcome.map_err(|error| ids.refusal(error))));
                    }
                    Step::SetEdge(..) | Step::SetNode(..) => {}
                }
            }
        }};
    }
    match spec.limit {
        Some(limit) => play_on!(instance.problem::<C>(algorithm).limit(C::narrow(limit))),
        None => play_on!(instance.problem::<C>(algorithm)),
    }
    history
}

/// Checks every solve against the reference, and returns the values; `None` for a refusal.
fn check_on<G: TestGraph>(instance: &Instance<G>, steps: &[Step]) -> Vec<Option<u128>> {
    let mut expectations = Vec::new();
    let mut values = Vec::new();
    for &algorithm in Algorithm::ALL {
        values.clear();
        for (round, (spec, outcome)) in play::<G, u8>(instance, algorithm, steps).iter().enumerate()
        {
            let _context = Context(&(algorithm, round, spec));
            if round == expectations.len() {
                expectations.push(Expected::of(spec, 255));
            }
            expectations[round].check(spec, outcome);
            values.push(outcome.as_ref().ok().map(|answer| answer.value));
        }
    }
    values
}

fn check(spec: &Spec, steps: &[Step]) -> Vec<Option<u128>> {
    if spec.undirected {
        let (graph, nodes) = spec.graph::<Undirected>();
        check_on(&Instance::new(spec, &graph, &nodes), steps)
    } else {
        let (graph, nodes) = spec.graph::<Directed>();
        check_on(&Instance::new(spec, &graph, &nodes), steps)
    }
}

fn matches_fresh_solves<const OPTIONS: u8>(script: Script<OPTIONS>) {
    check(&script.spec, &script.steps);
}

#[test]
fn changes_to_a_plain_problem() {
    for_all(1000, 14, matches_fresh_solves::<0> as fn(_));
}

#[test]
fn changes_under_lower_bounds() {
    for_all(1000, 8, matches_fresh_solves::<LOWER_BOUNDS> as fn(_));
}

#[test]
fn changes_under_any_options() {
    for_all(2500, 10, matches_fresh_solves::<MIXED> as fn(_));
}

#[test]
fn either_id_of_an_undirected_edge_changes_it() {
    fn property(script: Script<0>) {
        let spec = without_parallel_edges(&script.spec.undirected());
        let mut graph = Csr::<(), usize, Undirected>::new();
        let nodes: Vec<_> = (0..spec.node_count).map(|_| graph.add_node(())).collect();
        for (index, edge) in spec.edges.iter().enumerate() {
            graph.add_edge(nodes[edge.tail], nodes[edge.head], index);
        }
        check_on(&Instance::new(&spec, &graph, &nodes), &script.steps);
    }
    for_all(150, 8, property as fn(_));
}

/// Solves, then sets the one edge to each capacity in turn and solves again.
fn values_as_an_edge_changes(text: &str, edge: usize, capacities: &[u128]) -> Vec<Option<u128>> {
    let spec = Spec::parse(text);
    let (graph, nodes) = spec.graph::<Directed>();
    let instance = Instance::new(&spec, &graph, &nodes);
    let number = instance.ids.edges.iter().position(|id| id.1 == edge).unwrap();
    let changes = capacities.iter().flat_map(|&c| [Step::SetEdge(number, c), Step::Solve]);
    check_on(&instance, &[Step::Solve].into_iter().chain(changes).collect::<Vec<_>>())
}

#[test]
fn a_solver_recovers_from_overflow() {
    let values = values_as_an_edge_changes("st:200 sa:255 at:9", 2, &[56, 55, 255, 0]);
    assert_eq!(values, [Some(209), None, Some(255), None, Some(200)]);
}

#[test]
fn a_solver_recovers_from_infeasibility() {
    let values = values_as_an_edge_changes("sa:4..9 at:3", 1, &[7, 3, 0, 4]);
    assert_eq!(values, [None, Some(7), None, None, Some(4)]);
}

#[test]
fn changes_to_medium_networks() {
    for seed in 300..300 + 2 * medium::SHAPES {
        let spec = medium::network(seed);
        let (graph, nodes) = spec.graph::<Directed>();
        let instance = Instance::new(&spec, &graph, &nodes);
        let rng = &mut Pcg64::seed_from_u64(seed);
        let mut steps = vec![Step::Solve];
        for change_count in [1, 10, 300] {
            for _ in 0..change_count {
                let number = rng.random_range(0..instance.ids.edges.len());
                let old = spec.edges[instance.ids.edges[number].1].capacity.min(1 << 40);
                steps.push(Step::SetEdge(number, *[0, old / 2, 3 * old].choose(rng).unwrap()));
            }
            steps.push(Step::Solve);
        }
        for &algorithm in Algorithm::ALL {
            let _context = Context(&(seed, algorithm));
            for (spec, outcome) in play::<_, u64>(&instance, algorithm, &steps) {
                certify(&spec, &outcome.unwrap());
            }
        }
    }
}
