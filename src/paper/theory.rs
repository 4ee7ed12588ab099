//! The invariants behind the paper's bound, checked after every step on random networks.

use alloc::vec::Vec;

use petgraph::graph::{DiGraph, NodeIndex};
use quickcheck::{Gen, QuickCheck};

use super::labels::{DEAD_END, Labels};
use super::scaling::Scaling;
use super::solve_with;
use crate::progress::Counters;

/// The capacities along a path through all nodes, then other arcs by their ends and capacity.
/// Every value is a network, so the standard shrinking works.
type Sketch = (Vec<u8>, Vec<(u8, u8, u8)>);

/// The state between two steps.
struct State {
    labels: Vec<usize>,
    /// Of the nodes that are not terminals.
    largest_excess: u32,
    excess: Vec<u32>,
    delta: u32,
    restarts: usize,
    counters: Counters,
    /// Whether d(i) ≤ d(j) + 1 on every residual arc out of a live node other than the source.
    labels_are_valid: bool,
}

impl State {
    fn of(scaling: &Scaling<u32>) -> Self {
        let (network, labels) = (&*scaling.network, &scaling.labels.of);
        let is_valid_at = |i: usize| {
            let mut open = network.arcs(i).filter(|&arc| network.residual(arc) > 0);
            open.all(|arc| labels[i].saturating_sub(1) <= labels[network.head(arc)])
        };
        let excesses = scaling.nodes_above(0).map(|node| scaling.excess[node]);
        Self {
            labels: labels.clone(),
            largest_excess: excesses.max().unwrap_or(0),
            excess: scaling.excess.clone(),
            delta: scaling.delta,
            restarts: scaling.restarts,
            counters: scaling.counters,
            labels_are_valid: (0..labels.len())
                .filter(|&i| i != network.source() && labels[i] != DEAD_END)
                .all(is_valid_at),
        }
    }
}

/// One solve, step by step.
struct Trace {
    n: u64,
    m: u64,
    from_ord: bool,
    /// Whether the source's budget covers all its arcs.
    budget_suffices: bool,
    states: Vec<State>,
}

impl Trace {
    fn record((path, others): &Sketch, from_ord: bool, unit: u32) -> Self {
        let n = path.len() + 2;
        let mut graph = DiGraph::<(), u32>::new();
        let nodes: Vec<NodeIndex> = (0..n).map(|_| graph.add_node(())).collect();
        for (ends, &capacity) in nodes.windows(2).zip(path.iter().chain(&[u8::MAX])) {
            graph.add_edge(ends[0], ends[1], u32::from(capacity) * unit);
        }
        for &(a, b, capacity) in others {
            let (a, b) = (nodes[usize::from(a) % n], nodes[usize::from(b) % n]);
            let (tail, head) = if from_ord { (a.min(b), a.max(b)) } else { (a, b) };
            graph.add_edge(tail, head, u32::from(capacity) * unit);
        }
        let mut states = Vec::new();
        let mut watch = |scaling: &Scaling<u32>| states.push(State::of(scaling));
        let result = solve_with(&graph, nodes[0], nodes[n - 1], |e| *e.weight(), &mut |network| {
            let labels = if from_ord { Labels::ord(network)? } else { Labels::distances(network) };
            let mut scaling = Scaling::new(labels, network);
            scaling.run(&mut watch);
            if from_ord {
                scaling.repair(&mut watch);
            }
            Ok(scaling.counters)
        });
        assert!(matches!(result, Ok(_) | Err(crate::Error::Overflow { .. })));
        let offered: u64 = graph.edges(nodes[0]).map(|e| u64::from(*e.weight())).sum();
        Self {
            n: n as u64,
            m: graph.edge_count() as u64,
            from_ord,
            budget_suffices: offered <= u32::MAX.into(),
            states,
        }
    }

    /// The stretches between restarts, each of which is one run of the listing.
    fn rounds(&self) -> impl Iterator<Item = &[State]> {
        self.states.chunk_by(|a, b| a.restarts == b.restarts)
    }

    fn phases(&self) -> impl Iterator<Item = &[State]> {
        self.rounds().flat_map(|round| round.chunk_by(|a, b| a.delta == b.delta))
    }
}

fn growth(states: &[State], counter: fn(&Counters) -> u64) -> u64 {
    counter(&states[states.len() - 1].counters) - counter(&states[0].counters)
}

/// Both algorithms, on small capacities and on ones that reach `u32::MAX`.
fn traces(sketch: &Sketch) -> impl Iterator<Item = Trace> {
    let units = [1, u32::MAX / u32::from(u8::MAX)];
    let solves = [false, true].into_iter().flat_map(move |ord| units.map(|unit| (ord, unit)));
    solves.map(|(from_ord, unit)| Trace::record(sketch, from_ord, unit))
}

fn check(property: fn(Sketch) -> bool) {
    for size in [10, 40] {
        let rng = Gen::from_size_and_seed(size, 1996);
        QuickCheck::new().rng(rng).tests(300).quickcheck(property);
    }
}

#[test]
fn excess_is_never_above_delta() {
    check(|sketch| {
        let mut states = traces(&sketch).flat_map(|trace| trace.states);
        states.all(|state| state.largest_excess <= state.delta)
    });
}

#[test]
fn a_phase_ends_with_no_excess_above_half_delta() {
    fn halved(state: &State) -> bool {
        // `u32::MAX` stands for 2³².
        let half = state.delta / 2 + u32::from(state.delta == u32::MAX);
        state.largest_excess <= half
    }
    check(|sketch| traces(&sketch).all(|t| t.phases().filter_map(<[_]>::last).all(halved)));
}

#[test]
fn labels_never_fall_within_a_round() {
    check(|sketch| {
        let rises =
            |step: &[State]| step[0].labels.iter().zip(&step[1].labels).all(|(a, b)| a <= b);
        traces(&sketch).all(|trace| trace.rounds().all(|round| round.windows(2).all(rises)))
    });
}

#[test]
fn labels_stay_under_2n() {
    check(|sketch| {
        traces(&sketch).all(|trace| {
            let mut labels = trace.states.iter().flat_map(|state| &state.labels);
            labels.all(|&label| label == DEAD_END || (label as u64) < 2 * trace.n)
        })
    });
}

#[test]
fn labels_that_start_as_distances_stay_valid() {
    check(|sketch| {
        traces(&sketch).all(|trace| {
            let from_distances = |state: &&State| !trace.from_ord || state.restarts > 0;
            trace.states.iter().filter(from_distances).all(|state| state.labels_are_valid)
        })
    });
}

#[test]
fn a_round_has_under_2n2_relabels_and_2nm_saturating_pushes() {
    check(|sketch| {
        traces(&sketch).all(|trace| {
            trace.rounds().all(|round| {
                growth(round, |c| c.relabels) < 2 * trace.n * trace.n
                    && growth(round, |c| c.saturating_pushes) < 2 * trace.n * trace.m
            })
        })
    });
}

#[test]
fn a_phase_has_at_most_8n2_non_saturating_pushes() {
    check(|sketch| {
        traces(&sketch).all(|trace| {
            let bound = 8 * trace.n * trace.n;
            trace.phases().all(|phase| growth(phase, |c| c.non_saturating_pushes) <= bound)
        })
    });
}

#[test]
fn a_non_saturating_push_moves_at_least_half_delta() {
    check(|sketch| {
        let is_large = |step: &[State]| {
            let mut changes = step[0].excess.iter().zip(&step[1].excess);
            changes.any(|(before, after)| before.abs_diff(*after) >= step[0].delta.div_ceil(2))
        };
        traces(&sketch).all(|trace| {
            let steps = trace.phases().flat_map(|phase| phase.windows(2));
            steps.filter(|step| growth(step, |c| c.non_saturating_pushes) > 0).all(is_large)
        })
    });
}

#[test]
fn only_the_repair_or_a_short_budget_adds_a_round() {
    check(|sketch| {
        traces(&sketch).all(|trace| {
            let allowed = if trace.budget_suffices { 1 } else { trace.n };
            trace.rounds().count() as u64 <= allowed + u64::from(trace.from_ord)
        })
    });
}
