//! Alternating paths from the unmatched left nodes: they enlarge a matching, or prove it largest.

use alloc::vec::Vec;

use super::pairing::join;
use crate::hints::Buffer;
use crate::network::{Adjacency, NONE};

/// A left node that a search has come to, and the root from which it came.
#[derive(Clone, Copy)]
struct Visit {
    left: u32,
    root: u32,
}

pub(super) struct Paths<'a> {
    /// From left to right.
    arcs: &'a Adjacency,
    /// The left nodes that have an arc, and had no mate when the last search began.
    roots: Vec<u32>,
    /// For each right node that the last search reached, the left node before it; else `NONE`.
    previous: Buffer<u32>,
    /// The left nodes that it reached.
    queue: Buffer<Visit>,
    /// The arcs and nodes that all searches have looked at.
    pub work: usize,
}

impl<'a> Paths<'a> {
    pub fn new(arcs: &'a Adjacency, roots: Vec<u32>) -> Self {
        let count = arcs.node_count();
        Self {
            arcs,
            roots,
            previous: Buffer::filled(count, NONE),
            queue: Buffer::with_capacity(count),
            work: 0,
        }
    }

    /// Searches from all roots at once, and matches each that finds an unmatched right node.
    /// Returns whether any did. If none did, the matching is a largest one.
    pub fn enlarge(&mut self, mates: &mut [u32]) -> bool {
        self.roots.retain(|&root| mates[root as usize] == NONE);
        self.previous.fill(NONE);
        self.queue.truncate(0);
        self.queue.extend(self.roots.iter().map(|&root| Visit { left: root, root }));
        self.work += self.previous.len();
        let mut next = 0;
        let mut enlarged = false;
        while let Some(&Visit { left, root }) = self.queue.get(next) {
            next += 1;
            if let Some([soon, .., later]) = self.queue.get(next + 8..next + 16) {
                self.arcs.prefetch(soon.left as usize, later.left as usize);
            }
            if mates[root as usize] != NONE {
                continue;
            }
            self.work += self.arcs.of(left as usize).len();
            for &right in self.arcs.of(left as usize) {
                if self.previous[right as usize] == NONE {
                    self.previous[right as usize] = left;
                    if mates[right as usize] == NONE {
                        self.flip(right, mates);
                        enlarged = true;
                        break;
                    }
                    self.queue.push(Visit { left: mates[right as usize], root });
                }
            }
        }
        enlarged
    }

    /// Swaps matched and unmatched edges on the path from a root to this node.
    fn flip(&self, mut right: u32, mates: &mut [u32]) {
        while right != NONE {
            let left = self.previous[right as usize];
            let former_mate = mates[left as usize];
            join(mates, left, right);
            right = former_mate;
        }
    }

    /// Whether the last search came to this right node.
    pub fn reached(&self, right: u32) -> bool {
        self.previous[right as usize] != NONE
    }
}
