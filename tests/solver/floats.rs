//! Floating-point capacities: exact where the amounts allow, and within rounding elsewhere.

use ordflow::testing::Network;
use ordflow::{Algorithm, Error, Problem, max_flow_float};
use petgraph::Directed;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::support::check::Expected;
use crate::support::random::{LIMIT, MIXED, NODE_CAPACITIES, TERMINALS, With};
use crate::support::reduction::Reduction;
use crate::support::run::{Instance, per_edge};
use crate::support::{Spec, for_all};

/// Stands for infinity in a `Spec`: far above any sum of its other amounts.
const HUGE: u128 = 1 << 80;

/// Whole multiples of a power of two lose nothing, so the integer reference applies as it is.
#[test]
fn multiples_of_any_power_of_two_are_exact_under_any_options() {
    fn property(With(spec): With<MIXED>, choice: u8) {
        let mut spec = Spec { undirected: false, ..spec };
        let edges = spec.edges.iter_mut().map(|edge| &mut edge.capacity);
        let terminals = spec.sources.values_mut().chain(spec.sinks.values_mut()).flatten();
        for amount in edges.chain(terminals).chain(spec.node_capacities.values_mut()) {
            *amount = if *amount == 255 { HUGE } else { *amount };
        }
        let units = [1.0, 0.125, f64::from_bits(1), f64::MIN_POSITIVE, 2_f64.powi(1000)];
        let unit = units[usize::from(choice) % units.len()];
        let to_float =
            move |amount| if amount == HUGE { f64::INFINITY } else { amount as f64 * unit };
        let to_whole = |amount: f64| {
            assert_eq!((amount / unit).fract(), 0.0, "{amount:e} is no multiple of {unit:e}");
            (amount / unit) as u128
        };

        let (graph, nodes) = spec.graph::<Directed>();
        let instance = Instance::new(&spec, &graph, &nodes);
        let expected = Expected::of(&spec, HUGE / 2);
        for &algorithm in Algorithm::ALL {
            let problem = || {
                let capacity = per_edge::<&DiGraph<(), usize>, _>(|e| {
                    to_float(spec.edges[*e.weight()].capacity)
                });
                let bare = Problem::new_float(&graph, capacity);
                instance.with_algorithm(instance.add_options(bare, to_float), algorithm)
            };
            expected.check(&spec, &instance.outcome(problem, spec.limit.map(to_float), &to_whole));
        }
    }
    for_all(2000, 10, property as fn(_, _));
}

fn least_cut(graph: &DiGraph<(), f64>, source: NodeIndex, sink: NodeIndex) -> f64 {
    let holds = |side: u32, node: NodeIndex| side >> node.index() & 1 == 1;
    let sides =
        (0..1 << graph.node_count()).filter(|&side| holds(side, source) && !holds(side, sink));
    let capacity = |side| {
        let edges = graph.raw_edges().iter();
        let crossing = edges.filter(|e| holds(side, e.source()) && !holds(side, e.target()));
        crossing.map(|edge| edge.weight).sum()
    };
    sides.map(capacity).fold(f64::INFINITY, f64::min)
}

/// Enumerating cuts adds only positive terms, so it is itself right to a few last places.
fn assert_close_to_the_least_cut(
    graph: &DiGraph<(), f64>,
    result: Result<&FloatFlow, Error<NodeIndex, EdgeIndex>>,
    [source, sink]: [NodeIndex; 2],
) {
    let best = least_cut(graph, source, sink);
    if best.is_infinite() {
        return assert_eq!(result.err(), Some(Error::Overflow { sink }));
    }
    let flow = result.unwrap();
    let assert_close = |what, found: f64, expected: f64| {
        assert!(
            (found - expected).abs() <= best * 1e-14,
            "{what}: {found:e} for {expected:e} in {graph:?}"
        );
    };
    assert_close("value", flow.value(), best);
    assert_close("paths", flow.paths().map(|path| path.amount).sum(), best);
    for cut in [flow.min_cut(), flow.largest_min_cut()] {
        assert_close("cut", cut.capacity(), best);
        assert_close("cut edges", cut.edges().map(|edge| graph[edge]).sum(), best);
    }
    let mut surplus = vec![0.0; graph.node_count()];
    (surplus[source.index()], surplus[sink.index()]) = (best, -best);
    for (edge, raw) in graph.edge_indices().zip(graph.raw_edges()) {
        assert!((0.0..=raw.weight).contains(&flow.edge_flow(edge)));
        surplus[raw.source().index()] -= flow.edge_flow(edge);
        surplus[raw.target().index()] += flow.edge_flow(edge);
    }
    for surplus in surplus {
        assert_close("conservation", surplus, 0.0);
    }
}

type FloatFlow = ordflow::Flow<NodeIndex, EdgeIndex, ordflow::Float<f64>>;

fn random_capacity(rng: &mut Pcg64, spread: i32) -> f64 {
    match rng.random_range(0..12) {
        0 => f64::INFINITY,
        1 => 0.0,
        _ => rng.random::<f64>() * 10_f64.powi(rng.random_range(-spread..=spread)),
    }
}

#[test]
fn any_range_of_exponents_is_right_to_rounding_cold_and_warm() {
    fn property(network: Network<u8, 0>, seed: u64) {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let spreads = [0, 5, 25, 300];
        let spread = *spreads.choose(rng).unwrap();
        let original = network.graph().map(|_, _| (), |_, _| random_capacity(rng, spread));
        let terminals @ [source, sink] = [network.source(), network.sink()];
        let flow = max_flow_float(&original, source, sink, |e| *e.weight());
        assert_close_to_the_least_cut(&original, flow.as_ref().map_err(Error::clone), terminals);

        let problem = || Problem::new_float(&original, |e| *e.weight()).source(source).sink(sink);
        if let Ok(flow) = flow {
            let proven = problem().verify(|e| flow.directed_flow(e)).unwrap();
            assert!((proven - flow.value()).abs() <= proven * 1e-14);
        }
        let mut solver = problem().solver().unwrap();
        let mut graph = original.clone();
        for _ in 0..4 {
            assert_close_to_the_least_cut(&graph, solver.solve(), terminals);
            let spread = *spreads.choose(rng).unwrap();
            for edge in original.edge_indices() {
                if rng.random_bool(0.3) {
                    graph[edge] = random_capacity(rng, spread);
                    solver.set_capacity(edge, graph[edge]).unwrap();
                }
            }
        }
    }
    for_all(1500, 7, property as fn(_, _));
}

/// The options take part in choosing the scale, so they too get amounts of any size.
#[test]
fn options_of_any_magnitude_are_right_to_rounding() {
    fn property(With(spec): With<{ TERMINALS | NODE_CAPACITIES | LIMIT }>, seed: u64) {
        let spec = Spec { undirected: false, ..spec };
        let rng = &mut Pcg64::seed_from_u64(seed);
        let amounts: Vec<_> = (0..=255).map(|_| random_capacity(rng, 300)).collect();
        let to_float = |amount: u128| amounts[amount as usize];

        let reduction = Reduction::of(&spec);
        let arcs = reduction.arcs.iter().map(|arc| {
            (arc.tail as u32, arc.head as u32, arc.upper.map_or(f64::INFINITY, to_float))
        });
        let [source, sink] = [reduction.source, reduction.sink].map(NodeIndex::new);
        let limit = to_float(spec.limit.unwrap());
        let best = least_cut(&DiGraph::from_edges(arcs), source, sink).min(limit);

        let (graph, nodes) = spec.graph::<Directed>();
        let capacity =
            per_edge::<&DiGraph<(), usize>, _>(|e| to_float(spec.edges[*e.weight()].capacity));
        let bare = Problem::new_float(&graph, capacity);
        match Instance::new(&spec, &graph, &nodes).add_options(bare, to_float).limit(limit).solve()
        {
            Ok(flow) => assert!(
                best.is_finite() && (flow.value() - best).abs() <= best * 1e-14,
                "{:e} for {best:e}",
                flow.value()
            ),
            Err(error) => assert!(
                best.is_infinite() && matches!(error, Error::Overflow { .. }),
                "{error} for {best:e}"
            ),
        }
    }
    for_all(1000, 5, property as fn(_, _));
}

#[test]
fn a_lower_bound_that_can_only_just_be_met_is_met_at_any_scale() {
    let graph = DiGraph::<(), usize>::from_edges([(0, 1, 0), (1, 2, 1), (0, 2, 2)]);
    for (forced, beside) in [(0.1_f64, 0.7), (0.1, 1e30), (1e-300, 1e300), (1e300, 1e-300)] {
        let capacity =
            per_edge::<&DiGraph<(), usize>, _>(|e| [forced, forced, beside][*e.weight()]);
        let problem = Problem::new_float(&graph, capacity).source(0.into()).sink(2.into());
        let flow = problem.lower_bounds(|e| [forced, 0.0, 0.0][*e.weight()]).solve().unwrap();
        assert_eq!(flow.value(), forced + beside);
        assert!((flow.edge_flow(0.into()) - forced).abs() <= flow.value() * 2_f64.powi(-90));
    }
}

/// The first two bounds exceed the third edge by their rounding, so every bound is eased by its own.
#[test]
fn easing_the_lower_bounds_changes_no_capacity() {
    let edges = [(0, 1, [0.1, 0.1]), (0, 1, [0.2, 0.2]), (1, 2, [0.0, 0.3]), (0, 3, [0.7, 0.75])];
    let mut graph = DiGraph::<(), [f64; 2]>::from_edges(edges);
    let after = graph.add_edge(3.into(), 2.into(), [0.0, 9.0]);
    let problem = Problem::new_float(&graph, |e| e.weight()[1]).source(0.into()).sink(2.into());
    let flow = problem.lower_bounds(|e| e.weight()[0]).solve().unwrap();
    assert_eq!([3.into(), after].map(|edge| flow.edge_flow(edge)), [0.75; 2]);
}

/// The value of parallel edges that lead into one last edge.
fn value<F: num_traits::float::FloatCore>(parallel: &[F], last: F) -> Option<F> {
    let edges = parallel.iter().map(|&capacity| (0, 1, capacity));
    let graph = DiGraph::<(), F>::from_edges(edges.chain([(1, 2, last)]));
    match max_flow_float(&graph, 0.into(), 2.into(), |e| *e.weight()) {
        Ok(flow) => Some(flow.value()),
        Err(error) => {
            assert_eq!(error, Error::Overflow { sink: 2.into() });
            None
        }
    }
}

#[test]
fn the_ends_of_each_type() {
    let tiniest = f64::from_bits(1);
    assert_eq!(value(&[f64::MAX, f64::MAX], tiniest), Some(tiniest));
    assert_eq!(value(&[f64::MAX, tiniest], f64::INFINITY), Some(f64::MAX));
    assert_eq!(value(&[f64::MAX, f64::MAX], f64::INFINITY), None);
    assert_eq!(value(&[f64::INFINITY], f64::INFINITY), None);
    assert_eq!(value(&[-0.0], 1.0), Some(0.0));
    assert_eq!(value(&[0.1, 0.2], 1.0), Some(0.1 + 0.2));

    assert_eq!(value(&[f32::MAX, f32::MAX], f32::from_bits(1)), Some(f32::from_bits(1)));
    assert_eq!(value(&[f32::MAX, f32::MAX], f32::INFINITY), None);
    // Summed in `f32`, each one would be lost against the first.
    assert_eq!(value(&[16_777_216_f32, 1.0, 1.0], f32::INFINITY), Some(16_777_218.0));
}

#[test]
fn nan_and_negative_amounts_are_refused() {
    let graph = DiGraph::<(), f64>::from_edges([(0, 1), (1, 2)]);
    let ([s, a, t], edge) = ([0, 1, 2].map(NodeIndex::new), 0.into());
    let with = |capacity: f64| Problem::new_float(&graph, move |_| capacity).source(s).sink(t);
    let nan = |edge, node| Some(Error::NotANumber { edge, node });

    assert_eq!(with(f64::NAN).solve().err(), nan(Some(edge), None));
    for bound in [f64::NAN, f64::INFINITY] {
        let problem = with(f64::INFINITY).lower_bounds(|_| bound);
        assert_eq!(problem.solve().err(), nan(Some(edge), None));
    }
    assert_eq!(with(1.0).source_with_supply(a, f64::NAN).solve().err(), nan(None, Some(a)));
    assert_eq!(with(1.0).node_capacities(|_| Some(f64::NAN)).solve().err(), nan(None, Some(s)));
    assert_eq!(with(1.0).limit(f64::NAN).solve().err(), nan(None, None));
    assert_eq!(
        with(1.0).solver().unwrap().set_capacity(edge, f64::NAN).err(),
        nan(Some(edge), None)
    );
    for capacity in [-1e-300, f64::NEG_INFINITY] {
        assert_eq!(with(capacity).solve().err(), Some(Error::NegativeCapacity { edge }));
    }
    assert!(with(1.0).verify(|_| f64::NAN).is_err());
    assert!(with(1.0).verify(|_| 0.999_999).is_err());
}

#[test]
fn a_limit_is_met_exactly() {
    let graph = DiGraph::<(), f64>::from_edges([(0, 1, 1e300), (0, 1, f64::INFINITY)]);
    for limit in [0.1, 1e-300, 1e305] {
        let problem = Problem::new_float(&graph, |e| *e.weight()).source(0.into()).sink(1.into());
        let flow = problem.limit(limit).solve().unwrap();
        assert_eq!((flow.value(), flow.min_cut().is_none()), (limit, true));
    }
}
