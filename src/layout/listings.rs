//! Decides which listings of an undirected graph are the same edge, where its type leaves that
//! open. A *listing* is an item of `edge_references`, known by its place there.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::Hash;

use fixedbitset::FixedBitSet;
use num_traits::Zero;

use super::bundles::{Bundle, Bundles, Seen};
use super::ids::IdTable;
use crate::capacity::check_amount;

/// An edge that is listed from both ends.
struct Mirror {
    /// The listing from the end with the lower position, which stands for the edge.
    kept: u32,
    repeat: u32,
    /// Whether the mirror before it joins the same nodes.
    parallel: bool,
}

/// Every `Err` here is an edge that has no safe reading.
pub(super) struct Listings<E> {
    mirrors: Vec<Mirror>,
    /// The `repeat` of every mirror.
    repeats: FixedBitSet,
    /// By listing, the edge's other id or else its own.
    second_ids: Vec<E>,
}

impl<E: Copy + PartialEq + Hash> Listings<E> {
    /// Every listing is an edge, and no second ids are known.
    pub fn distinct() -> Self {
        Self { mirrors: Vec::new(), repeats: FixedBitSet::new(), second_ids: Vec::new() }
    }

    /// Opposite listings are one edge, and a listing without an opposite is an edge too.
    pub fn mirrored(ids: Vec<E>, bundles: &Bundles<E>) -> Self {
        let repeats = FixedBitSet::with_capacity(ids.len());
        let mut listings = Self { mirrors: Vec::new(), repeats, second_ids: ids };
        for bundle in bundles.iter() {
            let [up, down] = bundle.sightings(Seen::Listed);
            for (index, (kept, repeat)) in up.iter().zip(down).enumerate() {
                listings.repeats.insert(repeat.listing as usize);
                listings.second_ids[kept.listing as usize] = repeat.id;
                let (kept, repeat) = (kept.listing, repeat.listing);
                listings.mirrors.push(Mirror { kept, repeat, parallel: index > 0 });
            }
        }
        listings
    }

    /// For a type that is not petgraph's. It lists each edge once if `edges(node)` ever shows an
    /// edge that is not listed from that node. If not, opposite listings can only be taken for one
    /// edge when all listings have an opposite.
    pub fn by_behaviour(ids: Vec<E>, bundles: &Bundles<E>) -> Result<Self, E> {
        let counts = |bundle: &Bundle<E>| (bundle.counts(Seen::Listed), bundle.counts(Seen::Shown));
        let all = || bundles.iter().map(|bundle| counts(&bundle));
        let shows_more = all().any(|(listed, shown)| shown[0] > listed[0] || shown[1] > listed[1]);
        let shows_opposites = all().any(|(_, shown)| !shown.contains(&0));
        if shows_more || !shows_opposites {
            return Self::listed_once(ids, bundles);
        }
        match bundles.iter().find(|bundle| {
            let (listed, shown) = counts(bundle);
            listed[0] != listed[1] || listed != shown
        }) {
            Some(lopsided) => Err(lopsided.first_id()),
            None => Ok(Self::mirrored(ids, bundles)),
        }
    }

    /// Every listing is an edge. Where a node shows as many unlisted ids towards a neighbour as
    /// it leaves out listed ones, they are those edges' second ids.
    pub fn listed_once(ids: Vec<E>, bundles: &Bundles<E>) -> Result<Self, E> {
        let mut second_ids = ids.clone();
        let mut is_shown = FixedBitSet::with_capacity(ids.len());
        let table = IdTable::new(ids.into_iter().collect());
        for bundle in bundles.iter() {
            let listed = || bundle.sightings(Seen::Listed).into_iter().flatten();
            // Parallel edges may share an id, if it is their ends. Then a node shows them all.
            let shared =
                listed().find(|edge| table.position(edge.id) != Some(edge.listing as usize));
            let most_shown = bundle.counts(Seen::Shown).into_iter().max().unwrap_or(0);
            if let Some(edge) = shared {
                if (1..listed().count()).contains(&most_shown) {
                    return Err(edge.id);
                }
            }
            for shown in bundle.sightings(Seen::Shown) {
                let listings = || shown.iter().filter_map(|edge| table.position(edge.id));
                listings().for_each(|listing| is_shown.insert(listing));
                let left_out = || listed().filter(|edge| !is_shown[edge.listing as usize]);
                let unlisted = || shown.iter().filter(|edge| table.position(edge.id).is_none());
                if left_out().count() == unlisted().count() {
                    for (edge, other) in left_out().zip(unlisted()) {
                        second_ids[edge.listing as usize] = other.id;
                    }
                }
                listings().for_each(|listing| is_shown.remove(listing));
            }
        }
        if second_ids == table.ids() {
            second_ids = Vec::new();
        }
        Ok(Self { second_ids, ..Self::distinct() })
    }

    pub fn has_repeats(&self) -> bool {
        !self.mirrors.is_empty()
    }

    pub fn repeats(&self) -> &FixedBitSet {
        &self.repeats
    }

    #[inline]
    pub fn is_repeat(&self, listing: usize) -> bool {
        self.repeats.contains(listing)
    }

    /// The listings that stand for some edges, which are in rising order.
    pub fn of_edges(&self, edges: &[u32]) -> Vec<u32> {
        listings_of_edges(&self.repeats, edges)
    }

    /// By edge; empty if none are known.
    pub fn second_ids(&self) -> Vec<E> {
        let by_listing = self.second_ids.iter().enumerate();
        by_listing.filter(|&(listing, _)| !self.is_repeat(listing)).map(|(_, &id)| id).collect()
    }

    /// Checks that both listings of each edge have the same capacity, given each listing's
    /// capacity. Parallel edges may be in another order at their other end. An error is a listing.
    pub fn check_capacities<A: Copy + PartialOrd + Zero>(&self, all: &[A]) -> Result<(), usize> {
        let is_valid = |listing: u32| check_amount(all[listing as usize]).is_ok();
        let compare = |one: u32, other: u32| all[one as usize].partial_cmp(&all[other as usize]);
        check_mirrors(&self.mirrors, &is_valid, &compare)
    }
}

fn listings_of_edges(repeats: &FixedBitSet, edges: &[u32]) -> Vec<u32> {
    let by_edge: Vec<_> = repeats.zeroes().collect();
    edges.iter().map(|&edge| by_edge[edge as usize] as u32).collect()
}

fn check_mirrors(
    mirrors: &[Mirror],
    is_valid: &dyn Fn(u32) -> bool,
    compare: &dyn Fn(u32, u32) -> Option<Ordering>,
) -> Result<(), usize> {
    // Fills `sorted` with some listings by capacity, and returns whether all those are valid.
    let sort = |sorted: &mut Vec<u32>, mirrors: &[Mirror], listing: fn(&Mirror) -> u32| {
        sorted.clear();
        sorted.extend(mirrors.iter().map(listing));
        let are_valid = sorted.iter().all(|&listing| is_valid(listing));
        if are_valid {
            sorted.sort_unstable_by(|&a, &b| compare(a, b).unwrap_or(Ordering::Equal));
        }
        are_valid
    };
    let mut kept = Vec::new();
    let mut repeated = Vec::new();
    for mirrors in mirrors.chunk_by(|_, next| next.parallel) {
        // A bad capacity on a kept listing gets its own error when the edge is read.
        if sort(&mut kept, mirrors, |mirror| mirror.kept) {
            let is_equal = |(&a, &b)| compare(a, b) == Some(Ordering::Equal);
            if !sort(&mut repeated, mirrors, |mirror| mirror.repeat)
                || !kept.iter().zip(&repeated).all(is_equal)
            {
                return Err(mirrors[0].kept as usize);
            }
        }
    }
    Ok(())
}
