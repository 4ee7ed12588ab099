//! Prepares text for the `csv` crate, which takes a quote after a space for part of the cell,
//! counts only line feeds, skips blank lines uncounted, and lets an open quote run to the end.

use std::io::{self, BufRead, Read};
use std::vec::Vec;

use super::error::{Cause, Error};
use super::limits::MAX_ROW;
use super::options::Separator;
use crate::dimacs::error::ErrorKind;

/// The text with every line ended by a line feed, no line empty, and no blanks before a cell.
/// Each of its errors holds an [`Error`], and comes after all the text before the fault.
pub(super) struct Tidy<R> {
    input: R,
    scanner: Scanner,
    output: io::Cursor<Vec<u8>>,
    fault: Option<Error>,
    finished: bool,
}

impl<R: BufRead> Tidy<R> {
    pub(super) fn new(input: R, separator: Separator) -> Self {
        let scanner = Scanner {
            separator: separator as u8,
            state: State::BeforeCell,
            after_return: false,
            line: 1,
            row_line: 1,
            quote_line: 1,
            row_length: 0,
        };
        Self { input, scanner, output: io::Cursor::default(), fault: None, finished: false }
    }

    fn refill(&mut self) -> Result<(), Error> {
        self.output.set_position(0);
        let output = self.output.get_mut();
        output.clear();
        let text = match self.input.fill_buf() {
            Ok(text) => text,
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => return Ok(()),
            Err(cause) => return Err(Cause::Input(ErrorKind::Io(cause)).at(self.scanner.line)),
        };
        if text.is_empty() {
            self.finished = true;
            return self.scanner.finish(output);
        }
        self.scanner.scan(text, output)?;
        let length = text.len();
        self.input.consume(length);
        Ok(())
    }
}

impl<R: BufRead> Read for Tidy<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.output.fill_buf()?.is_empty() {
            if let Some(fault) = self.fault.take() {
                self.finished = true;
                return Err(io::Error::other(fault));
            }
            if self.finished {
                break;
            }
            self.fault = self.refill().err();
        }
        self.output.read(buffer)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    BeforeCell,
    Bare,
    Quoted,
    /// Just after a quote inside quotes: the cell's last, or the first of a doubled pair.
    AfterQuote,
    /// Blanks have followed the closing quote.
    Closed,
}

/// Follows the quotes exactly as the `csv` crate will.
struct Scanner {
    separator: u8,
    state: State,
    after_return: bool,
    line: u64,
    row_line: u64,
    /// Where the latest quoted cell began.
    quote_line: u64,
    row_length: usize,
}

impl Scanner {
    fn scan(&mut self, mut text: &[u8], output: &mut Vec<u8>) -> Result<(), Error> {
        while let [byte, rest @ ..] = text {
            self.take(*byte, output)?;
            text = rest;
            // Most bytes lie inside a bare cell, where they change nothing but the length.
            if self.state == State::Bare {
                let ends = [self.separator, b'\n', b'\r'];
                let length = text.iter().position(|byte| ends.contains(byte));
                let cell;
                (cell, text) = text.split_at(length.unwrap_or(text.len()));
                self.lengthen_row(cell.len())?;
                output.extend_from_slice(cell);
            }
        }
        Ok(())
    }

    #[inline]
    fn lengthen_row(&mut self, length: usize) -> Result<(), Error> {
        self.row_length += length;
        if self.row_length > MAX_ROW { Err(Cause::RowTooLong.at(self.row_line)) } else { Ok(()) }
    }

    #[inline]
    fn take(&mut self, byte: u8, output: &mut Vec<u8>) -> Result<(), Error> {
        if std::mem::replace(&mut self.after_return, byte == b'\r') && byte == b'\n' {
            return Ok(());
        }
        let byte = if byte == b'\r' { b'\n' } else { byte };
        if byte == b'\n' {
            self.line += 1;
            if self.state != State::Quoted {
                self.end_row(output);
                return Ok(());
            }
        }
        self.lengthen_row(1)?;
        self.state = match (self.state, byte) {
            (State::Quoted, b'"') => State::AfterQuote,
            (State::Quoted, _) | (State::AfterQuote, b'"') => State::Quoted,
            _ if byte == self.separator => State::BeforeCell,
            (State::Bare, _) => State::Bare,
            (State::BeforeCell, b' ' | b'\t') => return Ok(()),
            (State::BeforeCell, b'"') => {
                self.quote_line = self.line;
                State::Quoted
            }
            (_, b' ' | b'\t') => State::Closed,
            // This quote opens a cell of a later row, and the rows between would be lost.
            (State::AfterQuote | State::Closed, _) if self.quote_line < self.line => {
                return Err(Cause::UnclosedQuote.at(self.quote_line));
            }
            _ => State::Bare,
        };
        output.push(byte);
        Ok(())
    }

    fn end_row(&mut self, output: &mut Vec<u8>) {
        if self.state == State::BeforeCell {
            // The last cell is empty, and may be the only one.
            output.push(b' ');
        }
        output.push(b'\n');
        (self.state, self.row_line, self.row_length) = (State::BeforeCell, self.line, 0);
    }

    fn finish(&mut self, output: &mut Vec<u8>) -> Result<(), Error> {
        if self.state == State::Quoted {
            return Err(Cause::UnclosedQuote.at(self.quote_line));
        }
        if self.row_length > 0 {
            self.end_row(output);
        }
        Ok(())
    }
}
