//! From arcs and a flow on them to the residual network that excess scaling works on, and back.

use num_traits::PrimInt;

use super::residual::Residual;
use crate::hints::{Buffer, CACHED_ITEMS, prefetch};
use crate::network::{Arcs, Carrier, Target, amount_above};

/// How many arcs ahead scattered writes are prepared for.
const AHEAD: usize = 16;

/// Each node's arcs become its first residual arcs, in the same order. An arc without a twin also gets
/// a residual arc back at its head.
#[inline(never)]
pub(super) fn residual_network<W: PrimInt>(
    arcs: &Arcs<'_, W>,
    flows: &[Carrier<W>],
) -> Residual<W> {
    let (starts, heads) = (arcs.heads.starts(), arcs.heads.all());
    // By node: how many arcs back it gets, and then the place of the next.
    let mut next_back = Buffer::<u32>::zeros(arcs.node_count());
    let next_back = &mut *next_back;
    for (arc, &head) in heads.iter().enumerate() {
        next_back[head as usize] += u32::from(arcs.twin(arc).is_none());
    }
    let mut first = Buffer::with_capacity(starts.len());
    let mut end = 0;
    for (back, bounds) in next_back.iter_mut().zip(starts.windows(2)) {
        first.push(end);
        end += bounds[1] - bounds[0];
        end += core::mem::replace(back, end);
    }
    first.push(end);

    let count = end as usize;
    let mut network = Residual {
        first,
        targets: Buffer::filled(count, Target::new(0, false, false)),
        twins: Buffer::zeros(count),
        residuals: Buffer::zeros(count),
    };
    let (first, targets) = (&*network.first, &mut network.targets[..count]);
    let (twins, residuals) = (&mut network.twins[..count], &mut network.residuals[..count]);
    let is_large = heads.len() > CACHED_ITEMS;
    for tail in 0..arcs.node_count() {
        for (own, arc) in (first[tail] as usize..).zip(arcs.leaving(tail)) {
            if let (true, Some(ahead)) = (is_large, heads.get(arc..=arc + 2 * AHEAD)) {
                prefetch(next_back, ahead[2 * AHEAD] as usize);
                let back = next_back[ahead[AHEAD] as usize] as usize;
                prefetch(targets, back);
                prefetch(twins, back);
                prefetch(residuals, back);
            }
            let head = heads[arc] as usize;
            residuals[own] = arcs.capacity(arc);
            if let Some(twin) = arcs.twin(arc) {
                targets[own] = Target::new(head, true, true);
                twins[own] = first[head] + (twin as u32 - starts[head]);
            } else {
                let back = next_back[head] as usize;
                next_back[head] += 1;
                targets[own] = Target::new(head, true, false);
                targets[back] = Target::new(tail, false, true);
                twins[own] = back as u32;
                twins[back] = own as u32;
            }
        }
    }
    for flow in flows {
        let tail = flow.tail as usize;
        let own = network.first[tail] + (flow.id - starts[tail]);
        network.push(tail, own as usize, flow.amount);
    }
    network
}

/// The flows that the residuals stand for.
#[inline(never)]
pub(super) fn flows<W: PrimInt>(arcs: &Arcs<'_, W>, network: &Residual<W>) -> Buffer<Carrier<W>> {
    let mut flows = Buffer::with_capacity(arcs.node_count());
    for tail in 0..arcs.node_count() {
        let mut own = network.arcs(tail).start;
        arcs.for_each_leaving(tail, |arc, head, capacity| {
            let amount = amount_above(capacity, network.residual(own));
            let flow = Carrier { id: arc as u32, tail: tail as u32, head: head as u32, amount };
            flows.push_if(flow, !amount.is_zero());
            own += 1;
        });
    }
    flows
}
