//! The state that each method starts from and leaves.

use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::Forward;

/// A flow within the capacities, and by how much it leaves each node out of balance. Excess is what
/// the arcs' side offers.
pub(super) struct Pseudoflow<W> {
    /// With their capacities. Those marked as full are in no other list.
    pub arcs: Forward<W>,
    /// The other arcs with flow.
    pub carriers: Buffer<Carrier<W>>,
    pub imbalance: Imbalance<W>,
    /// Whether excess, and whether demand, may lie elsewhere than where it began.
    pub strays: [bool; 2],
}

#[derive(Clone, Copy)]
pub(super) struct Carrier<W> {
    pub tail: u32,
    pub arc: u32,
    pub flow: W,
}
