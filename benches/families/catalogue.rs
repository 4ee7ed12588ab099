//! Plain shapes, crossed with patterns of weight and capacity, to find time that grows too fast.
//!
//! A [`Case`] is a graph with numbers on it, and a [`Posing`] makes a flow [`Network`] of one.
//! The file stands alone and names what it takes from `std`, so that the unit tests of a `no_std`
//! crate can include it by `#[path]`.

use std::vec;
use std::vec::Vec;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// A tail and a head.
pub type Edge = (u32, u32);

/// A kind of graph that can be made at any size.
pub struct Shape {
    pub name: &'static str,
    pub is_acyclic: bool,
    /// Makes about this many edges. Only those that close a cycle lead to a lower node.
    edges: fn(u32) -> Vec<Edge>,
}

pub const SHAPES: &[Shape] = &[
    Shape::acyclic("chain", chain),
    Shape::acyclic("comb", comb),
    Shape::acyclic("caterpillar", caterpillar),
    Shape::acyclic("ladder", ladder),
    Shape::acyclic("broom", broom),
    Shape::acyclic("fan", fan),
    Shape::acyclic("harp", harp),
    Shape::acyclic("strip", |size| grid(size / 14, 8)),
    Shape::acyclic("grid", |size| grid((size / 2).isqrt(), (size / 2).isqrt())),
    Shape::acyclic("tree", binary_tree),
    Shape::acyclic("deep_tree", deep_tree),
    Shape::acyclic("star", star),
    Shape::acyclic("fence", fence),
    Shape::acyclic("band", band),
    Shape::acyclic("dense_band", |size| dense_band((12 * size).isqrt())),
    Shape::acyclic("triangle", triangle),
    Shape::cyclic("ring", ring),
    Shape::cyclic("beads", beads),
    Shape::cyclic("loops", loops),
    Shape::cyclic("two_way_chain", |size| both_ways(chain(size / 2))),
    Shape::cyclic("two_way_comb", |size| both_ways(comb(size / 2))),
    Shape::cyclic("two_way_ladder", |size| both_ways(ladder(size / 2))),
    Shape::cyclic("two_way_tree", |size| both_ways(deep_tree(size / 2))),
];

impl Shape {
    const fn acyclic(name: &'static str, edges: fn(u32) -> Vec<Edge>) -> Self {
        Self { name, is_acyclic: true, edges }
    }

    const fn cyclic(name: &'static str, edges: fn(u32) -> Vec<Edge>) -> Self {
        Self { name, is_acyclic: false, edges }
    }

    pub fn named(name: &str) -> Option<&'static Shape> {
        SHAPES.iter().find(|shape| shape.name == name)
    }

    /// A case with about `size` edges, which must be at least a hundred.
    pub fn case(&self, size: u32, pattern: Pattern, arrangement: Arrangement) -> Case {
        let mut case = Case::new((self.edges)(size), pattern);
        match arrangement {
            Arrangement::Plain => {}
            Arrangement::Turned => case.turn(),
            Arrangement::Shuffled => case.shuffle(),
        }
        case
    }
}

fn chain(size: u32) -> Vec<Edge> {
    (0..size).map(|node| (node, node + 1)).collect()
}

/// A chain with a tooth on each node, and an edge from each tooth to one last node.
fn comb(size: u32) -> Vec<Edge> {
    let teeth = size / 3;
    let mut edges = caterpillar(2 * teeth);
    edges.extend((0..teeth).map(|tooth| (teeth + tooth, 2 * teeth)));
    edges
}

/// A chain with a leaf on each node.
fn caterpillar(size: u32) -> Vec<Edge> {
    let length = size / 2;
    let mut edges = chain(length - 1);
    edges.extend((0..length).map(|node| (node, length + node)));
    edges
}

/// Two chains, with a rung from each node of the first.
fn ladder(size: u32) -> Vec<Edge> {
    grid(2, size / 3)
}

/// A chain whose last node has as many leaves as the chain has edges.
fn broom(size: u32) -> Vec<Edge> {
    let handle = size / 2;
    let mut edges = chain(handle);
    edges.extend((handle + 1..=size).map(|leaf| (handle, leaf)));
    edges
}

/// A chain with a shortcut from each node to the last.
fn fan(size: u32) -> Vec<Edge> {
    let last = size / 2;
    let mut edges = chain(last);
    edges.extend((0..last - 1).map(|node| (node, last)));
    edges
}

/// One path of each length between the first node and the last.
fn harp(size: u32) -> Vec<Edge> {
    let strings = (2 * size).isqrt() - 1;
    let last = strings * (strings + 1) / 2 + 1;
    let mut edges = Vec::new();
    let mut start = 1;
    for length in 1..=strings {
        let end = start + length - 1;
        edges.push((0, start));
        edges.extend((start..end).map(|node| (node, node + 1)));
        edges.push((end, last));
        start = end + 1;
    }
    edges
}

/// Numbered row by row, with edges to the right and down.
fn grid(rows: u32, columns: u32) -> Vec<Edge> {
    let mut edges = Vec::new();
    for node in 0..rows * columns {
        if node % columns + 1 < columns {
            edges.push((node, node + 1));
        }
        if node / columns + 1 < rows {
            edges.push((node, node + columns));
        }
    }
    edges
}

fn binary_tree(size: u32) -> Vec<Edge> {
    (1..=size).map(|node| ((node - 1) / 2, node)).collect()
}

/// Each node hangs from one of the eight before it.
fn deep_tree(size: u32) -> Vec<Edge> {
    let mut random = Pcg64Mcg::seed_from_u64(1);
    (1..=size).map(|node| (random.random_range(node.saturating_sub(8)..node), node)).collect()
}

/// Half of the nodes lead to a hub, and the hub leads to the others.
fn star(size: u32) -> Vec<Edge> {
    let hub = size / 2;
    let inward = (0..hub).map(|leaf| (leaf, hub));
    let outward = (hub + 1..=size).map(|leaf| (hub, leaf));
    inward.chain(outward).collect()
}

/// A path whose edges point forward and back in turn.
fn fence(size: u32) -> Vec<Edge> {
    let side = size / 2;
    (0..side).flat_map(|left| [(left, side + left), (left, side + left + 1)]).collect()
}

/// Each node leads to the next four.
fn band(size: u32) -> Vec<Edge> {
    let last = size / 4;
    let from = |tail: u32| (tail + 1..=last.min(tail + 4)).map(move |head| (tail, head));
    (0..last).flat_map(from).collect()
}

/// Each left node joins a twelfth of the right ones, starting opposite itself. The last left nodes
/// join the first right ones instead, so a greedy matching has to be shifted all the way along.
pub fn dense_band(side: u32) -> Vec<Edge> {
    let width = side / 12;
    let mut edges = Vec::new();
    for left in 0..side {
        let rights = if left < side - width { left..left + width + 1 } else { 0..width };
        edges.extend(rights.map(|right| (left, side + right)));
    }
    edges
}

/// Each left node joins one right node fewer than the one before it.
fn triangle(size: u32) -> Vec<Edge> {
    let side = (2 * size).isqrt();
    let from = |left: u32| (0..side - left).map(move |right| (left, side + right));
    (0..side).flat_map(from).collect()
}

fn ring(size: u32) -> Vec<Edge> {
    let mut edges = chain(size - 1);
    edges.push((size - 1, 0));
    edges
}

/// A chain of cycles with four nodes each.
fn beads(size: u32) -> Vec<Edge> {
    let count = size / 5;
    let mut edges = chain(4 * count - 1);
    edges.extend((0..count).map(|bead| (4 * bead + 3, 4 * bead)));
    edges
}

/// A chain with an edge back from its last node to each inner one.
fn loops(size: u32) -> Vec<Edge> {
    let last = size / 2;
    let mut edges = chain(last);
    edges.extend((1..last).map(|node| (last, node)));
    edges
}

fn both_ways(edges: Vec<Edge>) -> Vec<Edge> {
    edges.into_iter().flat_map(|(tail, head)| [(tail, head), (head, tail)]).collect()
}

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

    fn turn(&mut self) {
        for node in &mut self.nodes {
            std::mem::swap(&mut node.is_start, &mut node.is_end);
        }
        for edge in &mut self.edges {
            std::mem::swap(&mut edge.tail, &mut edge.head);
        }
    }

    fn shuffle(&mut self) {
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

/// A way to make a flow network of a [`Case`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Posing {
    /// Positive weights are supplies, negative ones are demands, and the edges are unlimited.
    Closure,
    /// The same, but each edge's capacity is just above the total supply.
    FiniteClosure,
    /// The same, but the edges have the case's capacities.
    Supplies,
    /// From the shape's starts to its ends, with the case's capacities.
    EndToEnd,
    /// The same, but the case's capacities are lower bounds on wide edges.
    LowerBounds,
    /// One unit from end to end, while each edge that closes a cycle must carry one unit.
    ForcedCycles,
    /// The reduction of the heaviest antichain.
    Antichain,
    /// The reduction of the fewest paths that cover the nodes.
    Cover,
    /// The same for paths that share no node.
    DisjointCover,
    /// The reduction of the largest matching in [`Case::bipartite`].
    Matching,
}

pub const UNLIMITED: i64 = i64::MAX;

#[derive(Clone, Copy)]
pub struct Arc {
    pub tail: u32,
    pub head: u32,
    pub lower_bound: i64,
    pub capacity: i64,
}

/// The source and the sink are the last two nodes.
pub struct Network {
    pub source: u32,
    pub sink: u32,
    pub arcs: Vec<Arc>,
}

impl Posing {
    pub fn name(self) -> &'static str {
        match self {
            Self::Closure => "closure",
            Self::FiniteClosure => "finite_closure",
            Self::Supplies => "supplies",
            Self::EndToEnd => "end_to_end",
            Self::LowerBounds => "lower_bounds",
            Self::ForcedCycles => "forced_cycles",
            Self::Antichain => "antichain",
            Self::Cover => "cover",
            Self::DisjointCover => "disjoint_cover",
            Self::Matching => "matching",
        }
    }

    pub fn network(self, case: &Case) -> Network {
        match self {
            Self::Closure => Network::with_supplies(case, |_| UNLIMITED),
            Self::FiniteClosure => {
                let wide = case.total_gain() + 1;
                Network::with_supplies(case, |_| wide)
            }
            Self::Supplies => Network::with_supplies(case, |edge| edge.capacity),
            Self::EndToEnd => Network::end_to_end(case),
            Self::LowerBounds => Network::with_lower_bounds(case),
            Self::ForcedCycles => Network::with_forced_cycles(case),
            Self::Antichain => Network::of_halves(case, |node| node.weight.max(0), UNLIMITED),
            Self::Cover => Network::of_halves(case, |_| 1, UNLIMITED),
            Self::DisjointCover => Network::of_halves(case, |_| 1, 0),
            Self::Matching => Network::of_matching(&case.bipartite()),
        }
    }
}

impl Network {
    fn new(inner_nodes: usize) -> Self {
        Self { source: inner_nodes as u32, sink: inner_nodes as u32 + 1, arcs: Vec::new() }
    }

    /// Leaves out an arc whose capacity is not positive.
    fn add(&mut self, tail: u32, head: u32, capacity: i64) {
        if capacity > 0 {
            self.arcs.push(Arc { tail, head, lower_bound: 0, capacity });
        }
    }

    fn with_supplies(case: &Case, capacity: impl Fn(&CaseEdge) -> i64) -> Self {
        let mut network = Self::new(case.nodes.len());
        for edge in &case.edges {
            network.add(edge.tail, edge.head, capacity(edge));
        }
        for (number, node) in (0..).zip(&case.nodes) {
            network.add(network.source, number, node.weight);
            network.add(number, network.sink, -node.weight);
        }
        network
    }

    /// Its first arcs are the case's edges.
    fn end_to_end(case: &Case) -> Self {
        let mut network = Self::new(case.nodes.len());
        for edge in &case.edges {
            network.add(edge.tail, edge.head, edge.capacity);
        }
        let wide = case.edges.iter().map(|edge| edge.capacity).sum();
        for (number, node) in (0..).zip(&case.nodes) {
            if node.is_start {
                network.add(network.source, number, wide);
            }
            if node.is_end {
                network.add(number, network.sink, wide);
            }
        }
        network
    }

    fn with_lower_bounds(case: &Case) -> Self {
        let mut network = Self::end_to_end(case);
        let wide = 2 * case.edges.iter().map(|edge| edge.capacity).sum::<i64>();
        for arc in &mut network.arcs[..case.edges.len()] {
            arc.lower_bound = arc.capacity;
            arc.capacity = wide;
        }
        network
    }

    fn with_forced_cycles(case: &Case) -> Self {
        let mut network = Self::end_to_end(case);
        for (arc, edge) in network.arcs.iter_mut().zip(&case.edges) {
            arc.lower_bound = i64::from(edge.closes_cycle);
            arc.capacity = if edge.closes_cycle { 1 } else { case.edges.len() as i64 };
        }
        for arc in &mut network.arcs {
            if arc.head == network.sink {
                arc.capacity = 1;
            }
        }
        network
    }

    /// Each node becomes an entry with a demand and an exit with an equal supply. An arc with the
    /// capacity `through` joins the two.
    fn of_halves(case: &Case, amount: impl Fn(&Node) -> i64, through: i64) -> Self {
        let mut network = Self::new(2 * case.nodes.len());
        for edge in &case.edges {
            network.add(2 * edge.tail + 1, 2 * edge.head, UNLIMITED);
        }
        for (number, node) in (0..).zip(&case.nodes) {
            network.add(2 * number, 2 * number + 1, through);
            network.add(network.source, 2 * number + 1, amount(node));
            network.add(2 * number, network.sink, amount(node));
        }
        network
    }

    fn of_matching(graph: &Bipartite) -> Self {
        let mut network = Self::new(graph.is_left.len());
        for &(one, other) in &graph.edges {
            if graph.is_left[one as usize] {
                network.add(one, other, 1);
            } else {
                network.add(other, one, 1);
            }
        }
        for (node, &is_left) in (0..).zip(&graph.is_left) {
            if is_left {
                network.add(network.source, node, 1);
            } else {
                network.add(node, network.sink, 1);
            }
        }
        network
    }
}
