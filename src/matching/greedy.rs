//! A start in linear time: first the leaves, and then a greedy pass over the rest.

use alloc::vec::Vec;

use super::pairing::{Candidate, Pairing, join};
use crate::hints::Buffer;
use crate::network::{Adjacency, NONE};

/// There is no sweep for leaves if at most one node in this many is one.
const RARE_LEAVES: usize = 64;

/// A sweep for leaves is followed by another if it removes one candidate in this many, so all the
/// sweeps together take linear time.
const WORTHWHILE_SHARE: usize = 8;

/// A degree stays at this once it gets there.
const MANY: u8 = u8::MAX;

/// Each node's number of candidates, up to `MANY`.
pub(super) fn count_degrees(node_count: usize, candidates: &[Candidate]) -> Buffer<u8> {
    let mut degrees = Buffer::<u8>::zeros(node_count);
    for &Candidate { left, right, .. } in candidates {
        degrees[left as usize] = degrees[left as usize].saturating_add(1);
        degrees[right as usize] = degrees[right as usize].saturating_add(1);
    }
    degrees
}

#[inline]
fn lower(degree: &mut u8) {
    *degree -= u8::from((1..MANY).contains(degree));
}

/// A node's only edge is in some largest matching, and its other end in some smallest cover.
/// That settles most of a sparse graph. Returns the candidates between nodes still unmatched.
///
/// A matched node's degree is zero, and any other's is `MANY` or at least its candidates.
pub(super) fn match_leaves<'a>(
    pairing: &mut Pairing,
    mut candidates: &'a mut [Candidate],
    degrees: &mut [u8],
) -> &'a [Candidate] {
    let leaf_count = degrees.iter().filter(|&&degree| degree == 1).count();
    if leaf_count <= degrees.len() / RARE_LEAVES {
        return candidates;
    }
    // The last sweep matches nothing, and only removes the candidates of matched nodes.
    let mut may_match = true;
    loop {
        let before = candidates.len();
        let mut kept = 0;
        for index in 0..before {
            let candidate = candidates[index];
            let left = candidate.left as usize;
            let right = candidate.right as usize;
            if degrees[left] == 0 || degrees[right] == 0 {
                lower(&mut degrees[left]);
                lower(&mut degrees[right]);
            } else if may_match && (degrees[left] == 1 || degrees[right] == 1) {
                join(&mut pairing.mates, candidate.left, candidate.right);
                pairing.edges.insert(candidate.edge as usize);
                pairing.cover.insert(if degrees[left] == 1 { right } else { left });
                degrees[left] = 0;
                degrees[right] = 0;
            } else {
                candidates[kept] = candidate;
                kept += 1;
            }
        }
        candidates = &mut candidates[..kept];
        if !may_match || kept == before {
            return candidates;
        }
        may_match = before - kept >= before / WORTHWHILE_SHARE;
    }
}

/// Each left node takes the free neighbour with the fewest chances to come. Returns those that
/// found none.
pub(super) fn match_greedily(arcs: &Adjacency, degrees: &mut [u8], mates: &mut [u32]) -> Vec<u32> {
    let mut unmatched = Vec::with_capacity(arcs.node_count());
    for left in left_nodes(arcs) {
        // A degree above a node, so that one comparison without a branch finds the best.
        let mut best = u64::MAX;
        for &right in arcs.of(left as usize) {
            let degree = &mut degrees[right as usize];
            let key = (u64::from(*degree) << u32::BITS) | u64::from(right);
            best = best.min(if *degree == 0 { u64::MAX } else { key });
            lower(degree);
        }
        match best as u32 {
            NONE => unmatched.push(left),
            right => {
                join(mates, left, right);
                degrees[right as usize] = 0;
            }
        }
    }
    unmatched
}

/// The nodes that an arc leaves.
pub(super) fn left_nodes(arcs: &Adjacency) -> impl Iterator<Item = u32> {
    (0..arcs.node_count() as u32).filter(|&node| !arcs.of(node as usize).is_empty())
}
