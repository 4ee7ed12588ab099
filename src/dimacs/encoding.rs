//! Recognises UTF-16 and UTF-32 and turns them into UTF-8.

use std::io::{self, Read};
use std::vec::Vec;

use super::error::ErrorKind;

/// The leading bytes of archives that are often passed in place of the text they hold.
const ARCHIVES: [(&[u8], &str); 5] = [
    (b"\x1f\x8b", "gzip"),
    (b"PK\x03\x04", "zip"),
    (b"BZh", "bzip2"),
    (b"\xfd7zX", "xz"),
    (b"\x28\xb5\x2f\xfd", "zstd"),
];

/// The bytes of a wide encoding converted at a time: a whole number of code units.
const BLOCK: u64 = 1 << 14;

/// The input as ASCII-compatible bytes. Narrow encodings pass through untouched: outside comments
/// the format is ASCII, so the code page does not matter.
pub(super) struct Decoder<R> {
    input: io::Chain<io::Cursor<Vec<u8>>, R>,
    unit: Option<CodeUnit>,
    /// Converted text not yet handed out.
    converted: io::Cursor<Vec<u8>>,
    /// The input ended inside a code unit; reported once the text before it is used up.
    cut_off: bool,
}

#[derive(Clone, Copy)]
struct CodeUnit {
    width: usize,
    big_endian: bool,
}

impl CodeUnit {
    /// A valid file starts with a byte-order mark or an ASCII character, whose zero bytes show
    /// the width and the order just as well.
    fn detect(head: &[u8]) -> Option<Self> {
        let (width, big_endian) = match head {
            [0xff, 0xfe, 0, 0] | [1..=255, 0, 0, 0] => (4, false),
            [0, 0, 0xfe, 0xff] | [0, 0, 0, 1..=255] => (4, true),
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => (2, false),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => (2, true),
            _ => return None,
        };
        Some(Self { width, big_endian })
    }

    /// Surrogates are not paired up: they are only valid in comments, which nobody reads.
    fn decode(self, bytes: &[u8]) -> char {
        let append = |code: u32, &byte: &u8| (code << 8) | u32::from(byte);
        let code = if self.big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rfold(0, append)
        };
        char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
    }
}

impl<R: Read> Decoder<R> {
    pub(super) fn new(mut input: R) -> Result<Self, ErrorKind> {
        let mut head = Vec::new();
        input
            .by_ref()
            .take(4)
            .read_to_end(&mut head)
            .map_err(ErrorKind::Io)?;
        if let Some((_, format)) = ARCHIVES.iter().find(|(magic, _)| head.starts_with(magic)) {
            return Err(ErrorKind::Compressed(format));
        }
        Ok(Self {
            unit: CodeUnit::detect(&head),
            input: io::Cursor::new(head).chain(input),
            converted: io::Cursor::default(),
            cut_off: false,
        })
    }

    fn convert_block(&mut self, unit: CodeUnit) -> io::Result<()> {
        let mut block = Vec::with_capacity(BLOCK as usize);
        self.input.by_ref().take(BLOCK).read_to_end(&mut block)?;
        self.cut_off |= block.len() % unit.width != 0;
        self.converted.set_position(0);
        let text = self.converted.get_mut();
        text.clear();
        for character in block
            .chunks_exact(unit.width)
            .map(|bytes| unit.decode(bytes))
        {
            if character.is_ascii() {
                text.push(character as u8);
            } else {
                text.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
            }
        }
        if text.is_empty() && self.cut_off {
            let cause = "the file ends in the middle of a character; is it cut off?";
            return Err(io::Error::new(io::ErrorKind::UnexpectedEof, cause));
        }
        Ok(())
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(unit) = self.unit else {
            return self.input.read(buffer);
        };
        if self.converted.position() == self.converted.get_ref().len() as u64 {
            self.convert_block(unit)?;
        }
        self.converted.read(buffer)
    }
}
