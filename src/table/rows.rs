//! Splits text into rows of cells, with their line numbers.

use std::io::{self, BufRead};
use std::string::String;
use std::vec::Vec;

use csv::{ByteRecord, ReaderBuilder, Terminator};

use super::cell::trim;
use super::error::{Cause, Error};
use super::options::Separator;
use super::tidy::Tidy;
use crate::dimacs::error::{ErrorKind, excerpt};

#[derive(Clone, Default)]
pub(super) struct Row(ByteRecord);

impl Row {
    /// Where the row starts; a quoted cell may run over further lines.
    pub(super) fn line(&self) -> u64 {
        self.0.position().map_or(1, csv::Position::line)
    }

    /// A cell without its padding. Past the end of the row it is empty.
    #[inline]
    pub(super) fn cell(&self, position: usize) -> &[u8] {
        trim(self.0.get(position).unwrap_or_default())
    }

    pub(super) fn cells(&self) -> impl DoubleEndedIterator<Item = &[u8]> + ExactSizeIterator {
        self.0.iter().map(trim)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The number of cells up to the last that is not empty.
    pub(super) fn used_len(&self) -> usize {
        self.cells().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// Whether at most one cell is filled.
    pub(super) fn is_title(&self) -> bool {
        self.cells().filter(|cell| !cell.is_empty()).nth(1).is_none()
    }

    pub(super) fn excerpt(&self) -> String {
        excerpt(&self.cells().collect::<Vec<_>>().join(&b" | "[..]))
    }
}

pub(super) struct Rows<R>(csv::Reader<Tidy<R>>);

impl<R: BufRead> Rows<R> {
    pub(super) fn new(text: R, separator: Separator) -> Self {
        let mut builder = ReaderBuilder::new();
        builder.delimiter(separator as u8).terminator(Terminator::Any(b'\n'));
        Self(builder.has_headers(false).flexible(true).from_reader(Tidy::new(text, separator)))
    }

    /// Reads the next row that is not empty into `row`. False at the end.
    pub(super) fn advance(&mut self, row: &mut Row) -> Result<bool, Error> {
        while self.0.read_byte_record(&mut row.0).map_err(unwrap_fault)? {
            if row.used_len() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// A flexible reader of bytes has no errors but those of [`Tidy`].
fn unwrap_fault(error: csv::Error) -> Error {
    let cause = match error.into_kind() {
        csv::ErrorKind::Io(cause) => cause,
        _ => io::ErrorKind::InvalidData.into(),
    };
    cause.downcast().unwrap_or_else(|cause| Cause::Input(ErrorKind::Io(cause)).into())
}
