//! Builds a residual network, by joining its arcs in pairs.

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::forward::Forward;
use super::head::Head;
use super::residual::{Residual, Target};
use super::{Side, mask};
use crate::hints::{Buffer, prefetch};

/// How many arcs ahead scattered writes are prepared for.
const AHEAD: usize = 16;

impl<W: PrimInt> Residual<W> {
    /// Room for this many outgoing and incoming arcs at each node. The counts become the places of
    /// each node's first such arcs, for the caller to [join](Joiner::join).
    pub(super) fn with_room(counts: &mut [[u32; 2]]) -> Self {
        let mut first = Buffer::with_capacity(counts.len() + 1);
        let (mut first_incoming, mut end) = (Buffer::with_capacity(counts.len()), 0);
        for places in counts {
            let [outgoing, incoming] = core::mem::replace(places, [end, end + places[0]]);
            first.push(end);
            first_incoming.push(end + outgoing);
            end += outgoing + incoming;
        }
        first.push(end);
        let targets = Buffer::filled(end as usize, Target::new(0, false, false));
        let (twins, residuals) = (Buffer::zeros(end as usize), Buffer::zeros(end as usize));
        Self { first, first_incoming, targets, twins, residuals }
    }

    /// The forward arcs of these nodes, each full or empty, as their outgoing arcs in the same order.
    /// From the sink's side it is [turned](Self::turn).
    pub fn of(forward: &Forward<W>, nodes: &[u32], side: Side) -> Self {
        if !forward.has_twins() {
            return Self::joining(forward, nodes, side, |_| None);
        }
        let mut is_here = FixedBitSet::with_capacity(forward.node_count());
        is_here.extend(nodes.iter().map(|&node| node as usize));
        // Twins serve each other, if both are here.
        Self::joining(forward, nodes, side, |arc| {
            forward.twin(arc).filter(|_| is_here[forward.head(arc).node()])
        })
    }

    #[inline(never)]
    fn joining(
        forward: &Forward<W>,
        nodes: &[u32],
        side: Side,
        twin_of: impl Fn(usize) -> Option<usize>,
    ) -> Self {
        let (spans, heads) = forward.spans_and_heads();
        let mut counts = Buffer::filled(spans.len(), [0; 2]);
        let places = &mut counts[..spans.len()];
        for node in nodes.iter().map(|&node| node as usize) {
            let arcs = spans[node].range();
            places[node][0] = arcs.len() as u32;
            for (arc, &head) in arcs.clone().zip(&heads[arcs]) {
                places[Head(head).node()][1] += u32::from(twin_of(arc).is_none());
            }
        }
        let mut network = Self::with_room(places);
        let mut joiner = network.joiner();
        let parts = |arc: usize, state: Head| {
            let (capacity, is_full) = (forward.capacity(arc), state.is_full());
            side.orient(capacity & mask(!is_full), capacity & mask(state.carries()))
        };
        let twin_place = |places: &[[u32; 2]], head: usize, twin: usize| {
            places[head][0] as usize + twin - spans[head].start as usize
        };
        for tail in nodes.iter().map(|&node| node as usize) {
            for (own, arc) in (places[tail][0] as usize..).zip(spans[tail].range()) {
                if let Some(&[soon, .., later]) = heads.get(arc + AHEAD..arc + 2 * AHEAD) {
                    prefetch(places, Head(later).node());
                    let (head, twin) = (Head(soon).node(), twin_of(arc + AHEAD));
                    let paired = twin.map(|twin| twin_place(places, head, twin));
                    joiner.prefetch(paired.unwrap_or_else(|| places[head][1] as usize));
                    if let Some(twin) = twin {
                        prefetch(spans, Head(later).node());
                        prefetch(heads, twin);
                        forward.prefetch_from(twin);
                    }
                }
                let state = Head(heads[arc]);
                let (head, (room, flow)) = (state.node(), parts(arc, state));
                match twin_of(arc) {
                    Some(twin) if twin < arc => {}
                    Some(twin) => {
                        let (twin_room, twin_flow) = parts(twin, Head(heads[twin]));
                        let place = twin_place(places, head, twin);
                        let residuals = [room + twin_flow, flow + twin_room];
                        joiner.join([own, place], [tail, head], residuals);
                    }
                    None => {
                        joiner.join([own, places[head][1] as usize], [tail, head], [room, flow]);
                        places[head][1] += 1;
                    }
                }
            }
        }
        network
    }

    #[inline(always)]
    pub(super) fn joiner(&mut self) -> Joiner<'_, W> {
        let (count, Self { targets, twins, residuals, .. }) = (self.arc_count(), self);
        Joiner { targets, twins: &mut twins[..count], residuals: &mut residuals[..count] }
    }
}

/// The arrays by arc, which the compiler can see to be equally long.
pub(super) struct Joiner<'a, W> {
    targets: &'a mut [Target],
    twins: &'a mut [u32],
    residuals: &'a mut [W],
}

impl<W: PrimInt> Joiner<'_, W> {
    /// Makes two arcs twins, given each one's tail and residual.
    #[inline(always)]
    pub fn join(
        &mut self,
        [arc, twin]: [usize; 2],
        [tail, head]: [usize; 2],
        [room, back]: [W; 2],
    ) {
        (self.twins[arc], self.twins[twin]) = (twin as u32, arc as u32);
        (self.residuals[arc], self.residuals[twin]) = (room, back);
        self.targets[arc] = Target::new(head, !room.is_zero(), !back.is_zero());
        self.targets[twin] = Target::new(tail, !back.is_zero(), !room.is_zero());
    }

    #[inline(always)]
    fn prefetch(&self, arc: usize) {
        prefetch(self.targets, arc);
        prefetch(self.twins, arc);
        prefetch(self.residuals, arc);
    }
}
