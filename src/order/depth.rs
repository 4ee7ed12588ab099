//! Tells a long thin network by the length of its longest path.

use crate::hints::Buffer;
use crate::network::Slope;

/// A network is *thin* if its longest path has more than one in this many of its nodes. Chains, combs and
/// ladders are, and the deepest circuits are not.
const THIN: usize = 4;

/// The nodes' numbers must be a topological order, with this slope.
pub(crate) fn is_thin<I: Iterator<Item = u32>>(
    node_count: usize,
    slope: Slope,
    heads_of: impl Fn(usize) -> I,
) -> bool {
    // By node, the most arcs on a path from it.
    let mut onwards = Buffer::<u32>::zeros(node_count);
    for place in 0..node_count {
        let node = slope.downstream_first(place, node_count);
        onwards[node] = heads_of(node).map(|head| onwards[head as usize] + 1).fold(0, u32::max);
    }
    node_count < THIN * onwards.iter().copied().fold(0, u32::max) as usize
}
