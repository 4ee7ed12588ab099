//! Takes a flow apart into paths.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::answer::Answer;
use crate::hints::Buffer;
use crate::layout::Model;
use crate::network::{Carrier, Carriers, Frame};

/// Once the cycles that were met are together as long as this many passes over the flow, all the others
/// are removed at once, by a method that does not walk each.
const CYCLE_PASSES: usize = 2;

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

/// Gives nodes and edges by position, and amounts in the model's units.
pub(super) struct Paths<'a, W> {
    model: &'a Model<W>,
    value_left: W,
    /// What is left on them stays conserved, but for rounding.
    steps: Carriers<W>,
    /// How many of each node's steps are known to have nothing left.
    used_up: Vec<u32>,
    on_walk: FixedBitSet,
    /// For how many more steps cycles may be dropped one by one, as they are met.
    cycle_budget: usize,
}

impl<'a, W: PrimInt> Paths<'a, W> {
    pub fn new(model: &'a Model<W>, answer: &Answer<W>) -> Self {
        let Model { layout, links, .. } = model;
        let mut steps = Buffer::default();
        let mut add = |link: usize, left: W| {
            if !left.is_zero() {
                let (tail, head) = answer.flow.ends(links, link);
                if tail != head {
                    steps.push(Carrier {
                        id: link as u32,
                        tail: tail as u32,
                        head: head as u32,
                        amount: left,
                    });
                }
            }
        };
        for edge in 0..layout.edge_count {
            let (link, amount) = answer.use_of(model, edge);
            add(link, amount);
        }
        for link in layout.node_links() {
            add(link, answer.flow.amounts.get(link));
        }
        // All on one of a terminal's links, or a path could be split in two.
        for terminal in &layout.terminals {
            let flows = terminal.links.clone().map(|link| answer.flow.amounts.get(link));
            add(terminal.links.start, flows.fold(W::zero(), |total, flow| total + flow));
        }
        let node_count = links.frame.node_count;
        Self {
            model,
            value_left: answer.value,
            cycle_budget: CYCLE_PASSES * steps.len(),
            steps: Carriers::new(node_count, steps),
            used_up: vec![0; node_count],
            on_walk: FixedBitSet::with_capacity(node_count),
        }
    }

    /// The steps of a path from the source to the sink. Cycles met on the way are dropped.
    fn walk(&mut self) -> Option<Vec<usize>> {
        let Frame { source, sink, .. } = self.model.links.frame;
        let mut walk = Vec::<usize>::new();
        let mut node = source;
        while node != sink {
            self.on_walk.insert(node);
            let Some(step) = self.next_step(node) else {
                // All that came here is the rounding by which float lower bounds were let off.
                self.on_walk.remove(node);
                let step = &mut self.steps.all[walk.pop()?];
                step.amount = W::zero();
                node = step.tail as usize;
                continue;
            };
            walk.push(step);
            node = self.steps.all[step].head as usize;
            if !self.on_walk[node] {
                continue;
            }
            let start =
                walk.iter().rposition(|&step| self.steps.all[step].tail as usize == node)?;
            let cycle = walk.split_off(start);
            self.take(&cycle, W::max_value());
            if let Some(left) = self.cycle_budget.checked_sub(cycle.len()) {
                self.cycle_budget = left;
            } else {
                self.steps.remove_cycles();
                self.on_walk.clear();
                walk.clear();
                node = source;
            }
        }
        Some(walk)
    }

    /// The first of a node's steps that has something left.
    fn next_step(&mut self, node: usize) -> Option<usize> {
        loop {
            let step = *self.steps.leaving.of(node).get(self.used_up[node] as usize)? as usize;
            if !self.steps.all[step].amount.is_zero() {
                return Some(step);
            }
            self.used_up[node] += 1;
        }
    }

    /// Removes what all the steps carry, up to `most`, and takes their tails off the walk.
    fn take(&mut self, walk: &[usize], most: W) -> W {
        let amount = walk.iter().fold(most, |least, &step| least.min(self.steps.all[step].amount));
        for &step in walk {
            let step = &mut self.steps.all[step];
            step.amount = step.amount - amount;
            self.on_walk.remove(step.tail as usize);
        }
        amount
    }
}

impl<W: PrimInt> Iterator for Paths<'_, W> {
    type Item = Path<u32, u32, W>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.value_left.is_zero() {
            return None;
        }
        let walk = self.walk()?;
        let amount = self.take(&walk, self.value_left);
        self.value_left = self.value_left - amount;

        let layout = &self.model.layout;
        let mut path = Path { nodes: Vec::new(), edges: Vec::new(), amount };
        for step in walk {
            let Carrier { id: link, tail, head, .. } = self.steps.all[step];
            let Some(edge) = layout.edge_of_link(link as usize) else { continue };
            if path.nodes.is_empty() {
                path.nodes.push(layout.halves.position(tail as usize) as u32);
            }
            path.nodes.push(layout.halves.position(head as usize) as u32);
            path.edges.push(edge as u32);
        }
        (!path.edges.is_empty()).then_some(path)
    }
}
