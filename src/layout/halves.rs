//! The network nodes of each of the user's nodes.

use alloc::vec::Vec;

use crate::network::Side;

/// A node with a capacity has two halves, and any other is its own entry and exit.
#[derive(Clone, Default)]
pub(crate) struct Halves {
    /// A node's are `first[position]..first[position + 1]`. Both lists are empty if no node has a
    /// capacity, and each is then numbered by its position.
    first: Vec<u32>,
    positions: Vec<u32>,
}

impl Halves {
    /// Splits the `limited` ones among so many nodes. They are positions, in rising order.
    pub(super) fn new(node_count: usize, limited: &[u32]) -> Self {
        let mut halves = Self::default();
        if limited.is_empty() {
            return halves;
        }
        let mut limited = limited.iter().peekable();
        for position in 0..node_count as u32 {
            halves.first.push(halves.positions.len() as u32);
            halves.positions.push(position);
            halves.positions.extend(limited.next_if_eq(&&position));
        }
        halves.first.push(halves.positions.len() as u32);
        halves
    }

    #[inline]
    pub fn entry(&self, position: usize) -> usize {
        self.first.get(position).map_or(position, |&entry| entry as usize)
    }

    #[inline]
    pub fn exit(&self, position: usize) -> usize {
        self.first.get(position + 1).map_or(position, |&next| next as usize - 1)
    }

    /// The half at which a terminal's own flow starts or ends.
    pub(super) fn outer(&self, side: Side, position: usize) -> usize {
        match side {
            Side::Source => self.entry(position),
            Side::Sink => self.exit(position),
        }
    }

    /// The position of the node that a half belongs to. An added terminal is no half.
    #[inline]
    pub fn position(&self, half: usize) -> usize {
        self.positions.get(half).map_or(half, |&position| position as usize)
    }
}
