//! A largest matching and a smallest vertex cover, by positions.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use super::matrix;
use super::paths::Paths;
use crate::engine::unit_flows;
use crate::hints::{Buffer, Pool};
use crate::network::{Adjacency, NONE};

/// An edge that may yet be matched: its number, and its ends.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub edge: u32,
    pub left: u32,
    pub right: u32,
}

pub(super) struct Pairing {
    /// `NONE` for a node without one.
    pub mates: Buffer<u32>,
    pub edges: FixedBitSet,
    /// One end of each of those edges. It touches every edge that is no longer a candidate.
    pub cover: FixedBitSet,
}

/// There is no sweep for leaves if at most one node in this many is one.
const RARE_LEAVES: usize = 64;

/// A sweep for leaves is followed by another if it removes one candidate in this many, so all the
/// sweeps together take linear time.
const WORTHWHILE_SHARE: usize = 8;

/// The searches may take this many passes over the graph, which keeps their time linear. Random
/// graphs need about half as many.
const SEARCH_PASSES: usize = 12;

/// A count of candidates stays at this once it gets there.
const MANY: u8 = u8::MAX;

impl Pairing {
    /// The candidates are all the edges, and are overwritten.
    pub fn largest(node_count: usize, candidates: &mut [Candidate]) -> Self {
        let pairing = Self::empty(node_count, candidates.len());
        if matrix::is_small(node_count, candidates.len()) {
            pairing.by_matrix(candidates)
        } else {
            pairing.searching_for(SEARCH_PASSES, candidates)
        }
    }

    fn empty(node_count: usize, edge_count: usize) -> Self {
        Self {
            mates: Buffer::filled(node_count, NONE),
            edges: FixedBitSet::with_capacity(edge_count),
            cover: FixedBitSet::with_capacity(node_count),
        }
    }

    fn by_matrix(mut self, candidates: &[Candidate]) -> Self {
        let reached = matrix::match_all(candidates, &mut self.mates);
        self.choose_edges(candidates, reached);
        self
    }

    fn searching_for(mut self, passes: usize, candidates: &mut [Candidate]) -> Self {
        let _pool = Pool::open(4 * candidates.len() + 24 * self.mates.len());
        let mut degrees = Buffer::<u8>::zeros(self.mates.len());
        for &Candidate { left, right, .. } in &*candidates {
            degrees[left as usize] = degrees[left as usize].saturating_add(1);
            degrees[right as usize] = degrees[right as usize].saturating_add(1);
        }
        let has_leaves =
            degrees.iter().filter(|&&degree| degree == 1).count() > degrees.len() / RARE_LEAVES;
        let rest =
            if has_leaves { self.match_leaves(candidates, &mut degrees) } else { candidates };
        if !rest.is_empty() {
            self.match_rest(rest, &mut degrees, passes);
        }
        self
    }

    /// A node's only edge is in some largest matching, and its other end in some smallest cover.
    /// That settles most of a sparse graph. Returns the candidates between nodes still unmatched.
    ///
    /// A matched node's degree is zero, and any other's is `MANY` or at least its candidates.
    fn match_leaves<'a>(
        &mut self,
        mut candidates: &'a mut [Candidate],
        degrees: &mut [u8],
    ) -> &'a [Candidate] {
        let mut may_match = true;
        loop {
            let (before, mut kept) = (candidates.len(), 0);
            for index in 0..before {
                let candidate = candidates[index];
                let ends = [candidate.left as usize, candidate.right as usize];
                match ends.map(|end| degrees[end]) {
                    [0, _] | [_, 0] => {
                        for end in ends {
                            degrees[end] -= u8::from((1..MANY).contains(&degrees[end]));
                        }
                    }
                    [left @ 1, _] | [left, 1] if may_match => {
                        join(&mut self.mates, candidate.left, candidate.right);
                        self.edges.insert(candidate.edge as usize);
                        self.cover.insert(ends[usize::from(left == 1)]);
                        (degrees[ends[0]], degrees[ends[1]]) = (0, 0);
                    }
                    _ => (candidates[kept], kept) = (candidate, kept + 1),
                }
            }
            candidates = &mut candidates[..kept];
            if !may_match || kept == before {
                return candidates;
            }
            may_match = before - kept >= before / WORTHWHILE_SHARE;
        }
    }

    fn match_rest(&mut self, candidates: &[Candidate], degrees: &mut [u8], passes: usize) {
        let mates = &mut *self.mates;
        let ends = candidates.iter().map(|candidate| (candidate.left, candidate.right));
        let arcs = Adjacency::from_pairs(mates.len(), ends);
        let budget = passes.saturating_mul(mates.len() + candidates.len());
        let mut paths = Paths::new(&arcs, match_greedily(&arcs, degrees, mates));
        while paths.enlarge(mates) {
            if paths.work > budget {
                paths = Paths::new(&arcs, match_by_flow(&arcs, mates));
                let enlarged = paths.enlarge(mates);
                debug_assert!(!enlarged, "the engine's matching is a largest one");
                break;
            }
        }
        self.choose_edges(candidates, |right| paths.reached(right));
    }

    /// Takes an edge between each pair of mates, and König's cover: its right end if that is `reached`
    /// by an alternating path from an unmatched left node, and otherwise its left end.
    fn choose_edges(&mut self, candidates: &[Candidate], reached: impl Fn(u32) -> bool) {
        let mut matched = Buffer::with_capacity(self.mates.len().min(candidates.len()) + 1);
        for &candidate in candidates {
            matched.push_if(candidate, self.mates[candidate.left as usize] == candidate.right);
        }
        for &Candidate { edge, left, right } in matched.iter() {
            let end = if reached(right) { right } else { left };
            // Only the first of parallel edges finds its end missing.
            let is_first = !self.cover.put(end as usize);
            self.edges.set(edge as usize, is_first);
        }
    }
}

#[inline]
fn join(mates: &mut [u32], left: u32, right: u32) {
    (mates[left as usize], mates[right as usize]) = (right, left);
}

/// Each left node takes the free neighbour with the fewest chances to come. Returns those that
/// found none.
fn match_greedily(arcs: &Adjacency, degrees: &mut [u8], mates: &mut [u32]) -> Vec<u32> {
    let mut unmatched = Vec::with_capacity(arcs.node_count());
    for left in lefts(arcs) {
        // A degree above a node, so that one comparison without a branch finds the best.
        let mut best = u64::MAX;
        for &right in arcs.of(left as usize) {
            let degree = &mut degrees[right as usize];
            let key = (u64::from(*degree) << u32::BITS) | u64::from(right);
            best = best.min(if *degree == 0 { u64::MAX } else { key });
            *degree -= u8::from((1..MANY).contains(degree));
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

/// Replaces the matching among the arcs with a largest one. Returns the left nodes without a mate.
fn match_by_flow(arcs: &Adjacency, mates: &mut [u32]) -> Vec<u32> {
    for (left, right) in arcs.pairs() {
        (mates[left as usize], mates[right as usize]) = (NONE, NONE);
    }
    // The flow need not be conserved: a node may have several units, and keeps the first.
    for (left, right, _) in unit_flows(arcs.clone(), |node| arcs.of(node).is_empty()) {
        if mates[left as usize] == NONE && mates[right as usize] == NONE {
            join(mates, left, right);
        }
    }
    lefts(arcs).filter(|&left| mates[left as usize] == NONE).collect()
}

fn lefts(arcs: &Adjacency) -> impl Iterator<Item = u32> {
    (0..arcs.node_count() as u32).filter(|&node| !arcs.of(node as usize).is_empty())
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64;

    use super::*;

    #[test]
    fn the_matrix_and_the_searches_prove_their_answers_wherever_the_engine_takes_over() {
        for seed in 0..300 {
            let random = &mut Pcg64::seed_from_u64(seed);
            let (side, count) = (random.random_range(1..100_u32), random.random_range(0..400));
            let mut end = |parity: u32| 2 * random.random_range(0..side) + parity;
            let edges: Vec<_> =
                (0..count).map(|edge| Candidate { edge, left: end(1), right: end(0) }).collect();
            let empty = || Pairing::empty(2 * side as usize, edges.len());
            let searched =
                [usize::MAX, 0, 1].map(|passes| empty().searching_for(passes, &mut edges.clone()));
            for found in searched.iter().chain([&empty().by_matrix(&edges)]) {
                for &Candidate { edge, left, right } in &edges {
                    let [left, right] = [left as usize, right as usize];
                    assert!(found.cover[left] || found.cover[right], "seed {seed}");
                    let are_mates =
                        [found.mates[left], found.mates[right]].map(|mate| mate as usize);
                    assert!(
                        !found.edges[edge as usize] || are_mates == [right, left],
                        "seed {seed}"
                    );
                }
                assert_eq!(found.edges.count_ones(..), found.cover.count_ones(..), "seed {seed}");
            }
            assert!(searched.iter().all(|found| found.cover == searched[0].cover), "seed {seed}");
        }
    }
}
