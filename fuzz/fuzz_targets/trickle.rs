//! Input that arrives in small pieces.

use std::io::{self, Read};

/// Hands over a few bytes at a time, too few for a reader's fast path.
pub struct Trickle<'a>(pub &'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(3).read(buffer)
    }
}
