use alloc::vec;
use alloc::vec::Vec;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::largest::{MATRIX_PASSES, largest_pairing, match_on_lists, match_on_matrix};
use super::matrix::Matrix;
use super::pairing::{Candidate, Pairing};
use crate::catalogue::dense_band;
use crate::network::NONE;

/// A cover with as many nodes as the matching has edges proves both the best.
fn is_proven(found: &Pairing, candidates: &[Candidate]) -> bool {
    let is_right = |&Candidate { edge, left, right }: &Candidate| {
        let is_covered = found.cover[left as usize] || found.cover[right as usize];
        let are_mates = found.mates[left as usize] == right && found.mates[right as usize] == left;
        is_covered && (are_mates || !found.edges[edge as usize])
    };
    candidates.iter().all(is_right) && found.edges.count_ones(..) == found.cover.count_ones(..)
}

#[test]
fn every_method_proves_its_answer_wherever_it_hands_over() {
    for seed in 0..300 {
        let random = &mut Pcg64::seed_from_u64(seed);
        let side = random.random_range(1..100_u32);
        let edge_count = random.random_range(0..400);
        let mut end = |parity: u32| 2 * random.random_range(0..side) + parity;
        let edges: Vec<_> =
            (0..edge_count).map(|edge| Candidate { edge, left: end(1), right: end(0) }).collect();
        let empty = || Pairing::empty(2 * side as usize, edges.len());

        let mut covers = Vec::new();
        for passes in [usize::MAX, 0, 1] {
            let mut on_lists = empty();
            match_on_lists(&mut on_lists, &mut edges.clone(), passes);
            assert!(is_proven(&on_lists, &edges), "seed {seed}");
            covers.push(on_lists.cover);

            let mut on_matrix = empty();
            if match_on_matrix(&mut on_matrix, &edges, passes) {
                assert!(is_proven(&on_matrix, &edges), "seed {seed}");
            } else {
                assert!(passes < usize::MAX, "seed {seed}");
                assert!(on_matrix.mates.iter().all(|&mate| mate == NONE), "seed {seed}");
            }
        }
        assert!(covers.iter().all(|cover| *cover == covers[0]), "seed {seed}");
    }
}

#[test]
fn the_matrix_hands_a_dense_band_over_after_linear_work() {
    let side = 1000;
    let node_count = 2 * side as usize;
    let candidate = |(edge, (left, right))| Candidate { edge, left, right };
    let edges: Vec<_> = (0..).zip(dense_band(side)).map(candidate).collect();
    assert!(Matrix::is_small(node_count, edges.len()));

    let size = node_count + edges.len();
    let mut matrix = Matrix::new(node_count, &edges);
    assert!(!matrix.match_all(&mut vec![NONE; node_count], MATRIX_PASSES * size));
    // The search that passes the budget reads at most three rows for each node.
    assert!(matrix.work <= (MATRIX_PASSES + 3) * size, "{} words", matrix.work);

    let found = largest_pairing(node_count, &mut edges.clone());
    assert!(is_proven(&found, &edges));
    assert_eq!(found.edges.count_ones(..), side as usize);
}
