//! Where a file comes from: a path or standard input, plain or gzip.

use std::ffi::OsString;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

use flate2::read::MultiGzDecoder;
use indicatif::ProgressBar;
use ordflow::dimacs::{self, Network};
use petgraph::graph::EdgeIndex;

use crate::failure::{Failure, tell};
use crate::progress;

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];
const UNTERMINATED: &str = "no newline after the last capacity, so the file may be cut off";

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
    pub fn read<T>(
        &self,
        parse: impl FnOnce(Box<dyn Read>) -> Result<T, dimacs::Error>,
    ) -> Result<T, Failure> {
        let text = self.open().map_err(|cause| Failure::file(self, cause))?;
        parse(text).map_err(|error| Failure::file(self, error))
    }

    pub fn read_problem(&self, strict: bool) -> Result<Network, Failure> {
        let network = self.read(dimacs::read)?;
        match network.unterminated_line() {
            Some(line) if strict => {
                Err(Failure::file(self, format!("line {line}: {UNTERMINATED}")))
            }
            _ => Ok(network),
        }
    }

    /// Warns if the last capacity may have lost digits and that arc `limits_flow`.
    pub fn warn_if_cut_off(&self, network: &Network, limits_flow: impl FnOnce(EdgeIndex) -> bool) {
        let Some(line) = network.unterminated_line() else {
            return;
        };
        if network.graph().edge_indices().next_back().is_some_and(limits_flow) {
            tell(format_args!(
                "{self}: line {line}: warning: {UNTERMINATED}; the answer relies on that number"
            ));
        }
    }

    /// Whether the bytes are gzip is decided by their start, not by a name.
    fn open(&self) -> io::Result<Box<dyn Read>> {
        let mut bytes = self.open_with_progress()?;
        let mut head = Vec::new();
        bytes.by_ref().take(GZIP_MAGIC.len() as u64).read_to_end(&mut head)?;
        let is_gzip = head == GZIP_MAGIC;
        let bytes = io::Cursor::new(head).chain(bytes);
        Ok(if is_gzip { Box::new(Gunzip(MultiGzDecoder::new(bytes))) } else { Box::new(bytes) })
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

/// Says in its errors that they concern the packing, not the text.
struct Gunzip<R>(MultiGzDecoder<R>);

impl<R: Read> Read for Gunzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|cause| {
            io::Error::new(cause.kind(), format!("the gzip data is cut off or damaged ({cause})"))
        })
    }
}
