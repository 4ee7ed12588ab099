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
    /// In the order of [`Column::ALL`]: a header, or a position from 1.
    pub columns: [Option<String>; 4],
    pub separator: Option<Separator>,
    pub decimal_mark: Option<DecimalMark>,
}

impl Options {
    pub(super) fn column(&self, column: Column) -> Option<&str> {
        self.columns[column as usize].as_deref()
    }
}

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    From,
    To,
    Capacity,
    Lower,
}

impl Column {
    pub const ALL: [Self; 4] = [Self::From, Self::To, Self::Capacity, Self::Lower];
}

/// The word that starts the column's flag.
impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["from", "to", "capacity", "lower"][*self as usize])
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
}

impl Separator {
    pub const ALL: [Self; 3] = [Self::Comma, Self::Semicolon, Self::Tab];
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
