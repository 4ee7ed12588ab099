//! An index of one-way links by node, for searches that must not pass over them all.
//!
//! A link has two *arcs*, twins of each other: its own at its tail, and one back at its head. The
//! first is *open* if the link has room, and the second if it has flow. A loop has none.

use core::ops::Range;

use num_traits::PrimInt;

use crate::hints::{Buffer, prefetch};
use crate::network::{FlowEdit, NONE, Target};

/// How many links ahead scattered writes are prepared for.
const AHEAD: usize = 16;

/// The link that an arc belongs to, and which of its two arcs it is.
#[derive(Clone, Copy)]
pub(super) struct Owner(u32);

impl Owner {
    #[inline]
    fn new(link: usize, is_back: bool) -> Self {
        Self(2 * link as u32 + u32::from(is_back))
    }

    #[inline]
    pub fn link(self) -> usize {
        self.0 as usize / 2
    }

    #[inline]
    pub fn is_back(self) -> bool {
        self.0 % 2 == 1
    }
}

#[derive(Clone)]
pub(crate) struct Incidence {
    /// A node's own arcs start at `first[2 * node]` and its arcs back at the next entry, and each
    /// run up to the entry after.
    first: Buffer<u32>,
    /// By arc. The flags agree with the flow, as long as [`mark`](Self::mark) follows each change.
    targets: Buffer<Target>,
    owners: Buffer<Owner>,
    /// Each link's own arc and its arc back, or `NONE` for a loop.
    by_link: Buffer<[u32; 2]>,
    /// Whether the links have no cycle but loops, so that no flow can circle.
    pub is_acyclic: bool,
}

impl Incidence {
    pub fn new<W: PrimInt>(links: &FlowEdit<'_, W>) -> Self {
        let states = links.capacities.iter().zip(&*links.flows);
        let states = states.map(|(capacity, flow)| [flow != capacity, !flow.is_zero()]);
        Self::of_ends(links.frame.node_count, links.tails, links.heads, &Buffer::from_iter(states))
    }

    /// `states` tells whether each link has room, and whether it has flow.
    fn of_ends(node_count: usize, tails: &[u32], heads: &[u32], states: &[[bool; 2]]) -> Self {
        // Shifted by one, an entry is first a count, then the next free place, and at last a start.
        let mut first: Buffer<u32> = Buffer::zeros(2 * node_count + 1);
        let next = &mut first[1..];
        for (&tail, &head) in tails.iter().zip(heads) {
            next[2 * tail as usize] += u32::from(tail != head);
            next[2 * head as usize + 1] += u32::from(tail != head);
        }
        let mut arc_count = 0;
        for entry in next.iter_mut() {
            arc_count += core::mem::replace(entry, arc_count);
        }
        let mut targets = Buffer::filled(arc_count as usize, Target::new(0, false, false));
        let mut owners = Buffer::filled(arc_count as usize, Owner(0));
        let mut take_place = |entry: usize| {
            next[entry] += 1;
            next[entry] - 1
        };
        let places = tails.iter().zip(heads).map(|(&tail, &head)| match tail == head {
            true => [NONE; 2],
            false => [take_place(2 * tail as usize), take_place(2 * head as usize + 1)],
        });
        let by_link: Buffer<[u32; 2]> = places.collect();
        for (link, &[own, back]) in by_link.iter().enumerate() {
            for &arc in by_link.get(link + AHEAD).into_iter().flatten() {
                prefetch(&targets, arc as usize);
                prefetch(&owners, arc as usize);
            }
            if own != NONE {
                let [has_room, has_flow] = states[link];
                targets[own as usize] = Target::new(heads[link] as usize, has_room, has_flow);
                targets[back as usize] = Target::new(tails[link] as usize, has_flow, has_room);
                owners[own as usize] = Owner::new(link, false);
                owners[back as usize] = Owner::new(link, true);
            }
        }
        let mut index = Self { first, targets, owners, by_link, is_acyclic: false };
        index.is_acyclic =
            all_in_order(tails, heads) || all_in_order(heads, tails) || index.can_peel();
        index
    }

    /// Whether all nodes can be taken away, each once no link from the rest enters it.
    fn can_peel(&self) -> bool {
        let nodes = 0..self.node_count();
        let mut entering: Buffer<u32> = nodes.map(|node| self.back(node).len() as u32).collect();
        let mut free = Buffer::with_capacity(self.node_count() + 1);
        for (node, &count) in (0..).zip(entering.iter()) {
            free.push_if(node, count == 0);
        }
        let mut taken = 0;
        while let Some(&node) = free.get(taken) {
            taken += 1;
            for target in self.targets(self.own(node as usize)) {
                entering[target.node()] -= 1;
                free.push_if(target.node() as u32, entering[target.node()] == 0);
            }
        }
        taken == self.node_count()
    }

    pub(super) fn node_count(&self) -> usize {
        self.first.len() / 2
    }

    pub(super) fn len(&self) -> usize {
        self.targets.len()
    }

    /// All of a node's arcs.
    #[inline]
    pub(super) fn at(&self, node: usize) -> Range<usize> {
        self.first[2 * node] as usize..self.first[2 * node + 2] as usize
    }

    /// The arcs of the links that leave `node`.
    #[inline]
    fn own(&self, node: usize) -> Range<usize> {
        self.first[2 * node] as usize..self.first[2 * node + 1] as usize
    }

    /// The arcs of the links that enter `node`.
    #[inline]
    pub(super) fn back(&self, node: usize) -> Range<usize> {
        self.first[2 * node + 1] as usize..self.first[2 * node + 2] as usize
    }

    #[inline]
    pub(super) fn target(&self, arc: usize) -> Target {
        self.targets[arc]
    }

    #[inline]
    pub(super) fn targets(&self, arcs: Range<usize>) -> impl Iterator<Item = Target> {
        self.targets[arcs].iter().copied()
    }

    #[inline]
    pub(super) fn owner(&self, arc: usize) -> Owner {
        self.owners[arc]
    }

    #[inline]
    pub(super) fn twin(&self, arc: usize) -> usize {
        let owner = self.owner(arc);
        self.by_link[owner.link()][usize::from(!owner.is_back())] as usize
    }

    /// Notes whether a link now has room, and whether it has flow.
    #[inline]
    pub(super) fn mark(&mut self, link: usize, has_room: bool, has_flow: bool) {
        let [own, back] = self.by_link[link];
        if own != NONE {
            let target = &mut self.targets[own as usize];
            *target = Target::new(target.node(), has_room, has_flow);
            let target = &mut self.targets[back as usize];
            *target = Target::new(target.node(), has_flow, has_room);
        }
    }
}

/// Whether no link's first end is above its second.
fn all_in_order(firsts: &[u32], seconds: &[u32]) -> bool {
    firsts.iter().zip(seconds).all(|(first, second)| first <= second)
}
