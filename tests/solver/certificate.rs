//! `verify` accepts other solvers' maximum flows, and refuses all else for a true reason.

use ordflow::testing::{Network, edmonds_karp};
use ordflow::{Algorithm, DirectedFlow, Violation, verify};
use petgraph::graph::{DiGraph, EdgeIndex, Graph, NodeIndex};
use petgraph::visit::EdgeRef;
use petgraph::{Directed, EdgeType, Undirected};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::support::check::Expected;
use crate::support::random::{MIXED, With};
use crate::support::run::{Instance, per_edge, solve};
use crate::support::spec::node;
use crate::support::{Int, Spec, for_all};

type Verdict = Result<u8, Violation<NodeIndex, EdgeIndex>>;

#[test]
fn the_references_flow_is_accepted() {
    fn property<C: Int>(network: Network<C>) {
        let (graph, source, sink) = (network.graph(), network.source(), network.sink());
        if let Some(flow) = edmonds_karp(&network) {
            let verdict =
                verify(graph, source, sink, |e| *e.weight(), |e| flow.edge_flows[e.id().index()]);
            assert_eq!(verdict, Ok(flow.value));
        }
    }
    for_all(1000, 14, property::<i8> as fn(_));
    for_all(500, 14, property::<u128> as fn(_));
}

/// Asks the crate about `flows`, in which a negative amount runs against its edge.
fn verdict(spec: &Spec, flows: &[i32]) -> Verdict {
    fn on<Ty: EdgeType>(spec: &Spec, flows: &[i32]) -> Verdict {
        let (graph, nodes) = spec.graph::<Ty>();
        let instance = Instance::new(spec, &graph, &nodes);
        let problem = instance.problem::<u8>(Algorithm::Auto);
        let flow = per_edge::<&Graph<(), usize, Ty>, _>(|e| match flows[*e.weight()] {
            amount @ 0.. => DirectedFlow::Forward(amount as u8),
            amount => DirectedFlow::Backward(-amount as u8),
        });
        match spec.limit {
            Some(limit) => problem.limit(limit as u8).verify(flow),
            None => problem.verify(flow),
        }
    }
    if spec.undirected { on::<Undirected>(spec, flows) } else { on::<Directed>(spec, flows) }
}

/// The value of `flows` by the definitions, and every rule that they break.
fn audit(spec: &Spec, flows: &[i32]) -> (i32, Vec<Violation<NodeIndex, EdgeIndex>>) {
    let mut broken = Vec::new();
    let mut entering = vec![0; spec.node_count];
    let mut leaving = entering.clone();
    for (index, (e, &flow)) in spec.edges.iter().zip(flows).enumerate() {
        let edge = EdgeIndex::new(index);
        broken
            .extend((flow.abs() > e.capacity as i32).then_some(Violation::AboveCapacity { edge }));
        if !spec.undirected && flow < e.lower as i32 {
            broken.push(Violation::BelowLowerBound { edge });
        }
        let (from, to) = if flow < 0 { (e.head, e.tail) } else { (e.tail, e.head) };
        leaving[from] += flow.abs();
        entering[to] += flow.abs();
    }
    let exceeds =
        |amount: i32, bound: Option<u128>| bound.is_some_and(|bound| amount > bound as i32);
    let mut value = 0;
    for index in 0..spec.node_count {
        let (node, sent) = (NodeIndex::new(index), leaving[index] - entering[index]);
        let terminal = match (spec.sources.get(&index), spec.sinks.get(&index)) {
            (Some(&supply), _) => Some((sent, supply)),
            (_, demand) => demand.map(|&demand| (-sent, demand)),
        };
        match terminal {
            Some((amount, bound)) if amount < 0 || exceeds(amount, bound) => {
                broken.push(Violation::TerminalOutOfRange { node });
            }
            None if sent != 0 => broken.push(Violation::NotConserved { node }),
            _ => {}
        }
        if exceeds(entering[index].max(leaving[index]), spec.node_capacities.get(&index).copied()) {
            broken.push(Violation::AboveNodeCapacity { node });
        }
        value += if spec.sources.contains_key(&index) { sent } else { 0 };
    }
    broken.extend(exceeds(value, spec.limit).then_some(Violation::AboveLimit));
    (value, broken)
}

/// A path that proves a flow is not maximum joins a source to a sink along edges with room.
fn assert_augments(spec: &Spec, flows: &[i32], path: &[NodeIndex]) {
    let path: Vec<_> = path.iter().map(|node| node.index()).collect();
    assert!(spec.sources.contains_key(&path[0]), "{path:?}");
    assert!(spec.sinks.contains_key(path.last().unwrap()), "{path:?}");
    for step in path.windows(2) {
        let has_room = spec.edges.iter().zip(flows).any(|(e, &flow)| {
            let least = if spec.undirected { -(e.capacity as i32) } else { e.lower as i32 };
            (step == [e.tail, e.head] && flow < e.capacity as i32)
                || (step == [e.head, e.tail] && flow > least)
        });
        assert!(has_room, "no room on {step:?} of {path:?}");
    }
}

/// Solves a slightly different problem, whose flow is likely to break just one of this one's
/// rules, and now and then nudges an edge as well.
fn spoiled_flow(spec: &Spec, rng: &mut Pcg64) -> Vec<i32> {
    let mut other = Spec { limit: None, ..spec.clone() };
    match rng.random_range(0..8) {
        0 => other.node_capacities.clear(),
        1 => other.edges.iter_mut().for_each(|edge| edge.lower = 0),
        2 => other.edges.iter_mut().for_each(|edge| edge.capacity = 255.min(edge.capacity + 1)),
        3 => other
            .sources
            .values_mut()
            .chain(other.sinks.values_mut())
            .for_each(|bound| *bound = None),
        4 => std::mem::swap(&mut other.sources, &mut other.sinks),
        5 => other
            .edges
            .iter_mut()
            .for_each(|edge| edge.capacity = edge.lower.max(edge.capacity / 2)),
        6 => other.limit = Some(rng.random_range(0..6)),
        _ => other.limit = spec.limit,
    }
    let mut flows = vec![0; spec.edges.len()];
    if let Ok(answer) = solve(&other, Algorithm::Auto) {
        for ((flow, edge), found) in flows.iter_mut().zip(&spec.edges).zip(answer.flows) {
            *flow = found.amount as i32 * if found.from == edge.tail { 1 } else { -1 };
        }
    }
    if !flows.is_empty() && rng.random_bool(0.25) {
        let flow = &mut flows[rng.random_range(0..spec.edges.len())];
        *flow = (*flow + rng.random_range(-2..=2)).clamp(-255, 255);
    }
    flows
}

#[test]
fn spoiled_flows_are_refused_for_a_true_reason() {
    fn property(With(spec): With<MIXED>, seed: u64) {
        let flows = spoiled_flow(&spec, &mut Pcg64::seed_from_u64(seed));
        let (value, broken) = audit(&spec, &flows);
        let is_maximum = matches!(Expected::of(&spec, 255), Expected::Flow { value: best, .. } if best as i32 == value);
        match verdict(&spec, &flows) {
            Ok(proven) => assert!(
                broken.is_empty() && is_maximum && value == proven.into(),
                "{flows:?} breaks {broken:?}"
            ),
            Err(Violation::NotMaximum { path }) => {
                assert!(broken.is_empty() && !is_maximum, "{flows:?} breaks {broken:?}");
                assert_augments(&spec, &flows, &path);
            }
            Err(Violation::Invalid(ordflow::Error::Overflow { .. })) => assert!(value > 255),
            Err(violation) => assert!(
                broken.contains(&violation),
                "{violation:?}, but {flows:?} breaks {broken:?}"
            ),
        }
    }
    for_all(8000, 8, property as fn(_, _));
}

#[test]
fn each_violation_names_its_culprit() {
    let [s, a, t] = ['s', 'a', 't'].map(|letter| NodeIndex::new(node(letter)));
    let edge = EdgeIndex::new(1);
    let plain = Spec::parse("sa:5 at:1..3");
    let mut narrow = plain.clone();
    narrow.node_capacities.insert(a.index(), 2);
    let mut scarce = plain.clone();
    scarce.sources.insert(s.index(), Some(2));
    let limited = Spec { limit: Some(2), ..plain.clone() };

    assert_eq!(verdict(&plain, &[3, 3]), Ok(3));
    assert_eq!(verdict(&plain, &[4, 4]), Err(Violation::AboveCapacity { edge }));
    assert_eq!(verdict(&plain, &[0, 0]), Err(Violation::BelowLowerBound { edge }));
    assert_eq!(verdict(&plain, &[4, 3]), Err(Violation::NotConserved { node: a }));
    assert_eq!(verdict(&plain, &[2, 2]), Err(Violation::NotMaximum { path: vec![s, a, t] }));
    assert_eq!(verdict(&narrow, &[3, 3]), Err(Violation::AboveNodeCapacity { node: a }));
    assert_eq!(verdict(&scarce, &[3, 3]), Err(Violation::TerminalOutOfRange { node: s }));
    assert_eq!(verdict(&limited, &[3, 3]), Err(Violation::AboveLimit));
    for spec in [narrow, scarce, limited] {
        assert_eq!(verdict(&spec, &[2, 2]), Ok(2));
    }
}

#[test]
fn a_flow_that_only_undoing_can_improve_is_not_maximum() {
    let path = "sbat".chars().map(|letter| NodeIndex::new(node(letter))).collect();
    let spec = Spec::parse("sa:1 ab:1 bt:1 sb:1 at:1");
    assert_eq!(verdict(&spec, &[1, 1, 1, 0, 0]), Err(Violation::NotMaximum { path }));
}

#[test]
fn sums_do_not_wrap() {
    let unbalanced = verdict(&Spec::parse("sa:255 sa:255 at:4"), &[255, 5, 4]);
    assert_eq!(unbalanced, Err(Violation::NotConserved { node: NodeIndex::new(node('a')) }));

    let circling = Spec::parse("sa:9 at:4 ab:255 ab:255 ba:255 ba:255 aa:255");
    assert_eq!(verdict(&circling, &[4, 4, 255, 255, 255, 255, 255]), Ok(4));

    let sink = NodeIndex::new(node('t'));
    let too_much = verdict(&Spec::parse("st:200 st:200"), &[200, 200]);
    assert_eq!(too_much, Err(Violation::Invalid(ordflow::Error::Overflow { sink })));
}

#[test]
fn a_negative_flow_is_below_its_bound() {
    let graph = DiGraph::<(), i8>::from_edges([(0, 1, 3), (1, 0, 3)]);
    let verdict =
        verify(&graph, 0.into(), 1.into(), |e| *e.weight(), |e| [3, i8::MIN][e.id().index()]);
    assert_eq!(verdict, Err(Violation::BelowLowerBound { edge: 1.into() }));
}

#[test]
fn messages_name_the_rule_and_the_culprit() {
    let (node, edge) = (7, 8);
    for (violation, words) in [
        (Violation::Invalid(ordflow::Error::MissingNode { node }), ["7", "not in the graph"]),
        (Violation::AboveCapacity { edge }, ["edge 8", "capacity"]),
        (Violation::BelowLowerBound { edge }, ["edge 8", "lower bound"]),
        (Violation::NotConserved { node }, ["node 7", "not conserved"]),
        (Violation::AboveNodeCapacity { node }, ["node 7", "capacity"]),
        (Violation::TerminalOutOfRange { node }, ["terminal 7", "supply or demand"]),
        (Violation::AboveLimit, ["above", "limit"]),
        (Violation::NotMaximum { path: vec![1, 2] }, ["[1, 2]", "not maximum"]),
    ] {
        let message = violation.to_string();
        assert!(words.iter().all(|word| message.contains(word)), "{message}");
    }
}

#[test]
fn a_directed_edge_carries_nothing_backwards() {
    use ordflow::{DirectedFlow::Backward, Violation, verify};
    let graph = petgraph::graph::DiGraph::<(), u32>::from_edges([(1, 0, 5)]);
    let check = |amount| verify(&graph, 0.into(), 1.into(), |e| *e.weight(), |_| Backward(amount));
    assert_eq!(check(0), Ok(0));
    assert_eq!(check(3), Err(Violation::BelowLowerBound { edge: 0.into() }));
}

#[test]
fn no_flow_is_not_maximum_however_small_the_capacity() {
    let graph = petgraph::graph::DiGraph::<(), f64>::from_edges([(0, 1, 1e-300)]);
    let problem = ordflow::Problem::new_float(&graph, |e| *e.weight());
    let verdict = problem.source(0.into()).sink(1.into()).verify(|_| 0.0);
    assert_eq!(verdict, Err(ordflow::Violation::NotMaximum { path: vec![0.into(), 1.into()] }));
}

#[test]
fn a_value_one_above_the_type_is_an_overflow() {
    let graph = petgraph::graph::DiGraph::<(), u8>::from_edges([(0, 1, 128), (0, 1, 128)]);
    assert!(ordflow::verify(&graph, 0.into(), 1.into(), |e| *e.weight(), |_| 128).is_err());
}
