//! The network behind covers: each node as an *entry* with a demand and an *exit* with a supply.
//!
//! An edge is an unlimited arc from an exit to an entry, and a unit of flow joins a path that ends
//! at one node to a path that starts at another. An arc from each entry to its exit lets such a
//! unit pass through nodes, which is all that the transitive closure would be needed for.

use core::hash::Hash;

use crate::error::Error;
use crate::hints::Buffer;
use crate::layout::GraphReader;
use crate::network::Adjacency;
use crate::order::{CycleAt, topological_order};

/// The node of each rank has the halves `2 * rank` and `2 * rank + 1`, so every arc goes up.
pub(super) struct Halves {
    pub arcs: Adjacency,
    /// The position of the node with each rank.
    pub positions: Buffer<u32>,
}

pub(super) fn is_entry(half: usize) -> bool {
    half % 2 == 0
}

impl Halves {
    pub fn new<N: Copy + PartialEq + Hash, E: Copy + PartialEq + Hash>(
        reader: &GraphReader<'_, N, E>,
        may_pass_through: bool,
    ) -> Result<Self, Error<N, E>> {
        Self::of(&reader.successors()?, may_pass_through)
            .map_err(|CycleAt(position)| Error::Cycle { node: reader.nodes.ids()[position] })
    }

    fn of(successors: &Adjacency, may_pass_through: bool) -> Result<Self, CycleAt> {
        let (positions, ranks) = topological_order(successors)?;
        let mut starts = Buffer::with_capacity(2 * positions.len() + 1);
        let mut heads = Buffer::with_capacity(successors.all().len() + positions.len());
        for (rank, &position) in (0..).zip(&*positions) {
            starts.push(heads.len() as u32);
            if may_pass_through {
                heads.push(2 * rank + 1);
            }
            starts.push(heads.len() as u32);
            successors
                .of(position as usize)
                .iter()
                .for_each(|&next| heads.push(2 * ranks[next as usize]));
        }
        starts.push(heads.len() as u32);
        Ok(Self { arcs: Adjacency::from_parts(starts, heads), positions })
    }
}
