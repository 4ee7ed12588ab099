//! Holds answers, as plain numbers, against the reference.

use ordflow::InCuts;
use petgraph::algo::is_cyclic_directed;
use petgraph::graph::DiGraph;

use crate::cuts::{PlainCut, Set, cuts_of, distinct_among, room, value_range};
use crate::spec::{Role, Spec};

#[derive(Debug)]
pub struct PlainFlow {
    pub value: i128,
    /// From where to where each edge carries how much.
    pub edges: Vec<Option<(usize, usize, i128)>>,
    /// By node.
    pub terminals: Vec<i128>,
    pub in_paths: i128,
}

#[derive(Debug)]
pub struct AllCuts {
    pub listed: Vec<PlainCut>,
    pub distinct: Vec<PlainCut>,
    pub extremes: [PlainCut; 2],
    pub edges: Vec<InCuts>,
    pub nodes: Vec<InCuts>,
}

#[derive(Debug)]
pub enum Refusal {
    Overflow {
        sink: usize,
    },
    /// The set that is forced to take in too much.
    Infeasible {
        set: Set,
        outgoing: bool,
    },
}

/// Returns the proof, once the flow has been found feasible and of this value; or nothing, if the
/// problem is rightly refused.
fn flow_or_refusal<Proof>(
    spec: &Spec,
    value: Option<i128>,
    largest: i128,
    answer: Result<(PlainFlow, Proof), Refusal>,
) -> Option<(i128, Proof)> {
    match answer {
        Ok((flow, proof)) => {
            assert_eq!(Some(flow.value), value);
            assert_feasible(spec, &flow);
            return Some((flow.value, proof));
        }
        Err(Refusal::Overflow { sink }) => {
            assert!(value > Some(largest), "{value:?} fits");
            assert!(matches!(spec.roles[sink], Role::Sink(_)));
        }
        Err(Refusal::Infeasible { set, outgoing }) => {
            assert_eq!(value, None);
            let holds = [(outgoing, outgoing), (true, outgoing)];
            assert!(
                holds.into_iter().any(|holds| room(spec, &set, holds) < 0),
                "{set:?} is no proof"
            );
        }
    }
    None
}

fn assert_feasible(spec: &Spec, flow: &PlainFlow) {
    let (mut inflow, mut outflow) = (vec![0; spec.roles.len()], vec![0; spec.roles.len()]);
    let mut above_bounds = Vec::new();
    for (edge, used) in spec.edges.iter().zip(&flow.edges) {
        let (from, to, amount) = used.unwrap_or((edge.tail, edge.head, 0));
        let ends = (edge.tail, edge.head);
        assert!((from, to) == ends || spec.undirected && (to, from) == ends);
        assert!((edge.lower..=edge.capacity).contains(&amount));
        outflow[from] += amount;
        inflow[to] += amount;
        above_bounds.extend((amount > edge.lower).then_some((from as u32, to as u32)));
    }
    assert!(!is_cyclic_directed(&DiGraph::<(), ()>::from_edges(above_bounds)), "flow circles");
    let mut sent = 0;
    for (node, role) in spec.roles.iter().enumerate() {
        let (net, most) = match *role {
            Role::Inner => (outflow[node] - inflow[node], Some(0)),
            Role::Source(supply) => (outflow[node] - inflow[node], supply),
            Role::Sink(demand) => (inflow[node] - outflow[node], demand),
        };
        assert!((0..=most.unwrap_or(net)).contains(&net));
        assert_eq!(flow.terminals[node], net);
        assert!(
            spec.node_capacities[node].is_none_or(|most| inflow[node].max(outflow[node]) <= most)
        );
        sent += if matches!(role, Role::Source(_)) { net } else { 0 };
    }
    assert_eq!((sent, flow.in_paths), (flow.value, flow.value));
}

pub fn min_flow(
    spec: &Spec,
    largest: i128,
    answer: Result<(PlainFlow, Option<PlainCut>), Refusal>,
) {
    let least = value_range(spec).map(|range| range.0);
    let Some((value, cut)) = flow_or_refusal(spec, least, largest, answer) else { return };
    assert_eq!(cut.is_some(), value > 0);
    let Some(cut) = cut else { return };
    let entry_inside = |node| cut.source_side.contains(&node);
    let exit_inside = |node| entry_inside(node) || cut.nodes.contains(&node);
    let sink_side = (0..spec.roles.len()).map(|node| (!entry_inside(node), !exit_inside(node)));
    assert_eq!(-room(spec, &sink_side.collect(), (false, true)), value);

    let crossing = |outwards: bool| -> Vec<_> {
        let sides = spec.edges.iter().map(|edge| (exit_inside(edge.tail), entry_inside(edge.head)));
        (0..)
            .zip(sides)
            .filter(|&(_, sides)| sides == (outwards, !outwards))
            .map(|(edge, _)| edge)
            .collect()
    };
    assert_eq!((&cut.edges, &cut.reverse_edges), (&crossing(true), &crossing(false)));
    let forced: i128 = cut.edges.iter().map(|&edge| spec.edges[edge].lower).sum();
    let back: i128 = cut.reverse_edges.iter().map(|&edge| spec.edges[edge].capacity).sum();
    let through: i128 = cut.nodes.iter().map(|&node| spec.node_capacities[node].unwrap()).sum();
    assert_eq!(forced - back - through, value);
}

pub fn max_flow(spec: &Spec, largest: i128, answer: Result<(PlainFlow, AllCuts), Refusal>) {
    let most = value_range(spec).map(|range| range.1);
    let Some((value, mut found)) = flow_or_refusal(spec, most, largest, answer) else { return };
    assert_eq!([found.listed.first(), found.listed.last()], found.extremes.each_ref().map(Some));
    let cuts = cuts_of(spec, value);
    found.listed.sort();
    assert_eq!(found.listed, cuts);
    assert_eq!(found.distinct.first(), Some(&found.extremes[0]));
    found.distinct.sort();
    assert_eq!(found.distinct, distinct_among(spec, &cuts));
    let share =
        |holds: &dyn Fn(&PlainCut) -> bool| match cuts.iter().filter(|cut| holds(cut)).count() {
            0 => InCuts::None,
            count if count == cuts.len() => InCuts::Every,
            _ => InCuts::Some,
        };
    for (edge, &found) in found.edges.iter().enumerate() {
        assert_eq!(found, share(&|cut| cut.edges.contains(&edge)), "edge {edge}");
    }
    for (node, &found) in found.nodes.iter().enumerate() {
        assert_eq!(found, share(&|cut| cut.nodes.contains(&node)), "node {node}");
    }
}

/// `path` has the nodes and the edges.
pub fn unlimited_path(spec: &Spec, unlimited: i128, path: Option<(Vec<usize>, Vec<usize>)>) {
    let free = |amount: Option<i128>| amount.is_none_or(|amount| amount == unlimited);
    let starts = |node: usize| matches!(spec.roles[node], Role::Source(supply) if free(supply));
    let ends = |node: usize| matches!(spec.roles[node], Role::Sink(demand) if free(demand));
    let joins = |edge: usize, from: usize, to: usize| {
        let edge = spec.edges[edge];
        let own = (edge.tail, edge.head);
        (own == (from, to) || spec.undirected && own == (to, from))
            && [Some(edge.capacity), spec.node_capacities[from], spec.node_capacities[to]]
                .into_iter()
                .all(free)
    };
    let nodes = 0..spec.roles.len();
    let mut reached: Vec<_> = nodes.clone().filter(|&node| starts(node)).collect();
    let fewest_edges = (1..spec.roles.len()).find(|_| {
        let is_next = |&to: &usize| {
            reached.iter().any(|&from| (0..spec.edges.len()).any(|edge| joins(edge, from, to)))
        };
        reached = nodes.clone().filter(is_next).collect();
        reached.iter().any(|&node| ends(node))
    });
    assert_eq!(path.as_ref().map(|(_, edges)| edges.len()), fewest_edges);
    if let Some((nodes, edges)) = path {
        assert!(nodes.len() == edges.len() + 1 && starts(nodes[0]) && ends(nodes[edges.len()]));
        assert!(
            edges.iter().zip(nodes.windows(2)).all(|(&edge, pair)| joins(edge, pair[0], pair[1]))
        );
    }
}
