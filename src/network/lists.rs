//! For each node, a list of numbers; and the search over any such lists.

use core::ops::Range;

use fixedbitset::FixedBitSet;

use super::NONE;
use crate::hints::{Buffer, prefetch};

#[derive(Clone, Default)]
pub(crate) struct Adjacency {
    /// Once filled, a node's list is `items[ends[node]..ends[node + 1]]`. While counting,
    /// `ends[node + 1]` is its length, and while filling, where its next item goes.
    ends: Buffer<u32>,
    items: Buffer<u32>,
}

impl Adjacency {
    /// Calls `visit` twice, to count and to fill. It must [`add`](Self::add) the same both times.
    #[inline]
    pub fn from_visits(node_count: usize, mut visit: impl FnMut(&mut Self)) -> Self {
        let mut lists = Self { ends: Buffer::zeros(node_count + 1), items: Buffer::default() };
        visit(&mut lists);
        let mut total = 0;
        for end in lists.ends.iter_mut() {
            total += core::mem::replace(end, total);
        }
        lists.items = Buffer::zeros(total as usize);
        visit(&mut lists);
        lists
    }

    pub fn from_pairs(node_count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        Self::from_visits(node_count, |lists| {
            pairs.clone().for_each(|(node, item)| lists.add(node as usize, item as usize));
        })
    }

    pub fn from_slice(node_count: usize, pairs: &[(u32, u32)]) -> Self {
        Self::from_pairs(node_count, pairs.iter().copied())
    }

    #[inline]
    pub fn add(&mut self, node: usize, item: usize) {
        let end = &mut self.ends[node + 1];
        if let Some(slot) = self.items.get_mut(*end as usize) {
            *slot = item as u32;
        }
        *end += 1;
    }

    #[inline]
    pub fn node_count(&self) -> usize {
        self.ends.len() - 1
    }

    #[inline]
    pub fn of(&self, node: usize) -> &[u32] {
        &self.items[self.places(node)]
    }

    /// Prepares for reading one node's list `soon`, and another's `later`.
    #[inline]
    pub fn prefetch(&self, soon: usize, later: usize) {
        prefetch(&self.ends, later);
        prefetch(&self.items, self.ends[soon] as usize);
    }

    /// From where each list starts, with the end of the last, and all the lists one after another.
    pub fn from_parts(ends: Buffer<u32>, items: Buffer<u32>) -> Self {
        Self { ends, items }
    }

    /// All the lists, one after another.
    #[inline]
    pub fn all(&self) -> &[u32] {
        &self.items
    }

    #[inline]
    pub fn all_mut(&mut self) -> &mut [u32] {
        &mut self.items
    }

    #[inline]
    pub fn starts_and_all_mut(&mut self) -> (&[u32], &mut [u32]) {
        (&self.ends, &mut self.items)
    }

    /// Where each list starts among [`all`](Self::all), and where the last ends.
    #[inline]
    pub fn starts(&self) -> &[u32] {
        &self.ends
    }

    /// Where a node's list lies among [`all`](Self::all).
    #[inline(always)]
    pub fn places(&self, node: usize) -> Range<usize> {
        let bounds = &self.ends[node..node + 2];
        bounds[0] as usize..bounds[1] as usize
    }
}

/// For lists whose items are nodes.
impl Adjacency {
    pub fn pairs(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        (0..self.node_count())
            .flat_map(|node| self.of(node).iter().map(move |&item| (node as u32, item)))
    }

    pub fn reversed(&self) -> Self {
        Self::from_pairs(self.node_count(), self.pairs().map(|(node, item)| (item, node)))
    }

    /// The lists of these nodes, each named by its place among them. It enters those `names`, and leaves
    /// out the items that have `NONE` there.
    pub fn among(&self, nodes: &[u32], names: &mut [u32]) -> Self {
        nodes.iter().zip(0..).for_each(|(&node, name)| names[node as usize] = name);
        let lists = nodes.iter().map(|&node| self.of(node as usize));
        let mut ends = Buffer::with_capacity(nodes.len() + 1);
        let mut items = Buffer::with_capacity(lists.clone().map(<[u32]>::len).sum());
        ends.push(0);
        for list in lists {
            for name in list.iter().map(|&item| names[item as usize]) {
                items.push_if(name, name != NONE);
            }
            ends.push(items.len() as u32);
        }
        Self { ends, items }
    }

    /// What the lists lead to from `starts`.
    pub fn reachable(&self, starts: impl IntoIterator<Item = usize>) -> FixedBitSet {
        Search::run(self.node_count(), starts, |node, search| {
            self.of(node).iter().for_each(|&next| search.reach(next as usize));
        })
    }
}

/// A breadth-first search in progress.
pub(crate) struct Search {
    found: FixedBitSet,
    queue: Buffer<u32>,
}

impl Search {
    /// The nodes found from `starts`, where `expand` [reaches](Self::reach) a node's successors.
    #[inline]
    pub fn run(
        node_count: usize,
        starts: impl IntoIterator<Item = usize>,
        mut expand: impl FnMut(usize, &mut Self),
    ) -> FixedBitSet {
        let found = FixedBitSet::with_capacity(node_count);
        let mut search = Self { found, queue: Buffer::with_capacity(node_count) };
        let mut expanding = 0;
        starts.into_iter().for_each(|start| search.reach(start));
        while let Some(&node) = search.queue.get(expanding) {
            expand(node as usize, &mut search);
            expanding += 1;
        }
        search.found
    }

    #[inline]
    pub fn has_found(&self, node: usize) -> bool {
        self.found.contains(node)
    }

    #[inline]
    pub fn reach(&mut self, node: usize) {
        if !self.has_found(node) {
            self.found.insert(node);
            self.queue.push(node as u32);
        }
    }
}
