//! The reference: what the theorems of Ford, Fulkerson and Hoffman say, by trying every cut.

use crate::spec::{Role, Spec};

/// Above any sum of finite amounts.
pub const INFINITE: i128 = 1 << 100;

/// Whether each node's entry and its exit are in a set. They differ only if it has a capacity.
pub type Set = Vec<(bool, bool)>;

/// A cut by the numbers of its nodes and edges, each list in rising order.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct PlainCut {
    pub source_side: Vec<usize>,
    pub edges: Vec<usize>,
    pub reverse_edges: Vec<usize>,
    pub nodes: Vec<usize>,
    pub terminals: Vec<usize>,
}

fn all_sets(spec: &Spec) -> Vec<Set> {
    spec.node_capacities.iter().fold(vec![Vec::new()], |sets, capacity| {
        let places = [(false, false), (true, true), (true, false), (false, true)];
        let places = &places[..if capacity.is_some() { 4 } else { 2 }];
        sets.iter()
            .flat_map(|set| places.iter().map(|&place| [&set[..], &[place]].concat()))
            .collect()
    })
}

/// What can leave a set, less what must enter it. The flags say whether it holds the origin of all
/// supplies and the destination of all demands.
pub fn room(spec: &Spec, set: &Set, (origin, destination): (bool, bool)) -> i128 {
    let mut room = 0;
    for edge in &spec.edges {
        let leaves = |tail: usize, head: usize| set[tail].1 && !set[head].0;
        room += edge.capacity * i128::from(leaves(edge.tail, edge.head));
        room += edge.capacity * i128::from(spec.undirected && leaves(edge.head, edge.tail));
        room -= edge.lower * i128::from(!set[edge.tail].1 && set[edge.head].0);
    }
    for (node, &(entry, exit)) in set.iter().enumerate() {
        room += spec.node_capacities[node].filter(|_| entry && !exit).unwrap_or(0);
        room += match spec.roles[node] {
            Role::Source(supply) if origin && !entry => supply.unwrap_or(INFINITE),
            Role::Sink(demand) if exit && !destination => demand.unwrap_or(INFINITE),
            _ => 0,
        };
    }
    room
}

/// The least and the greatest value of a feasible flow, if there is one.
pub fn value_range(spec: &Spec) -> Option<(i128, i128)> {
    let sets = all_sets(spec);
    let least_room = |holds| sets.iter().map(|set| room(spec, set, holds)).min().unwrap();
    let most = least_room((true, false));
    let feasible = most >= 0 && least_room((false, false)) >= 0 && least_room((true, true)) >= 0;
    feasible.then(|| (0.max(-least_room((false, true))), most))
}

/// The cuts of this capacity, in rising order.
pub fn cuts_of(spec: &Spec, capacity: i128) -> Vec<PlainCut> {
    let mut sets = all_sets(spec);
    sets.retain(|set| !set.contains(&(false, true)) && room(spec, set, (true, false)) == capacity);
    let mut cuts: Vec<_> = sets.iter().map(|set| describe(spec, set)).collect();
    cuts.sort();
    cuts
}

/// Of the cuts whose capacities have the same terms, the one with the smallest source side.
pub fn distinct_among(spec: &Spec, cuts: &[PlainCut]) -> Vec<PlainCut> {
    let terms = |cut: &PlainCut| {
        let mut terms = PlainCut { source_side: Vec::new(), ..cut.clone() };
        terms.edges.retain(|&edge| spec.edges[edge].capacity > 0);
        terms.nodes.retain(|&node| spec.node_capacities[node] != Some(0));
        terms.terminals.retain(|&node| {
            !matches!(spec.roles[node], Role::Source(Some(0)) | Role::Sink(Some(0)))
        });
        terms
    };
    let mut distinct = cuts.to_vec();
    // A node that the cut runs through is only half on the source side.
    distinct.sort_by_cached_key(|cut| (terms(cut), 2 * cut.source_side.len() - cut.nodes.len()));
    distinct.dedup_by_key(|cut| terms(cut));
    distinct.sort();
    distinct
}

fn describe(spec: &Spec, set: &Set) -> PlainCut {
    let nodes = |keep: &dyn Fn(usize) -> bool| (0..set.len()).filter(|&node| keep(node)).collect();
    let leaves = |tail: usize, head: usize| set[tail].1 && !set[head].0;
    let mut cut = PlainCut {
        source_side: nodes(&|node| set[node].0),
        nodes: nodes(&|node| set[node] == (true, false)),
        terminals: nodes(&|node| match spec.roles[node] {
            Role::Source(_) => !set[node].0,
            Role::Sink(_) => set[node].1,
            Role::Inner => false,
        }),
        ..PlainCut::default()
    };
    for (index, edge) in spec.edges.iter().enumerate() {
        if leaves(edge.tail, edge.head) || spec.undirected && leaves(edge.head, edge.tail) {
            cut.edges.push(index);
        } else if edge.lower > 0 && !set[edge.tail].1 && set[edge.head].0 {
            cut.reverse_edges.push(index);
        }
    }
    cut
}
