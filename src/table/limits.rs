//! The limits that the reader enforces and its messages quote.

use crate::text::lines::LINE_LIMIT;

/// Few enough that the edges and names, undirected too, stay within the solver's limits.
pub(super) const MAX_EDGES: usize = 100_000_000;

/// In bytes, without the line end. It keeps a stray quote from swallowing the file into memory.
pub(super) const MAX_ROW: usize = LINE_LIMIT - 1;

/// In bytes of UTF-8. Graphviz takes such a name even with every character escaped.
pub(super) const MAX_NAME: usize = 1024;

/// The layout is decided by this many rows that are neither empty nor begin like a comment, within
/// `SAMPLE_ROWS_WITH_COMMENTS` and `SAMPLE_BYTES`.
pub(super) const SAMPLE_ROWS: usize = 100;
pub(super) const SAMPLE_ROWS_WITH_COMMENTS: usize = 1000;
pub(super) const SAMPLE_BYTES: usize = 1 << 18;
