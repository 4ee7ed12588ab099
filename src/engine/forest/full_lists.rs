//! For each node, a list of the full arcs that enter it.
//!
//! Most nodes never get one, so the lists are not laid out beforehand. They share one array, and a list
//! that outgrows its room moves to the end of it.

use crate::hints::Buffer;

#[derive(Clone, Copy)]
pub(super) struct FullArc {
    pub tail: u32,
    pub arc: u32,
}

/// Where a node's list starts. All the lists that have never had an arc share the first place.
#[derive(Clone, Copy, Default)]
pub(super) struct List(u32);

impl List {
    /// If not, it is empty.
    #[inline(always)]
    pub fn has_room(self) -> bool {
        self.0 != 0
    }
}

pub(super) struct FullLists {
    /// A list is its length and its room, and then that much room for tails and arcs.
    slots: Buffer<[u32; 2]>,
}

/// With its length and room, a first list takes half a cache line.
const FIRST_ROOM: u32 = 3;

/// From this many slots the next moves might not fit 32 bits.
const MOST_SLOTS: usize = 1 << 28;

impl FullLists {
    /// With memory for about this many lists.
    pub fn new(expected: usize) -> Self {
        let mut slots = Buffer::with_capacity(1 + expected * (1 + FIRST_ROOM as usize));
        slots.push([0, 0]);
        Self { slots }
    }

    /// The tails of a list's arcs, from this place on.
    #[inline(always)]
    pub fn tails(&self, list: List, from: usize) -> impl Iterator<Item = u32> {
        let [length, _] = self.slots[list.0 as usize];
        let places = list.0 as usize + 1 + from..(list.0 + 1 + length) as usize;
        self.slots[places].iter().map(|&[tail, _]| tail)
    }

    #[inline(always)]
    pub fn add(&mut self, list: &mut List, FullArc { tail, arc }: FullArc) {
        let [length, mut room] = self.slots[list.0 as usize];
        if length == room {
            room = FIRST_ROOM.max(2 * length + 1);
            let (old, new) = (list.0 as usize, self.slots.len());
            self.slots.append_copies(1 + room as usize, [0, 0]);
            if length > 0 {
                self.slots.copy_within(old..=old + length as usize, new);
            }
            *list = List(new as u32);
        }
        self.slots[list.0 as usize] = [length + 1, room];
        self.slots[(list.0 + 1 + length) as usize] = [tail, arc];
    }

    /// The list's last arc takes the place of the one removed.
    #[inline(always)]
    pub fn remove(&mut self, list: List, place: usize) -> FullArc {
        let slots = &mut self.slots[list.0 as usize..];
        let [length, room] = slots[0];
        let [tail, arc] = slots[1 + place];
        slots[1 + place] = slots[length as usize];
        slots[0] = [length - 1, room];
        FullArc { tail, arc }
    }

    pub fn is_nearly_out_of_room(&self) -> bool {
        self.slots.len() > MOST_SLOTS
    }
}
