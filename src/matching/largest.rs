//! The steps to a largest matching, and the work that each may do before it hands over.

use alloc::vec::Vec;

use super::greedy::{count_degrees, left_nodes, match_greedily, match_leaves};
use super::matrix::Matrix;
use super::pairing::{Candidate, Pairing, join};
use super::paths::Paths;
use crate::engine::unit_flows;
use crate::network::{Adjacency, NONE};

/// The matrix may read this many words for each node and edge.
pub(super) const MATRIX_PASSES: usize = 8;

/// The searches on lists may take this many passes over the graph. Random graphs need about half
/// as many.
const SEARCH_PASSES: usize = 12;

/// The candidates are all the edges, and are overwritten.
pub(super) fn largest_pairing(node_count: usize, candidates: &mut [Candidate]) -> Pairing {
    let mut pairing = Pairing::empty(node_count, candidates.len());
    let is_settled = Matrix::is_small(node_count, candidates.len())
        && match_on_matrix(&mut pairing, candidates, MATRIX_PASSES);
    if !is_settled {
        match_on_lists(&mut pairing, candidates, SEARCH_PASSES);
    }
    pairing
}

/// Returns whether the passes were enough. If they were not, the pairing is empty again.
pub(super) fn match_on_matrix(
    pairing: &mut Pairing,
    candidates: &[Candidate],
    passes: usize,
) -> bool {
    let budget = passes.saturating_mul(pairing.mates.len() + candidates.len());
    let mut matrix = Matrix::new(pairing.mates.len(), candidates);
    let is_largest = matrix.match_all(&mut pairing.mates, budget);
    if is_largest {
        pairing.choose_edges(candidates, |right| matrix.reached(right));
    } else {
        pairing.mates.fill(NONE);
    }
    is_largest
}

/// The engine takes over if the searches need more than their passes.
pub(super) fn match_on_lists(pairing: &mut Pairing, candidates: &mut [Candidate], passes: usize) {
    let mut degrees = count_degrees(pairing.mates.len(), candidates);
    let candidates = match_leaves(pairing, candidates, &mut degrees);
    if candidates.is_empty() {
        return;
    }
    let mates = &mut *pairing.mates;
    let ends = candidates.iter().map(|candidate| (candidate.left, candidate.right));
    let arcs = Adjacency::from_pairs(mates.len(), ends);
    let budget = passes.saturating_mul(mates.len() + candidates.len());
    let mut paths = Paths::new(&arcs, match_greedily(&arcs, &mut degrees, mates));
    while paths.enlarge(mates) {
        if paths.work > budget {
            // One more search, which must fail, marks the nodes that make the cover.
            paths = Paths::new(&arcs, match_by_flow(&arcs, mates));
            let enlarged = paths.enlarge(mates);
            debug_assert!(!enlarged, "the engine's matching is a largest one");
            break;
        }
    }
    pairing.choose_edges(candidates, |right| paths.reached(right));
}

/// Replaces the matching among the arcs with a largest one. Returns the left nodes without a mate.
///
/// Each left node has a supply of one, each right node a demand of one, and the arcs are unlimited.
fn match_by_flow(arcs: &Adjacency, mates: &mut [u32]) -> Vec<u32> {
    for (left, right) in arcs.pairs() {
        mates[left as usize] = NONE;
        mates[right as usize] = NONE;
    }
    // The flow need not be conserved: a node may have several units, and keeps the first.
    for (left, right, _) in unit_flows(arcs.clone(), |node| arcs.of(node).is_empty()) {
        if mates[left as usize] == NONE && mates[right as usize] == NONE {
            join(mates, left, right);
        }
    }
    left_nodes(arcs).filter(|&left| mates[left as usize] == NONE).collect()
}
