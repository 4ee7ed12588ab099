//! What the nodes' numbers say about the direction of the arcs.

use super::lists::Adjacency;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slope {
    /// Whether most arcs lead to a higher number.
    pub rises: bool,
    /// Whether all arcs agree with most, loops aside. The numbers are then a topological order.
    pub is_order: bool,
}

/// How many nodes are asked for the direction of most arcs.
const SAMPLE: usize = 64;

impl Slope {
    /// Every arc leads to a lower number.
    pub const FALLING: Self = Self { rises: false, is_order: true };

    /// From how many arcs go each way.
    pub fn of_counts(rising: usize, falling: usize) -> Self {
        Self { rises: rising > falling, is_order: rising.min(falling) == 0 }
    }

    pub fn of_lists(heads: &Adjacency) -> Self {
        let count = heads.node_count();
        let (mut rising, mut falling) = (0, 0);
        for node in (0..count).step_by((count / SAMPLE) | 1) {
            rising += heads.of(node).iter().filter(|&&head| head as usize > node).count();
            falling += heads.of(node).iter().filter(|&&head| (head as usize) < node).count();
        }
        let rises = rising > falling;
        // The top bit of a difference tells which is lower, since nodes have 30 bits.
        let agrees = |node: u32| {
            let differences = heads
                .of(node as usize)
                .iter()
                .map(|&head| if rises { head.wrapping_sub(node) } else { node.wrapping_sub(head) });
            differences.fold(0, |bits, difference| bits | difference) >> 31 == 0
        };
        Self { rises, is_order: rising.min(falling) == 0 && (0..count as u32).all(agrees) }
    }

    pub fn reversed(self) -> Self {
        Self { rises: !self.rises, ..self }
    }

    /// The node at this place, if `count` nodes are listed so that most arcs lead to an earlier one.
    #[inline(always)]
    pub fn downstream_first(self, place: usize, count: usize) -> usize {
        if self.rises { count - 1 - place } else { place }
    }
}
