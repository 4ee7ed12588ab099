//! Where a file comes from: a path or standard input, plain or gzip.

use std::ffi::OsString;
use std::fmt;
use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::PathBuf;

use indicatif::ProgressBar;

use crate::failure::Failure;
use crate::gzip::{self, Gunzip};
use crate::progress;

/// A path, or `-` for standard input.
#[derive(Clone)]
pub struct Input(PathBuf);

impl From<OsString> for Input {
    fn from(path: OsString) -> Self {
        Self(path.into())
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_stdin() { f.write_str("standard input") } else { self.0.display().fmt(f) }
    }
}

impl Input {
    pub fn is_stdin(&self) -> bool {
        self.0.as_os_str() == "-"
    }

    /// Hands the unpacked bytes to `parse`.
    pub fn read<T, E: fmt::Display>(
        &self,
        parse: impl FnOnce(Box<dyn Read>) -> Result<T, E>,
    ) -> Result<T, Failure> {
        let text = self.open().map_err(|cause| Failure::file(self, cause))?;
        parse(text).map_err(|error| Failure::file(self, error))
    }

    /// Whether the bytes are gzip is decided by their start, not by a name.
    fn open(&self) -> io::Result<Box<dyn Read>> {
        let mut bytes = self.open_with_progress()?;
        let mut head = Vec::new();
        bytes.by_ref().take(gzip::MAGIC.len() as u64).read_to_end(&mut head)?;
        let is_gzip = head == gzip::MAGIC;
        let bytes = io::Cursor::new(head).chain(bytes);
        Ok(if is_gzip { Box::new(Gunzip::new(BufReader::new(bytes))) } else { Box::new(bytes) })
    }

    fn open_with_progress(&self) -> io::Result<Box<dyn Read>> {
        if self.is_stdin() {
            // A bar would draw over what is being typed.
            let typed = io::IsTerminal::is_terminal(&io::stdin());
            let bar = if typed { ProgressBar::hidden() } else { progress::reading(None) };
            return Ok(Box::new(bar.wrap_read(io::stdin())));
        }
        let file = File::open(&self.0)?;
        let metadata = file.metadata()?;
        let length = metadata.is_file().then_some(metadata.len());
        Ok(Box::new(progress::reading(length).wrap_read(file)))
    }
}
