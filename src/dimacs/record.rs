//! Splits lines into fields.

use std::io::Read;

use super::error::{Error, ErrorKind};
use crate::text::decimal::Decimal;
use crate::text::encoding::Decoder;
use crate::text::fault::excerpt;
use crate::text::lines::{LINE_LIMIT, Line, Lines};
use crate::text::number;

pub(super) type Text<'a> = Lines<Decoder<&'a mut dyn Read>>;

pub(super) fn open(input: &mut dyn Read) -> Result<Text<'_>, Error> {
    Decoder::new(input).map(Lines::new).map_err(|fault| ErrorKind::of_input(fault).at(1))
}

/// The longest line has four fields; a fifth is kept only to be refused.
const KEPT_FIELDS: usize = 5;

/// One line without its padding and its comment.
pub(super) struct Record<'a> {
    pub(super) line: u64,
    text: &'a [u8],
    fields: [&'a [u8]; KEPT_FIELDS],
    count: usize,
    has_comment: bool,
    /// The input stops at the last field's last byte, so that field may be incomplete.
    pub(super) unterminated: bool,
}

impl<'a> Record<'a> {
    /// The next line, which may be blank, or `None` at the end of the input.
    pub(super) fn next(lines: &'a mut Text<'_>) -> Result<Option<Self>, Error> {
        let line = lines.next_line().map_err(|(cause, line)| ErrorKind::Io(cause).at(line))?;
        match line.map(Self::split) {
            Some(record) if record.text.len() == LINE_LIMIT && !record.has_comment => {
                Err(ErrorKind::LineTooLong.at(record.line))
            }
            record => Ok(record),
        }
    }

    fn split(Line { number: line, text, terminated }: Line<'a>) -> Self {
        let mut record = Self {
            line,
            text,
            fields: [&[]; KEPT_FIELDS],
            count: 0,
            has_comment: false,
            unterminated: false,
        };
        let mut rest = skip_padding(text);
        while !rest.is_empty() && record.count < KEPT_FIELDS {
            let length = (1..rest.len()).find(|&at| padding_length(&rest[at..]) > 0);
            let (field, after) = rest.split_at(length.unwrap_or(rest.len()));
            record.has_comment = match field {
                [b'#' | b'%', ..] | [b'c' | b'C'] => true,
                [b'c' | b'C', ..] => record.count == 0,
                _ => false,
            };
            if record.has_comment {
                break;
            }
            record.fields[record.count] = field;
            record.count += 1;
            record.unterminated = !terminated && after.is_empty();
            rest = skip_padding(after);
        }
        record
    }

    pub(super) fn fields(&self) -> &[&'a [u8]] {
        &self.fields[..self.count]
    }

    /// The fields after the first, which must number `N` as they do in `form`.
    pub(super) fn operands<const N: usize>(
        &self,
        form: &'static str,
    ) -> Result<[&'a [u8]; N], ErrorKind> {
        let operands = self.fields().get(1..).unwrap_or_default();
        operands.try_into().map_err(|_| self.unexpected(form))
    }

    pub(super) fn unexpected(&self, expected: &'static str) -> ErrorKind {
        let found = excerpt(skip_padding(self.text));
        ErrorKind::UnexpectedLine { expected, found }
    }
}

pub(super) fn parse_decimal(field: &[u8]) -> Result<Decimal, ErrorKind> {
    number::parse_decimal(field).map_err(ErrorKind::of_number)
}

/// A count or a node id, in any spelling that a decimal may have.
pub(super) fn parse_whole(field: &[u8]) -> Result<u32, ErrorKind> {
    let number = parse_decimal(field)?;
    u32::try_from(number.units())
        .ok()
        .filter(|_| number.places() == 0)
        .ok_or_else(|| ErrorKind::NotAnIndex(excerpt(field)))
}

/// Besides spaces and tabs, padding is what editors leave behind unseen: a form feed, the DOS
/// end-of-file mark, a no-break space (in a code page or UTF-8) and a byte-order mark.
fn padding_length(text: &[u8]) -> usize {
    match text {
        [b' ' | b'\t' | 0x0b | 0x0c | 0x1a | 0xa0, ..] => 1,
        [0xc2, 0xa0, ..] => 2,
        [0xef, 0xbb, 0xbf, ..] => 3,
        _ => 0,
    }
}

fn skip_padding(mut text: &[u8]) -> &[u8] {
    while let length @ 1.. = padding_length(text) {
        text = &text[length..];
    }
    text
}
