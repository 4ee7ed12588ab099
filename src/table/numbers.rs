//! Numbers in cells, whose decimal mark may be a comma.

use std::string::String;
use std::vec::Vec;

use super::error::{Cause, Error};
use super::options::{Column, DecimalMark, Separator};
use crate::dimacs::capacity::WrittenCapacity;
use crate::dimacs::error::{ErrorKind, excerpt};

/// Whether a cell is meant as a number, though it may be negative or have the wrong marks.
pub(super) fn is_number(cell: &[u8]) -> bool {
    let digits: Vec<u8> = cell.iter().copied().filter(|byte| !b",.".contains(byte)).collect();
    let parses = |text| matches!(WrittenCapacity::parse(text), Ok(_) | Err(ErrorKind::Negative(_)));
    parses(cell) || parses(&digits)
}

/// Reads a table's numbers, and sees to it that they use one mark, and use it for decimals.
pub(super) struct Numbers {
    separator: Separator,
    given: Option<DecimalMark>,
    /// The mark in use, and the first line that has it.
    seen: Option<(DecimalMark, u64)>,
    /// The first number with a mark, for as long as every mark could separate thousands.
    doubt: Option<String>,
    respelled: Vec<u8>,
}

impl Numbers {
    pub(super) fn new(separator: Separator, given: Option<DecimalMark>) -> Self {
        Self { separator, given, seen: None, doubt: None, respelled: Vec::new() }
    }

    /// Hands the cell to `parse`, with a point as its decimal mark.
    #[inline]
    pub(super) fn read<T>(
        &mut self,
        cell: &[u8],
        column: Column,
        line: u64,
        parse: impl Fn(&[u8]) -> Result<T, ErrorKind>,
    ) -> Result<T, Cause> {
        let refuse = |kind| Cause::Number(column, kind);
        let Some(at) = cell.iter().position(|byte| b",.".contains(byte)) else {
            return parse(cell).map_err(refuse);
        };
        self.respelled.clear();
        self.respelled.extend_from_slice(cell);
        self.respelled[at] = b'.';
        let number = parse(&self.respelled).map_err(|kind| match kind {
            ErrorKind::NotANumber(_) | ErrorKind::DecimalComma(_) if has_groups(cell) => {
                Cause::StrayMark(excerpt(cell))
            }
            ErrorKind::NotANumber(_) => refuse(ErrorKind::NotANumber(excerpt(cell))),
            other => refuse(other),
        })?;
        self.note_mark(cell, at, line)?;
        Ok(number)
    }

    fn note_mark(&mut self, cell: &[u8], at: usize, line: u64) -> Result<(), Cause> {
        let mark = if cell[at] == b',' { DecimalMark::Comma } else { DecimalMark::Point };
        // Between commas, a quoted comma is as likely to group digits as to mark decimals.
        let only_point = (self.separator == Separator::Comma).then_some(DecimalMark::Point);
        if self.given.or(only_point).is_some_and(|allowed| allowed != mark) {
            return Err(Cause::StrayMark(excerpt(cell)));
        }
        match self.seen {
            None => (self.seen, self.doubt) = (Some((mark, line)), Some(excerpt(cell))),
            Some((seen, other_line)) if seen != mark => {
                return Err(Cause::MixedMarks { text: excerpt(cell), other_line });
            }
            Some(_) => {}
        }
        if !could_be_thousands(&cell[..at], &cell[at + 1..]) {
            self.doubt = None;
        }
        Ok(())
    }

    /// The table's decimal mark. Spreadsheets use semicolons exactly where it is a comma, so the
    /// separator vouches for one mark, and the other needs a number that proves it.
    pub(super) fn finish(self) -> Result<DecimalMark, Error> {
        let usual = match self.separator {
            Separator::Semicolon => DecimalMark::Comma,
            Separator::Comma | Separator::Tab => DecimalMark::Point,
        };
        let expected = self.given.unwrap_or(usual);
        match (self.seen, self.doubt) {
            (Some((mark, line)), Some(text)) if mark != expected => {
                Err(Cause::UnclearMark(text).at(line))
            }
            (Some((mark, _)), _) => Ok(mark),
            (None, _) => Ok(expected),
        }
    }
}

fn could_be_thousands(before: &[u8], after: &[u8]) -> bool {
    let before = before.strip_prefix(b"+").unwrap_or(before);
    matches!(before, [b'1'..=b'9', rest @ ..] if rest.len() < 3)
        && after.len() == 3
        && after.iter().all(u8::is_ascii_digit)
}

/// Whether the cell has only digits and what goes between their groups, no-break spaces included.
fn has_groups(cell: &[u8]) -> bool {
    cell.iter().all(|byte| byte.is_ascii_digit() || b",.' \xc2\xa0\xe2\x80\xaf".contains(byte))
        && cell[0].is_ascii_digit()
}
