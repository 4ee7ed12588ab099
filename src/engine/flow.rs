//! The way in for links between a source and a sink: to a maximum flow, or to the cut alone.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::offers::{Offer, all_through};
use super::orient::orient;
use super::outcome::{Ceiling, CutInWord, FlowInWord};
use super::recovery::recover;
use super::route::Routed;
use super::scratch::pool_for;
use super::settings::{Algorithm, Engine};
use super::terminals::{Parted, Source};
use super::{cut, tiny};
use crate::hints::{Buffer, Pool};
use crate::network::{LinksInWord, Oriented, Side, totals};
use crate::progress::Cancelled;

/// Links whose excess has been moved as far as it goes.
struct Solved<'a, W> {
    parted: Parted<'a, W>,
    offers: Buffer<Offer<W>>,
    routed: Routed<'static, W>,
    value: W,
}

impl Engine<'_> {
    /// A flow whose value is the maximum, or a limit if that is less. `None` if it might reach the
    /// most that the word can be trusted with.
    pub(super) fn flow_in_word<W: PrimInt>(
        &mut self,
        links: LinksInWord<'_, W>,
        ceiling: Ceiling<W>,
    ) -> Result<Option<FlowInWord<W>>, Cancelled> {
        if self.algorithm == Algorithm::Auto {
            if let Some(flow) = tiny::flow(links, ceiling, &mut self.monitor.counters) {
                return Ok(Some(flow));
            }
        }
        let pool = pool_for::<W>(links.frame.node_count, links.tails.len());
        Ok(self.solve(links, ceiling)?.map(|solved| self.flow_on_links(solved, pool)))
    }

    /// The minimum cut with the smallest source side. `None` if its value might reach the ceiling.
    pub(super) fn cut_in_word<W: PrimInt>(
        &mut self,
        links: LinksInWord<'_, W>,
        ceiling: Ceiling<W>,
    ) -> Result<Option<CutInWord<W>>, Cancelled> {
        if self.algorithm == Algorithm::Auto {
            if let Some(cut) = tiny::cut(links, ceiling, &mut self.monitor.counters) {
                return Ok(Some(cut));
            }
        }
        let _pool = pool_for::<W>(links.frame.node_count, links.tails.len());
        let solved = self.solve(links, ceiling)?.filter(|solved| solved.value < ceiling.most());
        Ok(solved.map(|Solved { parted, offers, routed, value }| {
            let mut source_side = cut::source_side(parted, &offers, routed);
            source_side.insert(links.frame.source);
            CutInWord { value, source_side }
        }))
    }

    fn solve<'a, W: PrimInt>(
        &mut self,
        links: LinksInWord<'a, W>,
        ceiling: Ceiling<W>,
    ) -> Result<Option<Solved<'a, W>>, Cancelled> {
        let solved = self.solve_within(links, ceiling.most(), Source::Unlimited)?;
        match (solved, ceiling) {
            (None, Ceiling::Limit(most)) => self.solve_within(links, most, Source::Rationed(most)),
            (solved, _) => Ok(solved),
        }
    }

    /// `None` if an unlimited source might send more than `most`.
    fn solve_within<'a, W: PrimInt>(
        &mut self,
        links: LinksInWord<'a, W>,
        most: W,
        source: Source<W>,
    ) -> Result<Option<Solved<'a, W>>, Cancelled> {
        let parted = Parted::new(links, source);
        let offers = parted.offers(source);
        let through = all_through(&offers);
        let fits = |network: &Oriented<'_, W>| {
            let bound = through.saturating_add(network.totals.excess.min(network.totals.deficit));
            matches!(source, Source::Rationed(_)) || (bound <= most && bound < W::max_value())
        };
        let mut network = orient(&parted, &offers);
        if !fits(&network) {
            network = self.prepare(network);
            if !fits(&network) {
                return Ok(None);
            }
        }
        let routed = self.route(network)?;
        let delivered = routed.network.totals.excess - totals(&routed.flow.balances).excess;
        Ok(Some(Solved { parted, offers, routed, value: through + delivered }))
    }

    /// Makes a true flow of the pseudoflow, and writes it on the links.
    #[inline(never)]
    fn flow_on_links<W: PrimInt>(&mut self, solved: Solved<'_, W>, pool: Pool) -> FlowInWord<W> {
        let Solved { parted, mut offers, routed: Routed { network, flow }, value } = solved;
        let (links, side) = (parted.links, network.side);
        let recovered = recover(flow, &network.balances);

        // From here on an offer is what has been used of it.
        offers.iter_mut().for_each(|offer| *offer = Offer::new(offer.through(), offer.through()));
        network.for_each_original(&mut offers, recovered.used(), |offer, used| {
            let (supply, demand) = side.orient(used.excess, used.deficit);
            *offer = Offer::new(offer.on(Side::Source) + supply, offer.on(Side::Sink) + demand);
        });
        let flows = recovered.into_flows();
        drop(pool);

        let two_way = links.frame.two_way;
        let mut amounts = Buffer::<W>::zeros(links.tails.len());
        let mut backward = FixedBitSet::with_capacity(if two_way { amounts.len() } else { 0 });
        for flow in flows.iter() {
            let link = network.arcs.links[flow.id as usize] as usize;
            debug_assert!(amounts[link] == W::zero(), "one arc of each link carries flow");
            amounts[link] = flow.amount;
            if two_way && !flow.amount.is_zero() {
                let from = network.original(side.orient(flow.tail, flow.head).0 as usize);
                backward.set(link, from != links.tails[link] as usize);
            }
        }
        parted.share_out(&mut offers, &mut amounts, &mut backward, &mut self.monitor.counters);
        FlowInWord { value, amounts, backward }
    }
}
