//! The residual network.
//!
//! A link is stored as two *arcs*, twins of each other: one at its tail with the room that is
//! left, one at its head with the flow that can be taken back. An arc with a positive residual is
//! *open*. Nodes have names of their own here; see [`Numbering`](super::Numbering).

use core::ops::Range;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::links::{Frame, Links};
use super::lists::Search;
use super::{MAX_NODES, NONE, Side, amount_above};
use crate::hints::{Buffer, prefetch};

const OPEN: u32 = 1 << 31;
const TWIN_OPEN: u32 = OPEN >> Side::Sink as u32;

/// An arc's head, with whether the arc and its twin are open. Searches in either direction read
/// these four bytes and nothing else of the arc.
#[derive(Clone, Copy)]
pub(crate) struct Target(u32);

impl Target {
    #[inline]
    pub fn node(self) -> usize {
        self.0 as usize & MAX_NODES
    }

    #[inline]
    pub fn is_open(self) -> bool {
        self.0 & OPEN != 0
    }

    #[inline]
    pub fn twin_is_open(self) -> bool {
        self.0 & TWIN_OPEN != 0
    }

    /// Whether a search from this side can go from the arc's tail to its head.
    #[inline]
    pub fn is_open_from(self, side: Side) -> bool {
        self.0 & (OPEN >> side as u32) != 0
    }
}

#[inline]
pub(super) fn pack(head: usize, open: bool, twin_open: bool) -> u32 {
    head as u32 | (OPEN * u32::from(open)) | (TWIN_OPEN * u32::from(twin_open))
}

#[derive(Clone)]
pub(crate) struct Network<W> {
    /// A node's arcs are `first[node]..first[node + 1]`: those of links that leave it, then from
    /// `first_incoming[node]` those of links that enter it.
    pub(super) first: Buffer<u32>,
    pub(super) first_incoming: Buffer<u32>,
    /// Packed [`Target`]s, whose flags always agree with `residuals`.
    pub(super) targets: Buffer<u32>,
    pub(super) twins: Buffer<u32>,
    /// A twin pair's sum is constant under pushes, and fits `W`.
    pub(super) residuals: Buffer<W>,
    /// Each link's own arc, or `NONE` for a loop.
    pub(super) link_arcs: Buffer<u32>,
    /// Each node's name here by the one it had in [`Links`], and the other way round.
    pub(super) new_names: Buffer<u32>,
    pub(super) old_names: Buffer<u32>,
    pub(super) frame: Frame,
    pub(super) sorted: bool,
}

impl<W: PrimInt> Network<W> {
    pub fn node_count(&self) -> usize {
        self.first_incoming.len()
    }

    pub fn arc_count(&self) -> usize {
        self.targets.len()
    }

    pub fn source(&self) -> usize {
        self.frame.source
    }

    pub fn sink(&self) -> usize {
        self.frame.sink
    }

    pub fn terminal(&self, side: Side) -> usize {
        side.orient(self.source(), self.sink()).0
    }

    /// Makes two other nodes the source and the sink. No link or flow changes.
    pub fn set_terminals(&mut self, source: usize, sink: usize) {
        self.frame = Frame { source, sink, ..self.frame };
    }

    /// The arc of a link, unless it is a loop.
    #[inline]
    pub fn arc_of(&self, link: usize) -> Option<usize> {
        Some(self.link_arcs[link]).filter(|&arc| arc != NONE).map(|arc| arc as usize)
    }

    #[inline]
    pub fn new_name(&self, old: usize) -> usize {
        self.new_names[old] as usize
    }

    #[inline]
    pub fn old_name(&self, node: usize) -> usize {
        self.old_names[node] as usize
    }

    /// A set of nodes by the names they had in [`Links`].
    pub fn by_old_names(&self, nodes: &FixedBitSet) -> FixedBitSet {
        let mut renamed = FixedBitSet::with_capacity(nodes.len());
        nodes.ones().for_each(|node| renamed.insert(self.old_name(node)));
        renamed
    }

    /// Whether every link goes from a lower node to a higher one, the return link apart.
    pub fn is_sorted(&self) -> bool {
        self.sorted
    }

    /// See [`Links::make_two_way`].
    pub fn is_two_way(&self) -> bool {
        self.frame.two_way
    }

    #[inline]
    pub fn arcs(&self, node: usize) -> Range<usize> {
        self.first[node] as usize..self.first[node + 1] as usize
    }

    /// The arcs of the links that leave `node`.
    #[inline]
    pub fn outgoing(&self, node: usize) -> Range<usize> {
        self.first[node] as usize..self.first_incoming[node] as usize
    }

    /// The arcs at `node` that can lead back against a flow into it.
    #[inline]
    pub fn inflow_arcs(&self, node: usize) -> Range<usize> {
        let starts = if self.frame.two_way { &self.first } else { &self.first_incoming };
        starts[node] as usize..self.first[node + 1] as usize
    }

    /// The arcs at `node` that can carry a flow out of it.
    #[inline]
    pub fn outflow_arcs(&self, node: usize) -> Range<usize> {
        if self.frame.two_way { self.arcs(node) } else { self.outgoing(node) }
    }

    /// The head and the residual of each link that leaves `node`.
    #[inline]
    pub fn links_from(&self, node: usize) -> impl Iterator<Item = (usize, W)> {
        let arcs = self.outgoing(node);
        self.targets(arcs.clone()).map(Target::node).zip(self.residuals[arcs].iter().copied())
    }

    /// Prepares for scans of the nodes at the front of a queue, a stage at a time.
    #[inline]
    pub fn prefetch_queue(&self, queue: &[u32]) {
        if let Some(&far) = queue.get(16) {
            prefetch(&self.first, far as usize);
        }
        if let Some(&near) = queue.get(8) {
            let arcs = self.arcs(near as usize);
            prefetch(&self.targets, arcs.start);
            prefetch(&self.targets, arcs.end.wrapping_sub(1));
        }
    }

    /// Prepares for a push along `arc` or its twin.
    #[inline]
    pub fn prefetch_twin(&self, arc: usize) {
        prefetch(&self.targets, self.twin(arc));
        prefetch(&self.residuals, self.twin(arc));
    }

    #[inline]
    pub fn target(&self, arc: usize) -> Target {
        Target(self.targets[arc])
    }

    #[inline]
    pub fn targets(
        &self,
        arcs: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = Target> + ExactSizeIterator {
        self.targets[arcs].iter().map(|&packed| Target(packed))
    }

    #[inline]
    pub fn head(&self, arc: usize) -> usize {
        self.target(arc).node()
    }

    #[inline]
    pub fn tail(&self, arc: usize) -> usize {
        self.head(self.twin(arc))
    }

    #[inline]
    pub fn twin(&self, arc: usize) -> usize {
        self.twins[arc] as usize
    }

    #[inline]
    pub fn residual(&self, arc: usize) -> W {
        self.residuals[arc]
    }

    /// The flow along `arc`, which is a link's own arc or belongs to a two-way link.
    #[inline(always)]
    pub fn flow(&self, arc: usize) -> W {
        if self.target(arc).twin_is_open() { self.inflow(self.twin(arc)) } else { W::zero() }
    }

    /// Prepares for [`flow`](Self::flow) on the arcs at the front of a list, a stage at a time.
    #[inline]
    pub fn prefetch_flows(&self, arcs: &[u32]) {
        if let Some(&[near, .., far]) = arcs.get(12..24) {
            prefetch(&self.targets, far as usize);
            prefetch(&self.twins, far as usize);
            if let Some((&target, &twin)) =
                self.targets.get(near as usize).zip(self.twins.get(near as usize))
            {
                prefetch(
                    &self.residuals,
                    twin as usize * usize::from(Target(target).twin_is_open()),
                );
            }
        }
    }

    /// The flow against `arc`, which is one of its tail's [`inflow_arcs`](Self::inflow_arcs).
    #[inline]
    pub fn inflow(&self, arc: usize) -> W {
        if self.frame.two_way {
            amount_above(self.residual(arc), self.residual(self.twin(arc))) >> 1
        } else {
            self.residual(arc)
        }
    }

    /// Sends a positive `amount`, at most its residual, along `arc`, which leaves `tail`.
    #[inline]
    pub fn push(&mut self, tail: usize, arc: usize, amount: W) {
        self.push_from(Side::Source, tail, arc, amount);
    }

    /// The residual of `arc`, or from the sink's side that of its twin.
    #[inline]
    pub fn room_from(&self, side: Side, arc: usize) -> W {
        self.residual(if side == Side::Source { arc } else { self.twin(arc) })
    }

    /// Pushes along `arc`, which leaves `tail`, or from the sink's side along its twin.
    #[inline]
    pub fn push_from(&mut self, side: Side, tail: usize, arc: usize, amount: W) {
        // A push of nothing would mark a closed twin as open.
        debug_assert!(amount > W::zero());
        let (own, opposite) = ((arc, self.head(arc)), (self.twin(arc), tail));
        let ((arc, head), (twin, tail)) =
            if side == Side::Source { (own, opposite) } else { (opposite, own) };
        let left = self.residuals[arc] - amount;
        self.residuals[arc] = left;
        self.residuals[twin] = self.residuals[twin] + amount;
        let open = !left.is_zero();
        self.targets[arc] = pack(head, open, true);
        self.targets[twin] = pack(tail, true, open);
    }

    /// Gives the one-way link of `arc` this capacity and this flow, which is no larger.
    pub fn set_link(&mut self, arc: usize, capacity: W, flow: W) {
        let twin = self.twin(arc);
        self.residuals[arc] = capacity - flow;
        self.residuals[twin] = flow;
        let (open, twin_open) = (flow < capacity, !flow.is_zero());
        self.targets[arc] = pack(self.head(arc), open, twin_open);
        self.targets[twin] = pack(self.head(twin), twin_open, open);
    }

    /// The capacity of the one-way link of `arc`.
    pub fn capacity(&self, arc: usize) -> W {
        self.residual(arc) + self.residual(self.twin(arc))
    }

    /// The nodes that a search from `side` finds over open arcs, starting at all of `starts`.
    pub fn reachable(&self, side: Side, starts: impl IntoIterator<Item = usize>) -> FixedBitSet {
        Search::run(self.node_count(), starts, |node, search| {
            let open = self.targets(self.arcs(node)).filter(|target| target.is_open_from(side));
            open.for_each(|target| search.reach(target.node()));
        })
    }

    /// The nodes that the source can still send to.
    pub fn source_side(&self) -> FixedBitSet {
        self.reachable(Side::Source, [self.source()])
    }

    /// The one-way links between the nodes as named here, with their residuals for capacities, and
    /// the arc of each.
    pub fn to_links(&self) -> (Links<W>, Buffer<u32>) {
        let room = self.arc_count() / 2;
        let mut links = Links::new(self.node_count(), self.source(), self.sink(), room);
        let mut arcs = Buffer::with_capacity(room);
        for node in 0..self.node_count() {
            self.links_from(node).for_each(|(head, residual)| links.push(node, head, residual));
            arcs.extend(self.outgoing(node).map(|arc| arc as u32));
        }
        (links, arcs)
    }
}
