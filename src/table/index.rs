//! Recognises a first column that only numbers or labels the rows.

use std::collections::BTreeSet;
use std::str;
use std::string::String;
use std::vec::Vec;

use super::cell::trim;
use super::guess::Guess;
use super::layout::Layout;
use super::numbers::is_number;
use super::options::{Column, Options, Separator};
use super::rows::Row;

fn row_number(row: &Row) -> Option<u64> {
    str::from_utf8(row.cell(0)).ok()?.parse().ok()
}

/// Whether the first cells are rising whole numbers, as a dataframe's index is even when filtered.
fn is_indexed(rows: &[&Row]) -> bool {
    let numbers: Option<Vec<_>> = rows.iter().map(|row| row_number(row)).collect();
    numbers.is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
}

/// Without a header, an index shows by a name where the capacity would be.
pub(super) fn has_index(rows: &[&Row]) -> bool {
    is_indexed(rows) && rows.iter().any(|row| !is_number(row.cell(2)) && is_number(row.cell(3)))
}

/// Where names are numbers it does not show: whether the ends, which the user has left open, could
/// as well be the second and third columns.
pub(super) fn may_hide_index(layout: &Layout, rows: &[&Row], options: &Options) -> bool {
    let are_in = |names: &[String], column: usize| {
        let columns = if options.undirected { [1, 2] } else { [column; 2] };
        let has = |row: &Row, name: &[u8]| columns.iter().any(|&column| row.cell(column) == name);
        names.iter().all(|name| rows.iter().any(|row| has(row, trim(name.as_bytes()))))
    };
    layout.ends == [0, 1]
        && [Column::From, Column::To].iter().all(|&end| options.column(end).is_none())
        && layout.capacity.is_some()
        && layout.columns().all(|(_, position)| position != 2)
        && is_indexed(rows)
        && are_in(&options.sources, 1)
        && are_in(&options.sinks, 2)
}

/// R's `write.table` gives its row names no header cell, so every row is one cell longer than the
/// header. So it is if rows end in a separator, or hold a decimal comma between commas.
pub(super) fn allow_for_row_names(layout: Layout, header: &Row, rows: &[&Row]) -> Layout {
    let shifted = layout.shifted();
    let has_name =
        |row: &&Row| row.len() == shifted.width && (row.is_quoted(0) || row_number(row).is_some());
    let are_distinct =
        rows.iter().map(|row| row.cell(0)).collect::<BTreeSet<_>>().len() == rows.len();
    if !(rows.iter().all(has_name) && are_distinct && rows.iter().any(|row| shifted.is_edge(row))) {
        return layout;
    }
    // R quotes headers, row names and texts, even empty ones, but no numbers.
    let is_quoted_by_r = |row: &&Row| {
        let is_quoted_apart = row_number(row).is_some() && !row.is_quoted(1);
        header.is_quoted(0) && row.is_quoted(0) && (is_quoted_apart || row.is_quoted(layout.width))
    };
    if rows.iter().all(is_quoted_by_r) || !rows.iter().any(|row| layout.is_edge(row)) {
        return shifted;
    }
    if layout.separator == Separator::Comma {
        return layout;
    }
    let fills_last = rows.iter().any(|row| row.used_len() == shifted.width);
    let mut likelier = if fills_last { shifted } else { layout };
    let positions = likelier.columns().map(|(column, at)| Guess::ByPosition(column, at));
    likelier.guesses.extend(positions);
    likelier
}
