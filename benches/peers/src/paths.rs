//! Where the harness keeps what it makes.

/// Where `run` builds the peers, and where scratch files and results go.
pub const TARGET: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target");
