//! One source side for each way of parting the *ties*: the pairs of nodes with flow between them.
//!
//! A group is *anchored* if ties lead from it to a terminal. The parted ties then fix its side, so
//! each closed choice of anchored groups parts other ties, and idle groups can be left to follow.
//! Only lower bounds make *loose* ties, between other groups. Those can be all inside or all
//! outside to the same effect, so it is their partings that are listed, and not their sides.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use super::{ALWAYS, Lattice, NEVER};
use crate::network::{Adjacency, Search};

/// Gives the smallest source side for each way, as a set of nodes.
pub(in crate::solution) struct DistinctSides<'a> {
    lattice: &'a Lattice,
    anchored: FixedBitSet,
    loose: Vec<(u32, u32)>,
    /// The anchored groups that are inside, and all that they need. Empty before the first side.
    base: FixedBitSet,
    /// For each of the first loose ties, its present parting and how many others are yet to try.
    partings: Vec<(Parting, u8)>,
}

/// Which end of a tie is inside without the other.
#[derive(Clone, Copy, PartialEq)]
enum Parting {
    Neither,
    First,
    Second,
}

impl<'a> DistinctSides<'a> {
    pub fn new(lattice: &'a Lattice, mut ties: Vec<(u32, u32)>) -> Self {
        // Either terminal anchors a group, so one stands for both.
        let group = |node: u32| match lattice.groups[node as usize] {
            NEVER => ALWAYS,
            group => group,
        };
        ties.iter_mut().for_each(|tie| *tie = (group(tie.0), group(tie.1)));
        ties.retain(|(first, second)| first != second);
        let count = lattice.needs.node_count();
        let anchored = both_ways(count, ties.iter().copied()).reachable([ALWAYS as usize]);
        ties.retain(|&(first, _)| !anchored[first as usize]);
        let base = FixedBitSet::with_capacity(count);
        Self { lattice, anchored, loose: ties, base, partings: Vec::new() }
    }

    /// Counts in binary over the anchored groups, the highest as the highest digit. A group needs
    /// only lower ones, so adding what is needed never changes a higher digit.
    fn next_base(&mut self) -> Option<FixedBitSet> {
        let joining = self.anchored.difference(&self.base).next()?;
        let above = self.base.ones().filter(|&group| group > joining);
        self.base = self.lattice.needs.reachable(above.chain([ALWAYS as usize, joining]));
        Some(self.base.clone())
    }

    /// The fewest groups that agree with the base and the partings, if any do.
    fn least_side(&self) -> Option<FixedBitSet> {
        let ties = |wanted| {
            let decided = self.loose.iter().zip(&self.partings);
            decided.filter(move |(_, (parting, _))| *parting == wanted).map(|(&tie, _)| tie)
        };
        let together = both_ways(self.base.len(), ties(Parting::Neither));
        let turned = ties(Parting::Second).map(|(first, second)| (second, first));
        let mut parted = ties(Parting::First).chain(turned);
        let starts = self.base.ones().chain(parted.clone().map(|(inner, _)| inner as usize));
        let side = Search::run(self.base.len(), starts, |group, search| {
            let onward = self.lattice.needs.of(group).iter().chain(together.of(group));
            onward.for_each(|&next| search.reach(next as usize));
        });
        let keeps_base = side.difference(&self.base).all(|group| !self.anchored[group]);
        (keeps_base && parted.all(|(_, outer)| !side[outer as usize])).then_some(side)
    }
}

impl Iterator for DistinctSides<'_> {
    type Item = FixedBitSet;

    fn next(&mut self) -> Option<FixedBitSet> {
        let side = loop {
            match self.partings.pop() {
                None => break self.next_base()?,
                Some((_, 0)) => {}
                Some((parting, untried)) => {
                    let another = match parting {
                        Parting::Neither => Parting::First,
                        Parting::First => Parting::Second,
                        Parting::Second => Parting::Neither,
                    };
                    self.partings.push((another, untried - 1));
                    if let Some(side) = self.least_side() {
                        break side;
                    }
                }
            }
        };
        // The later ties start as this side parts them, so it is the least for them too.
        for &(first, second) in &self.loose[self.partings.len()..] {
            let parting = match (side[first as usize], side[second as usize]) {
                (true, false) => Parting::First,
                (false, true) => Parting::Second,
                _ => Parting::Neither,
            };
            self.partings.push((parting, 2));
        }
        Some(self.lattice.nodes_in(&side))
    }
}

fn both_ways(group_count: usize, ties: impl Iterator<Item = (u32, u32)> + Clone) -> Adjacency {
    let pairs = ties.flat_map(|(first, second)| [(first, second), (second, first)]);
    Adjacency::from_pairs(group_count, pairs)
}
