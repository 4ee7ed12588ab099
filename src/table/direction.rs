//! Columns and comments that say whether edges are directed.

use std::string::String;

use super::error::Cause;
use super::rows::Row;
use crate::text::fault::excerpt;

/// Headers, as keys, under which "yes" means undirected.
const ASKING_UNDIRECTED: &[&str] = &["undirected", "bidirectional", "twoway"];
/// Headers that as often stand over other things, such as kinds of road.
const GENERAL: &[&str] = &["type", "edgetype", "direction"];
/// `oneway` is not among them: OSMnx has that column, and lists both directions of a street.
const ASKING_DIRECTED: &[&str] = &["directed", "isdirected"];

const YES: &[&str] = &["true", "1", "yes", "t", "y", "1.0"];
const NO: &[&str] = &["false", "0", "no", "f", "n", "0.0"];

pub(super) fn is_direction_header(key: &str) -> bool {
    [ASKING_DIRECTED, ASKING_UNDIRECTED, GENERAL].iter().any(|keys| keys.contains(&key))
}

#[derive(Clone)]
pub(super) struct DirectionColumn {
    pub(super) position: usize,
    /// The header, if taking it for a direction is a guess.
    pub(super) doubtful_header: Option<String>,
    /// The answer that means undirected. `None` if only that word itself does, and others are
    /// ignored.
    undirected_answer: Option<bool>,
}

impl DirectionColumn {
    pub(super) fn new(position: usize, key: &str, header: Option<&str>) -> Self {
        Self {
            position,
            doubtful_header: header.filter(|_| !ASKING_DIRECTED.contains(&key)).map(String::from),
            undirected_answer: (!GENERAL.contains(&key)).then(|| ASKING_UNDIRECTED.contains(&key)),
        }
    }

    pub(super) fn says_undirected(&self, row: &Row) -> Result<bool, Cause> {
        let cell = row.cell(self.position);
        match self.undirected_answer {
            _ if is_any(cell, &["undirected"]) => Ok(true),
            None => Ok(false),
            _ if is_any(cell, &["directed", ""]) => Ok(false),
            Some(answer) if is_any(cell, YES) => Ok(answer),
            Some(answer) if is_any(cell, NO) => Ok(!answer),
            Some(_) => Err(Cause::UnknownDirection(excerpt(cell))),
        }
    }
}

/// As SNAP's comments do in words, and KONECT's by `sym` or `bip`.
pub(super) fn calls_graph_undirected(comment: &Row) -> bool {
    let words = comment.cells().flat_map(|cell| cell.split(|byte| !byte.is_ascii_alphabetic()));
    (words.filter(|word| !word.is_empty()).enumerate())
        .any(|(at, word)| is_any(word, &["undirected"]) || at == 0 && is_any(word, &["sym", "bip"]))
}

fn is_any(text: &[u8], words: &[&str]) -> bool {
    words.iter().any(|word| text.eq_ignore_ascii_case(word.as_bytes()))
}
