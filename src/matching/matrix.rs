//! Alternating paths on a matrix of bits, where that is no larger than the list of edges. A search
//! then looks at a word of neighbours at a time, and nothing has to be sorted first.

use alloc::vec;
use alloc::vec::Vec;

use super::pairing::{Candidate, join};
use crate::network::NONE;

const WORD: usize = u64::BITS as usize;

/// The rows that follow those of the nodes: `spent`, `seen` and `taken` in [`Matrix::match_all`].
const SETS: usize = 3;

pub(super) struct Matrix {
    /// A row of right neighbours for each node, and then the `SETS`. They share one allocation,
    /// because allocating takes much of a small graph's time.
    words: Vec<u64>,
    node_count: usize,
    /// The words in a row.
    width: usize,
    /// The words in the rows that the searches have looked at.
    pub work: usize,
}

/// A left node that a search has come to.
#[derive(Clone, Copy)]
struct Visit {
    left: u32,
    /// The place in the queue of the visit that led here, or `NONE` for the first.
    previous: u32,
}

impl Matrix {
    /// Whether the matrix has no more words than the graph has edges.
    #[inline]
    pub fn is_small(node_count: usize, edge_count: usize) -> bool {
        node_count.saturating_mul(node_count.div_ceil(WORD)) <= edge_count
    }

    pub fn new(node_count: usize, candidates: &[Candidate]) -> Self {
        let width = node_count.div_ceil(WORD).max(1);
        let mut words = vec![0_u64; (node_count + SETS) * width];
        for &Candidate { left, right, .. } in candidates {
            words[left as usize * width + right as usize / WORD] |= 1 << (right as usize % WORD);
        }
        Self { words, node_count, width, work: 0 }
    }

    /// Searches once from each left node, which fills the empty `mates` with a largest matching.
    /// Returns false if it stopped short, because its work had passed the `budget`.
    pub fn match_all(&mut self, mates: &mut [u32], budget: usize) -> bool {
        let width = self.width;
        let (rows, sets) = self.words.split_at_mut(self.node_count * width);
        let row = |left: u32| &rows[left as usize * width..][..width];
        // Right nodes: those that a search has seen in vain, which can lie on no later path; those
        // and the ones that the present search has seen; and those that have a mate.
        let (spent, sets) = sets.split_at_mut(width);
        let (seen, taken) = sets.split_at_mut(width);
        let mut queue = Vec::with_capacity(self.node_count);
        for root in 0..self.node_count as u32 {
            if row(root).iter().all(|&word| word == 0) {
                continue;
            }
            if let Some(right) = take_first_outside(row(root), taken) {
                join(mates, root, right);
                continue;
            }
            if self.work > budget {
                return false;
            }
            seen.copy_from_slice(spent);
            queue.clear();
            queue.push(Visit { left: root, previous: NONE });
            let mut expanded = 0;
            let mut free_right = None;
            while free_right.is_none() && expanded < queue.len() {
                match take_first_outside(row(queue[expanded].left), seen) {
                    Some(right) => {
                        let left = mates[right as usize];
                        queue.push(Visit { left, previous: expanded as u32 });
                        free_right = take_first_outside(row(left), taken);
                    }
                    None => expanded += 1,
                }
            }
            // One row is read to find a visit, one to seek a free node from it, and one to leave it.
            self.work += (2 * queue.len() + expanded) * width;
            match free_right {
                Some(right) => flip(&queue, right, mates),
                None => spent.copy_from_slice(seen),
            }
        }
        true
    }

    /// After [`Self::match_all`], whether an alternating path leads to this right node from a left
    /// one without a mate.
    #[inline]
    pub fn reached(&self, right: u32) -> bool {
        let spent = &self.words[self.node_count * self.width..];
        spent[right as usize / WORD] & (1 << (right as usize % WORD)) != 0
    }
}

/// Swaps matched and unmatched edges on the path through the last visit to a free right node.
#[inline]
fn flip(queue: &[Visit], mut right: u32, mates: &mut [u32]) {
    let mut place = queue.len() - 1;
    while let Some(visit) = queue.get(place) {
        let former_mate = mates[visit.left as usize];
        join(mates, visit.left, right);
        right = former_mate;
        place = visit.previous as usize;
    }
}

/// Adds to the `set` the first member of a row that it lacks.
#[inline(always)]
fn take_first_outside(row: &[u64], set: &mut [u64]) -> Option<u32> {
    let place = row.iter().zip(&*set).position(|(row, set)| row & !set != 0)?;
    let bit = (row[place] & !set[place]).trailing_zeros();
    set[place] |= 1 << bit;
    Some((place * WORD) as u32 + bit)
}
