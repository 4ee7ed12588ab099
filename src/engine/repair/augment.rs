//! Puts what a flow leaves room for to the engine, as links of their own.

use num_traits::PrimInt;

use crate::engine::settings::Engine;
use crate::hints::Buffer;
use crate::network::{BATCH, FlowEdit, LinkFlow, Links, Side};
use crate::progress::Cancelled;

/// How more flow may use a link.
#[derive(Clone, Copy)]
pub(super) enum Ways {
    /// Only by the room that is left.
    Forwards,
    /// Also by taking flow back.
    Both,
}

/// The residual network of a flow, as a problem for the engine.
pub(super) struct Remainder<W> {
    /// First each of the flow's links with its room, then one back for each of `carriers`, and then any
    /// that the caller adds.
    pub links: Links<W>,
    carriers: Buffer<u32>,
}

impl<W: PrimInt> Remainder<W> {
    /// With memory for `more` links. Less than `ample` will be sent, so larger capacities are lowered
    /// to that, which keeps the word narrow and changes no cut.
    pub fn new(edit: &FlowEdit<'_, W>, ways: Ways, ample: W, more: usize) -> Self {
        let count = match ways {
            Ways::Forwards => 0,
            Ways::Both => edit.flows.iter().filter(|flow| !flow.is_zero()).count(),
        };
        let mut carriers = Buffer::with_capacity(count + 1);
        if count > 0 {
            for (link, flow) in (0..).zip(&*edit.flows) {
                carriers.push_if(link, !flow.is_zero());
            }
        }
        let frame = edit.frame;
        let room = edit.flows.len() + count + more;
        let mut links = Links::new(frame.node_count, frame.source, frame.sink, room);
        links.tails.extend_from_slice(edit.tails);
        links.heads.extend_from_slice(edit.heads);
        let mut batch = [W::zero(); BATCH];
        for (capacities, flows) in edit.capacities.chunks(BATCH).zip(edit.flows.chunks(BATCH)) {
            for ((room, &capacity), &flow) in batch.iter_mut().zip(capacities).zip(flows) {
                *room = ample.min(capacity - flow);
            }
            links.capacities.extend(&batch[..flows.len()]);
        }
        links.extend(carriers.iter().map(|&link| {
            let (tail, head) = edit.ends(link as usize);
            (head, tail, ample.min(edit.flows[link as usize]))
        }));
        Self { links, carriers }
    }

    /// Adds a flow in these links to the one that they were made from.
    pub fn add_to(&self, edit: &mut FlowEdit<'_, W>, added: &LinkFlow<W>) {
        for (back, &link) in (edit.flows.len()..).zip(self.carriers.iter()) {
            let flow = &mut edit.flows[link as usize];
            *flow = *flow - added.amounts.get(back);
        }
        added.amounts.add_to(edit.flows);
    }
}

impl Engine<'_> {
    /// Sends as much as possible from one side's terminal to the other's, up to `most`, and returns how
    /// much. With the flow that was there, some may then circle.
    pub fn augment<W: PrimInt>(
        &mut self,
        edit: &mut FlowEdit<'_, W>,
        from: Side,
        most: W,
    ) -> Result<W, Cancelled> {
        let (source, sink) = from.orient(edit.frame.source, edit.frame.sink);
        let ample = most.min(room_at(edit, source)).saturating_add(W::one());
        let mut remainder = Remainder::new(edit, Ways::Both, ample, 0);
        remainder.links.frame.source = source;
        remainder.links.frame.sink = sink;
        let (value, added) = self.flow(&mut remainder.links, most)?;
        remainder.add_to(edit, &added);
        Ok(value)
    }
}

/// How much more can leave a node, up to the largest word.
fn room_at<W: PrimInt>(edit: &FlowEdit<'_, W>, node: usize) -> W {
    let mut total = W::zero();
    for link in 0..edit.flows.len() {
        let (tail, head) = edit.ends(link);
        if tail == node {
            total = total.saturating_add(edit.room(link));
        } else if head == node {
            total = total.saturating_add(edit.flows[link]);
        }
    }
    total
}
