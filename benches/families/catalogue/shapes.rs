//! The edges of each shape, at any size.

use std::vec::Vec;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::case::{Arrangement, Case, Edge, Pattern};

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
