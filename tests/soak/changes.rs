//! Solves a case in every way, and then again and again as it changes.

use std::fmt::Debug;

use ordflow::{Error, Flow, Solver};
use petgraph::EdgeType;
use petgraph::graph::{EdgeIndex, NodeIndex};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use crate::case::{Case, Kind};
use crate::reference;

/// Any sum of such amounts is exact as an `f64`.
const LARGEST: u128 = 1 << 36;

/// It stands for a float with a far lower digit than any other, which takes the rest to a wide word.
const FINE: u128 = 1 << 60;

pub fn as_float(amount: u128) -> f64 {
    if amount == FINE { 0.1_f64.powi(3) } else { amount as f64 / 8.0 }
}

type Narrow<C> = fn(u128) -> <C as ordflow::Capacity>::Amount;
type Refusal = Error<NodeIndex, EdgeIndex>;

/// Returns whether there was a flow at first.
pub fn check<Ty: EdgeType, C: Kind<Amount: Debug>>(rng: &mut Pcg64Mcg, narrow: Narrow<C>) -> bool {
    let mut case = Case::<Ty>::random(rng, LARGEST);
    if rng.random() {
        case.graph.add_edge(0.into(), 0.into(), (0, FINE));
    }
    if Ty::is_directed() && rng.random_ratio(1, 3) {
        force_some_flow(&mut case, rng);
    }
    let problem = || case.problem::<C>(narrow);
    let values = reference::values(&case);
    let least = problem().min_flow().map(|flow| flow.value());
    assert_eq!(least.ok(), values.as_ref().map(|values| narrow(*values.start())));
    let cut = problem().min_cut().map(|cut| cut.capacity());
    assert_eq!(cut.ok(), values.as_ref().map(|values| narrow(*values.end())));

    // A limit that no flow reaches stands for none, so that one type serves for all.
    let limit = narrow(case.limit.unwrap_or(LARGEST << 16));
    judge(&case, narrow, problem().limit(limit).solve().as_ref().map_err(Error::clone));
    let mut solver = problem().limit(limit).solver().unwrap().fork();
    for _ in 0..5 {
        judge(&case, narrow, solver.solve());
        for _ in 0..rng.random_range(1..4) {
            change(&mut case, &mut solver, narrow, rng);
        }
        if rng.random_ratio(1, 4) {
            solver = solver.fork();
        }
    }
    values.is_some()
}

/// Gives some edges a part of a flow as their lower bound, so that the bounds can be met.
fn force_some_flow<Ty: EdgeType>(case: &mut Case<Ty>, rng: &mut Pcg64Mcg) {
    let Ok(flow) = case.problem::<u64>((|amount| amount as u64) as Narrow<u64>).solve() else {
        return;
    };
    case.has_lower_bounds = true;
    for edge in case.graph.edge_indices() {
        if rng.random() {
            case.graph[edge].0 = rng.random_range(0..=flow.edge_flow(edge)).into();
        }
    }
}

fn judge<Ty: EdgeType, C: Kind<Amount: Debug>, Goal>(
    case: &Case<Ty>,
    narrow: Narrow<C>,
    result: Result<&Flow<NodeIndex, EdgeIndex, C, Goal>, Refusal>,
) {
    let Some(values) = reference::values(case) else {
        return assert!(matches!(result, Err(Error::Infeasible { .. })), "{result:?}");
    };
    let limit = case.limit.unwrap_or(LARGEST << 16);
    if limit < *values.start() {
        return assert_eq!(result.err(), Some(Error::LimitBelowLowerBounds));
    }
    let (flow, value) = (result.unwrap(), narrow(limit.min(*values.end())));
    let problem = case.problem::<C>(narrow).limit(narrow(limit));
    assert_eq!((flow.value(), problem.verify(|e| flow.directed_flow(e))), (value, Ok(value)));
    assert_eq!(flow.paths().fold(narrow(0), |total, path| total + path.amount), value);
}

/// Makes the same change to both.
fn change<Ty: EdgeType, C: Kind, Goal>(
    case: &mut Case<Ty>,
    solver: &mut Solver<'_, NodeIndex, EdgeIndex, C, Goal>,
    narrow: Narrow<C>,
    rng: &mut Pcg64Mcg,
) {
    let [node, other] = [(); 2].map(|()| rng.random_range(0..case.graph.node_count() as u32));
    let amount = rng.random_range(0..=[3, 30, LARGEST][node as usize % 3]);
    match rng.random_range(0..10) {
        0 if node != other => {
            case.terminals = vec![(node, true, None), (other, false, None)];
            solver.set_terminals(node.into(), other.into()).unwrap();
        }
        1 => {
            let place = rng.random_range(0..case.terminals.len());
            let (node, is_source, old) = &mut case.terminals[place];
            *old = Some(amount);
            let set = if *is_source { Solver::set_supply } else { Solver::set_demand };
            set(solver, (*node).into(), narrow(amount)).unwrap();
        }
        2 if case.graph[NodeIndex::from(node)].is_some() => {
            case.graph[NodeIndex::from(node)] = Some(amount);
            solver.set_node_capacity(node.into(), narrow(amount)).unwrap();
        }
        _ if case.graph.edge_count() > 0 => {
            let edge = EdgeIndex::new(rng.random_range(0..case.graph.edge_count()));
            let (lower, capacity) = &mut case.graph[edge];
            *capacity = [amount, *capacity / 2][rng.random_range(0..2)].max(*lower);
            solver.set_capacity(edge, narrow(*capacity)).unwrap();
        }
        _ => {}
    }
}
