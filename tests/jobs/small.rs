//! Graphs small enough to try every subset of, and exact sums of their weights.

use std::fmt::Debug;

use num_traits::PrimInt;
use petgraph::graph::{DiGraph, NodeIndex};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// Runs a property on `cases` inputs, the same ones on every run.
#[track_caller]
pub fn for_all(cases: u64, property: impl Testable) {
    let generator = Gen::from_size_and_seed(9, cases);
    QuickCheck::new().rng(generator).tests(cases).max_tests(cases).quickcheck(property);
}

pub trait Int: PrimInt + Debug + Default + 'static {}
impl<C: PrimInt + Debug + Default + 'static> Int for C {}

/// A sum of any integers as `high × 2⁶⁴ + low`, with `low` in range. Its order is numeric.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Exact(i128, u64);

impl Exact {
    pub fn plus<C: Int>(self, weight: C) -> Self {
        let signed = weight.to_i128().map(|weight| (weight >> 64, weight as u64));
        let unsigned = weight.to_u128().map(|weight| ((weight >> 64) as i128, weight as u64));
        let (high, low) = signed.or(unsigned).unwrap();
        let (low, carry) = self.1.overflowing_add(low);
        Self(self.0 + high + i128::from(carry), low)
    }

    /// It must not be negative.
    pub fn narrow<C: Int>(self) -> Option<C> {
        C::from((u128::from(u64::try_from(self.0).ok()?) << 64) | u128::from(self.1))
    }
}

/// A set of nodes, as bits.
pub type Set = u32;

pub fn set_of(nodes: impl Iterator<Item = NodeIndex>) -> Set {
    nodes.map(|node| 1 << node.index()).sum()
}

#[derive(Clone, Debug)]
pub struct Small<C> {
    pub weights: Vec<C>,
    pub edges: Vec<(usize, usize)>,
}

impl<C: Int> Small<C> {
    pub fn graph(&self) -> DiGraph<C, ()> {
        let mut graph = DiGraph::new();
        let nodes: Vec<_> = self.weights.iter().map(|&weight| graph.add_node(weight)).collect();
        graph.extend_with_edges(self.edges.iter().map(|&(tail, head)| (nodes[tail], nodes[head])));
        graph
    }

    /// Without cycles, and in no simple order unless `seed` is 0 or 1.
    pub fn acyclic(mut self, seed: u8) -> Self {
        let rank = |node: usize| {
            if seed == 1 { 99 - node } else { node * (usize::from(seed) % 10 + 1) % 11 }
        };
        self.edges.retain(|(tail, head)| tail != head);
        for (tail, head) in &mut self.edges {
            if rank(*tail) > rank(*head) {
                std::mem::swap(tail, head);
            }
        }
        self
    }

    pub fn sets(&self) -> std::ops::Range<Set> {
        0..1 << self.weights.len()
    }

    pub fn weight_of(&self, set: Set) -> Exact {
        let members = self.weights.iter().enumerate().filter(|(node, _)| set >> node & 1 == 1);
        members.fold(Exact::default(), |sum, (_, &weight)| sum.plus(weight))
    }

    /// The best weight of a closed set, and the smallest and the largest set that has it.
    pub fn best_closures(&self) -> (Exact, Set, Set) {
        let is_closed =
            |set: &Set| self.edges.iter().all(|&(tail, head)| set >> tail & 1 <= set >> head & 1);
        let best = self.sets().filter(is_closed).map(|set| self.weight_of(set)).max().unwrap();
        let sets = self.sets().filter(is_closed).filter(|&set| self.weight_of(set) == best);
        (best, sets.clone().min().unwrap(), sets.max().unwrap())
    }

    /// The nodes that each node has a path of one edge or more to.
    pub fn descendants(&self) -> Vec<Set> {
        let mut below = vec![0; self.weights.len()];
        for _ in 0..below.len() {
            self.edges.iter().for_each(|&(tail, head)| below[tail] |= 1 << head | below[head]);
        }
        below
    }

    pub fn antichains(&self) -> impl Iterator<Item = Set> + use<C> {
        let below = self.descendants();
        self.sets().filter(move |set| {
            (0..below.len()).all(|node| set >> node & 1 == 0 || below[node] & set == 0)
        })
    }
}

impl<C: Int> Arbitrary for Small<C> {
    fn arbitrary(generator: &mut Gen) -> Self {
        // One draw alone would often be zero or the maximum.
        let seed = (0..3).fold(0, |seed: u64, _| seed.rotate_left(21) ^ u64::arbitrary(generator));
        let rng = &mut Pcg64::seed_from_u64(seed);
        let count = rng.random_range(0..=generator.size());
        let extreme = *[0.0, 0.3, 0.9].choose(rng).unwrap();
        let mut weight = || {
            let small = C::from(rng.random_range(0..5)).unwrap();
            let (top, bottom) = (C::max_value(), C::min_value());
            let choices = match rng.random_bool(extreme) {
                true => [top - small, bottom + small, (top >> 1) + small, (bottom >> 1) + small],
                false => {
                    [small, small, C::zero().saturating_sub(small), C::zero().saturating_sub(small)]
                }
            };
            *choices.choose(rng).unwrap()
        };
        let weights = (0..count).map(|_| weight()).collect();
        let edges = 0..rng.random_range(0..=2 * count);
        let mut edges: Vec<_> =
            edges.map(|_| (rng.random_range(0..count), rng.random_range(0..count))).collect();
        if rng.random() {
            edges.sort_unstable();
        }
        Self { weights, edges }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let mut found = Vec::new();
        if let Some(last) = self.weights.len().checked_sub(1) {
            let edges = self.edges.iter().copied().filter(|&(tail, head)| tail.max(head) < last);
            found.push(Self { weights: self.weights[..last].to_vec(), edges: edges.collect() });
        }
        for index in 0..self.edges.len() {
            found.push(self.clone());
            found.last_mut().unwrap().edges.remove(index);
        }
        for (node, &weight) in
            self.weights.iter().enumerate().filter(|(_, weight)| !weight.is_zero())
        {
            found.push(self.clone());
            found.last_mut().unwrap().weights[node] = weight / C::from(2).unwrap();
        }
        Box::new(found.into_iter())
    }
}
