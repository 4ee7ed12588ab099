//! Finds the columns in a header row.

use std::string::String;
use std::vec::Vec;

use super::cell::{decode, trim};
use super::error::Cause;
use super::numbers::is_number;
use super::options::{Column, Options};
use super::rows::Row;

/// The usual headers as [`key`] gives them, in groups. A group counts only if the earlier ones are
/// absent: beside a capacity, a weight is a cost.
fn usual_headers(column: Column) -> &'static [&'static [&'static str]] {
    match column {
        Column::From => &[
            &["from", "source", "src", "fromnode", "sourcenode"],
            &["origin", "tail", "start", "u", "node1"],
        ],
        Column::To => &[
            &["to", "target", "dst", "tonode", "targetnode"],
            &["destination", "dest", "sink", "head", "end", "v", "node2"],
        ],
        Column::Capacity => &[
            &["capacity", "cap", "maxcapacity", "upper", "upperbound"],
            &["max", "maximum", "maxflow"],
            &["weight"],
        ],
        Column::Lower => &[&["lower", "lowerbound", "mincapacity"], &["min", "minimum", "minflow"]],
    }
}

/// The letters and digits in lower case, up to any unit in brackets.
fn key(header: &str) -> String {
    let name = header.split(['(', '[']).next().unwrap_or_default();
    name.to_lowercase().chars().filter(|character| character.is_alphanumeric()).collect()
}

/// What a row would make of the columns, if it were the header.
pub(super) struct Header<'a> {
    pub(super) row: &'a Row,
    options: &'a Options,
    /// By column, the positions that could hold it.
    candidates: [Vec<usize>; 4],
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
            position_in(row, given)
                .map(|position| [position].into())
                .or_else(|| matching(&|at| texts[at] == name))
                .or_else(|| matching(&|at| !keys[at].is_empty() && keys[at] == key(&name)))
        });
        let is_free = |at| !given.iter().flatten().any(|taken: &Vec<_>| taken.first() == Some(&at));
        let candidates = Column::ALL.map(|column| match options.column(column) {
            Some(_) => given[column as usize].clone().unwrap_or_default(),
            None => (usual_headers(column).iter())
                .find_map(|group| matching(&|at| is_free(at) && group.contains(&&*keys[at])))
                .unwrap_or_default(),
        });
        Self { row, options, candidates }
    }

    /// How many columns the row names, not counting those given by position.
    pub(super) fn named_columns(&self) -> usize {
        let is_named = |&column: &Column| {
            let given = self.options.column(column);
            !self.candidates[column as usize].is_empty()
                && given.is_none_or(|given| position_in(self.row, given).is_none())
        };
        Column::ALL.into_iter().filter(is_named).count()
    }

    /// Whether the row has every column needed, and is not just an edge such as `source,sink,5`.
    pub(super) fn is_complete(&self) -> bool {
        let by_position = |given| position_in(self.row, given);
        let capacity = self.options.column(Column::Capacity).and_then(by_position);
        self.missing_column().is_none()
            && self.named_columns() > 0
            && capacity.is_none_or(|position| !is_number(self.row.cell(position)))
    }

    pub(super) fn missing_column(&self) -> Option<Cause> {
        let column = Column::ALL.into_iter().find(|&column| {
            let is_needed = column != Column::Lower || self.options.column(column).is_some();
            is_needed && self.candidates[column as usize].is_empty()
        })?;
        let given = self.options.column(column).map(String::from);
        Some(Cause::MissingColumn { column, given, row: self.row.excerpt() })
    }

    /// By column, its position, if it is there.
    pub(super) fn positions(&self) -> Result<[Option<usize>; 4], Cause> {
        for (column, candidates) in Column::ALL.into_iter().zip(&self.candidates) {
            if let [first, second, ..] = candidates[..] {
                return Err(Cause::RivalColumns { column, positions: [first + 1, second + 1] });
            }
        }
        Ok(self.candidates.each_ref().map(|candidates| candidates.first().copied()))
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
