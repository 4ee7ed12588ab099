//! Splits a stream into lines through one buffer of fixed size.

use std::io::{self, Read};
use std::vec;
use std::vec::Vec;

use super::encoding::Decoder;
use super::error::{Error, ErrorKind};
use super::limits::LINE_LIMIT;
use super::record::Record;

pub(super) struct Lines<R> {
    input: Decoder<R>,
    /// `buffer[start..end]` has been read and not yet used.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// The number of lines handed out.
    count: u64,
    /// Only ever set while the buffer is used up, so buffered text always begins a line.
    leftover: Option<Leftover>,
}

/// What the stream may still hold of the line that was handed out last.
enum Leftover {
    /// The second half of a CRLF.
    LineFeed,
    /// The part of a comment that did not fit the buffer.
    Comment,
}

impl<R: Read> Lines<R> {
    pub(super) fn new(input: R) -> Result<Self, Error> {
        Ok(Self {
            input: Decoder::new(input).map_err(|kind| kind.at(1))?,
            buffer: vec![0; LINE_LIMIT],
            start: 0,
            end: 0,
            count: 0,
            leftover: None,
        })
    }

    /// The number of the line handed out last; 1 in an empty file.
    pub(super) fn number(&self) -> u64 {
        self.count.max(1)
    }

    /// Takes the next line if `scan` recognises it in the buffer. `scan` returns what it found and
    /// the text after the line's terminator.
    #[inline]
    pub(super) fn next_if<T>(&mut self, scan: impl Fn(&[u8]) -> Option<(T, &[u8])>) -> Option<T> {
        let (found, rest) = scan(&self.buffer[self.start..self.end])?;
        self.start = self.end - rest.len();
        self.count += 1;
        Some(found)
    }

    /// The next line, which may be blank, or `None` at the end of the input.
    pub(super) fn next_record(&mut self) -> Result<Option<Record<'_>>, Error> {
        self.skip_leftover().map_err(|cause| ErrorKind::Io(cause).at(self.count))?;
        let line = self.count + 1;
        let mut length = 0;
        let terminated = loop {
            if let Some(at) = self.find_terminator(length) {
                length = at;
                break true;
            }
            length = self.end - self.start;
            if length == LINE_LIMIT
                || !self.fill().map_err(|cause| ErrorKind::Io(cause).at(line))?
            {
                break false;
            }
        };
        if length == 0 && !terminated {
            return Ok(None);
        }

        self.count = line;
        let text = self.start..self.start + length;
        self.start = text.end;
        if terminated {
            self.skip_terminator();
        }
        let record = Record::split(line, &self.buffer[text], terminated);
        if length == LINE_LIMIT {
            if !record.has_comment {
                return Err(ErrorKind::LineTooLong.at(line));
            }
            self.leftover = Some(Leftover::Comment);
        }
        Ok(Some(record))
    }

    /// The offset of the first terminator in the unused text, searching from `offset` on.
    fn find_terminator(&self, offset: usize) -> Option<usize> {
        let text = &self.buffer[self.start + offset..self.end];
        let at = text.iter().position(|byte| matches!(byte, b'\n' | b'\r'))?;
        Some(offset + at)
    }

    fn skip_terminator(&mut self) {
        self.start += match self.buffer[self.start..self.end] {
            [b'\r', b'\n', ..] => 2,
            [b'\r'] => {
                self.leftover = Some(Leftover::LineFeed);
                1
            }
            _ => 1,
        };
    }

    fn skip_leftover(&mut self) -> io::Result<()> {
        while let Some(leftover) = self.leftover.take() {
            if !self.fill()? {
                break;
            }
            match leftover {
                Leftover::LineFeed => self.start += usize::from(self.buffer[self.start] == b'\n'),
                Leftover::Comment => match self.find_terminator(0) {
                    Some(at) => {
                        self.start += at;
                        self.skip_terminator();
                    }
                    None => {
                        self.start = self.end;
                        self.leftover = Some(Leftover::Comment);
                    }
                },
            }
        }
        Ok(())
    }

    /// Reads more after the unused text, which must not fill the buffer. False at the end.
    fn fill(&mut self) -> io::Result<bool> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            self.end -= self.start;
            self.start = 0;
        }
        loop {
            match self.input.read(&mut self.buffer[self.end..]) {
                Ok(length) => {
                    self.end += length;
                    return Ok(length > 0);
                }
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                Err(cause) => return Err(cause),
            }
        }
    }
}
