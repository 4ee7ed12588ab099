//! Keeps a name from being run by a spreadsheet, reversibly.

use std::borrow::Cow;
use std::format;

/// What makes a spreadsheet take a cell for a formula, in full width too.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// A name that already has apostrophes in that place gets one more, so that none is lost.
fn needs_apostrophe(name: &str) -> bool {
    name.trim_start_matches('\'').starts_with(FORMULA_STARTS)
}

/// The name as a cell that a spreadsheet shows as text.
pub fn escape_formula(name: &str) -> Cow<'_, str> {
    if needs_apostrophe(name) { format!("'{name}").into() } else { name.into() }
}

pub(super) fn unescape_formula(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| needs_apostrophe(name)).unwrap_or(cell)
}
