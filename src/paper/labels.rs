//! The labels d(i): where they start, which is all that sets the two algorithms apart, and the
//! search for a node's lowest neighbour.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use num_traits::PrimInt;

use super::network::Network;
use crate::order::{CycleAt, UNREACHED, ord_of_links};

/// The label of a node with no path to the sink. Nothing is higher, so it is given no flow.
pub(super) const DEAD_END: usize = usize::MAX;

/// Where the last search for a node's lowest neighbour ended.
///
/// No residual neighbour is under `label`, and none before `arc` is at it. That stays true because
/// labels only rise, and an arc opens only by a push from a neighbour higher than the node.
#[derive(Clone, Copy)]
struct Cursor {
    arc: usize,
    label: usize,
}

pub(super) struct Labels {
    /// 0 at the sink and n at the source; otherwise `DEAD_END` or under 2n.
    pub(super) of: Vec<usize>,
    cursors: Vec<Cursor>,
}

impl Labels {
    /// Section 3: the shortest residual path to the sink that avoids the source.
    pub(super) fn distances<C: PrimInt>(network: &Network<'_, C>) -> Self {
        let mut of = vec![DEAD_END; network.node_count()];
        of[network.sink()] = 0;
        let mut queue = VecDeque::from([network.sink()]);
        while let Some(node) = queue.pop_front() {
            for arc in network.arcs(node) {
                let neighbour = network.head(arc);
                let unseen = of[neighbour] == DEAD_END && neighbour != network.source();
                if unseen && !network.residual(network.twin(arc)).is_zero() {
                    of[neighbour] = of[node] + 1;
                    queue.push_back(neighbour);
                }
            }
        }
        Self::starting_at(of, network)
    }

    /// Section 4: the longest path to the sink.
    pub(super) fn ord<C: PrimInt>(network: &Network<'_, C>) -> Result<Self, CycleAt> {
        let links = network.links;
        let mut pairs = Vec::with_capacity(links.len());
        for node in 0..network.node_count() {
            pairs.extend(network.successors(node).map(|head| (node as u32, head as u32)));
        }
        if links.frame.two_way && !pairs.is_empty() {
            return Err(CycleAt(pairs[0].0 as usize));
        }
        let ord = ord_of_links(network.node_count(), &pairs, network.sink())?;
        let widen = |ord| if ord == UNREACHED { DEAD_END } else { ord as usize };
        let of = ord.into_iter().map(widen).collect();
        Ok(Self::starting_at(of, network))
    }

    fn starting_at<C: PrimInt>(mut of: Vec<usize>, network: &Network<'_, C>) -> Self {
        of[network.source()] = network.node_count();
        let cursor = |node| Cursor { arc: network.arcs(node).start, label: 0 };
        let cursors = (0..network.node_count()).map(cursor).collect();
        Self { of, cursors }
    }

    /// The first residual arc to the lowest neighbour of a node that has excess.
    ///
    /// A full scan raises the cursor's label, so each node has fewer than 2n of them. A scan for
    /// every push, as the variant's listing reads, would break the paper's time bound.
    pub(super) fn lowest_arc<C: PrimInt>(
        &mut self,
        network: &Network<'_, C>,
        node: usize,
    ) -> usize {
        let cursor = &mut self.cursors[node];
        let arcs = network.arcs(node);
        let open = |&arc: &usize| !network.residual(arc).is_zero();
        let label = |&arc: &usize| self.of[network.head(arc)];
        let arc = (cursor.arc..arcs.end)
            .find(|arc| label(arc) == cursor.label && open(arc))
            .or_else(|| arcs.filter(open).min_by_key(label))
            .expect("excess can go back the way it came");
        *cursor = Cursor { arc, label: label(&arc) };
        arc
    }
}
