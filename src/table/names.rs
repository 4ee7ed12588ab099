//! The names of a table's nodes.

use std::boxed::Box;
use std::collections::HashMap;
use std::string::String;
use std::vec::Vec;

use indexmap::IndexSet;
use petgraph::graph::NodeIndex;
use unicode_normalization::UnicodeNormalization;

use super::cell::{decode, trim};
use super::error::Cause;
use super::limits::MAX_NAME;

/// Two nodes whose names were perhaps meant to be one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lookalikes {
    pub nodes: [NodeIndex; 2],
    /// Where the second first appears.
    pub line: u64,
}

/// A node's index is the rank of its first appearance.
#[derive(Default)]
pub(super) struct Names {
    names: IndexSet<Box<str>>,
    /// By node.
    first_lines: Vec<u64>,
    /// The first node that came in by a cell that is not UTF-8, and the line.
    pub(super) first_guessed: Option<(NodeIndex, u64)>,
}

impl Names {
    pub(super) fn len(&self) -> usize {
        self.names.len()
    }

    pub(super) fn get(&self, node: NodeIndex) -> &str {
        &self.names[node.index()]
    }

    /// The node that a cell names, which is the next in order if the name is new.
    #[inline]
    pub(super) fn intern(&mut self, cell: &[u8], line: u64) -> Result<NodeIndex, Cause> {
        let name = decode(cell)?;
        if let Some(index) = self.names.get_index_of(&*name) {
            return Ok(NodeIndex::new(index));
        }
        if name.len() > MAX_NAME {
            return Err(Cause::NameTooLong);
        }
        let node = NodeIndex::new(self.names.insert_full(name.into()).0);
        self.first_lines.push(line);
        if std::str::from_utf8(cell).is_err() {
            self.first_guessed.get_or_insert((node, line));
        }
        Ok(node)
    }

    /// The nodes with the `wanted` names, in order and each once.
    pub(super) fn find_all(&self, wanted: &[String]) -> Result<Vec<NodeIndex>, Cause> {
        let mut nodes = wanted.iter().map(|name| self.find(name)).collect::<Result<Vec<_>, _>>()?;
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes)
    }

    fn find(&self, wanted: &str) -> Result<NodeIndex, Cause> {
        let name = decode(trim(wanted.as_bytes()))?;
        let index = self.names.get_index_of(&*name);
        index.map(NodeIndex::new).ok_or_else(|| Cause::UnknownTerminal {
            nearest: self.nearest(&name).into(),
            name: name.into(),
        })
    }

    fn nearest(&self, wanted: &str) -> &str {
        // The distance takes quadratic time, so only the starts are compared.
        const COMPARED: usize = 64;
        let start = |name: &str| name.to_lowercase().chars().take(COMPARED).collect::<String>();
        let wanted = start(wanted);
        let names = self.names.iter().map(|name| &**name);
        names.min_by_key(|name| strsim::osa_distance(&wanted, &start(name))).unwrap_or_default()
    }

    /// The first two names with one [plain form](plain_form).
    pub(super) fn lookalikes(&self) -> Option<Lookalikes> {
        // A name that is its own plain form is found in `names`, and needs no second entry.
        let mut by_form = HashMap::new();
        self.names.iter().enumerate().find_map(|(index, name)| {
            let form = Some(plain_form(name)).filter(|form| **form != **name)?;
            let other = self.names.get_index_of(&*form).or_else(|| by_form.insert(form, index))?;
            let nodes = [index.min(other), index.max(other)];
            Some(Lookalikes { nodes: nodes.map(NodeIndex::new), line: self.first_lines[nodes[1]] })
        })
    }
}

/// A name without the differences that typing and exporting bring: of case, width and spacing, a
/// final full stop, and the `.0` of an id that was stored as a float.
fn plain_form(name: &str) -> String {
    let mut form: String = if name.is_ascii() {
        name.to_ascii_lowercase()
    } else {
        name.nfkc().flat_map(char::to_lowercase).collect()
    };
    form.retain(|character| !character.is_whitespace());
    let kept = form.strip_suffix(".0").or_else(|| form.strip_suffix('.')).map(str::len);
    form.truncate(kept.unwrap_or(form.len()));
    form
}
