//! The state that each method starts from and leaves.

use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::Forward;

/// A flow within the capacities, and by how much it leaves each node out of balance. Excess is what
/// moves, whichever side that is.
pub(super) struct Pseudoflow<W> {
    /// With their capacities. Those marked as full are in no other list.
    pub arcs: Forward<W>,
    /// The other arcs with flow.
    pub carriers: Buffer<Carrier<W>>,
    pub imbalance: Imbalance<W>,
    /// Whether demand may have moved too.
    pub has_stray_demand: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Carrier<W> {
    pub tail: u32,
    pub arc: u32,
    pub flow: W,
}
