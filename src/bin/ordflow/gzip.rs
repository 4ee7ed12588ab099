//! Unpacks gzip as the `gzip` command does.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;

pub const MAGIC: [u8; 2] = [0x1f, 0x8b];

/// Any number of members, then any number of zero bytes, with which tapes and block devices pad.
pub struct Gunzip<R> {
    /// `None` after the last member.
    member: Option<GzDecoder<R>>,
}

impl<R: BufRead> Gunzip<R> {
    pub fn new(packed: R) -> Self {
        Self { member: Some(GzDecoder::new(packed)) }
    }

    fn unpack(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let length = member.read(buffer)?;
            if length > 0 || buffer.is_empty() {
                return Ok(length);
            }
            let has_next = another_member_follows(member.get_mut())?;
            let rest = self.member.take().filter(|_| has_next).map(GzDecoder::into_inner);
            self.member = rest.map(GzDecoder::new);
        }
        Ok(0)
    }
}

/// Uses up the padding, if that is what follows.
fn another_member_follows(rest: &mut impl BufRead) -> io::Result<bool> {
    if rest.fill_buf()?.first().is_some_and(|&byte| byte != 0) {
        return Ok(true);
    }
    match rest.bytes().find(|byte| !matches!(byte, Ok(0))).transpose()? {
        Some(_) => Err(io::Error::new(io::ErrorKind::InvalidData, "data follows its padding")),
        None => Ok(false),
    }
}

/// Says in its errors that they concern the packing, not the text.
impl<R: BufRead> Read for Gunzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.unpack(buffer).map_err(|cause| {
            io::Error::new(cause.kind(), format!("the gzip data is cut off or damaged ({cause})"))
        })
    }
}
