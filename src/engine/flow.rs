//! The way in for links between a source and a sink.
//!
//! Only [`Engine::flow`] is compiled for the user's type. The rest is compiled here, once for each
//! of three words; just a type of over 128 bits gets a copy of its own.

use num_traits::PrimInt;

use super::placement::Placement;
use super::settle::settle;
use super::terminals::Taps;
use super::{Algorithm, Engine, tiny};
use crate::hints::{Buffer, Pool};
use crate::network::{Amounts, Ends, Forward, LARGE, Links, NONE, Side, cast};
use crate::order::{Core, Offer};
use crate::progress::Cancelled;

/// The most that a flow's value may be.
#[derive(Clone, Copy)]
pub(super) struct Budget<W> {
    pub most: W,
    /// If not, it is only the most that the word can be trusted with, and a solve that might reach
    /// it gives up with the links untouched.
    pub is_binding: bool,
}

/// The flow's value, unless the solve gave up.
type Solved<W> = Result<Option<W>, Cancelled>;

macro_rules! compiled_for {
    ($($name:ident: $word:ty),*) => {$(
        #[inline(never)]
        fn $name(&mut self, ends: &mut Ends, amounts: &mut Buffer<$word>, budget: Budget<$word>) -> Solved<$word> {
            self.flow_in_word(ends, amounts, budget)
        }
    )*};
}

impl Engine<'_> {
    /// Gives empty links a flow whose value is the maximum, or `most` if that is less, and returns
    /// that value.
    pub fn flow<W: PrimInt>(&mut self, links: &mut Links<W>, most: W) -> Result<W, Cancelled> {
        fn binding<A: PrimInt, B: PrimInt>(most: A) -> Budget<B> {
            Budget { most: cast(most), is_binding: true }
        }
        loop {
            let ends = &mut links.ends;
            let value = match &mut links.amounts {
                Amounts::Short(words, _) => {
                    let short = cast::<_, u32>(most).min(LARGE);
                    let budget = Budget { most: short.min(LARGE - 1), is_binding: short < LARGE };
                    self.short_flow(ends, words, budget)?.map(cast)
                }
                Amounts::Long(words) => self.long_flow(ends, words, binding(most))?.map(cast),
                Amounts::Wide(words) => self.wide_flow(ends, words, binding(most))?.map(cast),
                Amounts::Own(words) if const { size_of::<W>() > size_of::<u128>() } => {
                    self.flow_in_word(ends, words, binding(most))?
                }
                Amounts::Own(_) => unreachable!("a compiled word holds this type"),
            };
            match value {
                Some(value) => return Ok(value),
                None => links.amounts.widen(),
            }
        }
    }

    compiled_for!(short_flow: u32, long_flow: u64, wide_flow: u128);

    fn flow_in_word<W: PrimInt>(
        &mut self,
        ends: &mut Ends,
        amounts: &mut Buffer<W>,
        budget: Budget<W>,
    ) -> Solved<W> {
        if self.algorithm == Algorithm::Auto {
            if let Some(value) = tiny::solve(ends, amounts, budget, &mut self.monitor.counters) {
                return Ok(Some(value));
            }
        }
        let _pool = Pool::open(Placement::<W>::bytes_for(ends.frame.node_count, ends.len()));
        // If both sides offer more than the budget, the source holds just that, as an ordinary node.
        // Then what comes back to it is offered again.
        for rationed in [false, true].into_iter().take(1 + usize::from(budget.is_binding)) {
            if let Some(value) = self.flow_within(ends, amounts, budget.most, rationed)? {
                return Ok(Some(value));
            }
        }
        Ok(None)
    }

    /// Gives up if the offers might exceed `most`.
    fn flow_within<W: PrimInt>(
        &mut self,
        ends: &mut Ends,
        amounts: &mut Buffer<W>,
        most: W,
        rationed: bool,
    ) -> Solved<W> {
        let frame = ends.frame;
        let census = ends.census([if rationed { NONE as usize } else { frame.source }, frame.sink]);
        let (taps, mut offers) = Taps::fold(&census, ends, amounts);
        let direct = core::mem::replace(&mut offers[frame.sink][Side::Source as usize], W::zero());
        if rationed {
            offers[frame.source][Side::Source as usize] = most;
        }
        let (arcs, grouping) = Forward::group(ends, amounts, &census);
        let core = Core::of(&arcs, &offers, self.sorting());
        let [supply, demand] = core.totals;
        let bound = direct.saturating_add(supply.min(demand));
        drop(offers);
        let fits = rationed || (bound <= most && bound < W::max_value());
        let mut used = Buffer::default();
        let (arcs, value) =
            if fits { self.settled_flow(arcs, core, &mut used)? } else { (arcs, W::zero()) };
        if fits {
            used[frame.sink][Side::Source as usize] = direct;
        } else {
            used = Buffer::filled(frame.node_count, [W::zero(); 2]);
        }
        arcs.ungroup(grouping, ends, amounts);
        taps.unfold(&census, (ends, amounts), &mut used, &mut self.monitor.counters);
        Ok(fits.then(|| direct + value))
    }

    /// Sets a maximum flow on the arcs, lists how much of each node's offers is `used`, and returns
    /// the value.
    fn settled_flow<W: PrimInt>(
        &mut self,
        arcs: Forward<W>,
        core: Core<W>,
        used: &mut Buffer<[W; 2]>,
    ) -> Result<(Forward<W>, W), Cancelled> {
        let (node_count, mut value) = (arcs.node_count(), W::zero());
        let (placement, flow) = self.route(arcs, core)?;
        let (arcs, left) = settle(flow, placement.scope());
        *used = Buffer::filled(node_count, [W::zero(); 2]);
        for &Offer { node, amounts } in placement.offers() {
            let (supply, demand) =
                arcs.side.orient(left.excess(node as usize), left.demand(node as usize));
            used[placement.original(node) as usize] = [amounts[0] - supply, amounts[1] - demand];
            value = value + (amounts[1] - demand);
        }
        drop(left);
        Ok((placement.write_back(arcs), value))
    }
}
