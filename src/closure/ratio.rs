//! Closed sets in falling order of gain for their size.
//!
//! Charge each node for its size at the ratio of a whole part. The best set then holds just the
//! groups with a better ratio than that, so it splits the part, or is empty if the part lies within
//! one group. Pieces that are not connected go their own ways, and are put in order at the end.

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

/// The answer of [`closures_by_ratio`]; there is an example there. It does not borrow the graph.
#[derive(Clone)]
pub struct Ranking<N> {
    nodes: IdTable<N>,
    /// By position.
    groups: Vec<u32>,
}

impl<N: Copy + PartialEq + Hash> Ranking<N> {
    /// A node's group, in O(1) time on average. Groups are numbered from 0, without gaps. `None`
    /// only for a node that was not in the graph.
    pub fn group(&self, node: N) -> Option<usize> {
        Some(self.groups[self.nodes.position(node)?] as usize)
    }
}

impl<N: Debug> Debug for Ranking<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.nodes.ids().iter().zip(&self.groups)).finish()
    }
}

/// Ranks the nodes in groups by gain for their size, with none before what it needs: all of a
/// mine's pit shells, dependent transactions by fee rate, or Sidney's decomposition of a schedule.
///
/// # Arguments
/// - `graph`: as for [`max_closure`](crate::max_closure).
/// - `gain_and_size`: a node's gain, of either sign, and its size, which must be positive, in any
///   one integer type. It is called once for each node.
///
/// # Returns
/// Group 0 is the largest closed set with the best ratio of total gain to total size, group 1 the
/// same among the rest, and so on until every node has a group. The ratios fall strictly. If size
/// has a price, the groups whose ratio is above it are `max_closure`'s set, whatever the price.
///
/// # Errors
/// [`Error::SizeNotPositive`]. [`Error::RatioOverflow`] if the sum of the absolute gains times the
/// sum of the sizes does not fit `i128`; otherwise the answer is exact, and no sum needs to fit
/// `C`. Also [`Error::AmbiguousEdge`] and [`Error::TooLarge`].
///
/// # Complexity
/// If the groups have k connected pieces in all, fewer than 2k calls of `max_closure`, on parts that
/// shrink. Where the splits are even, that is at most log₂ k times the whole graph.
///
/// # Example
/// ```
/// use petgraph::graph::DiGraph;
///
/// // Each transaction has a fee and a size. A child can pay for its parent.
/// let mut pool = DiGraph::<(u32, u32), ()>::new();
/// let [parent, child, other] = [(1, 2), (9, 1), (3, 1)].map(|entry| pool.add_node(entry));
/// pool.add_edge(child, parent, ());
///
/// let ranking = ordflow::closures_by_ratio(&pool, |entry| pool[entry])?;
/// assert_eq!([parent, child, other].map(|entry| ranking.group(entry)), [0, 0, 1].map(Some));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn closures_by_ratio<G, C, F>(
    graph: G,
    mut gain_and_size: F,
) -> Result<Ranking<G::NodeId>, Error<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    C: PrimInt,
    F: FnMut(G::NodeId) -> (C, C),
{
    let reader = GraphReader::new(&graph)?;
    let mut items = Items::default();
    for &node in reader.nodes.ids() {
        let (gain, size) = gain_and_size(node);
        let size = size.to_u128().filter(|&size| size > 0);
        let size = size.ok_or(Error::SizeNotPositive { node })?;
        items.push(gain.to_i128(), size).ok_or(Error::RatioOverflow { node })?;
    }
    let groups = items.groups(reader.successors()?);
    Ok(Ranking { nodes: reader.nodes, groups })
}

/// Each node's gain and size. The product of the two totals fits, and bounds every weight.
#[derive(Default)]
struct Items {
    list: Vec<(i128, i128)>,
    absolute_gain: i128,
    /// Sizes and their sums saturate, which they can only while every gain is zero.
    size: u128,
}

impl Items {
    /// `None` if the totals grow too large, as they do with a gain that is `None`.
    fn push(&mut self, gain: Option<i128>, size: u128) -> Option<()> {
        self.absolute_gain = self.absolute_gain.checked_add(gain?.checked_abs()?)?;
        self.size = self.size.saturating_add(size);
        i128::try_from(self.size.checked_mul(self.absolute_gain as u128)?).ok()?;
        self.list.push((gain?, size.try_into().unwrap_or(i128::MAX)));
        Some(())
    }

    fn groups(&self, needs: Adjacency) -> Vec<u32> {
        // Each piece's gain and size, and each node's piece.
        let (mut pieces, mut groups) = (Vec::new(), vec![0; self.list.len()]);
        let mut parts = vec![Part::whole(needs)];
        while let Some(part) = parts.pop() {
            let items = part.positions.iter().map(|&position| self.list[position as usize]);
            let (all_gain, all_size) = items
                .clone()
                .fold((0, 0), |sums, (gain, size)| (sums.0 + gain, size.saturating_add(sums.1)));
            let weights = items.map(|(gain, size)| (gain * all_size - size * all_gain, false));
            let has_gain = weights.clone().any(|(weight, _)| weight > 0);
            let weights = has_gain.then(|| Weights::new(weights));
            match weights.map(|weights| part.best_set(&weights)).filter(|set| !set.is_clear()) {
                Some(set) => parts.extend(part.pieces(&set)),
                None => {
                    part.positions
                        .iter()
                        .for_each(|&position| groups[position as usize] = pieces.len() as u32);
                    pieces.push((all_gain, all_size));
                }
            }
        }
        let ranks = ranks_by_ratio(&pieces);
        groups.iter_mut().for_each(|piece| *piece = ranks[*piece as usize]);
        groups
    }
}

/// For each gain and size, how many different ratios are better.
fn ranks_by_ratio(items: &[(i128, i128)]) -> Vec<u32> {
    let better_first = |&one: &usize, &other: &usize| {
        (items[other].0 * items[one].1).cmp(&(items[one].0 * items[other].1))
    };
    let (mut order, mut ranks) = (Vec::from_iter(0..items.len()), vec![0; items.len()]);
    order.sort_unstable_by(better_first);
    for (equals, rank) in order.chunk_by(|one, other| better_first(one, other).is_eq()).zip(0..) {
        equals.iter().for_each(|&item| ranks[item] = rank);
    }
    ranks
}
