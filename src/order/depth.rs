//! Tells a long thin network by the length of its longest path.

use crate::hints::Buffer;
use crate::network::Slope;

/// A network is *thin* if its longest path has more than one in this many of its nodes. Chains, combs and
/// ladders are, and the deepest circuits are not.
const THIN: usize = 4;

pub(crate) fn is_thin(node_count: usize, longest_path: usize) -> bool {
    node_count < THIN * longest_path
}

/// The most arcs on a path. The nodes' numbers must be a topological order, with this slope.
pub(crate) fn longest_path<I: Iterator<Item = usize>>(
    node_count: usize,
    slope: Slope,
    heads_of: impl Fn(usize) -> I,
) -> usize {
    let mut onwards = Buffer::<u32>::zeros(node_count);
    for place in 0..node_count {
        let node = slope.downstream_first(place, node_count);
        onwards[node] = heads_of(node).map(|head| onwards[head] + 1).max().unwrap_or(0);
    }
    onwards.iter().copied().max().unwrap_or(0) as usize
}
