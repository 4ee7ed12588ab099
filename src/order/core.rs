//! The *core*: the nodes that supply can reach and that can reach a demand, with their `ord`.
//!
//! Take a maximum flow with the least flow on its arcs in all. Nothing passes a node whose demand is
//! unmet, or enters one whose supply is unused, or it could stop or start there instead. A pass
//! along the arcs bounds what reaches each node in that flow, and a pass against them what gets
//! away. Lowering supplies and demands to those bounds keeps the maximum, and so does leaving out a
//! node whose bound is zero. Bounds stop at the largest word, which is all the flow there can be.

use num_traits::PrimInt;

use super::arrivals::{Arrivals, Bound, Shape, Sorting};
use super::ord::{UNREACHED, ord_before};
use super::waist;
use crate::hints::Buffer;
use crate::ingredients;
use crate::network::{Forward, Side, amount_above};

/// With more arcs a node than this, the time goes to arcs, which no numbering brings closer. And
/// without `ord` the second pass can leave a node at its first few.
const DENSE: usize = 5;

pub(crate) struct Core<W> {
    /// Each after the heads of its arcs, but for those that close a cycle.
    pub nodes: Buffer<u32>,
    /// For each, the most arcs on a path to a node that passes nothing on. Empty where there are
    /// cycles or it would not pay, and once the nodes are [sorted](Self::sort_by_ord).
    ords: Buffer<u32>,
    /// Of the nodes that have any.
    pub offers: Buffer<Offer<W>>,
    /// All the supply and all the demand, up to the largest word.
    pub totals: [W; 2],
    /// The most by which either side's offers were lowered in all.
    pub lowered: W,
    /// How many arcs leave the nodes.
    pub arc_count: usize,
    pub shape: Shape,
    /// Whether few nodes have offers, and one side's lie at many depths of `ord`, as they do in a
    /// network expanded in time.
    pub is_staggered: bool,
    /// The side nearer to a [narrow place](waist) inside, if one is known.
    pub nearer_side: Option<Side>,
}

#[derive(Clone, Copy)]
pub(crate) struct Offer<W> {
    pub node: u32,
    /// What it takes from the source and gives to the sink, at most.
    pub amounts: [W; 2],
}

impl<W: PrimInt> Core<W> {
    /// `offers` has each node's supply and demand, and is zero at the outer nodes.
    pub fn of(arcs: &Forward<W>, offers: &[[W; 2]], sorting: Sorting) -> Self {
        let arrivals = Arrivals::of(arcs, offers, sorting);
        let is_dense = arrivals.arc_count > DENSE * arrivals.order.len();
        let has_layers = arrivals.shape == Shape::Ordered || sorting == Sorting::Levels;
        let mut core = if arrivals.shape.is_acyclic() && !(is_dense && has_layers) {
            Self::bound_departures::<true>(arcs, offers, arrivals)
        } else {
            Self::bound_departures::<false>(arcs, offers, arrivals)
        };
        let (before, after) = (totals(offers.iter().copied()), core.totals);
        core.lowered = (before[0] - after[0]).max(before[1] - after[1]);
        core
    }

    /// The second pass. With cycles, a head that it has yet to visit can take in what can reach it.
    #[inline(never)]
    fn bound_departures<const FINDS_ORD: bool>(
        arcs: &Forward<W>,
        offers: &[[W; 2]],
        Arrivals { order: mut nodes, mut bounds, shape, .. }: Arrivals<W>,
    ) -> Self {
        nodes.reverse();
        let mut kept = Buffer::with_capacity(nodes.len());
        let mut ords = Buffer::zeros(if FINDS_ORD { nodes.len() } else { 0 });
        let (order, pass, side) = (&mut *nodes, arcs.pass(), arcs.side as usize);
        let (bounds, offers) = (pass.with_spare(&mut bounds), &offers[..arcs.node_count()]);
        let (mut count, mut arc_count) = (0, 0);
        for place in 0..order.len() {
            pass.prefetch(order, place, bounds, offers);
            let node = order[place];
            let (offer, arriving) = (&offers[node as usize], bounds[node as usize].amount);
            let (mut leaving, mut ord) = (offer[side ^ 1], 0);
            let degree = pass.all_arcs(node as usize, |_, head, capacity| {
                let next = bounds[head];
                leaving = leaving.saturating_add(capacity.min(next.amount));
                ord = ord.max(ord_before(next.ord));
                FINDS_ORD || leaving < arriving
            });
            let passing = leaving.min(arriving);
            let is_kept = !passing.is_zero();
            let ord = if is_kept { ord } else { UNREACHED };
            bounds[node as usize] = Bound { amount: amount_above(passing, offer[side]), ord };
            let amounts = [offer[0].min(passing), offer[1].min(passing)];
            kept.push_if(Offer { node, amounts }, !(amounts[0] | amounts[1]).is_zero());
            order[count] = node;
            if FINDS_ORD {
                ords[count] = ord;
            }
            count += usize::from(is_kept);
            arc_count += degree * usize::from(is_kept);
        }
        nodes.truncate(count);
        ords.truncate(count);
        let mut core = Self {
            totals: totals(kept.iter().map(|offer| offer.amounts)),
            nodes,
            ords,
            offers: kept,
            lowered: W::zero(),
            arc_count,
            shape,
            is_staggered: false,
            nearer_side: None,
        };
        if FINDS_ORD && core.offers.len() < count / 8 {
            core.survey_layers(arcs, bounds);
        }
        core
    }

    /// Where few nodes have offers, the flow has far to go, and the layers tell about its way.
    fn survey_layers(&mut self, arcs: &Forward<W>, bounds: &[Bound<W>]) {
        let deepest = self.ords.iter().fold(0, |deepest, &ord| ord.max(deepest));
        let [own, other] = [arcs.side, arcs.side.opposite()].map(|side| {
            let offers = self.offers.iter().filter(|offer| !offer.amounts[side as usize].is_zero());
            let ords = offers.map(|offer| bounds[offer.node as usize].ord);
            ords.fold((deepest, 0), |(low, high), ord| (ord.min(low), ord.max(high)))
        });
        self.is_staggered = [own, other].iter().any(|&(low, high)| high > low + deepest / 4);
        if other.1 < deepest / 2 && ingredients::WAIST {
            self.nearer_side = waist::nearer_side(arcs, self, (bounds, deepest));
        }
    }

    /// The totals of what is left once each node's supply has met its own demand.
    pub fn net_totals(&self) -> [W; 2] {
        let net =
            |[supply, demand]: [W; 2]| [amount_above(supply, demand), amount_above(demand, supply)];
        totals(self.offers.iter().map(|offer| net(offer.amounts)))
    }

    /// Whether the nodes' own numbers say nothing of their places, and `ord` does.
    pub fn has_better_numbering(&self) -> bool {
        self.shape == Shape::Acyclic && !self.ords.is_empty()
    }

    /// Puts each layer together, lowest `ord` first, if that is known. It is forgotten either way.
    pub fn sort_by_ord(&mut self, is_wanted: bool) {
        let ords = core::mem::take(&mut self.ords);
        let Some(&highest) = ords.iter().filter(|_| is_wanted).max() else { return };
        let mut starts = Buffer::<u32>::zeros(highest as usize + 2);
        ords.iter().for_each(|&ord| starts[ord as usize + 1] += 1);
        (1..starts.len()).for_each(|ord| starts[ord] += starts[ord - 1]);
        let mut sorted = Buffer::zeros(ords.len());
        for (&node, &ord) in self.nodes.iter().zip(&*ords) {
            let start = &mut starts[ord as usize];
            sorted[*start as usize] = node;
            *start += 1;
        }
        self.nodes = sorted;
    }
}

fn totals<W: PrimInt>(offers: impl Iterator<Item = [W; 2]>) -> [W; 2] {
    // As an array the two would be packed into one register, and unpacked for each offer.
    let (mut supply, mut demand) = (W::zero(), W::zero());
    for [more, less] in offers {
        (supply, demand) = (supply.saturating_add(more), demand.saturating_add(less));
    }
    [supply, demand]
}
