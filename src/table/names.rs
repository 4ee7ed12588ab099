//! The names of a table's nodes.

use std::hash::BuildHasher;
use std::hint::black_box;
use std::ops::Range;
use std::string::String;
use std::vec::Vec;
use std::{mem, str};

use hashbrown::{DefaultHashBuilder, HashTable};
use petgraph::graph::NodeIndex;

use super::cell::{decode, trim};
use super::error::Cause;
use super::formula::unescape_formula;
use super::limits::MAX_NAME;

/// Enough look-ups to keep the memory busy, and few enough that their lines stay in the cache.
const BATCH: usize = 256;

/// A node's index is the rank of its first appearance.
#[derive(Default)]
pub(super) struct Names {
    /// The cells are as `--csv` wrote them.
    are_escaped: bool,
    /// The names end to end, each valid UTF-8.
    text: Vec<u8>,
    /// By node: where its name ends, and the line where it first appears.
    nodes: Vec<(usize, u64)>,
    table: HashTable<Entry>,
    hasher: DefaultHashBuilder,
    /// The first node that came in by a cell that is not UTF-8.
    pub(super) first_guessed: Option<NodeIndex>,
    /// Cells still to be looked up, and their names end to end.
    batch: Vec<Mention>,
    batch_text: Vec<u8>,
    /// The node of each cell that has been looked up.
    mentioned: Vec<NodeIndex>,
}

/// It holds the name's place, which saves a look-up one trip to memory.
#[derive(Clone, Copy)]
struct Entry {
    start: usize,
    length: u32,
    node: NodeIndex,
}

impl Entry {
    fn name(self, text: &[u8]) -> &[u8] {
        &text[self.start..][..self.length as usize]
    }
}

struct Mention {
    name: Range<usize>,
    hash: u64,
    line: u64,
    is_guessed: bool,
}

impl Names {
    pub(super) fn new(are_escaped: bool) -> Self {
        Self { are_escaped, ..Self::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn get(&self, node: NodeIndex) -> &str {
        let start = node.index().checked_sub(1).map_or(0, |previous| self.nodes[previous].0);
        str::from_utf8(&self.text[start..self.nodes[node.index()].0]).expect("names are decoded")
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.get(NodeIndex::new(index)))
    }

    pub(super) fn first_line(&self, node: NodeIndex) -> u64 {
        self.nodes[node.index()].1
    }

    /// Notes that a cell names a node, which is the next in order if the name is new.
    #[inline]
    pub(super) fn mention(&mut self, cell: &[u8], line: u64) -> Result<(), Cause> {
        let decoded;
        let (name, is_guessed) = if cell.is_ascii() && !self.are_escaped {
            (cell, false)
        } else {
            decoded = decode(cell)?;
            let name = if self.are_escaped { unescape_formula(&decoded) } else { &decoded };
            (name.as_bytes(), str::from_utf8(cell).is_err())
        };
        if name.len() > MAX_NAME {
            return Err(Cause::NameTooLong);
        }
        let (start, hash) = (self.batch_text.len(), self.hasher.hash_one(name));
        self.batch_text.extend_from_slice(name);
        self.batch.push(Mention { name: start..self.batch_text.len(), hash, line, is_guessed });
        if self.batch.len() == BATCH { self.look_up_batch() } else { Ok(()) }
    }

    /// The node of every cell mentioned, in order.
    pub(super) fn take_mentioned(&mut self) -> Result<Vec<NodeIndex>, Cause> {
        self.look_up_batch()?;
        Ok(mem::take(&mut self.mentioned))
    }

    /// With many names, a look-up waits for memory twice. Made one by one, those waits add up and
    /// grow with the table; in loops that do nothing else, they overlap.
    fn look_up_batch(&mut self) -> Result<(), Cause> {
        self.reserve_for_batch()?;
        let mut likely_starts = [0; BATCH];
        for (start, mention) in likely_starts.iter_mut().zip(&self.batch) {
            *start = self.table.find(mention.hash, |_| true).map_or(0, |entry| entry.start);
        }
        let first_bytes = likely_starts.iter().filter_map(|&start| self.text.get(start));
        black_box(first_bytes.fold(0, |bits, byte| bits | byte));

        let Self { text, nodes, table, hasher, .. } = self;
        for Mention { name, hash, line, is_guessed } in self.batch.drain(..) {
            let name = &self.batch_text[name];
            let known = table.find(hash, |entry| entry.name(text) == name).map(|entry| entry.node);
            self.mentioned.push(known.unwrap_or_else(|| {
                let node = NodeIndex::new(nodes.len());
                let entry = Entry { start: text.len(), length: name.len() as u32, node };
                text.extend_from_slice(name);
                nodes.push((text.len(), line));
                table.insert_unique(hash, entry, |entry| hasher.hash_one(entry.name(text)));
                self.first_guessed = self.first_guessed.or(is_guessed.then_some(node));
                node
            }));
        }
        self.batch_text.clear();
        Ok(())
    }

    fn reserve_for_batch(&mut self) -> Result<(), Cause> {
        let rehash = |entry: &Entry| self.hasher.hash_one(entry.name(&self.text));
        self.table.try_reserve(BATCH, rehash).map_err(|_| Cause::OutOfMemory)?;
        self.text.try_reserve(self.batch_text.len())?;
        self.nodes.try_reserve(BATCH)?;
        Ok(self.mentioned.try_reserve(BATCH)?)
    }

    /// The nodes with the `wanted` names, in order and each once.
    pub(super) fn find_all(&self, wanted: &[String]) -> Result<Vec<NodeIndex>, Cause> {
        let mut nodes = wanted.iter().map(|name| self.find(name)).collect::<Result<Vec<_>, _>>()?;
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes)
    }

    /// An escaped name may also be asked for as the file spells it.
    fn find(&self, wanted: &str) -> Result<NodeIndex, Cause> {
        let name = decode(trim(wanted.as_bytes()))?;
        let look_up = |name: &str| {
            let is_it = |entry: &Entry| entry.name(&self.text) == name.as_bytes();
            Some(self.table.find(self.hasher.hash_one(name.as_bytes()), is_it)?.node)
        };
        let unescaped = || look_up(unescape_formula(&name)).filter(|_| self.are_escaped);
        look_up(&name).or_else(unescaped).ok_or_else(|| Cause::UnknownTerminal {
            nearest: self.nearest(&name).into(),
            name: name.into(),
        })
    }

    fn nearest(&self, wanted: &str) -> &str {
        // The distance takes quadratic time, so only the starts are compared.
        const COMPARED: usize = 64;
        let start = |name: &str| name.to_lowercase().chars().take(COMPARED).collect::<String>();
        let wanted = start(wanted);
        self.iter()
            .min_by_key(|name| strsim::osa_distance(&wanted, &start(name)))
            .unwrap_or_default()
    }
}
