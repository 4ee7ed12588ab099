//! Numbers in cells, whose decimal mark may be a comma and whose digits may be grouped.

use std::string::String;
use std::vec::Vec;

use super::error::{Cause, Error};
use super::options::{Column, DecimalMark, Separator};
use super::thousands::{Grouped, could_be_thousands, has_group_signs};
use crate::text::capacity::WrittenCapacity;
use crate::text::fault::{NumberFault, excerpt};

/// Whether a cell is meant as a number, though it may be negative or have the wrong marks.
pub(super) fn is_number(cell: &[u8]) -> bool {
    let parses =
        |text: &[u8]| matches!(WrittenCapacity::parse(text), Ok(_) | Err(NumberFault::Negative(_)));
    parses(cell)
        || parses(&cell.iter().copied().filter(|byte| !b",.".contains(byte)).collect::<Vec<_>>())
}

/// Reads a table's numbers, and sees to it that they use one mark, and use it for decimals.
pub(super) struct Numbers {
    separator: Separator,
    given: Option<DecimalMark>,
    /// The writer is known never to group digits, so any mark is for decimals.
    is_ungrouped: bool,
    /// The mark in use, and the first line that has it.
    seen: Option<(DecimalMark, u64)>,
    /// The first number with a mark, for as long as every mark could separate thousands.
    doubt: Option<String>,
    respelled: Vec<u8>,
}

impl Numbers {
    pub(super) fn new(
        separator: Separator,
        given: Option<DecimalMark>,
        is_ungrouped: bool,
    ) -> Self {
        Self { separator, given, is_ungrouped, seen: None, doubt: None, respelled: Vec::new() }
    }

    /// Hands the cell to `parse`, with a point as its decimal mark and no groups.
    #[inline]
    pub(super) fn read<T>(
        &mut self,
        cell: &[u8],
        column: Column,
        line: u64,
        parse: impl Fn(&[u8]) -> Result<T, NumberFault>,
    ) -> Result<T, Cause> {
        let refuse = |kind| Cause::Number(column, kind);
        self.respelled.clear();
        if let Some(grouped) = Grouped::parse(cell, self.given) {
            if let Some(mark) = grouped.mark {
                self.note_mark(mark, cell, line)?;
                self.doubt = None;
            }
            grouped.spell_plainly(&mut self.respelled);
            return parse(&self.respelled).map_err(refuse);
        }
        let explain = |fault| match fault {
            NumberFault::NotANumber(_) | NumberFault::DecimalComma(_) if has_group_signs(cell) => {
                Cause::StrayMark(excerpt(cell))
            }
            NumberFault::NotANumber(_) => refuse(NumberFault::NotANumber(excerpt(cell))),
            other => refuse(other),
        };
        let mut marks =
            cell.iter().enumerate().filter_map(|(at, &byte)| Some((at, DecimalMark::of(byte)?)));
        let Some((at, mark)) = marks.next() else {
            return parse(cell).map_err(explain);
        };
        self.respelled.extend_from_slice(cell);
        self.respelled[at] = b'.';
        let number = parse(&self.respelled).map_err(explain)?;
        // Between commas, a quoted comma is as likely to group digits as to mark decimals.
        let is_vouched_for = self.given.is_some() || self.is_ungrouped;
        if self.separator == Separator::Comma && mark == DecimalMark::Comma && !is_vouched_for {
            return Err(Cause::StrayMark(excerpt(cell)));
        }
        self.note_mark(mark, cell, line)?;
        if is_vouched_for || !could_be_thousands(&cell[..at], &cell[at + 1..]) {
            self.doubt = None;
        }
        Ok(number)
    }

    #[inline]
    fn note_mark(&mut self, mark: DecimalMark, cell: &[u8], line: u64) -> Result<(), Cause> {
        if self.given.is_some_and(|given| given != mark) {
            return Err(Cause::StrayMark(excerpt(cell)));
        }
        match self.seen {
            None => (self.seen, self.doubt) = (Some((mark, line)), Some(excerpt(cell))),
            Some((seen, other_line)) if seen != mark => {
                return Err(Cause::MixedMarks { text: excerpt(cell), other_line });
            }
            Some(_) => {}
        }
        Ok(())
    }

    /// The table's decimal mark. Spreadsheets use semicolons exactly where it is a comma, so the
    /// separator vouches for one mark, and the other needs a number that proves it.
    pub(super) fn finish(self) -> Result<DecimalMark, Error> {
        let usual = match self.separator {
            Separator::Semicolon => DecimalMark::Comma,
            Separator::Comma | Separator::Tab | Separator::Space => DecimalMark::Point,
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
