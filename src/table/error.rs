//! Why a table is refused.

use std::collections::TryReserveError;
use std::fmt;
use std::string::String;
use std::vec::Vec;

use super::limits::{MAX_EDGES, MAX_NAME, MAX_ROW, SAMPLE_ROWS};
use super::options::Column;
use crate::text::fault::{InputFault, NumberFault, write_unlimited_path};

#[derive(Debug)]
pub struct Error {
    /// From 1. It is `None` if the cause is in the terminals or in the network as a whole.
    pub line: Option<u64>,
    pub cause: Cause,
}

/// A `String` holds the start of the offending text.
#[derive(Debug)]
pub enum Cause {
    /// The input failed, or is not text.
    Input(InputFault),
    RowTooLong,
    UnclosedQuote,
    NoRows,
    DimacsFile,
    NoSeparator,
    UnclearSeparator,
    MissingColumn {
        column: Column,
        given: Option<String>,
        row: String,
    },
    RivalColumns {
        column: Column,
        positions: [usize; 2],
    },
    SharedColumn([Column; 2]),
    /// Without a header, either of two numbers could be the capacity.
    UnclearCapacity,
    /// Without a header, the first column could be an index or hold names.
    UnclearIndex,
    NoCapacities,
    EdgeAboveHeader,
    CellCount {
        found: usize,
        expected: usize,
    },
    EmptyCell(Column),
    NameTooLong,
    UnknownEncoding(String),
    Number(Column, NumberFault),
    /// Thousands separators that are misplaced or in doubt, or a decimal mark of the wrong kind.
    StrayMark(String),
    /// The mark could as well separate thousands.
    UnclearMark(String),
    MixedMarks {
        text: String,
        other_line: u64,
    },
    LowerAboveCapacity,
    UndirectedLowerBound,
    UnknownDirection(String),
    TooManyEdges,
    OutOfMemory,
    NoTerminal,
    UnknownTerminal {
        name: String,
        nearest: String,
    },
    SourceIsSink(String),
    UnlimitedFlow(Vec<String>),
    FlowTooLarge,
    BoundsTooTight,
}

impl Cause {
    pub(super) fn at(self, line: u64) -> Error {
        Error { line: Some(line), cause: self }
    }
}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Self {
        Self { line: None, cause }
    }
}

impl From<TryReserveError> for Cause {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        self.cause.fmt(f)
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(InputFault::Compressed("zip")) => {
                write!(f, "this is a workbook or a zip archive, not text; save the sheet as CSV")
            }
            Self::Input(kind) => kind.fmt(f),
            Self::RowTooLong => {
                write!(
                    f,
                    "the row is too long: the limit is {MAX_ROW} bytes; is a quote left open?"
                )
            }
            Self::UnclosedQuote => write!(f, "a quote opens here and is not closed"),
            Self::NoRows => write!(f, "the table has no edges"),
            Self::DimacsFile => write!(
                f,
                "this is a DIMACS file, which names its own terminals; leave out --source and --sink"
            ),
            Self::NoSeparator => write!(
                f,
                "none of the first {SAMPLE_ROWS} rows has cells separated by commas, semicolons, tabs or spaces"
            ),
            Self::UnclearSeparator => {
                write!(f, "more than one separator fits this table; choose with --separator")
            }
            Self::MissingColumn { column, given: Some(given), row } => {
                write!(f, "--{column}-column {given:?} is not a column of {row:?}")
            }
            Self::MissingColumn { column, given: None, row } => {
                let or_unit =
                    if *column == Column::Capacity { ", or give --unit-capacity" } else { "" };
                write!(
                    f,
                    "found no `{column}` column in {row:?}; give its header or position with --{column}-column{or_unit}"
                )
            }
            Self::RivalColumns { column, positions: [first, second] } => write!(
                f,
                "columns {first} and {second} could both be `{column}`; choose with --{column}-column"
            ),
            Self::SharedColumn([first, second]) => write!(
                f,
                "one column cannot be both `{first}` and `{second}`; give --{first}-column and --{second}-column"
            ),
            Self::UnclearCapacity => write!(
                f,
                "there is no header, and cells 3 and 4 are both numbers; add a header, or give positions with --capacity-column and the like"
            ),
            Self::UnclearIndex => write!(
                f,
                "there is no header, and the first column may be an index; give --from-column and --to-column too"
            ),
            Self::NoCapacities => write!(
                f,
                "the table has no capacities; --unit-capacity gives every edge a capacity of 1"
            ),
            Self::EdgeAboveHeader => {
                write!(f, "this row looks like an edge, but is above the header")
            }
            Self::CellCount { found, expected } => write!(
                f,
                "the row has {found} cells and the table {expected} columns; does a name or a number hold the separator without quotes?"
            ),
            Self::EmptyCell(Column::Capacity) => {
                write!(f, "the capacity is empty; write 0 for none, or inf for no limit")
            }
            Self::EmptyCell(column) => write!(f, "the `{column}` cell is empty"),
            Self::NameTooLong => write!(f, "a name is too long: the limit is {MAX_NAME} bytes"),
            Self::UnknownEncoding(text) => {
                write!(f, "{text:?} is neither UTF-8 nor Windows-1252; save the file as UTF-8")
            }
            Self::Number(column, kind) => write!(f, "in the `{column}` column, {kind}"),
            Self::StrayMark(text) => write!(
                f,
                "{text:?} has thousands separators or the wrong decimal mark; remove the separators, or give --decimal-mark"
            ),
            Self::UnclearMark(text) => write!(
                f,
                "the mark in {text:?} could be for decimals or for thousands; give --decimal-mark, or remove thousands separators"
            ),
            Self::MixedMarks { text, other_line } => write!(
                f,
                "{text:?} and line {other_line} differ in their decimal mark; use one mark, or give --decimal-mark if the other separates thousands"
            ),
            Self::LowerAboveCapacity => write!(f, "the lower bound is above the capacity"),
            Self::UndirectedLowerBound => {
                write!(f, "an undirected edge cannot have a lower bound, which needs a direction")
            }
            Self::UnknownDirection(text) => write!(
                f,
                "{text:?} does not say whether the edge is directed; write true or false, or give --direction-column none"
            ),
            Self::OutOfMemory => {
                write!(f, "the table is too large: there is no memory for more rows")
            }
            Self::TooManyEdges => {
                write!(f, "the table is too large: the limit is {MAX_EDGES} edges")
            }
            Self::NoTerminal => write!(f, "a table needs both --source and --sink"),
            Self::UnknownTerminal { name, nearest } => {
                write!(f, "no node is named {name:?}; the nearest name is {nearest:?}")
            }
            Self::SourceIsSink(name) => write!(f, "{name:?} is both a source and a sink"),
            Self::UnlimitedFlow(path) => write_unlimited_path(f, path),
            Self::FlowTooLarge => write!(
                f,
                "the flow needs more than 128 bits, in whole numbers or at the decimal places of the lower bounds"
            ),
            Self::BoundsTooTight => write!(
                f,
                "whether the lower bounds can be met depends on digits beyond 128 bits; round the capacities"
            ),
        }
    }
}
