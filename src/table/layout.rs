//! Where a table's columns are, and what that makes of each row.

use std::vec::Vec;

use super::direction::DirectionColumn;
use super::error::{Cause, Error};
use super::guess::Guess;
use super::numbers::is_number;
use super::options::{Column, Separator};
use super::rows::{Marker, Row};
use super::thousands::Grouped;

#[derive(Clone)]
pub(super) struct Layout {
    pub(super) separator: Separator,
    /// Every row from this line on is an edge or a comment.
    pub(super) first_line: u64,
    /// The positions of the from and to columns.
    pub(super) ends: [usize; 2],
    /// `None` if every capacity is 1.
    pub(super) capacity: Option<usize>,
    pub(super) lower: Option<usize>,
    pub(super) directions: Vec<DirectionColumn>,
    pub(super) width: usize,
    /// The table is as `--csv` wrote it: names are escaped, and it has no comments or thousands
    /// separators.
    pub(super) is_own_output: bool,
    pub(super) guesses: Vec<Guess>,
}

impl Layout {
    /// The positions of the ends and bounds.
    pub(super) fn columns(&self) -> impl Iterator<Item = (Column, usize)> + use<> {
        let positions = [Some(self.ends[0]), Some(self.ends[1]), self.capacity, self.lower];
        Column::ALL.into_iter().zip(positions).filter_map(|(column, at)| Some((column, at?)))
    }

    /// The same columns, behind one more.
    pub(super) fn shifted(&self) -> Self {
        let mut layout = self.clone();
        let directions = layout.directions.iter_mut().map(|column| &mut column.position);
        let bounds = layout.capacity.iter_mut().chain(&mut layout.lower);
        layout.ends.iter_mut().chain(bounds).chain(directions).for_each(|at| *at += 1);
        layout.width += 1;
        layout
    }

    /// Refuses a row whose cells may have slipped out of their columns.
    #[inline]
    pub(super) fn check_width(&self, row: &Row) -> Result<(), Cause> {
        // Surplus empty cells are harmless, unless a comma in the capacity may have made them.
        let may_be_split = |capacity: usize| {
            self.separator == Separator::Comma
                && row.cell(capacity + 1).first().is_some_and(u8::is_ascii_digit)
        };
        let has_slipped = match self.separator {
            // Blanks cannot show which cell is missing.
            Separator::Space => row.len() != self.width,
            _ => {
                row.len() > self.width
                    && (row.used_len() > self.width || self.capacity.is_some_and(may_be_split))
            }
        };
        if has_slipped {
            return Err(Cause::CellCount { found: row.len(), expected: self.width });
        }
        Ok(())
    }

    pub(super) fn has_ends(&self, row: &Row) -> bool {
        self.ends.iter().all(|&position| !row.cell(position).is_empty())
    }

    pub(super) fn is_edge(&self, row: &Row) -> bool {
        let is_amount = |cell| is_number(cell) || Grouped::parse(cell, None).is_some();
        self.has_ends(row) && self.capacity.is_none_or(|position| is_amount(row.cell(position)))
    }

    /// Between blanks, or with no capacity to check, a sentence may pass for an edge.
    pub(super) fn takes_any_words(&self) -> bool {
        self.separator == Separator::Space || self.capacity.is_none()
    }

    /// Names may start with a marker too, so a row that has one is still an edge if it can be.
    #[inline]
    pub(super) fn is_comment(&self, row: &Row) -> bool {
        match row.marker.filter(|_| !self.is_own_output) {
            None => false,
            Some(Marker::Detached) if self.takes_any_words() => true,
            Some(_) if self.is_edge(row) => false,
            Some(Marker::Detached) => true,
            // With just the table's separators, it is a faulty edge.
            Some(Marker::Attached) => {
                self.separator == Separator::Space || row.len() != self.width || row.is_title()
            }
        }
    }

    /// This tells an edge from a title or a header.
    pub(super) fn shares_a_name(&self, row: &Row, others: &[&Row]) -> bool {
        let names = self.ends.map(|position| row.cell(position));
        others.iter().any(|other| self.ends.iter().any(|&at| names.contains(&other.cell(at))))
    }

    pub(super) fn checked(self, line: u64) -> Result<Self, Error> {
        let directions = self.directions.iter().map(|column| (Column::Direction, column.position));
        let columns: Vec<_> = self.columns().chain(directions).collect();
        for (second, position) in &columns {
            let mut others = self.columns().take_while(|(first, _)| first != second);
            if let Some((first, _)) = others.find(|(_, other)| other == position) {
                return Err(Cause::SharedColumn([first, *second]).at(line));
            }
        }
        Ok(self)
    }
}
