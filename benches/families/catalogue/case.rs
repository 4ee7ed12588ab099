//! Puts weights and capacities on a shape, and arranges it.

use std::vec;
use std::vec::Vec;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// A tail and a head.
pub type Edge = (u32, u32);

/// How weights and capacities vary from the first node of a shape to the last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pattern {
    Falling,
    Rising,
    Wave,
    Random,
    /// Every amount is one. The weights change their sign three times.
    Equal,
}

impl Pattern {
    pub const ALL: [Self; 5] = [Self::Falling, Self::Rising, Self::Wave, Self::Random, Self::Equal];

    pub fn name(self) -> &'static str {
        match self {
            Self::Falling => "falling",
            Self::Rising => "rising",
            Self::Wave => "wave",
            Self::Random => "random",
            Self::Equal => "equal",
        }
    }

    fn weight(self, node: i64, node_count: i64, random: &mut Pcg64Mcg) -> i64 {
        match self {
            Self::Falling => 2 * node_count / 5 - node,
            Self::Rising => node - 3 * node_count / 5,
            Self::Wave => (1000.0 * (40.0 * node as f64 / node_count as f64).sin()) as i64,
            Self::Random => random.random_range(-999..=999),
            Self::Equal => [1, -1, 1, -1][(4 * node / node_count) as usize],
        }
    }

    /// The positive capacity of an edge from `tail`.
    fn capacity(self, tail: i64, node_count: i64, random: &mut Pcg64Mcg) -> i64 {
        match self {
            Self::Falling => node_count - tail,
            Self::Rising => tail + 1,
            Self::Wave | Self::Random => 1001 + self.weight(tail, node_count, random),
            Self::Equal => 1,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arrangement {
    Plain,
    /// Every edge points the other way.
    Turned,
    /// The nodes are numbered at random, and the edges are listed at random.
    Shuffled,
}

impl Arrangement {
    pub const ALL: [Self; 3] = [Self::Plain, Self::Turned, Self::Shuffled];

    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Turned => "turned",
            Self::Shuffled => "shuffled",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Node {
    pub weight: i64,
    /// No edge enters it, other than those that close a cycle.
    pub is_start: bool,
    /// No edge leaves it, other than those that close a cycle.
    pub is_end: bool,
}

#[derive(Clone, Copy)]
pub struct CaseEdge {
    pub tail: u32,
    pub head: u32,
    pub capacity: i64,
    pub closes_cycle: bool,
}

/// A graph with a weight on each node and a capacity on each edge.
pub struct Case {
    pub nodes: Vec<Node>,
    pub edges: Vec<CaseEdge>,
}

impl Case {
    pub fn new(ends: Vec<Edge>, pattern: Pattern) -> Self {
        let mut random = Pcg64Mcg::seed_from_u64(2);
        let last = ends.iter().map(|&(tail, head)| tail.max(head)).max().unwrap_or(0);
        let node_count = i64::from(last) + 1;
        let mut nodes = Vec::new();
        for node in 0..node_count {
            let weight = pattern.weight(node, node_count, &mut random);
            nodes.push(Node { weight, is_start: true, is_end: true });
        }
        let mut edges = Vec::new();
        for (tail, head) in ends {
            let capacity = pattern.capacity(tail.into(), node_count, &mut random);
            let closes_cycle = head < tail;
            if !closes_cycle {
                nodes[tail as usize].is_end = false;
                nodes[head as usize].is_start = false;
            }
            edges.push(CaseEdge { tail, head, capacity, closes_cycle });
        }
        Self { nodes, edges }
    }

    pub(super) fn turn(&mut self) {
        for node in &mut self.nodes {
            std::mem::swap(&mut node.is_start, &mut node.is_end);
        }
        for edge in &mut self.edges {
            std::mem::swap(&mut edge.tail, &mut edge.head);
        }
    }

    pub(super) fn shuffle(&mut self) {
        let mut random = Pcg64Mcg::seed_from_u64(3);
        let mut numbers: Vec<u32> = (0..self.nodes.len() as u32).collect();
        numbers.shuffle(&mut random);
        for (node, &number) in self.nodes.clone().into_iter().zip(&numbers) {
            self.nodes[number as usize] = node;
        }
        for edge in &mut self.edges {
            edge.tail = numbers[edge.tail as usize];
            edge.head = numbers[edge.head as usize];
        }
        self.edges.shuffle(&mut random);
    }

    /// The sum of the positive weights.
    pub fn total_gain(&self) -> i64 {
        self.nodes.iter().map(|node| node.weight.max(0)).sum()
    }

    /// The graph itself if it is bipartite. Otherwise each node becomes a left node with the edges
    /// that leave it, and a right node with those that enter it.
    pub fn bipartite(&self) -> Bipartite {
        let ends = self.edges.iter().map(|edge| (edge.tail, edge.head));
        match self.sides() {
            Some(is_left) => Bipartite { is_left, edges: ends.collect() },
            None => Bipartite {
                is_left: (0..2 * self.nodes.len()).map(|half| half % 2 == 0).collect(),
                edges: ends.map(|(tail, head)| (2 * tail, 2 * head + 1)).collect(),
            },
        }
    }

    /// Whether each node is on the side of the first edge's tail. Every shape is connected.
    fn sides(&self) -> Option<Vec<bool>> {
        let mut neighbours = vec![Vec::new(); self.nodes.len()];
        for edge in &self.edges {
            neighbours[edge.tail as usize].push(edge.head as usize);
            neighbours[edge.head as usize].push(edge.tail as usize);
        }
        let mut sides = vec![None; self.nodes.len()];
        let mut waiting = vec![(self.edges.first()?.tail as usize, true)];
        while let Some((node, is_left)) = waiting.pop() {
            match sides[node].replace(is_left) {
                None => waiting.extend(neighbours[node].iter().map(|&next| (next, !is_left))),
                Some(was_left) if was_left != is_left => return None,
                Some(_) => {}
            }
        }
        sides.into_iter().collect()
    }
}

pub struct Bipartite {
    pub is_left: Vec<bool>,
    /// They may point either way.
    pub edges: Vec<Edge>,
}
