//! Gathers all that is seen of the edges between each two nodes, in linear time.

use alloc::vec;
use alloc::vec::Vec;

/// Where an edge was seen.
#[derive(Clone, Copy)]
pub(super) enum Seen {
    /// In `edge_references`, with its source as the near end.
    Listed,
    /// In `edges(near)`.
    Shown,
    /// Among the edges that a reader took the graph to have.
    Read,
}

/// Each kind of [`Seen`], from each of two ends.
const CLASSES: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Sighting<E> {
    pub id: E,
    pub seen: Seen,
    /// Node positions.
    pub near: u32,
    pub far: u32,
    /// Its place in `edge_references`, if it is `Listed`.
    pub listing: u32,
}

impl<E> Sighting<E> {
    pub fn new(id: E, seen: Seen, near: usize, far: usize) -> Self {
        Self { id, seen, near: near as u32, far: far as u32, listing: 0 }
    }

    fn ends(&self) -> (usize, usize) {
        (self.near.min(self.far) as usize, self.near.max(self.far) as usize)
    }

    fn class(&self) -> usize {
        2 * self.seen as usize + usize::from(self.near > self.far)
    }
}

/// Sightings in order of their ends and then their class, without self-loops.
pub(super) struct Bundles<E>(Vec<Sighting<E>>);

impl<E: Copy> Bundles<E> {
    pub fn new(node_count: usize, mut sightings: Vec<Sighting<E>>) -> Self {
        sightings.retain(|sighting| sighting.near != sighting.far);
        let mut spare = sightings.clone();
        sort_into(&mut spare, &sightings, CLASSES, Sighting::class);
        sort_into(&mut sightings, &spare, node_count, |sighting| sighting.ends().1);
        sort_into(&mut spare, &sightings, node_count, |sighting| sighting.ends().0);
        Self(spare)
    }

    pub fn iter(&self) -> impl Iterator<Item = Bundle<'_, E>> {
        self.0.chunk_by(|a, b| a.ends() == b.ends()).map(Bundle)
    }
}

/// The sightings between two nodes. There is at least one.
pub(super) struct Bundle<'a, E>(&'a [Sighting<E>]);

impl<'a, E: Copy> Bundle<'a, E> {
    /// Those from the end with the lower position and those from the other, each in the order in
    /// which they were seen.
    pub fn sightings(&self, seen: Seen) -> [&'a [Sighting<E>]; 2] {
        let start = |class| self.0.partition_point(|sighting| sighting.class() < class);
        [0, 1]
            .map(|end| 2 * seen as usize + end)
            .map(|class| &self.0[start(class)..start(class + 1)])
    }

    pub fn counts(&self, seen: Seen) -> [usize; 2] {
        self.sightings(seen).map(<[_]>::len)
    }

    /// The edge that an error names: a listed one, if there is any.
    pub fn first_id(&self) -> E {
        self.0[0].id
    }
}

/// A stable counting sort, for keys below `key_count`.
fn sort_into<T: Copy>(sorted: &mut [T], items: &[T], key_count: usize, key: impl Fn(&T) -> usize) {
    let mut starts = vec![0; key_count + 1];
    items.iter().for_each(|item| starts[key(item) + 1] += 1);
    (0..key_count).for_each(|key| starts[key + 1] += starts[key]);
    for item in items {
        let start = &mut starts[key(item)];
        sorted[*start] = *item;
        *start += 1;
    }
}
