//! The limits that the reader enforces and its messages quote.

/// Few enough that the edges and names, undirected too, stay within the solver's limits.
pub(super) const MAX_EDGES: usize = 100_000_000;

/// In bytes, without the line end. It keeps a stray quote from swallowing the file into memory.
pub(super) const MAX_ROW: usize = 65_535;

/// In bytes of UTF-8. Graphviz takes such a name even with every character escaped.
pub(super) const MAX_NAME: usize = 1024;

/// The layout is decided by this many rows that are not empty, within `SAMPLE_BYTES`.
pub(super) const SAMPLE_ROWS: usize = 100;
pub(super) const SAMPLE_BYTES: usize = 1 << 18;
