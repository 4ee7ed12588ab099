//! What each method starts from and leaves.

use num_traits::PrimInt;

use crate::hints::Buffer;
use crate::network::{Balance, Carrier, Oriented};

/// A flow within the capacities of an [`Oriented`] network, which need not be conserved.
///
/// Only excess moves: a deficit can shrink, but never grows or appears elsewhere.
pub(super) struct Pseudoflow<W> {
    /// Each arc with flow, once, with its number as the id. Of two twins at most one has any.
    pub flows: Buffer<Carrier<W>>,
    /// By node, what the flow leaves of the network's balances.
    pub balances: Buffer<Balance<W>>,
}

impl<W: PrimInt> Pseudoflow<W> {
    pub fn empty(network: &Oriented<'_, W>) -> Self {
        Self { flows: Buffer::default(), balances: network.balances.clone() }
    }
}
