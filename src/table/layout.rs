//! Works out from the first rows how a table is laid out.

use std::str;
use std::vec::Vec;

use super::error::{Cause, Error};
use super::header::{self, Header};
use super::limits::SAMPLE_ROWS;
use super::numbers::is_number;
use super::options::{Column, Options, Separator};
use super::rows::{Row, Rows};

pub(super) struct Layout {
    pub(super) separator: Separator,
    /// Every row from this line on is an edge.
    pub(super) first_line: u64,
    /// The positions of the from, to and capacity columns.
    pub(super) needed: [usize; 3],
    pub(super) lower: Option<usize>,
    width: usize,
}

impl Layout {
    /// `head` is the start of the text; `is_whole` if it is all of it.
    pub(super) fn detect(head: &[u8], is_whole: bool, options: &Options) -> Result<Self, Error> {
        let separators = Separator::ALL.into_iter();
        let samples: Vec<_> = separators
            .filter(|&separator| options.separator.is_none_or(|given| given == separator))
            .map(|separator| Sample::new(head, is_whole, separator, options))
            .collect();
        // A header is the better evidence, under whichever separator.
        for attempt in [Sample::by_header, Sample::by_position] {
            let mut found = samples.iter().filter_map(attempt);
            match (found.next(), found.next()) {
                (Some(layout), None) => return layout,
                (Some(first), Some(second)) => {
                    let line = first?.first_line.max(second?.first_line);
                    return Err(Cause::UnclearSeparator.at(line));
                }
                (None, _) => {}
            }
        }
        let likeliest = samples.into_iter().rev().max_by_key(Sample::separated_cells);
        likeliest.map_or(Err(Cause::NoRows.at(1)), Sample::explain)
    }

    /// Refuses a row whose cells may have slipped out of their columns.
    #[inline]
    pub(super) fn check_width(&self, row: &Row) -> Result<(), Cause> {
        // Surplus empty cells are harmless, unless a comma in the capacity may have made them.
        let may_be_split = || {
            self.separator == Separator::Comma
                && row.cell(self.needed[2] + 1).first().is_some_and(u8::is_ascii_digit)
        };
        if row.len() > self.width && (row.used_len() > self.width || may_be_split()) {
            return Err(Cause::TooManyCells { found: row.len(), expected: self.width });
        }
        Ok(())
    }

    fn is_edge(&self, row: &Row) -> bool {
        let [from, to, capacity] = self.needed.map(|position| row.cell(position));
        !from.is_empty() && !to.is_empty() && is_number(capacity)
    }

    /// This tells an edge with a faulty capacity from a header in unknown words.
    fn shares_a_name(&self, row: &Row, others: &[Row]) -> bool {
        let [from, to, _] = self.needed;
        let names = [row.cell(from), row.cell(to)];
        others.iter().any(|other| [from, to].iter().any(|&at| names.contains(&other.cell(at))))
    }

    fn checked(self, line: u64) -> Result<Self, Error> {
        let positions: Vec<_> = self.needed.into_iter().chain(self.lower).collect();
        for (second, position) in positions.iter().enumerate() {
            if let Some(first) = positions[..second].iter().position(|other| other == position) {
                return Err(Cause::SharedColumn([first, second].map(|at| Column::ALL[at])).at(line));
            }
        }
        Ok(self)
    }
}

/// The first rows, as one separator splits them.
struct Sample<'a> {
    separator: Separator,
    options: &'a Options,
    rows: Vec<Row>,
    /// What ended the sample early.
    fault: Option<Error>,
}

impl<'a> Sample<'a> {
    fn new(head: &[u8], is_whole: bool, separator: Separator, options: &'a Options) -> Self {
        let mut sample = Self { separator, options, rows: Vec::new(), fault: None };
        let (mut rows, mut row) = (Rows::new(head, separator), Row::default());
        while sample.rows.len() < SAMPLE_ROWS {
            match rows.advance(&mut row) {
                Ok(true) => sample.rows.push(row.clone()),
                end => {
                    sample.fault = end.err();
                    if !is_whole && sample.fault.is_none() {
                        // The last row may be incomplete.
                        sample.rows.pop();
                    }
                    break;
                }
            }
        }
        sample
    }

    fn by_header(&self) -> Option<Result<Layout, Error>> {
        let mut headers = self.rows.iter().map(|row| Header::new(row, self.options)).enumerate();
        let (at, header) = headers.find(|(_, header)| header.is_complete())?;
        Some(self.under_header(&header, &self.rows[..at], &self.rows[at + 1..]))
    }

    fn under_header(&self, header: &Header, above: &[Row], below: &[Row]) -> Result<Layout, Error> {
        let line = header.row.line();
        // R's `write.table` gives its row numbers no header cell. Between commas, the extra cell
        // could also come from a decimal comma.
        let is_longer =
            |row: &Row| row.len() == header.row.len() + 1 && row.used_len() == row.len();
        let has_bare_index =
            self.separator != Separator::Comma && is_indexed(below) && below.iter().all(is_longer);
        let shift = usize::from(has_bare_index);
        let positions = header.positions().map_err(|cause| cause.at(line))?;
        let [from, to, capacity, lower] = positions.map(|position| Some(position? + shift));
        let layout = Layout {
            separator: self.separator,
            first_line: line + 1,
            needed: [from, to, capacity].map(Option::unwrap_or_default),
            lower,
            width: header.row.len() + shift,
        };
        match above.iter().find(|row| layout.is_edge(row)) {
            Some(row) => Err(Cause::EdgeAboveHeader.at(row.line())),
            None => layout.checked(line),
        }
    }

    /// The rows from the first with more than one cell.
    fn below_titles(&self) -> &[Row] {
        &self.rows[self.rows.iter().take_while(|row| row.is_title()).count()..]
    }

    fn by_position(&self) -> Option<Result<Layout, Error>> {
        let rows = self.below_titles();
        let (first, mut layout) = (rows.first()?, self.positional_layout(rows)?);
        if !layout.is_edge(first) {
            if !self.is_foreign_header(&layout, first, &rows[1..]) {
                return None;
            }
            layout.first_line += 1;
        }
        let has_rival = |row: &&Row| is_number(row.cell(2)) && is_number(row.cell(3));
        let is_settled = self.options.column(Column::Capacity).is_some() || layout.lower.is_some();
        Some(match rows.iter().find(has_rival).filter(|_| !is_settled) {
            Some(row) => Err(Cause::UnclearCapacity.at(row.line())),
            None => layout.checked(first.line()),
        })
    }

    /// From, to and capacity come first, or right after an index. `None` if a flag gives a column
    /// by anything but a position within the rows.
    fn positional_layout(&self, rows: &[Row]) -> Option<Layout> {
        let width = rows.iter().map(Row::len).max()?;
        let is_shifted = |row: &Row| !is_number(row.cell(2)) && is_number(row.cell(3));
        let shift = usize::from(is_indexed(rows) && rows.iter().any(is_shifted));
        let mut positions = [Some(shift), Some(shift + 1), Some(shift + 2), None];
        for (position, given) in positions.iter_mut().zip(&self.options.columns) {
            if let Some(given) = given {
                *position = Some(header::position(given).filter(|&at| at < width)?);
            }
        }
        let [from, to, capacity, lower] = positions;
        let (first_line, needed) = (rows[0].line(), [from?, to?, capacity?]);
        Some(Layout { separator: self.separator, first_line, needed, lower, width })
    }

    /// With every column given by position, a header may be in any words.
    fn is_foreign_header(&self, layout: &Layout, row: &Row, below: &[Row]) -> bool {
        self.options.columns[..3].iter().all(Option::is_some)
            && layout.needed.iter().all(|&position| !row.cell(position).is_empty())
            && below.first().is_some_and(|next| layout.is_edge(next))
            && !layout.shares_a_name(row, below)
    }

    fn separated_cells(&self) -> usize {
        self.rows.iter().map(|row| row.len() - 1).sum()
    }

    /// For a table that fits no layout: why, or the layout under which reading will tell why.
    fn explain(mut self) -> Result<Layout, Error> {
        let is_problem_line = |row: &&Row| {
            row.cell(0).get(..6).is_some_and(|start| start.eq_ignore_ascii_case(b"p max "))
        };
        if let Some(row) = self.rows.iter().find(is_problem_line) {
            return Err(Cause::DimacsFile.at(row.line()));
        }
        if let Some(fault) = self.fault.take().filter(|_| self.below_titles().is_empty()) {
            return Err(fault);
        }
        let rows = self.below_titles();
        let headers = rows.iter().rev().map(|row| Header::new(row, self.options));
        let Some(header) = headers.max_by_key(Header::named_columns) else {
            let first = self.rows.first();
            return Err(first.map_or(Cause::NoRows.at(1), |row| Cause::NoSeparator.at(row.line())));
        };
        let is_faulty_edge = |layout: &Layout| {
            let has_no_capacity = rows[0].cell(layout.needed[2]).is_empty();
            header.named_columns() == 0
                && (has_no_capacity || layout.shares_a_name(&rows[0], &rows[1..]))
        };
        match (self.positional_layout(rows), header.missing_column()) {
            (Some(layout), _) if is_faulty_edge(&layout) => layout.checked(rows[0].line()),
            (_, Some(cause)) => Err(cause.at(header.row.line())),
            (Some(layout), None) => layout.checked(rows[0].line()),
            (None, None) => Err(Cause::UnclearCapacity.at(header.row.line())),
        }
    }
}

/// Whether the first cells are rising whole numbers, as a dataframe's index is even when filtered.
fn is_indexed(rows: &[Row]) -> bool {
    let index = |row: &Row| str::from_utf8(row.cell(0)).ok()?.parse::<u64>().ok();
    let indices: Option<Vec<_>> = rows.iter().map(index).collect();
    indices.is_some_and(|indices| !indices.is_empty() && indices.is_sorted_by(|a, b| a < b))
}
