//! Tells a long thin network by the length of its longest path.

use crate::hints::Buffer;

/// A network is *thin* if its longest path has more than one in this many of its nodes. Chains, combs and
/// ladders are, and the deepest circuits are not.
const THIN: usize = 4;

pub(crate) fn is_thin(node_count: usize, longest_path: usize) -> bool {
    node_count < THIN * longest_path
}

/// The most arcs on a path that no cycle leads to, by Kahn's algorithm.
pub(crate) fn longest_path<I: Iterator<Item = usize>>(
    node_count: usize,
    heads_of: impl Fn(usize) -> I,
) -> usize {
    let mut waiting = Buffer::<u32>::zeros(node_count);
    (0..node_count).flat_map(&heads_of).for_each(|head| waiting[head] += 1);
    let mut queue = Buffer::with_capacity(node_count + 1);
    (0..node_count).for_each(|node| queue.push_if(node as u32, waiting[node] == 0));
    let mut layers: usize = 0;
    let mut done = 0;
    while done < queue.len() {
        let layer = done..queue.len();
        done = layer.end;
        layers += 1;
        for place in layer {
            for head in heads_of(queue[place] as usize) {
                waiting[head] -= 1;
                queue.push_if(head as u32, waiting[head] == 0);
            }
        }
    }
    layers.saturating_sub(1)
}
