//! The heaviest closed set at every step of rising weights.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::Hash;

use num_traits::PrimInt;

use super::part::Part;
use crate::engine::Weights;
use crate::error::Error;
use crate::layout::{FlowGraph, GraphReader, IdTable};
use crate::network::Adjacency;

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
    let reader = GraphReader::new(&graph)?;
    let (needs, ids) = (reader.successors()?, reader.nodes.ids());
    let first_steps = if const { size_of::<C>() > size_of::<u128>() } {
        first_steps(needs, steps, C::zero(), &mut |node, step| weight(ids[node], step))
    } else {
        let level_at = &mut |node: usize, step| level(weight(ids[node], step));
        first_steps_in_128_bits(needs, steps, level(C::zero()), level_at)
    };
    let first_steps =
        first_steps.map_err(|FallsAt(node)| Error::WeightFalls { node: ids[node] })?;
    Ok(NestedClosures { nodes: reader.nodes, first_steps, steps })
}

/// A weight of up to 128 bits as an unsigned number, with order and differences kept.
fn level<C: PrimInt>(weight: C) -> u128 {
    if C::min_value() < C::zero() {
        weight.to_i128().map_or(u128::MAX, |weight| weight.abs_diff(i128::MIN))
    } else {
        weight.to_u128().unwrap_or(u128::MAX)
    }
}

/// The position of a node whose weight falls.
struct FallsAt(usize);

#[inline(never)]
fn first_steps_in_128_bits(
    needs: Adjacency,
    steps: usize,
    zero: u128,
    level_at: &mut dyn FnMut(usize, usize) -> u128,
) -> Result<Vec<usize>, FallsAt> {
    first_steps(needs, steps, zero, level_at)
}

/// `level_at` takes a position and a step, and `zero` is the level of a weight of zero.
fn first_steps<L: PrimInt>(
    needs: Adjacency,
    steps: usize,
    zero: L,
    level_at: &mut dyn FnMut(usize, usize) -> L,
) -> Result<Vec<usize>, FallsAt> {
    let mut first_steps = vec![steps; needs.node_count()];
    if steps == 0 {
        return Ok(first_steps);
    }
    // Each node's levels at the nearest steps seen before and after those still open to it.
    let mut bounds: Vec<_> =
        (0..needs.node_count()).map(|node| (level_at(node, 0), L::max_value())).collect();
    // A part's nodes are in no set before its open steps. Whatever else they need is.
    let mut parts = vec![(Part::whole(needs), 0..steps)];
    while let Some((part, open)) = parts.pop() {
        // The last step goes first, because it often rules out most of the graph.
        let step = if open.end == steps { steps - 1 } else { open.start + open.len() / 2 };
        let nodes = part.positions.iter().map(|&position| position as usize);
        let levels: Vec<_> = nodes.map(|node| level_at(node, step)).collect();
        let weights = levels.iter().map(|&level| match level < zero && !zero.is_zero() {
            true => (zero - level, true),
            false => (level - zero, false),
        });
        let set = part.best_set(&Weights::new(weights));
        let nodes = part.positions.iter().map(|&position| position as usize);
        for (member, (node, level)) in nodes.zip(levels).enumerate() {
            let (least, most) = &mut bounds[node];
            if !(*least..=*most).contains(&level) {
                return Err(FallsAt(node));
            } else if set[member] {
                (*most, first_steps[node]) = (level, step);
            } else {
                *least = level;
            }
        }
        let (earlier, later) = (open.start..step, step + 1..open.end);
        if !earlier.is_empty() {
            parts.extend(part.inside(&set).map(|part| (part, earlier)));
        }
        if !later.is_empty() {
            parts.extend(part.outside(set).map(|part| (part, later)));
        }
    }
    Ok(first_steps)
}
