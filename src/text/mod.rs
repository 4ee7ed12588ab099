//! Encodings, lines and exact decimals: what every file format needs, and none owns.

pub(crate) mod capacity;
pub(crate) mod decimal;
pub(crate) mod encoding;
pub(crate) mod fault;
pub(crate) mod lines;
pub(crate) mod number;
pub(crate) mod scaled_list;
