//! Turns the terminals' links into supply and demand at their neighbours, and gives them their flow
//! afterwards. The two nodes of highest degree then take no part in the work.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use crate::hints::Buffer;
use crate::network::{Ends, NONE, Side};
use crate::progress::Counters;

/// The links at the terminals that are folded.
pub(super) struct Taps {
    pub links: FixedBitSet,
    /// The source, or `NONE` if it stays an ordinary node, and the sink.
    pub outer: [usize; 2],
}

impl Taps {
    /// The offers of each node, which stop at the largest word. At the sink is what comes straight
    /// from a folded source.
    pub fn offers<W: PrimInt>(&self, ends: &mut Ends, capacities: &[W]) -> Buffer<[W; 2]> {
        let mut offers = Buffer::filled(ends.frame.node_count, [W::zero(); 2]);
        let by_node = &mut *offers;
        self.for_each(ends, |_, link, node, side| {
            let offer = &mut by_node[node][side as usize];
            *offer = offer.saturating_add(capacities[link]);
        });
        offers
    }

    /// Shares out among each node's links what has been `used` of its offers.
    pub fn fill<W: PrimInt>(
        &self,
        (ends, amounts): (&mut Ends, &mut [W]),
        used: &mut [[W; 2]],
        counters: &mut Counters,
    ) {
        let mut counted = *counters;
        self.for_each(ends, |ends, link, node, side| {
            let (left, capacity) = (&mut used[node][side as usize], amounts[link]);
            let flow = capacity.min(*left);
            if !flow.is_zero() {
                (*left, amounts[link]) = (*left - flow, flow);
                ends.mark(link, flow == capacity);
                counted.count_push(flow == capacity);
            }
        });
        *counters = counted;
    }

    /// Visits each link out of the source or into the sink, with its other end and that side.
    #[inline(always)]
    fn for_each(&self, ends: &mut Ends, mut visit: impl FnMut(&mut Ends, usize, usize, Side)) {
        let [source, sink] = self.outer;
        for link in self.links.ones() {
            let (mut tail, mut head) = ends.of(link);
            if ends.frame.two_way && (head == source || tail == sink) {
                (tail, head) = (head, tail);
                ends.set(link, (tail, head));
            }
            if tail == head {
                continue;
            } else if tail == source {
                visit(ends, link, head, Side::Source);
            } else if head == sink {
                visit(ends, link, tail, Side::Sink);
            }
        }
    }
}

/// The outer nodes of a network whose source is `rationed`, or is not.
pub(super) fn outer_nodes(ends: &Ends, rationed: bool) -> [usize; 2] {
    [if rationed { NONE as usize } else { ends.frame.source }, ends.frame.sink]
}
