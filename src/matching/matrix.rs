//! Alternating paths on a matrix of bits, where that is no larger than the list of edges. A search
//! then looks at a word of neighbours at a time, and nothing has to be sorted first.

use alloc::vec;
use alloc::vec::Vec;

use super::pairing::Candidate;
use crate::network::NONE;

const WORD: usize = u64::BITS as usize;

#[inline]
pub(super) fn is_small(node_count: usize, edge_count: usize) -> bool {
    node_count.saturating_mul(node_count.div_ceil(WORD)) <= edge_count
}

/// Fills `mates` with a largest matching, in O(nm) time. Returns whether an alternating path leads to
/// a right node from a left one without a mate.
pub(super) fn match_all(
    candidates: &[Candidate],
    mates: &mut [u32],
) -> impl Fn(u32) -> bool + use<> {
    let (count, width) = (mates.len(), mates.len().div_ceil(WORD).max(1));
    let mut words = vec![0_u64; (count + 3) * width];
    let (sets, rows) = words.split_at_mut(3 * width);
    for &Candidate { left, right, .. } in candidates {
        rows[left as usize * width + right as usize / WORD] |= 1 << (right as usize % WORD);
    }
    // What a search has seen in vain can never lie on a later path, and so is `spent`.
    let (spent, sets) = sets.split_at_mut(width);
    let (seen, taken) = sets.split_at_mut(width);
    // The left nodes that a search has come to, each with the place of the one before it.
    let mut queue = Vec::with_capacity(count);
    let row = |left: u32| &rows[left as usize * width..][..width];
    for root in (0..count as u32).filter(|&node| row(node).iter().any(|&word| word != 0)) {
        seen.copy_from_slice(spent);
        queue.clear();
        queue.push((root, NONE));
        let (mut expanded, mut found) = (0, first_outside(row(root), taken));
        while found.is_none() && expanded < queue.len() {
            let Some(right) = first_outside(row(queue[expanded].0), seen) else {
                expanded += 1;
                continue;
            };
            queue.push((mates[right as usize], expanded as u32));
            found = first_outside(row(mates[right as usize]), taken);
        }
        let Some(mut right) = found else {
            spent.copy_from_slice(seen);
            continue;
        };
        let mut place = queue.len() - 1;
        while let Some(&(left, before)) = queue.get(place) {
            mates[right as usize] = left;
            (right, place) =
                (core::mem::replace(&mut mates[left as usize], right), before as usize);
        }
    }
    move |right| words[right as usize / WORD] >> (right as usize % WORD) & 1 == 1
}

/// Adds to the `set` the first member of a row that it lacks.
#[inline(always)]
fn first_outside(row: &[u64], set: &mut [u64]) -> Option<u32> {
    let place = row.iter().zip(&*set).position(|(row, set)| row & !set != 0)?;
    let bit = (row[place] & !set[place]).trailing_zeros();
    set[place] |= 1 << bit;
    Some((place * WORD) as u32 + bit)
}
