//! Turns the terminals' links into supply and demand at their neighbours, and gives them their flow
//! afterwards. The two nodes of highest degree then take no part in the work.

use num_traits::PrimInt;

use crate::hints::Buffer;
use crate::network::{Census, Ends, Side, mask};
use crate::progress::Counters;

/// The links at the outer nodes. They are shut while they are folded, and each one's ends and
/// capacity are kept here, so that the links' own arrays can be given up meanwhile.
pub(super) struct Taps<W>(Buffer<([u32; 2], W)>);

impl<W: PrimInt> Taps<W> {
    /// Also returns each node's offers, which stop at the largest word. At the sink is what comes
    /// straight from the source.
    #[inline(never)]
    pub fn fold(census: &Census, ends: &mut Ends, capacities: &[W]) -> (Self, Buffer<[W; 2]>) {
        let mut offers = Buffer::filled(ends.frame.node_count, [W::zero(); 2]);
        let (by_node, mut taps) = (&mut *offers, Buffer::with_capacity(census.tap_count()));
        let ([source, sink], two_way) = (census.outer, ends.frame.two_way);
        ends.update_taps(census, |link, (tail, head)| {
            let is_backwards = two_way && (head == source || tail == sink);
            let (tail, head) = if is_backwards { (head, tail) } else { (tail, head) };
            if let Some((node, side)) = offered_at((tail, head), census.outer) {
                let offer = &mut by_node[node][side as usize];
                *offer = offer.saturating_add(capacities[link]);
            }
            taps.push(([tail as u32, head as u32], capacities[link]));
            ((tail, head), false, true)
        });
        (Self(taps), offers)
    }

    /// Opens the links again, and shares out among each node's what has been `used` of its offers.
    #[inline(never)]
    pub fn unfold(
        self,
        census: &Census,
        (ends, amounts): (&mut Ends, &mut [W]),
        used: &mut [[W; 2]],
        counters: &mut Counters,
    ) {
        let (taps, mut next, mut carrying, mut filled) = (&*self.0, 0, 0, 0);
        ends.update_taps(census, |link, _| {
            let ([tail, head], capacity) = taps[next];
            let (ends, mut flow) = ((tail as usize, head as usize), W::zero());
            if let Some((node, side)) = offered_at(ends, census.outer) {
                let left = &mut used[node][side as usize];
                flow = capacity.min(*left);
                *left = *left - flow;
            }
            let (carries, is_full) = (!flow.is_zero(), flow == capacity);
            amounts[link] = flow | (capacity & mask(!carries));
            (next, carrying, filled) =
                (next + 1, carrying + u64::from(carries), filled + u64::from(carries & is_full));
            (ends, carries, is_full | (tail == head))
        });
        counters.saturating_pushes += filled;
        counters.non_saturating_pushes += carrying - filled;
    }
}

/// If a link leaves the source or enters the sink, its other end and that side.
#[inline(always)]
fn offered_at((tail, head): (usize, usize), [source, sink]: [usize; 2]) -> Option<(usize, Side)> {
    let offer = if tail == source { (head, Side::Source) } else { (tail, Side::Sink) };
    ((tail != head) & ((tail == source) | (head == sink))).then_some(offer)
}
