//! The heaviest closed set at every step of rising weights.
//!
//! The smallest best sets only grow. So one step's set splits the nodes: earlier steps need look
//! only inside it, and later ones only outside.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::Hash;
use core::ops::Range;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::engine::{Weights, heaviest_closed_set};
use crate::error::Error;
use crate::layout::{FlowGraph, GraphReader, IdTable};
use crate::network::{Adjacency, Side};

/// The answer of [`nested_closures`]; there is an example there. It does not borrow the graph.
#[derive(Clone)]
pub struct NestedClosures<N> {
    nodes: IdTable<N>,
    /// By position; `steps` for a node that never joins.
    first_steps: Vec<usize>,
    steps: usize,
}

impl<N: Copy + PartialEq + Hash> NestedClosures<N> {
    /// The step at which a node joins the smallest best set, to stay, in O(1) time on average.
    /// `None` if it never does, or was not in the graph.
    pub fn first_step(&self, node: N) -> Option<usize> {
        Some(self.first_steps[self.nodes.position(node)?]).filter(|&step| step < self.steps)
    }
}

impl<N: Copy + PartialEq + Hash + Debug> Debug for NestedClosures<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map()
            .entries(self.nodes.ids().iter().map(|&node| (node, self.first_step(node))))
            .finish()
    }
}

/// Finds [`max_closure`](crate::max_closure)'s set at every step of a rising price, as a mine
/// planner's pit shells.
///
/// # Arguments
/// - `graph`: as for `max_closure`.
/// - `steps`: the steps are `0..steps`.
/// - `weight`: a node's weight at a step, which must not fall from one step to the next. It is
///   called at most 3 + log₂ `steps` times for each node, the first and last step among them.
///
/// # Errors
/// [`Error::WeightFalls`] if those calls show a weight to fall. A fall that they miss gives sets
/// that are closed, but may not be the best. Also [`Error::AmbiguousEdge`] and
/// [`Error::TooLarge`]. No sum needs to fit `C`.
///
/// # Complexity
/// That of `max_closure` on the whole graph, and log₂ `steps` times on the last step's set.
///
/// # Example
/// ```
/// use petgraph::graph::DiGraph;
///
/// // Each block has this much ore, and costs 5 to dig.
/// let mut blocks = DiGraph::<i64, ()>::new();
/// let [top, middle, bottom] = [2, 1, 0].map(|ore| blocks.add_node(ore));
/// blocks.extend_with_edges([(middle, top), (bottom, middle)]);
///
/// let shells = ordflow::nested_closures(&blocks, 10, |block, price| blocks[block] * price as i64 - 5)?;
/// assert_eq!([top, middle, bottom].map(|block| shells.first_step(block)), [Some(3), Some(6), None]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn nested_closures<G, C, F>(
    graph: G,
    steps: usize,
    mut weight: F,
) -> Result<NestedClosures<G::NodeId>, Error<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    C: PrimInt,
    F: FnMut(G::NodeId, usize) -> C,
{
    let reader = GraphReader::new(graph)?;
    let (needs, ids) = (reader.successors()?, reader.nodes.ids());
    let mut first_steps = vec![steps; ids.len()];
    let mut parts = Vec::new();
    if steps > 0 {
        let member =
            |(position, &node)| Member { position, least: weight(node, 0), most: C::max_value() };
        parts.push(Part {
            members: (0..).zip(ids).map(member).collect(),
            needs,
            open_steps: 0..steps,
        });
    }
    while let Some(part) = parts.pop() {
        let Range { start, end } = part.open_steps;
        // The last step goes first, because it often rules out most of the graph.
        let step = if end == steps { end - 1 } else { start + (end - start) / 2 };
        let mut weights = Vec::with_capacity(part.members.len());
        for member in &part.members {
            let node = ids[member.position as usize];
            let weight = weight(node, step);
            if !(member.least..=member.most).contains(&weight) {
                return Err(Error::WeightFalls { node });
            }
            weights.push(weight);
        }
        let mut words = Weights::new(weights.iter().map(|&weight| (weight, false)));
        let mut set = heaviest_closed_set(part.needs.clone(), &mut words, Side::Source);
        set.ones().for_each(|member| first_steps[part.members[member].position as usize] = step);
        parts.extend(part.within(&set, start..step, |member, index| member.most = weights[index]));
        set.toggle_range(..);
        parts.extend(
            part.within(&set, step + 1..end, |member, index| member.least = weights[index]),
        );
    }
    Ok(NestedClosures { nodes: reader.nodes, first_steps, steps })
}

/// Nodes that are in no set before the `open_steps`. Whatever else they need is.
struct Part<C> {
    members: Vec<Member<C>>,
    /// Among the members, by their place in that list.
    needs: Adjacency,
    open_steps: Range<usize>,
}

#[derive(Clone, Copy)]
struct Member<C> {
    position: u32,
    /// Its weights at the nearest steps seen before and after the open ones.
    least: C,
    most: C,
}

impl<C: Copy> Part<C> {
    /// The part with these of the members, each after `narrow`, unless nothing is left to decide.
    fn within(
        &self,
        set: &FixedBitSet,
        open_steps: Range<usize>,
        narrow: impl Fn(&mut Member<C>, usize),
    ) -> Option<Self> {
        if open_steps.is_empty() || set.is_clear() {
            return None;
        }
        let narrowed = |index| {
            let mut member = self.members[index];
            narrow(&mut member, index);
            member
        };
        Some(Self {
            members: set.ones().map(narrowed).collect(),
            needs: self.needs.among(set),
            open_steps,
        })
    }
}
