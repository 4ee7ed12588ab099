//! The harness's own directories.

/// Where `run` builds the peers, and where scratch files and results go.
pub const TARGET: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target");

pub const DRIVERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/drivers");
