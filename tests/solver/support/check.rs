//! Everything that must hold of a result, whichever of the many optimal flows it is.

use std::collections::BTreeSet;

use petgraph::algo::toposort;
use petgraph::graph::DiGraph;

use super::Spec;
use super::answer::{Answer, CutParts, Outcome, Refusal};
use super::reduction::{Origin, Reduction, Total, reachable};

/// What the reference says of a problem.
#[derive(Debug)]
pub enum Expected {
    Flow { value: u128, cuts: Vec<Option<CutParts>> },
    Overflow,
    Infeasible,
    LimitBelowLowerBounds,
}

impl Expected {
    /// For a capacity type whose largest value is `type_max`.
    pub fn of(spec: &Spec, type_max: u128) -> Self {
        let reduction = Reduction::of(spec);
        let Some(feasible) = reduction.solve() else {
            return Self::Infeasible;
        };
        let below_limit = |value| spec.limit.is_none_or(|limit| value < limit);
        match (feasible.greatest, spec.limit) {
            (_, Some(limit)) if limit < feasible.least => Self::LimitBelowLowerBounds,
            (Some((value, flows)), _) if value <= type_max && below_limit(value) => {
                Self::Flow { value, cuts: reduction.extreme_cuts(&flows).map(Some).into() }
            }
            (_, Some(value)) => Self::Flow { value, cuts: vec![None, None] },
            (_, None) => Self::Overflow,
        }
    }

    pub fn check(&self, spec: &Spec, outcome: &Outcome) {
        match (self, outcome) {
            (Self::Flow { value, cuts }, Ok(answer)) => {
                assert_eq!(answer.value, *value, "the value");
                assert_eq!(answer.cuts[..], *cuts, "the smallest and the largest cut");
                certify(spec, answer);
            }
            (_, Err(refusal)) => self.check_refusal(spec, refusal),
            (_, Ok(answer)) => panic!("expected {self:?}, got {answer:?}"),
        }
    }

    pub fn check_cut(&self, spec: &Spec, outcome: &Result<CutParts, Refusal>) {
        match (self, outcome) {
            (Self::Flow { cuts, .. }, Ok(cut)) => assert_eq!(Some(cut), cuts[0].as_ref()),
            (_, Err(refusal)) => self.check_refusal(spec, refusal),
            (_, Ok(cut)) => panic!("expected {self:?}, got {cut:?}"),
        }
    }

    fn check_refusal(&self, spec: &Spec, refusal: &Refusal) {
        match (self, refusal) {
            (Self::Overflow, Refusal::Overflow { sink }) => assert!(spec.sinks.contains_key(sink)),
            (Self::Infeasible, Refusal::Infeasible { nodes, full_nodes, direction }) => assert!(
                Reduction::of(spec).proves_infeasible(nodes, full_nodes, *direction),
                "{refusal:?} proves nothing"
            ),
            (Self::LimitBelowLowerBounds, Refusal::LimitBelowLowerBounds) => {}
            _ => panic!("expected {self:?}, got {refusal:?}"),
        }
    }
}

/// Proves an answer right in linear time, with no reference solver.
pub fn certify(spec: &Spec, answer: &Answer) {
    let reduction = Reduction::of(spec);
    let flows = arc_flows(spec, &reduction, answer);
    check_feasible(&reduction, &flows, answer.value);
    assert!(spec.limit.is_none_or(|limit| answer.value <= limit));
    if spec.limit == Some(answer.value) {
        assert_eq!(answer.cuts, [None, None], "a flow at its limit has no cut");
    } else {
        let cuts = reduction.extreme_cuts(&flows);
        assert_eq!([cuts[0].capacity, cuts[1].capacity], [answer.value; 2]);
        assert_eq!(answer.cuts, cuts.map(Some));
    }
    check_nothing_circles(spec, answer);
    check_paths(spec, answer);
}

fn arc_flows(spec: &Spec, reduction: &Reduction, answer: &Answer) -> Vec<u128> {
    let mut entering = vec![0_u128; spec.node_count];
    for (edge, flow) in spec.edges.iter().zip(&answer.flows) {
        let forward = (flow.from, flow.to) == (edge.tail, edge.head);
        let backward = (flow.to, flow.from) == (edge.tail, edge.head);
        assert!(forward || (backward && spec.undirected), "{flow:?} on {edge:?}");
        entering[flow.to] = entering[flow.to].saturating_add(flow.amount);
    }
    for (node, &amount) in answer.terminal_flows.iter().enumerate() {
        if spec.sources.contains_key(&node) {
            entering[node] = entering[node].saturating_add(amount);
        } else if !spec.sinks.contains_key(&node) {
            assert_eq!(amount, 0, "terminal flow at inner node {node}");
        }
    }
    let flows = reduction.arcs.iter().map(|arc| match arc.origin {
        Origin::Edge { edge, from } if answer.flows[edge].from == from => answer.flows[edge].amount,
        Origin::Edge { .. } => 0,
        Origin::Node(node) => entering[node],
        Origin::Terminal(node) => answer.terminal_flows[node],
    });
    flows.collect()
}

fn check_feasible(reduction: &Reduction, flows: &[u128], value: u128) {
    let mut entering = vec![Total::default(); reduction.vertex_count];
    let mut leaving = entering.clone();
    entering[reduction.source] = Total::default().plus(value);
    leaving[reduction.sink] = Total::default().plus(value);
    for (arc, &flow) in reduction.arcs.iter().zip(flows) {
        let bounds = arc.lower..=arc.upper.unwrap_or(u128::MAX);
        assert!(bounds.contains(&flow), "{flow} on {arc:?}");
        entering[arc.head] = entering[arc.head].plus(flow);
        leaving[arc.tail] = leaving[arc.tail].plus(flow);
    }
    let unbalanced = (0..entering.len()).find(|&vertex| entering[vertex] != leaving[vertex]);
    assert_eq!(unbalanced, None, "conservation");
}

/// Flow circles uselessly if every edge of a cycle carries more than its lower bound.
fn check_nothing_circles(spec: &Spec, answer: &Answer) {
    let loose = spec.edges.iter().zip(&answer.flows);
    let loose = loose.filter(|(edge, flow)| flow.amount > edge.lower);
    let graph = DiGraph::<(), (), usize>::from_edges(loose.map(|(_, flow)| (flow.from, flow.to)));
    assert_eq!(toposort(&graph, None).err(), None, "flow circles");
}

fn check_paths(spec: &Spec, answer: &Answer) {
    assert!(answer.paths.len() <= spec.edges.len(), "too many paths");
    let mut edges_left: Vec<_> = answer.flows.iter().map(|flow| flow.amount).collect();
    let mut terminals_left = answer.terminal_flows.clone();
    let take = |left: &mut u128, amount| {
        *left = left.checked_sub(amount).expect("the paths carry no more than the flow");
    };
    for path in &answer.paths {
        assert!(path.amount > 0, "{path:?}");
        assert_eq!(path.nodes.len(), path.edges.len() + 1, "{path:?}");
        assert_eq!(path.nodes.len(), BTreeSet::from_iter(&path.nodes).len(), "{path:?}");
        let (first, last) = (path.nodes[0], path.nodes[path.edges.len()]);
        assert!(spec.sources.contains_key(&first) && spec.sinks.contains_key(&last), "{path:?}");
        take(&mut terminals_left[first], path.amount);
        take(&mut terminals_left[last], path.amount);
        for (&edge, ends) in path.edges.iter().zip(path.nodes.windows(2)) {
            assert_eq!([answer.flows[edge].from, answer.flows[edge].to], ends, "{path:?}");
            take(&mut edges_left[edge], path.amount);
        }
    }
    assert!(terminals_left.iter().all(|&left| left == 0), "the paths fall short");
    assert!(spec.has_lower_bounds() || edges_left.iter().all(|&left| left == 0));
}

/// Whether a cycle other than a self-loop passes through `node`. An undirected edge is one.
pub fn is_on_long_cycle(spec: &Spec, node: usize) -> bool {
    let moves = spec.edges.iter().filter(|edge| edge.tail != edge.head);
    let mut moves = moves.map(|edge| (edge.tail, edge.head));
    let reached = reachable(spec.node_count, moves.clone(), node);
    moves.any(|(tail, head)| {
        (head == node && reached[tail]) || (spec.undirected && (head == node || tail == node))
    })
}

pub fn has_long_cycle(spec: &Spec) -> bool {
    let moves = spec.edges.iter().filter(|edge| edge.tail != edge.head);
    let graph = DiGraph::<(), (), usize>::from_edges(moves.map(|edge| (edge.tail, edge.head)));
    (spec.undirected && graph.edge_count() > 0) || toposort(&graph, None).is_err()
}
