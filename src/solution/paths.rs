//! Takes a flow apart into paths.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::Hash;

use fixedbitset::FixedBitSet;
use num_traits::Zero;

use crate::capacity::Capacity;
use crate::layout::Layout;
use crate::network::{Adjacency, Side, Store};

/// One of a flow's [`paths`](crate::Flow::paths), or an
/// [`unlimited_path`](crate::Problem::unlimited_path).
///
/// # Example
/// ```
/// let edges = [(0, 1, 5), (1, 2, 3), (0, 2, 4)];
/// let graph = petgraph::graphmap::DiGraphMap::<u8, u32>::from_edges(edges);
/// let flow = ordflow::max_flow(&graph, 0, 2, |(_, _, &capacity)| capacity)?;
///
/// let mut paths: Vec<_> = flow.paths().map(|path| (path.nodes, path.amount)).collect();
/// paths.sort();
/// assert_eq!(paths, [(vec![0, 1, 2], 3), (vec![0, 2], 4)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Path<N, E, A> {
    /// From a source to a sink, each node at most once.
    pub nodes: Vec<N>,
    /// The edges between them, one fewer than the nodes.
    pub edges: Vec<E>,
    /// What the path carries, which is more than zero.
    pub amount: A,
}

pub(super) struct Paths<'a, N, E, C: Capacity> {
    layout: &'a Layout<N, E>,
    terminals: (usize, usize),
    exponent: i32,
    value_left: C::Word,
    /// The links with flow. What is left on them stays conserved, but for rounding.
    steps: Vec<Step<C::Word>>,
    /// Each node's steps, and how many of those are known to have nothing left.
    steps_from: Adjacency,
    used_up: Vec<u32>,
    on_walk: FixedBitSet,
}

struct Step<W> {
    link: u32,
    tail: u32,
    head: u32,
    /// The flow that is in no path yet.
    left: W,
}

impl<'a, N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity> Paths<'a, N, E, C> {
    /// `use_of` gives each edge's link and flow, its lower bound included.
    pub fn new(
        layout: &'a Layout<N, E>,
        store: &Store<C::Word>,
        use_of: &dyn Fn(usize) -> (usize, C::Word),
        (value, exponent): (C::Word, i32),
    ) -> Self {
        let (mut steps, mut tails) = (Vec::new(), Vec::new());
        let mut add = |(link, left): (usize, C::Word)| {
            if let Some((tail, head)) = if left.is_zero() { None } else { store.ends(link) } {
                tails.push((tail as u32, steps.len() as u32));
                steps.push(Step { link: link as u32, tail: tail as u32, head: head as u32, left });
            }
        };
        for edge in 0..layout.edges.ids().len() {
            add(use_of(edge));
        }
        for link in layout.node_links() {
            add((link, store.flow(link)));
        }
        // All on one of a terminal's links, or a path could be split in two.
        for terminal in &layout.terminals {
            let total =
                terminal.links().fold(C::Word::zero(), |total, link| total + store.flow(link));
            add((terminal.links().start, total));
        }
        let node_count = store.node_count();
        Self {
            layout,
            terminals: (store.terminal(Side::Source), store.terminal(Side::Sink)),
            exponent,
            value_left: value,
            steps_from: Adjacency::from_slice(node_count, &tails),
            steps,
            used_up: vec![0; node_count],
            on_walk: FixedBitSet::with_capacity(node_count),
        }
    }

    /// The steps of a path from the source to the sink. Cycles met on the way are dropped.
    fn walk(&mut self) -> Option<Vec<usize>> {
        let mut walk = Vec::<usize>::new();
        let (mut node, sink) = self.terminals;
        while node != sink {
            self.on_walk.insert(node);
            let rest = &self.steps_from.of(node)[self.used_up[node] as usize..];
            let Some(place) =
                rest.iter().position(|&step| !self.steps[step as usize].left.is_zero())
            else {
                // All that came here is the rounding by which float lower bounds were let off.
                self.used_up[node] += rest.len() as u32;
                self.on_walk.remove(node);
                let step = &mut self.steps[walk.pop()?];
                (step.left, node) = (Zero::zero(), step.tail as usize);
                continue;
            };
            self.used_up[node] += place as u32;
            walk.push(rest[place] as usize);
            node = self.steps[rest[place] as usize].head as usize;
            if self.on_walk[node] {
                let start =
                    walk.iter().rposition(|&step| self.steps[step].tail as usize == node)?;
                self.take(&walk.split_off(start), None);
            }
        }
        Some(walk)
    }

    /// Removes what all the steps carry, up to `most`, and takes their tails off the walk.
    fn take(&mut self, walk: &[usize], most: Option<C::Word>) -> C::Word {
        let lefts = walk.iter().map(|&step| self.steps[step].left);
        let amount = lefts.chain(most).min().unwrap_or_else(Zero::zero);
        for &step in walk {
            let step = &mut self.steps[step];
            step.left = step.left - amount;
            self.on_walk.remove(step.tail as usize);
        }
        amount
    }
}

impl<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash, C: Capacity> Iterator
    for Paths<'_, N, E, C>
{
    type Item = Path<N, E, C::Amount>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.value_left.is_zero() {
            return None;
        }
        let walk = self.walk()?;
        let amount = self.take(&walk, Some(self.value_left));
        self.value_left = self.value_left - amount;

        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        for step in walk {
            let Step { link, tail, head, .. } = self.steps[step];
            let Some(edge) = self.layout.edge_of_link(link as usize) else { continue };
            if nodes.is_empty() {
                nodes.push(self.layout.owner(tail as usize)?);
            }
            nodes.push(self.layout.owner(head as usize)?);
            edges.push(self.layout.edges.ids()[edge]);
        }
        (!edges.is_empty()).then(|| Path { nodes, edges, amount: C::decode(amount, self.exponent) })
    }
}
