//! Why a solve has no answer, before that is put in the user's ids.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use petgraph::Direction;

use crate::error::Error;
use crate::layout::Layout;
use crate::network::Side;
use crate::progress::Cancelled;

pub(super) enum Failure {
    Cancelled,
    Overflow,
    LimitBelowLowerBounds,
    /// A surplus cannot leave the `trapped` network nodes.
    Infeasible {
        trapped: FixedBitSet,
        holds_sink: bool,
    },
}

impl From<Cancelled> for Failure {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl Failure {
    /// `ids` has the nodes by position.
    #[cold]
    pub fn named<N: Copy, E>(self, layout: &Layout, ids: &[N]) -> Error<N, E> {
        let named = |positions: Vec<u32>| positions.iter().map(|&at| ids[at as usize]).collect();
        match self {
            Self::Cancelled => Error::Cancelled,
            Self::LimitBelowLowerBounds => Error::LimitBelowLowerBounds,
            Self::Overflow => {
                let sink = layout.terminals.iter().find(|terminal| terminal.side == Side::Sink);
                Error::Overflow { sink: ids[sink.map_or(0, |sink| sink.position)] }
            }
            Self::Infeasible { trapped, holds_sink } => Error::Infeasible {
                nodes: named(proof(layout, &trapped, holds_sink)),
                full_nodes: named(layout.nodes_across(&trapped)),
                direction: if holds_sink { Direction::Outgoing } else { Direction::Incoming },
            },
        }
    }
}

/// The positions of the nodes whose lower bounds cannot be met. The source is trapped if the sink is,
/// and then it is the other nodes that the proof is about.
fn proof(layout: &Layout, trapped: &FixedBitSet, holds_sink: bool) -> Vec<u32> {
    let belongs = |&position: &u32| {
        let entry = trapped[layout.halves.entry(position as usize)];
        let exit = trapped[layout.halves.exit(position as usize)];
        if holds_sink { !entry } else { entry && exit }
    };
    (0..layout.node_count as u32).filter(belongs).collect()
}
