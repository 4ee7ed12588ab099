//! A small problem and a run of changes to it, as plain numbers.

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub tail: usize,
    pub head: usize,
    pub lower: i128,
    pub capacity: i128,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Inner,
    Source(Option<i128>),
    Sink(Option<i128>),
}

/// A change that does not apply when its turn comes is passed over.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    Move(usize, usize),
    SetAmount(usize, i128),
    SetEdge(usize, i128),
    SetNode(usize, i128),
    Solve,
}

/// Amounts are made in `0..=255`, to be [stretched](Self::map) over a type.
#[derive(Clone, Debug)]
pub struct Spec {
    pub undirected: bool,
    pub edges: Vec<Edge>,
    pub roles: Vec<Role>,
    pub node_capacities: Vec<Option<i128>>,
    pub steps: Vec<Step>,
}

impl Spec {
    pub fn map(&self, stretch: impl Fn(i128) -> i128) -> Self {
        let mut spec = self.clone();
        for edge in &mut spec.edges {
            (edge.lower, edge.capacity) = (stretch(edge.lower), stretch(edge.capacity));
        }
        for role in &mut spec.roles {
            if let Role::Source(amount) | Role::Sink(amount) = role {
                *amount = amount.map(&stretch);
            }
        }
        spec.node_capacities.iter_mut().for_each(|amount| *amount = amount.map(&stretch));
        for step in &mut spec.steps {
            if let Step::SetAmount(_, to) | Step::SetEdge(_, to) | Step::SetNode(_, to) = step {
                *to = stretch(*to);
            }
        }
        spec
    }

    /// With at most one edge between two nodes, which every graph type can hold.
    pub fn simple(mut self) -> Self {
        let (mut seen, undirected) = (Vec::new(), self.undirected);
        self.edges.retain(|&Edge { tail, head, .. }| {
            let repeats =
                seen.contains(&(tail, head)) || undirected && seen.contains(&(head, tail));
            seen.push((tail, head));
            !repeats
        });
        self
    }

    pub fn without_terminals(&self) -> Self {
        Self { roles: vec![Role::Inner; self.roles.len()], ..self.clone() }
    }
}

impl Arbitrary for Spec {
    fn arbitrary(generator: &mut Gen) -> Self {
        let rng = &mut Pcg64::seed_from_u64(u64::arbitrary(generator));
        let count = rng.random_range(2..=generator.size());
        let palettes: [&[i128]; 4] =
            [&[1], &[0, 1, 2, 2, 3], &[1, 2, 5, 9, 255], &[0, 1, 100, 200, 254, 255, 255]];
        let palette = *palettes.choose(rng).unwrap();
        let amount = |rng: &mut Pcg64| *palette.choose(rng).unwrap();
        let node = |rng: &mut Pcg64| rng.random_range(0..count);
        let [undirected, bounded, limited, several] =
            [0.25, 0.5, 0.3, 0.4].map(|p| rng.random_bool(p));

        let mut edges = Vec::new();
        for _ in 0..rng.random_range(0..=4 * count) {
            let capacity = amount(rng);
            let has_bound = bounded && !undirected && rng.random_bool(0.25);
            let lower = if has_bound { amount(rng).min(capacity).min(254) } else { 0 };
            edges.push(Edge { tail: node(rng), head: node(rng), lower, capacity });
        }
        let maybe =
            |rng: &mut Pcg64, allowed| (allowed && rng.random_bool(0.4)).then(|| amount(rng));
        let node_capacities = (0..count).map(|_| maybe(rng, limited)).collect();
        let roles = (0..count).map(|node| match (node, rng.random_range(0..5)) {
            (0, _) => Role::Source(maybe(rng, several)),
            (1, _) => Role::Sink(maybe(rng, several)),
            (_, 0) if several => Role::Source(maybe(rng, true)),
            (_, 1) if several => Role::Sink(maybe(rng, true)),
            _ => Role::Inner,
        });
        let roles = roles.collect();
        let steps = (0..16).map(|_| match rng.random_range(0..10) {
            0 | 1 => Step::Move(node(rng), node(rng)),
            2 | 3 => Step::SetAmount(node(rng), amount(rng)),
            4 => Step::SetEdge(rng.random_range(0..=edges.len()), amount(rng)),
            5 => Step::SetNode(node(rng), amount(rng)),
            _ => Step::Solve,
        });
        let steps = steps.collect();
        Self { undirected, edges, roles, node_capacities, steps }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let mut found = Vec::new();
        let mut offer = |change: &dyn Fn(&mut Self)| {
            found.push(self.clone());
            change(found.last_mut().unwrap());
        };
        (0..self.steps.len()).for_each(|step| offer(&|spec| _ = spec.steps.remove(step)));
        for (index, edge) in self.edges.iter().enumerate() {
            offer(&|spec| _ = spec.edges.remove(index));
            if edge.lower > 0 {
                offer(&|spec| spec.edges[index].lower /= 2);
            }
            if edge.capacity > edge.lower {
                offer(&|spec| spec.edges[index].capacity = (edge.lower + edge.capacity) / 2);
            }
        }
        for node in 0..self.roles.len() {
            if self.node_capacities[node].is_some() {
                offer(&|spec| spec.node_capacities[node] = None);
            }
            if node > 1 && self.roles[node] != Role::Inner {
                offer(&|spec| spec.roles[node] = Role::Inner);
            }
        }
        Box::new(found.into_iter())
    }
}

/// Runs a property on `cases` inputs of at most six nodes, the same ones on every run.
#[track_caller]
pub fn for_all(cases: u64, property: impl Testable) {
    let generator = Gen::from_size_and_seed(6, cases);
    QuickCheck::new().rng(generator).tests(cases).max_tests(cases).quickcheck(property);
}
