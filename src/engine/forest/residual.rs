//! The residual arcs out of a node: along its own arcs, and back against the full arcs that enter it.
//!
//! An arc outside the trees is empty or full, so one bit beside its head tells its flow. Only a full
//! arc can be used backwards, and each node lists those that enter it. An arc with a twin is in no
//! list, since the twin is the way back.

use alloc::borrow::Cow;
use core::slice;

use num_traits::PrimInt;

use super::full_lists::{FullArc, FullLists, List};
use crate::hints::{Buffer, prefetch};
use crate::network::{Arcs, Capacities, Carrier, LANES, NONE, members, word_of};

/// Beside a head, while the forest works: the arc is full.
const FULL: u32 = 1 << 31;
const AGAINST: u32 = 1 << 31;

/// An arc, and whether it is used against its direction.
#[derive(Clone, Copy, Default)]
pub(super) struct ResidualArc(u32);

impl ResidualArc {
    #[inline]
    fn arc(self) -> usize {
        (self.0 & !AGAINST) as usize
    }

    #[inline]
    fn is_against(self) -> bool {
        self.0 >= AGAINST
    }
}

/// A residual arc that has been taken out of the search, to be [filled](Residual::fill) or to join a
/// tree.
pub(super) struct Opening<W> {
    pub arc: ResidualArc,
    pub to: u32,
    pub room: W,
}

/// It holds the arrays of [`Arcs`] directly, since the forest's loops read them all the time.
pub(super) struct Residual<'a, W> {
    starts: &'a [u32],
    heads: Heads<'a>,
    /// An arc's capacity is at its number masked by `capacity_mask`. With a uniform one that is zero.
    capacities: &'a [W],
    capacity_mask: usize,
    twins: &'a [u32],
    full_lists: FullLists,
    /// How often an arc has been marked as full.
    fill_count: usize,
}

enum Heads<'a> {
    /// Only unlimited arcs are lent, and those never fill.
    Lent(&'a [u32]),
    Own(&'a mut [u32]),
}

impl Heads<'_> {
    #[inline(always)]
    fn all(&self) -> &[u32] {
        match self {
            Self::Lent(heads) => heads,
            Self::Own(heads) => heads,
        }
    }

    #[inline(always)]
    fn markable(&mut self) -> &mut [u32] {
        match self {
            Self::Lent(_) => unreachable!("an unlimited arc never fills"),
            Self::Own(heads) => heads,
        }
    }
}

impl<'a, W: PrimInt> Residual<'a, W> {
    /// The arcs are as they were again after [`take_full_arcs`](Self::take_full_arcs).
    pub fn new(arcs: &'a mut Arcs<'_, W>, full_lists: FullLists) -> Self {
        let (starts, heads) = match &mut arcs.heads {
            Cow::Borrowed(lists) => (lists.starts(), Heads::Lent(lists.all())),
            Cow::Owned(lists) => {
                let (starts, heads) = lists.starts_and_all_mut();
                (starts, Heads::Own(heads))
            }
        };
        let (capacities, capacity_mask) = match &arcs.capacities {
            Capacities::Uniform(capacity) => (slice::from_ref(capacity), 0),
            Capacities::ByArc(capacities) => (&capacities[..], usize::MAX),
        };
        let twins = &arcs.twins;
        Self { starts, heads, capacities, capacity_mask, twins, full_lists, fill_count: 0 }
    }

    #[inline(always)]
    fn capacity(&self, arc: usize) -> W {
        self.capacities[arc & self.capacity_mask]
    }

    #[inline(always)]
    fn twin(&self, arc: usize) -> Option<usize> {
        self.twins.get(arc).filter(|&&twin| twin != NONE).map(|&twin| twin as usize)
    }

    pub fn arc_count(&self) -> usize {
        self.heads.all().len()
    }

    pub fn is_nearly_out_of_room(&self) -> bool {
        self.full_lists.is_nearly_out_of_room()
    }

    /// Looks for a residual arc to a label below `label`, from the place `current` on. Places count
    /// along the node's own arcs first, and then through its list.
    #[inline(always)]
    pub fn scan(&self, node: usize, list: List, current: u32, labels: &[u32], label: u32) -> Scan {
        let own = self.own_heads(node);
        let mut place = current as usize;
        while let Some(&head) = own.get(place) {
            if label_behind(head, labels) < label {
                return Scan { place: place as u32, leads_down: true };
            }
            place += 1;
        }
        if list.has_room() {
            for tail in self.full_lists.tails(list, place - own.len()) {
                if labels[tail as usize] < label {
                    return Scan { place: place as u32, leads_down: true };
                }
                place += 1;
            }
        }
        Scan { place: place as u32, leads_down: false }
    }

    /// The lowest label that a node's own arcs with room lead to.
    #[inline(always)]
    pub fn lowest_label(&self, node: usize, labels: &[u32]) -> u32 {
        let mut lowest = u32::MAX;
        for &head in self.own_heads(node) {
            lowest = lowest.min(label_behind(head, labels));
        }
        lowest
    }

    /// Of all the node's own arcs, full or not.
    pub fn heads_of(&self, node: usize) -> impl Iterator<Item = u32> {
        self.own_heads(node).iter().map(|&head| head & !FULL)
    }

    #[inline(always)]
    fn own_heads(&self, node: usize) -> &[u32] {
        let bounds = &self.starts[node..node + 2];
        &self.heads.all()[bounds[0] as usize..bounds[1] as usize]
    }

    /// Takes the residual arc at this place among a node's.
    #[inline(always)]
    pub fn open(&mut self, node: u32, list: List, place: u32) -> Opening<W> {
        let bounds = &self.starts[node as usize..node as usize + 2];
        let arc = bounds[0] as usize + place as usize;
        if let Some(place) = arc.checked_sub(bounds[1] as usize) {
            let FullArc { tail, arc } = self.full_lists.remove(list, place);
            self.heads.markable()[arc as usize] &= !FULL;
            let room = self.capacity(arc as usize);
            return Opening { arc: ResidualArc(arc | AGAINST), to: tail, room };
        }
        let mut room = self.capacity(arc);
        if let Some(twin) = self.twin(arc).filter(|&twin| self.heads.all()[twin] >= FULL) {
            self.heads.markable()[twin] &= !FULL;
            room = room + self.capacity(twin);
        }
        Opening { arc: ResidualArc(arc as u32), to: self.heads.all()[arc], room }
    }

    /// Puts back a residual arc that has no room left, given the list of the node that it leads to.
    #[inline(always)]
    pub fn fill(&mut self, from: u32, residual_arc: ResidualArc, list: &mut List) {
        if residual_arc.is_against() {
            return;
        }
        let arc = residual_arc.arc();
        self.heads.markable()[arc] |= FULL;
        self.fill_count += 1;
        if self.twin(arc).is_none() {
            self.full_lists.add(list, FullArc { tail: from, arc: arc as u32 });
        }
    }

    /// The same connection in the other direction, and its room.
    #[inline(always)]
    pub fn reversed(&self, residual_arc: ResidualArc, room: W) -> (ResidualArc, W) {
        let capacity = self.capacity(residual_arc.arc());
        match self.twin(residual_arc.arc()) {
            Some(twin) => (ResidualArc(twin as u32), capacity + self.capacity(twin) - room),
            None => (ResidualArc(residual_arc.0 ^ AGAINST), capacity - room),
        }
    }

    /// The flow, which may be zero, behind a residual arc of a tree that has this room.
    #[inline(always)]
    pub fn flow_of(&self, from: u32, to: u32, residual_arc: ResidualArc, room: W) -> Carrier<W> {
        let (arc, is_against) = (residual_arc.arc(), residual_arc.is_against());
        let capacity = self.capacity(arc);
        match self.twin(arc) {
            Some(twin) if room > capacity => {
                Carrier { id: twin as u32, tail: to, head: from, amount: room - capacity }
            }
            _ => Carrier {
                id: arc as u32,
                tail: if is_against { to } else { from },
                head: if is_against { from } else { to },
                amount: if is_against { room } else { capacity - room },
            },
        }
    }

    /// Takes the marks off the full arcs, and returns their flows with room for `more`.
    pub fn take_full_arcs(&mut self, more: usize) -> Buffer<Carrier<W>> {
        self.full_lists = FullLists::new(0);
        let mut flows = Buffer::with_capacity(self.fill_count.min(self.arc_count()) + more);
        if self.fill_count == 0 {
            return flows;
        }
        let mut tail = 0;
        for (place, heads) in self.heads.markable().chunks_mut(LANES).enumerate() {
            for lane in members(word_of(heads.iter().map(|&head| head >= FULL))) {
                let arc = place * LANES + lane;
                tail += nodes_before(&self.starts[tail + 1..], arc as u32);
                heads[lane] &= !FULL;
                let amount = self.capacities[arc & self.capacity_mask];
                flows.push(Carrier {
                    id: arc as u32,
                    tail: tail as u32,
                    head: heads[lane],
                    amount,
                });
            }
        }
        flows
    }

    /// The first stage of preparing for a scan of the node, which may be `NONE`.
    #[inline(always)]
    pub fn prefetch_start(&self, node: u32) {
        prefetch(self.starts, node as usize);
    }

    /// The second stage.
    #[inline(always)]
    pub fn prefetch_arcs(&self, node: u32) {
        if let Some(&start) = self.starts.get(node as usize) {
            prefetch(self.heads.all(), start as usize);
            prefetch(self.capacities, start as usize & self.capacity_mask);
        }
    }
}

/// Where a scan has stopped.
pub(super) struct Scan {
    /// Of a residual arc that leads down, or else past them all.
    pub place: u32,
    pub leads_down: bool,
}

/// The label of a head, or the highest there is if its arc is full.
#[inline(always)]
fn label_behind(head: u32, labels: &[u32]) -> u32 {
    labels[(head & !FULL) as usize] | (head as i32 >> 31) as u32
}

/// How many of the nodes whose arcs have these `ends` come before the tail of `arc`.
#[inline(always)]
fn nodes_before(ends: &[u32], arc: u32) -> usize {
    // Counting a few at a time spares a loop whose length cannot be predicted.
    let mut count = 0;
    for ends in ends.chunks(8) {
        let before = ends.iter().filter(|&&end| end <= arc).count();
        count += before;
        if before < ends.len() {
            break;
        }
    }
    count
}
