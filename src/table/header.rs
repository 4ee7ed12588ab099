//! Finds the columns in a header row.

use std::borrow::Cow;
use std::string::String;
use std::vec::Vec;

use super::cell::{decode, trim};
use super::direction::{DirectionColumn, is_direction_header};
use super::error::Cause;
use super::guess::Guess;
use super::numbers::is_number;
use super::options::{Column, Options};
use super::rows::Row;

/// Whether a header could mean something else.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Plain,
    Doubtful,
}

/// The usual headers as [`key`] gives them, in groups. A group counts only if the earlier ones are
/// absent: beside a capacity, a weight is a cost. New headers go last, where they cannot change
/// the answer for a table that had one.
fn usual_headers(column: Column) -> &'static [(Meaning, &'static [&'static str])] {
    use Meaning::{Doubtful, Plain};
    match column {
        Column::From => &[
            (Plain, &["from", "source", "src", "fromnode", "sourcenode"]),
            (Doubtful, &["origin", "tail", "start", "u", "node1"]),
            (
                Plain,
                &[
                    "fromnodeid",
                    "fromid",
                    "sourceid",
                    "startid",
                    "startnode",
                    "initnode",
                    "vertex1",
                ],
            ),
        ],
        Column::To => &[
            (Plain, &["to", "target", "dst", "tonode", "targetnode"]),
            (Doubtful, &["destination", "dest", "sink", "head", "end", "v", "node2"]),
            (Plain, &["tonodeid", "toid", "targetid", "endid", "endnode", "termnode", "vertex2"]),
        ],
        Column::Capacity => &[
            (Plain, &["capacity", "cap", "maxcapacity", "upper", "upperbound"]),
            (Doubtful, &["max", "maximum", "maxflow"]),
            (Doubtful, &["weight"]),
        ],
        Column::Lower => &[
            (Plain, &["lower", "lowerbound", "mincapacity"]),
            (Doubtful, &["min", "minimum", "minflow"]),
        ],
        Column::Direction => &[],
    }
}

/// The letters and digits in lower case, up to any unit in brackets or type as Neo4j writes it.
fn key(header: &str) -> String {
    const TYPES: [&str; 6] = ["int", "long", "float", "double", "boolean", "string"];
    let name = header.split(['(', '[']).next().unwrap_or_default().to_lowercase();
    let typed = name.rsplit_once(':').filter(|(_, suffix)| TYPES.contains(suffix));
    let name = typed.map_or(&*name, |(name, _)| name);
    name.chars().filter(|character| character.is_alphanumeric()).collect()
}

/// What a row would make of the columns, if it were the header.
pub(super) struct Header<'a> {
    pub(super) row: &'a Row,
    options: &'a Options,
    texts: Vec<Cow<'a, str>>,
    keys: Vec<String>,
    /// By column, the positions that could hold it.
    candidates: [(Meaning, Vec<usize>); 5],
}

impl<'a> Header<'a> {
    pub(super) fn new(row: &'a Row, options: &'a Options) -> Self {
        let texts: Vec<_> = row.cells().map(|cell| decode(cell).unwrap_or_default()).collect();
        let keys: Vec<_> = texts.iter().map(|text| key(text)).collect();
        let matching = |fits: &dyn Fn(usize) -> bool| {
            Some((0..row.len()).filter(|&at| fits(at)).collect::<Vec<_>>())
                .filter(|found| !found.is_empty())
        };
        let given = Column::ALL.map(|column| {
            let given = options.column(column)?;
            let name = decode(trim(given.as_bytes())).unwrap_or_default();
            let name_key = key(&name);
            position_in(row, given)
                .map(|position| [position].into())
                .or_else(|| matching(&|at| texts[at] == name))
                .or_else(|| matching(&|at| !keys[at].is_empty() && keys[at] == name_key))
        });
        let is_free = |at| !given.iter().flatten().any(|taken: &Vec<_>| taken.first() == Some(&at));
        let candidates = Column::ALL.map(|column| {
            let plain = |found| (Meaning::Plain, found);
            let found = match (column, options.column(column)) {
                (_, Some(_)) => given[column as usize].clone().map(plain),
                (Column::Direction, None) => {
                    matching(&|at| is_free(at) && is_direction_header(&keys[at])).map(plain)
                }
                (_, None) => usual_headers(column).iter().find_map(|(meaning, group)| {
                    Some((*meaning, matching(&|at| is_free(at) && group.contains(&&*keys[at]))?))
                }),
            };
            found.unwrap_or(plain(Vec::new()))
        });
        Self { row, options, texts, keys, candidates }
    }

    fn candidates(&self, column: Column) -> &[usize] {
        &self.candidates[column as usize].1
    }

    /// Whether the row has a header for the column, which is not given by position.
    pub(super) fn names(&self, column: Column) -> bool {
        let given = self.options.column(column);
        !self.candidates(column).is_empty()
            && given.is_none_or(|given| position_in(self.row, given).is_none())
    }

    /// How many of the ends and bounds the row names.
    pub(super) fn named_columns(&self) -> usize {
        Column::ALL[..4].iter().filter(|&&column| self.names(column)).count()
    }

    /// Whether the row has every column needed, and is not just an edge such as `source,sink,5`.
    pub(super) fn is_complete(&self) -> bool {
        let by_position = |given| position_in(self.row, given);
        let capacity = self.options.column(Column::Capacity).and_then(by_position);
        self.missing_column().is_none()
            && self.named_columns() > 0
            && capacity.is_none_or(|position| !is_number(self.row.cell(position)))
    }

    /// Whether it is the header that `--csv` writes.
    pub(super) fn is_own_output(&self) -> bool {
        let cells = self.texts.iter().filter(|text| !["lower", "directed"].contains(&&***text));
        cells.eq(&["from", "to", "capacity", "flow", "in_cut"])
    }

    pub(super) fn missing_column(&self) -> Option<Cause> {
        let column = Column::ALL.into_iter().find(|&column| {
            let is_asked_for =
                self.options.column(column).is_some() && !self.options.declines(column);
            (is_asked_for || self.options.needed().contains(&column))
                && self.candidates(column).is_empty()
        })?;
        let given = self.options.column(column).map(String::from);
        Some(Cause::MissingColumn { column, given, row: self.row.excerpt() })
    }

    /// The column's position, if it is there and wanted. A doubtful header adds to `guesses`.
    pub(super) fn position(
        &self,
        column: Column,
        guesses: &mut Vec<Guess>,
    ) -> Result<Option<usize>, Cause> {
        match *self.candidates(column) {
            _ if column == Column::Capacity && self.options.unit_capacity => Ok(None),
            [] => Ok(None),
            [at] => {
                if self.candidates[column as usize].0 == Meaning::Doubtful {
                    guesses.push(Guess::ByHeader(column, self.texts[at].clone().into()));
                }
                Ok(Some(at))
            }
            [first, second, ..] => {
                Err(Cause::RivalColumns { column, positions: [first + 1, second + 1] })
            }
        }
    }

    /// There may be several, as a `type` column need not be about direction.
    pub(super) fn directions(&self) -> Vec<DirectionColumn> {
        let is_given = self.options.column(Column::Direction).is_some();
        let column = |&at: &usize| {
            DirectionColumn::new(at, &self.keys[at], Some(&*self.texts[at]).filter(|_| !is_given))
        };
        self.candidates(Column::Direction).iter().map(column).collect()
    }
}

/// A flag's value as a position from 0.
pub(super) fn position(given: &str) -> Option<usize> {
    given.parse::<usize>().ok()?.checked_sub(1)
}

/// A number beyond the row's length is no position, but may be a header such as a year.
fn position_in(row: &Row, given: &str) -> Option<usize> {
    position(given).filter(|&position| position < row.len())
}
