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
    /// `edge_flows` has each edge's link and flow, its lower bound included.
    pub fn new(
        layout: &'a Layout<N, E>,
        store: &Store<C::Word>,
        edge_flows: impl Iterator<Item = (usize, C::Word)>,
        (value, exponent): (C::Word, i32),
    ) -> Self {
        let node_flows = layout.node_links().map(|link| (link, store.flow(link)));
        // All on one of a terminal's links, or a path could be split in two.
        let terminal_flows = layout.terminals.iter().filter_map(|terminal| {
            let total =
                terminal.links().fold(C::Word::zero(), |total, link| total + store.flow(link));
            Some((terminal.links().next()?, total))
        });
        let flows = edge_flows.chain(node_flows).chain(terminal_flows);
        let steps: Vec<_> = flows
            .filter(|(_, flow)| !flow.is_zero())
            .filter_map(|(link, left)| {
                let (tail, head) = store.ends(link)?;
                Some(Step { link: link as u32, tail: tail as u32, head: head as u32, left })
            })
            .collect();
        let node_count = store.node_count();
        Self {
            layout,
            terminals: (store.terminal(Side::Source), store.terminal(Side::Sink)),
            exponent,
            value_left: value,
            steps_from: Adjacency::from_pairs(
                node_count,
                steps.iter().map(|step| step.tail).zip(0..),
            ),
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

        let layout = self.layout;
        let on_edges = walk.iter().filter_map(|&step| {
            let step = &self.steps[step];
            Some((step, layout.edge_of_link(step.link as usize)?))
        });
        let start = on_edges.clone().next()?.0.tail;
        let ends = [start].into_iter().chain(on_edges.clone().map(|(step, _)| step.head));
        Some(Path {
            nodes: ends.filter_map(|node| layout.owner(node as usize)).collect(),
            edges: on_edges.map(|(_, edge)| layout.edges.ids()[edge]).collect(),
            amount: C::decode(amount, self.exponent),
        })
    }
}
