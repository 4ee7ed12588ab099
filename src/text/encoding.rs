//! Recognises UTF-16 and UTF-32 and turns them into UTF-8.

use std::io::{self, Read};
use std::vec::Vec;

use super::fault::InputFault;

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

/// The input as ASCII-compatible bytes. Narrow encodings pass through untouched: numbers and
/// separators are the same in every code page.
pub(crate) struct Decoder<R> {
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

    /// Appends the whole code units of `block` to `text`, as UTF-8.
    fn convert(self, block: &[u8], text: &mut Vec<u8>) {
        let pairs = block.chunks_exact(2).map(|b| [b[0], b[1]]);
        let quads = block.chunks_exact(4).map(|b| [b[0], b[1], b[2], b[3]]);
        match (self.width, self.big_endian) {
            (2, false) => append_utf16(pairs.map(u16::from_le_bytes), text),
            (2, true) => append_utf16(pairs.map(u16::from_be_bytes), text),
            (_, false) => append(quads.map(u32::from_le_bytes).map(char::from_u32), text),
            (_, true) => append(quads.map(u32::from_be_bytes).map(char::from_u32), text),
        }
    }

    /// Whether `block` ends in the first half of a surrogate pair.
    fn splits_pair(self, block: &[u8]) -> bool {
        let high_byte = block.last_chunk::<2>().map(|unit| unit[usize::from(!self.big_endian)]);
        self.width == 2 && matches!(high_byte, Some(0xd8..=0xdb))
    }
}

fn append_utf16(units: impl Iterator<Item = u16> + Clone, text: &mut Vec<u8>) {
    // Nearly every block is all ASCII, and these two passes vectorise.
    if units.clone().fold(0, |bits, unit| bits | unit) < 0x80 {
        text.extend(units.map(|unit| unit as u8));
    } else {
        append(char::decode_utf16(units).map(Result::ok), text);
    }
}

fn append(characters: impl Iterator<Item = Option<char>>, text: &mut Vec<u8>) {
    for character in characters {
        match character.unwrap_or(char::REPLACEMENT_CHARACTER) {
            ascii @ '\0'..='\x7f' => text.push(ascii as u8),
            other => text.extend_from_slice(other.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
}

impl<R: Read> Decoder<R> {
    pub(crate) fn new(mut input: R) -> Result<Self, InputFault> {
        let mut head = Vec::new();
        input.by_ref().take(4).read_to_end(&mut head).map_err(InputFault::Io)?;
        if let Some((_, format)) = ARCHIVES.iter().find(|(magic, _)| head.starts_with(magic)) {
            return Err(InputFault::Compressed(format));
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
        if unit.splits_pair(&block) {
            self.input.by_ref().take(2).read_to_end(&mut block)?;
        }
        self.cut_off |= block.len() % unit.width != 0;
        self.converted.set_position(0);
        let text = self.converted.get_mut();
        text.clear();
        unit.convert(&block, text);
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
