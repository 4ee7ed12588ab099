//! Splits text into rows of cells, with their line numbers.
//!
//! The `csv` crate cannot do this job: it takes a quote after a space for part of the cell, counts
//! only line feeds, lets an open quote run to the end, and knows no runs of blanks.

use std::io::Read;
use std::ops::Range;
use std::string::String;
use std::vec::Vec;

use super::cell::trim;
use super::error::{Cause, Error};
use super::limits::MAX_ROW;
use super::options::Separator;
use crate::text::fault::{InputFault, excerpt};
use crate::text::lines::{Line, Lines, find_either};

/// A `#` or `%` at the start of a row, outside quotes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Marker {
    /// As in `#1`, which may well be a name.
    Attached,
    /// As in `# roads` or `##`.
    Detached,
}

impl Marker {
    #[inline]
    fn of(line: &[u8]) -> Option<Self> {
        match line.trim_ascii_start() {
            [b'#' | b'%'] | [b'#' | b'%', b' ' | b'\t' | b'#' | b'%', ..] => Some(Self::Detached),
            [b'#' | b'%', ..] => Some(Self::Attached),
            _ => None,
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Row {
    /// Where the row starts; a quoted cell may run over further lines.
    pub(super) line: u64,
    pub(super) marker: Option<Marker>,
    /// The row's lines, and after each the content of its quoted cells.
    text: Vec<u8>,
    cells: Vec<Cell>,
}

#[derive(Clone)]
struct Cell {
    text: Range<usize>,
    is_quoted: bool,
}

impl Row {
    /// A cell without its padding. Past the end of the row it is empty.
    #[inline]
    pub(super) fn cell(&self, position: usize) -> &[u8] {
        self.cells.get(position).map_or(&[], |cell| trim(&self.text[cell.text.clone()]))
    }

    pub(super) fn is_quoted(&self, position: usize) -> bool {
        self.cells.get(position).is_some_and(|cell| cell.is_quoted)
    }

    pub(super) fn cells(&self) -> impl DoubleEndedIterator<Item = &[u8]> + ExactSizeIterator {
        (0..self.len()).map(|position| self.cell(position))
    }

    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    /// The number of cells up to the last that is not empty.
    #[inline]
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

pub(super) struct Rows<'a> {
    lines: Lines<&'a mut dyn Read>,
    separator: Separator,
    /// The bytes that end a cell.
    stops: [u8; 2],
    /// Where in the row's text the rest of the current line lies.
    rest: Range<usize>,
    /// The bytes of the row's lines so far.
    row_length: usize,
    /// The content of the quoted cell being read.
    unquoted: Vec<u8>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a mut dyn Read, separator: Separator) -> Self {
        let stops = if separator == Separator::Space { *b" \t" } else { [separator as u8; 2] };
        Self {
            lines: Lines::new(text),
            separator,
            stops,
            rest: 0..0,
            row_length: 0,
            unquoted: Vec::new(),
        }
    }

    /// Reads the next row that is not empty into `row`. False at the end.
    pub(super) fn advance(&mut self, row: &mut Row) -> Result<bool, Error> {
        loop {
            row.text.clear();
            row.cells.clear();
            self.row_length = 0;
            if !self.append_line(row)? {
                return Ok(false);
            }
            row.marker = Marker::of(&row.text);
            match self.separator {
                Separator::Space => self.split_at_blanks(row)?,
                _ => self.split_at_separators(row)?,
            }
            if row.used_len() > 0 {
                return Ok(true);
            }
        }
    }

    #[inline]
    fn append_line(&mut self, row: &mut Row) -> Result<bool, Error> {
        let refuse = |(cause, line)| Cause::Input(InputFault::Io(cause)).at(line);
        let Some(Line { number, text, .. }) = self.lines.next_line().map_err(refuse)? else {
            return Ok(false);
        };
        if self.row_length == 0 {
            row.line = number;
        }
        if self.row_length + text.len() > MAX_ROW {
            return Err(Cause::RowTooLong.at(row.line));
        }
        self.row_length += text.len() + 1;
        self.rest = row.text.len()..row.text.len() + text.len();
        row.text.extend_from_slice(text);
        Ok(true)
    }

    #[inline]
    fn split_at_separators(&mut self, row: &mut Row) -> Result<(), Error> {
        loop {
            match self.skip_blanks(row) {
                Some(b'"') => self.take_quoted(row)?,
                _ => self.take_bare(row),
            }
            if self.rest.next().is_none() {
                return Ok(());
            }
        }
    }

    /// A comment's marker is no cell and its quotes mean nothing, so that the comment can be a
    /// header but never runs on. After the cells, a detached marker ends the row.
    fn split_at_blanks(&mut self, row: &mut Row) -> Result<(), Error> {
        let is_comment = row.marker == Some(Marker::Detached);
        while let Some(first) = self.skip_blanks(row) {
            if Marker::of(&row.text[self.rest.clone()]) == Some(Marker::Detached) {
                if !is_comment {
                    break;
                }
                self.rest.start += 1;
            } else if first == b'"' && !is_comment {
                self.take_quoted(row)?;
            } else {
                self.take_bare(row);
            }
        }
        Ok(())
    }

    /// The next byte that is not padding.
    #[inline]
    fn skip_blanks(&mut self, row: &Row) -> Option<u8> {
        loop {
            match *row.text[self.rest.clone()].first()? {
                b'\t' if self.separator == Separator::Tab => return Some(b'\t'),
                b' ' | b'\t' => self.rest.start += 1,
                byte => return Some(byte),
            }
        }
    }

    /// Moves on to the first of `stops`, or to the end of the line, and gives what it passed.
    #[inline]
    fn pass_to(&mut self, stops: [u8; 2], row: &Row) -> Range<usize> {
        let start = self.rest.start;
        self.rest.start +=
            find_either(&row.text[self.rest.clone()], stops).unwrap_or(self.rest.len());
        start..self.rest.start
    }

    #[inline]
    fn take_bare(&mut self, row: &mut Row) {
        let text = self.pass_to(self.stops, row);
        row.cells.push(Cell { text, is_quoted: false });
    }

    fn take_quoted(&mut self, row: &mut Row) -> Result<(), Error> {
        let first_line = self.lines.number();
        self.unquoted.clear();
        self.rest.start += 1;
        loop {
            let piece = self.pass_to(*b"\"\"", row);
            self.unquoted.extend_from_slice(&row.text[piece]);
            if self.rest.next().is_none() {
                self.unquoted.push(b'\n');
                if !self.append_line(row)? {
                    return Err(Cause::UnclosedQuote.at(first_line));
                }
            } else if row.text[self.rest.clone()].starts_with(b"\"") {
                self.unquoted.push(b'"');
                self.rest.start += 1;
            } else {
                break;
            }
        }
        let after = &row.text[self.pass_to(self.stops, row)];
        // Then that quote opens a cell of a later row, and the rows between would be lost.
        if first_line < self.lines.number() && !after.trim_ascii().is_empty() {
            return Err(Cause::UnclosedQuote.at(first_line));
        }
        self.unquoted.extend_from_slice(after);
        let start = row.text.len();
        row.text.extend_from_slice(&self.unquoted);
        row.cells.push(Cell { text: start..row.text.len(), is_quoted: true });
        Ok(())
    }
}
