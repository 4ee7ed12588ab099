//! Tells the proportions of an acyclic network by the lengths of its paths.

use super::ord::UNREACHED;
use crate::hints::Buffer;
use crate::network::Slope;

/// Chains, combs and ladders have a lesser width than this, and the deepest circuits do not.
const THIN: u64 = 4;

#[derive(Clone, Copy)]
pub(crate) struct Proportions {
    is_thin: bool,
    is_long: bool,
}

impl Proportions {
    /// The nodes' numbers must be a topological order, with this slope.
    pub fn of<I: Iterator<Item = u32>>(
        node_count: usize,
        slope: Slope,
        heads_of: impl Fn(usize) -> I,
    ) -> Self {
        let order = (0..node_count).map(|place| slope.downstream_first(place, node_count));
        let Some((start, most_nodes)) = longest_path(order.clone(), &heads_of) else {
            return Self { is_thin: true, is_long: false };
        };
        let width = |length: u64| node_count as u64 / length;
        let is_long = |length: u64| length > width(length).pow(2);
        let is_thin = width(most_nodes) < THIN;
        let has_few_shortcuts = || is_long(depth_from(start, order.rev(), &heads_of));
        Self { is_thin, is_long: is_long(most_nodes) && (is_thin || has_few_shortcuts()) }
    }

    /// Whether the longest path has over a quarter of the nodes.
    pub fn is_thin(self) -> bool {
        self.is_thin
    }

    /// Whether the length is over the square of the width. For each arc, a local search costs about the
    /// width, and a method with distance labels about the square root of the length.
    ///
    /// Unless the network is thin, that must also hold of a shortest path, which is what those labels
    /// measure. A circuit may have paths of thousands of arcs, but they have shortcuts.
    pub fn is_long(self) -> bool {
        self.is_long
    }
}

/// The first node of a longest path, and how many nodes that has.
fn longest_path<I: Iterator<Item = u32>>(
    downstream_first: impl ExactSizeIterator<Item = usize>,
    heads_of: impl Fn(usize) -> I,
) -> Option<(usize, u64)> {
    // By node, the most arcs on a path from it.
    let mut onwards = Buffer::<u32>::zeros(downstream_first.len());
    for node in downstream_first {
        onwards[node] = heads_of(node).map(|head| onwards[head as usize] + 1).fold(0, u32::max);
    }
    let most = onwards.iter().copied().max()?;
    let start = onwards.iter().position(|&arcs| arcs == most)?;
    Some((start, u64::from(most) + 1))
}

/// The most nodes on a shortest path from `start`.
fn depth_from<I: Iterator<Item = u32>>(
    start: usize,
    upstream_first: impl ExactSizeIterator<Item = usize>,
    heads_of: impl Fn(usize) -> I,
) -> u64 {
    let mut distances = Buffer::filled(upstream_first.len(), UNREACHED);
    distances[start] = 0;
    let mut furthest = 0;
    for node in upstream_first {
        let distance = distances[node];
        if distance == UNREACHED {
            continue;
        }
        furthest = furthest.max(distance);
        for head in heads_of(node) {
            distances[head as usize] = distances[head as usize].min(distance + 1);
        }
    }
    u64::from(furthest) + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each node leads to those that are so many `steps` lower.
    fn band(node_count: usize, steps: &[u32]) -> Proportions {
        let heads_of = |node| steps.iter().filter_map(move |&step| (node as u32).checked_sub(step));
        Proportions::of(node_count, Slope::FALLING, heads_of)
    }

    #[test]
    fn a_strip_is_long_and_a_square_is_not() {
        assert!(band(8000, &[8]).is_long() && !band(8000, &[8]).is_thin());
        assert!(!band(8000, &[90]).is_long());
        assert!(!band(0, &[]).is_long());
    }

    #[test]
    fn shortcuts_count_unless_the_network_is_thin() {
        assert!(!band(8000, &[8, 800]).is_long());
        assert!(band(8000, &[1, 800]).is_long());
    }
}
