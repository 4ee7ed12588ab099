//! The limits that the readers enforce and their messages quote.

/// Room for any `f64` in scientific notation, while a printed number stays short.
pub(super) const MAX_PLACES: u16 = 1000;

/// The size of the line buffer, which holds a line and its terminator.
pub(super) const LINE_LIMIT: usize = 1 << 16;

/// The solver takes no more, so a file that declares more need not be read to be refused.
pub(super) const MAX_SOLVABLE_ARCS: u32 = (1 << 31) - 1;
