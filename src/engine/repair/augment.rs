//! Puts what a residual network has room for to the engine, as links of their own.

use num_traits::PrimInt;

use crate::engine::Engine;
use crate::engine::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::{Links, Residual};
use crate::progress::Cancelled;

impl Engine<'_> {
    /// Sends as much as possible from one node to another, up to `most`, and returns how much. With
    /// the flow that was there, some may then circle.
    pub fn augment<W: PrimInt>(
        &mut self,
        network: &mut Residual<W>,
        (from, to): (usize, usize),
        most: W,
    ) -> Result<W, Cancelled> {
        let arcs = open_arcs(network);
        let mut links = Links::new(network.node_count(), from, to, arcs.len());
        add_arcs(&mut links, network, &arcs);
        let value = self.flow(&mut links, most)?;
        push_flows(network, &arcs, &links);
        Ok(value)
    }

    /// Pays as much demand from excess as can be. All the excess must fit a word.
    pub(super) fn balance<W: PrimInt>(
        &mut self,
        network: &mut Residual<W>,
        imbalance: &mut Imbalance<W>,
    ) -> Result<(), Cancelled> {
        let (arcs, count) = (open_arcs(network), network.node_count());
        let mut links = Links::new(count + 2, count, count + 1, arcs.len() + count);
        add_arcs(&mut links, network, &arcs);
        links.extend(imbalance.balances().enumerate().map(|(node, (amount, lacks))| {
            if lacks { (node, count + 1, amount) } else { (count, node, amount) }
        }));
        self.flow(&mut links, W::max_value())?;
        push_flows(network, &arcs, &links);
        for node in 0..count {
            let left = imbalance.balance(node).0 - links.flow(arcs.len() + node);
            imbalance.set(node, (left, imbalance.has_demand(node) && !left.is_zero()));
        }
        Ok(())
    }
}

fn open_arcs<W: PrimInt>(network: &Residual<W>) -> Buffer<u32> {
    let mut open = Buffer::with_capacity(network.arc_count());
    for (arc, target) in (0..).zip(network.targets(0..network.arc_count())) {
        open.push_if(arc, target.is_open());
    }
    open
}

/// The arcs must be in rising order.
fn add_arcs<W: PrimInt>(links: &mut Links<W>, network: &Residual<W>, arcs: &[u32]) {
    let mut tail = 0;
    links.extend(arcs.iter().map(|&arc| arc as usize).map(|arc| {
        while network.arcs(tail).end <= arc {
            tail += 1;
        }
        (tail, network.head(arc), network.residual(arc))
    }));
}

fn push_flows<W: PrimInt>(network: &mut Residual<W>, arcs: &[u32], links: &Links<W>) {
    for (link, &arc) in arcs.iter().enumerate().filter(|&(link, _)| links.head(link).carries()) {
        network.push(links.of(link).0, arc as usize, links.flow(link));
    }
}
