//! Makes the residual network from links.

use num_traits::PrimInt;

use super::NONE;
use super::links::{Frame, Links};
use super::two_way::{Network, pack};
use crate::hints::{Buffer, prefetch};

/// How many links ahead the scattered writes are prepared for.
const AHEAD: usize = 24;
/// Up to this many links there is no need.
const FITS_CACHE: usize = 4096;

/// The names that a network gives its nodes.
pub(crate) struct Numbering {
    pub new_names: Buffer<u32>,
    /// See [`Network::is_sorted`].
    pub sorted: bool,
}

/// Where a node's next outgoing and next incoming link go; at first, how many it has.
#[derive(Clone, Copy, Default)]
struct Places {
    outgoing: u32,
    incoming: u32,
}

impl<W: PrimInt> Network<W> {
    /// The links must have no flow. Their arrays are reused or freed as the new ones are filled,
    /// which is what bounds the memory.
    pub fn new(links: Links<W>, Numbering { new_names, sorted }: Numbering) -> Self {
        let Links { frame, tails, heads, amounts } = links;
        let mut old_names = Buffer::zeros(frame.node_count);
        new_names.iter().enumerate().for_each(|(old, &new)| old_names[new as usize] = old as u32);
        let [source, sink] = [frame.source, frame.sink].map(|old| new_names[old] as usize);
        let mut network = Self {
            first: Buffer::with_capacity(frame.node_count + 1),
            first_incoming: Buffer::with_capacity(frame.node_count),
            targets: Buffer::default(),
            twins: Buffer::default(),
            residuals: Buffer::default(),
            link_arcs: Buffer::default(),
            new_names,
            old_names,
            frame: Frame { source, sink, ..frame },
            sorted,
        };
        let places = network.make_room(&tails, &heads);
        network.place_arcs(places, tails, heads, &amounts);
        network.fill_residuals(&amounts);
        network
    }

    /// Returns the places by old name.
    fn make_room(&mut self, tails: &[u32], heads: &[u32]) -> Buffer<Places> {
        let mut places = Buffer::filled(self.frame.node_count, Places::default());
        let counts = &mut *places;
        for (&tail, &head) in tails.iter().zip(heads).filter(|(tail, head)| tail != head) {
            counts[tail as usize].outgoing += 1;
            counts[head as usize].incoming += 1;
        }
        let mut end = 0;
        for &old in self.old_names.iter() {
            let Places { outgoing, incoming } = places[old as usize];
            self.first.push(end);
            self.first_incoming.push(end + outgoing);
            places[old as usize] = Places { outgoing: end, incoming: end + outgoing };
            end += outgoing + incoming;
        }
        self.first.push(end);
        self.targets = Buffer::zeros(end as usize);
        self.twins = Buffer::zeros(end as usize);
        places
    }

    fn place_arcs(
        &mut self,
        mut places: Buffer<Places>,
        mut tails: Buffer<u32>,
        heads: Buffer<u32>,
        capacities: &[W],
    ) {
        let (targets, places, two_way) = (&mut *self.targets, &mut *places, self.frame.two_way);
        let (twins, names) = (&mut self.twins[..targets.len()], &self.new_names[..places.len()]);
        let is_large = heads.len() > FITS_CACHE;
        for (link, ((slot, &head), &capacity)) in
            tails.iter_mut().zip(&*heads).zip(capacities).enumerate()
        {
            if let Some(&[near, .., far]) =
                heads.get(link + AHEAD..link + 2 * AHEAD).filter(|_| is_large)
            {
                prefetch(places, far as usize);
                prefetch(targets, places[near as usize].incoming as usize);
                prefetch(twins, places[near as usize].incoming as usize);
            }
            let (tail, head) = (core::mem::replace(slot, NONE) as usize, head as usize);
            if tail == head {
                continue;
            }
            let (arc, twin) = (places[tail].outgoing, places[head].incoming);
            (places[tail].outgoing, places[head].incoming) = (arc + 1, twin + 1);
            let open = !capacity.is_zero();
            targets[arc as usize] = pack(names[head] as usize, open, open & two_way);
            targets[twin as usize] = pack(names[tail] as usize, open & two_way, open);
            (twins[arc as usize], twins[twin as usize], *slot) = (twin, arc, arc);
        }
        self.link_arcs = tails;
    }

    fn fill_residuals(&mut self, capacities: &[W]) {
        let mut residuals = Buffer::zeros(self.arc_count());
        let (by_arc, twins, two_way) = (&mut *residuals, &*self.twins, self.frame.two_way);
        for (&arc, &capacity) in self.link_arcs.iter().zip(capacities) {
            // A loop's arc is out of range.
            if let Some(residual) = by_arc.get_mut(arc as usize) {
                *residual = capacity;
                if two_way {
                    by_arc[twins[arc as usize] as usize] = capacity;
                }
            }
        }
        self.residuals = residuals;
    }
}
