//! Tells the proportions of an acyclic network by the length of its longest path.

use crate::hints::Buffer;
use crate::network::Slope;

/// Chains, combs and ladders have a lesser width than this, and the deepest circuits do not.
const THIN: u64 = 4;

#[derive(Clone, Copy)]
pub(crate) struct Proportions {
    /// The nodes on the longest path.
    length: u64,
    /// How many nodes the network has for each of those.
    width: u64,
}

impl Proportions {
    /// The nodes' numbers must be a topological order, with this slope.
    pub fn of<I: Iterator<Item = u32>>(
        node_count: usize,
        slope: Slope,
        heads_of: impl Fn(usize) -> I,
    ) -> Self {
        // By node, the most arcs on a path from it.
        let mut onwards = Buffer::<u32>::zeros(node_count);
        for place in 0..node_count {
            let node = slope.downstream_first(place, node_count);
            onwards[node] = heads_of(node).map(|head| onwards[head as usize] + 1).fold(0, u32::max);
        }
        let length = u64::from(onwards.iter().copied().fold(0, u32::max)) + 1;
        Self { length, width: node_count as u64 / length }
    }

    /// Whether the longest path has over a quarter of the nodes.
    pub fn is_thin(self) -> bool {
        self.width < THIN
    }

    /// Whether the length is over the square of the width. For each arc, a local search costs about the
    /// width, and a method with distance labels about the square root of the length.
    pub fn is_long(self) -> bool {
        self.length > self.width * self.width
    }
}
