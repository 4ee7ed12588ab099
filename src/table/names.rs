//! The names of a table's nodes.

use std::ops::Range;
use std::string::String;
use std::vec::Vec;
use std::{mem, str};

use petgraph::graph::NodeIndex;

use super::cell::{decode, trim};
use super::error::Cause;
use super::formula::unescape_formula;
use super::limits::MAX_NAME;
use super::name_table::{Key, NameTable};

/// Enough look-ups to keep the memory busy, and few enough that their lines stay in the cache.
/// It is even, so that a batch holds whole rows.
pub(super) const BATCH: usize = 256;

/// A node's index is the rank of its first appearance.
#[derive(Default)]
pub(super) struct Names {
    /// The cells are as `--csv` wrote them.
    are_escaped: bool,
    /// The names end to end, each valid UTF-8.
    text: Vec<u8>,
    /// By node: where its name ends, and the line where it first appears.
    nodes: Vec<(usize, u64)>,
    table: NameTable,
    /// The first node that came in by a cell that is not UTF-8.
    pub(super) first_guessed: Option<NodeIndex>,
    /// Cells still to be looked up, and their names end to end.
    batch: Vec<Mention>,
    batch_text: Vec<u8>,
    /// The node of each cell that has been looked up.
    mentioned: Vec<NodeIndex>,
}

struct Mention {
    name: Range<usize>,
    key: Key,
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
        let (start, key) = (self.batch_text.len(), self.table.key(name));
        self.batch_text.extend_from_slice(name);
        self.batch.push(Mention { name: start..self.batch_text.len(), key, line, is_guessed });
        if self.batch.len() == BATCH { self.look_up_batch() } else { Ok(()) }
    }

    /// The node of every cell mentioned, in order.
    pub(super) fn take_mentioned(&mut self) -> Result<Vec<NodeIndex>, Cause> {
        self.look_up_batch()?;
        Ok(mem::take(&mut self.mentioned))
    }

    fn look_up_batch(&mut self) -> Result<(), Cause> {
        self.table.try_reserve(self.len() + BATCH)?;
        self.text.try_reserve(self.batch_text.len())?;
        self.nodes.try_reserve(BATCH)?;
        self.mentioned.try_reserve(BATCH)?;
        self.table.fetch(self.batch.iter().map(|mention| mention.key), &self.text);
        for Mention { name, key, line, is_guessed } in self.batch.drain(..) {
            let name = &self.batch_text[name];
            self.mentioned.push(self.table.find(key, name, &self.text).unwrap_or_else(|at| {
                let node = NodeIndex::new(self.nodes.len());
                self.table.insert(at, key, node, self.text.len());
                self.text.extend_from_slice(name);
                self.nodes.push((self.text.len(), line));
                self.first_guessed = self.first_guessed.or(is_guessed.then_some(node));
                node
            }));
        }
        self.batch_text.clear();
        Ok(())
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
            self.table.find(self.table.key(name.as_bytes()), name.as_bytes(), &self.text).ok()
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

#[test]
fn names_short_and_long_keep_their_nodes_as_the_table_grows() {
    let name = |number: usize| std::format!("{}{number}", "x".repeat(number % 20));
    let numbers = (0..20_000).map(|step| step * 7 % 5003);
    let mut names = Names::default();
    numbers.clone().for_each(|number| names.mention(name(number).as_bytes(), 1).unwrap());
    let nodes = names.take_mentioned().unwrap();
    assert_eq!(names.len(), 5003);
    assert!(nodes.into_iter().map(|node| names.get(node)).eq(numbers.map(name)));
    assert!(names.find("").is_err() && names.find(&"x".repeat(70_000)).is_err());
}
