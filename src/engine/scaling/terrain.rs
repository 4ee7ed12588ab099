//! How excess scaling best goes about a network, judged by where its terminals are. No choice here affects the
//! answer or the time bound.

use num_traits::PrimInt;

use super::active::Order;
use super::survey::Survey;
use super::terminals::Quotas;
use crate::engine::imbalance::Imbalance;
use crate::network::{Network, Side};

/// Where supply and demand lie.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Terrain {
    /// At many of the nodes, so that paths are short: matchings, closures, images.
    Scattered,
    /// At few, with demand at many depths: a network expanded in time.
    Staggered,
    /// At the two ends: layers, bands, frames.
    EndToEnd,
}

impl Terrain {
    pub fn of<W: PrimInt>(
        network: &Network<W>,
        quotas: &Quotas<W>,
        survey: Option<&Survey<W>>,
    ) -> Self {
        let terminal_arcs =
            network.arcs(network.source()).len() + network.arcs(network.sink()).len();
        if terminal_arcs >= network.node_count() / 8 {
            Self::Scattered
        } else if survey.is_some_and(|survey| survey.spans_many_depths(&quotas.demand)) {
            Self::Staggered
        } else {
            Self::EndToEnd
        }
    }

    /// A sweep carries excess past the early demands of a staggered network, and it has to return.
    pub fn suits_a_sweep(self) -> bool {
        self != Self::Staggered
    }

    pub fn order(self) -> Order {
        if self == Self::EndToEnd { Order::Highest } else { Order::WaveThenHighest }
    }

    /// The scarcer of excess and demand should do the moving: most of it finds its counterpart
    /// nearby, while the other would flock to the last few and have to be proved stuck.
    pub fn moving_side<W: PrimInt>(self, imbalance: &Imbalance<W>) -> Side {
        let (excess, demand) = (imbalance.total_on(Side::Source), imbalance.total_on(Side::Sink));
        let demand_is_scarcer = match self {
            Self::Scattered => demand < excess,
            // The bound on demand is the looser one here, and the supply makes a narrow target.
            Self::Staggered => demand - (demand >> 3) < excess,
            // Both totals are far above what is left to send, and say nothing.
            Self::EndToEnd => false,
        };
        // At the largest word the total may be more, and could not be moved without overflow.
        if demand_is_scarcer && demand < W::max_value() { Side::Sink } else { Side::Source }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn moving_side(terrain: Terrain, excess: u8, demands: [u8; 2]) -> Side {
        let mut imbalance = Imbalance::new(3);
        imbalance.add_excess(0, excess);
        imbalance.add_demand(1, demands[0]);
        imbalance.add_demand(2, demands[1]);
        terrain.moving_side(&imbalance)
    }

    #[test]
    fn the_scarcer_side_moves() {
        assert!(moving_side(Terrain::Scattered, 81, [40, 40]) == Side::Sink);
        assert!(moving_side(Terrain::Scattered, 80, [40, 40]) == Side::Source);
        assert!(moving_side(Terrain::Staggered, 71, [40, 40]) == Side::Sink);
        assert!(moving_side(Terrain::Staggered, 70, [40, 40]) == Side::Source);
        assert!(moving_side(Terrain::EndToEnd, 200, [40, 40]) == Side::Source);
    }

    #[test]
    fn demand_whose_total_overflows_never_moves() {
        assert!(moving_side(Terrain::Staggered, 255, [127, 127]) == Side::Sink);
        assert!(moving_side(Terrain::Staggered, 255, [200, 200]) == Side::Source);
    }
}
