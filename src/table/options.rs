//! What the user says about a table.

use std::fmt;
use std::string::String;
use std::vec::Vec;

/// Whatever is `None` is worked out from the file.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub sources: Vec<String>,
    pub sinks: Vec<String>,
    pub undirected: bool,
    pub unit_capacity: bool,
    /// Whether there is a header.
    pub header: Option<bool>,
    /// In the order of [`Column::ALL`]: a header, a position from 1, or `none` for an optional one.
    pub columns: [Option<String>; 5],
    pub separator: Option<Separator>,
    pub decimal_mark: Option<DecimalMark>,
}

impl Options {
    pub(super) fn column(&self, column: Column) -> Option<&str> {
        self.columns[column as usize].as_deref()
    }

    /// The columns that a table must have.
    pub(super) fn needed(&self) -> &'static [Column] {
        &Column::ALL[..if self.unit_capacity { 2 } else { 3 }]
    }

    /// Whether the user asks to do without the column, should no header be `none`.
    pub(super) fn declines(&self, column: Column) -> bool {
        column.is_optional() && self.column(column) == Some("none")
    }
}

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    From,
    To,
    Capacity,
    Lower,
    Direction,
}

impl Column {
    pub const ALL: [Self; 5] = [Self::From, Self::To, Self::Capacity, Self::Lower, Self::Direction];

    pub(super) fn is_optional(self) -> bool {
        matches!(self, Self::Lower | Self::Direction)
    }
}

/// The word that starts the column's flag.
impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["from", "to", "capacity", "lower", "direction"][*self as usize])
    }
}

/// Each stands for its byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[repr(u8)]
pub enum Separator {
    #[value(alias = ",")]
    Comma = b',',
    #[value(alias = ";")]
    Semicolon = b';',
    #[value(aliases = ["\t", "\\t"])]
    Tab = b'\t',
    // Any run of spaces and tabs.
    #[value(alias = " ")]
    Space = b' ',
}

impl Separator {
    pub const ALL: [Self; 4] = [Self::Comma, Self::Semicolon, Self::Tab, Self::Space];
}

/// Each stands for its byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[repr(u8)]
pub enum DecimalMark {
    #[value(alias = ".")]
    Point = b'.',
    #[value(alias = ",")]
    Comma = b',',
}

impl DecimalMark {
    pub(super) fn of(byte: u8) -> Option<Self> {
        [Self::Point, Self::Comma].into_iter().find(|&mark| mark as u8 == byte)
    }

    pub(super) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}
