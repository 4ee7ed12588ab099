//! Splits a stream into lines through one buffer of fixed size.

use std::io::{self, Read};
use std::vec;
use std::vec::Vec;

/// The size of the buffer, which holds a line and its terminator.
pub(crate) const LINE_LIMIT: usize = 1 << 16;

pub(crate) struct Line<'a> {
    /// From 1.
    pub(crate) number: u64,
    /// Without the terminator. Of a line that is too long, the first `LINE_LIMIT` bytes.
    pub(crate) text: &'a [u8],
    pub(crate) terminated: bool,
}

/// Lines end in LF, CRLF or CR.
pub(crate) struct Lines<R> {
    input: R,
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
    /// The part that did not fit the buffer.
    Overflow,
}

impl<R: Read> Lines<R> {
    pub(crate) fn new(input: R) -> Self {
        Self { input, buffer: vec![0; LINE_LIMIT], start: 0, end: 0, count: 0, leftover: None }
    }

    /// The number of the line handed out last; 1 in an empty file.
    pub(crate) fn number(&self) -> u64 {
        self.count.max(1)
    }

    /// Takes the next line if `scan` recognises it in the buffer. `scan` returns what it found and
    /// the text after the line's terminator.
    #[inline]
    pub(crate) fn next_if<T>(&mut self, scan: impl Fn(&[u8]) -> Option<(T, &[u8])>) -> Option<T> {
        let (found, rest) = scan(&self.buffer[self.start..self.end])?;
        self.start = self.end - rest.len();
        self.count += 1;
        Some(found)
    }

    /// The next line, which may be blank, or `None` at the end. An error comes with its line.
    #[inline]
    pub(crate) fn next_line(&mut self) -> Result<Option<Line<'_>>, (io::Error, u64)> {
        if self.leftover.is_some() {
            self.skip_leftover().map_err(|cause| (cause, self.count))?;
        }
        let number = self.count + 1;
        let mut length = 0;
        let terminated = loop {
            if let Some(at) = self.find_terminator(length) {
                length = at;
                break true;
            }
            length = self.end - self.start;
            if length == LINE_LIMIT || !self.fill().map_err(|cause| (cause, number))? {
                break false;
            }
        };
        if length == 0 && !terminated {
            return Ok(None);
        }

        self.count = number;
        let text = self.start..self.start + length;
        self.start = text.end;
        if terminated {
            self.skip_terminator();
        }
        if length == LINE_LIMIT {
            self.leftover = Some(Leftover::Overflow);
        }
        Ok(Some(Line { number, text: &self.buffer[text], terminated }))
    }

    /// The offset of the first terminator in the unused text, searching from `offset` on.
    fn find_terminator(&self, offset: usize) -> Option<usize> {
        let text = &self.buffer[self.start + offset..self.end];
        Some(offset + find_either(text, *b"\n\r")?)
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
                Leftover::Overflow => match self.find_terminator(0) {
                    Some(at) => {
                        self.start += at;
                        self.skip_terminator();
                    }
                    None => {
                        self.start = self.end;
                        self.leftover = Some(Leftover::Overflow);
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

/// The position of the first of either byte. It takes eight at a time, so that a short line or
/// field costs no unpredictable branch.
#[inline]
pub(crate) fn find_either(text: &[u8], wanted: [u8; 2]) -> Option<usize> {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    let mut at = 0;
    while let Some(&word) = text[at..].first_chunk() {
        // Only a zero byte gains its high bit by the subtraction, until one has borrowed.
        let [first, second] = wanted.map(|byte| {
            let differences = u64::from_le_bytes(word) ^ (EACH_BYTE * u64::from(byte));
            differences.wrapping_sub(EACH_BYTE) & !differences & (EACH_BYTE * 0x80)
        });
        if first | second != 0 {
            return Some(at + (first | second).trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    Some(at + text[at..].iter().position(|&byte| byte == wanted[0] || byte == wanted[1])?)
}
