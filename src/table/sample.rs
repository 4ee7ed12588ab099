//! The first rows as one separator splits them, and the layouts that they allow.

use std::string::ToString;
use std::vec::Vec;

use super::direction::{DirectionColumn, calls_graph_undirected};
use super::error::{Cause, Error};
use super::guess::Guess;
use super::header::{self, Header};
use super::index::{allow_for_row_names, has_index, may_hide_index};
use super::layout::Layout;
use super::limits::{SAMPLE_ROWS, SAMPLE_ROWS_WITH_COMMENTS};
use super::numbers::is_number;
use super::options::{Column, Options, Separator};
use super::rows::{Marker, Row, Rows};

/// `None` if the rows are not of this kind, and an error if they are but cannot be read.
type Attempt = Option<Result<Layout, Error>>;

pub(super) struct Sample<'a> {
    pub(super) separator: Separator,
    options: &'a Options,
    rows: Vec<Row>,
    /// What ended the sample early.
    fault: Option<Error>,
}

impl<'a> Sample<'a> {
    pub(super) fn new(
        mut head: &[u8],
        is_whole: bool,
        separator: Separator,
        options: &'a Options,
    ) -> Self {
        let mut sample = Self { separator, options, rows: Vec::new(), fault: None };
        let (mut rows, mut row, mut unmarked) =
            (Rows::new(&mut head, separator), Row::default(), 0);
        while unmarked < SAMPLE_ROWS && sample.rows.len() < SAMPLE_ROWS_WITH_COMMENTS {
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
            unmarked += usize::from(row.marker.is_none());
        }
        sample
    }

    pub(super) fn dimacs_problem_line(&self) -> Option<u64> {
        let is_problem_line = |row: &&Row| {
            row.cell(0).eq_ignore_ascii_case(b"p")
                && row.cell(1).eq_ignore_ascii_case(b"max")
                && is_number(row.cell(2))
                && is_number(row.cell(3))
        };
        self.unmarked().find(is_problem_line).map(|row| row.line)
    }

    fn unmarked(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.marker.is_none())
    }

    pub(super) fn separated_cells(&self) -> usize {
        self.without_remarks().map(|row| row.len() - 1).sum()
    }

    pub(super) fn separated_rows(&self) -> usize {
        self.without_remarks().filter(|row| !row.is_title()).count()
    }

    /// The rows but for those that are most likely comments, whatever the layout.
    fn without_remarks(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.marker != Some(Marker::Detached))
    }

    /// A spreadsheet that saves such a table again changes the case of `true` and `false`, and
    /// may change the numbers' format.
    pub(super) fn as_own_output(&self) -> Attempt {
        let (first, below) =
            self.rows.split_first().filter(|_| self.options.header != Some(false))?;
        let header = Header::new(first, self.options);
        let in_cut = first.cells().position(|cell| cell == b"in_cut")?;
        let is_untouched = below.iter().all(|row| matches!(row.cell(in_cut), b"true" | b"false"));
        if !(header.is_own_output() && header.is_complete() && is_untouched) {
            return None;
        }
        let layout = self.under_header(&header, 0)?;
        Some(layout.map(|layout| Layout { is_own_output: true, ..layout }))
    }

    /// A comment serves as the header only if no other row does.
    pub(super) fn by_header(&self) -> Attempt {
        let rows = self.rows.iter().enumerate().filter(|_| self.options.header != Some(false));
        let (plain, marked): (Vec<_>, Vec<_>) = rows.partition(|(_, row)| row.marker.is_none());
        plain.into_iter().chain(marked).find_map(|(at, row)| {
            let header = Some(Header::new(row, self.options)).filter(Header::is_complete)?;
            self.under_header(&header, at)
        })
    }

    /// The layout under the complete `header`, which is row `at`.
    fn under_header(&self, header: &Header, at: usize) -> Attempt {
        let mut layout = match self.named_layout(header) {
            Ok(layout) => layout,
            Err(cause) => return Some(Err(cause.at(header.row.line))),
        };
        let [above, below] = [&self.rows[..at], &self.rows[at + 1..]]
            .map(|rows| rows.iter().filter(|row| !layout.is_comment(row)).collect::<Vec<_>>());
        // A sentence may happen to hold a header's words, but seldom in the rows' shape.
        let has_shape = |next: &&Row| match (header.row.marker, self.separator) {
            (None, Separator::Space) => (layout.width..=layout.width + 1).contains(&next.len()),
            (None, _) => true,
            (Some(_), _) if layout.takes_any_words() => next.len() == layout.width,
            (Some(_), _) => !next.is_title(),
        };
        // TNTP files quote an older header in the metadata above theirs.
        let mut before_edges = below.iter().take_while(|row| !layout.is_edge(row));
        let is_superseded = before_edges.any(|row| Header::new(row, self.options).is_complete());
        if is_superseded || !below.first().is_none_or(has_shape) {
            return None;
        }
        // With no capacity to tell them apart, `u,v` is an edge if other edges have such nodes.
        let may_be_edge = layout.capacity.is_none()
            && header.row.marker.is_none()
            && !header.names(Column::Capacity)
            && self.options.header.is_none();
        if may_be_edge && [&above, &below].iter().any(|rows| layout.shares_a_name(header.row, rows))
        {
            return None;
        }
        if may_be_edge && !layout.guesses.is_empty() {
            layout.guesses.insert(0, Guess::Header(header.row.line));
        }

        let layout = allow_for_row_names(layout, header.row, &below);
        let is_stray_edge = |row: &&&Row| {
            row.marker != Some(Marker::Detached)
                && layout.is_edge(row)
                && (layout.capacity.is_some() || layout.shares_a_name(row, &below))
        };
        Some(match above.iter().find(is_stray_edge) {
            Some(row) => Err(Cause::EdgeAboveHeader.at(row.line)),
            None => self.finish(layout, header.row.line),
        })
    }

    fn named_layout(&self, header: &Header) -> Result<Layout, Cause> {
        let mut guesses = Vec::new();
        let mut position = |column| header.position(column, &mut guesses);
        Ok(Layout {
            separator: self.separator,
            first_line: header.row.line + 1,
            ends: [position(Column::From)?, position(Column::To)?].map(Option::unwrap_or_default),
            capacity: position(Column::Capacity)?,
            lower: position(Column::Lower)?,
            directions: header.directions(),
            width: header.row.len(),
            is_own_output: false,
            guesses,
        })
    }

    /// The rows from the first with more than one cell, without the comments.
    fn body(&self) -> Vec<&Row> {
        // What is a comment depends on the layout, so a draft of that comes first.
        let unmarked: Vec<_> = self.unmarked().skip_while(|row| row.is_title()).collect();
        let all: Vec<_> = self.rows.iter().collect();
        let draft = self.positional_layout(&unmarked).or_else(|| self.positional_layout(&all));
        let is_comment = |row: &Row| match &draft {
            Some(layout) => layout.is_comment(row),
            None => row.marker == Some(Marker::Detached),
        };
        all.into_iter().filter(|row| !is_comment(row)).skip_while(|row| row.is_title()).collect()
    }

    pub(super) fn by_position(&self) -> Attempt {
        let body = self.body();
        let (&first, below) = body.split_first()?;
        let is_header = self.options.header.unwrap_or_else(|| self.has_foreign_header(&body));
        let rows = if is_header { below } else { &body };
        let mut layout = self.positional_layout(rows)?;
        if !layout.is_edge(rows[0]) || !self.is_convincing(&layout) {
            return None;
        }
        if is_header {
            if self.options.column(Column::Direction).is_none() {
                layout.directions = Header::new(first, self.options).directions();
            }
            if self.options.header.is_none() {
                layout.guesses.push(Guess::Header(first.line));
            }
        }
        let has_rival = |row: &&&Row| is_number(row.cell(2)) && is_number(row.cell(3));
        let is_settled = self.options.column(Column::Capacity).is_some()
            || layout.capacity.is_none()
            || layout.lower.is_some();
        Some(match rows.iter().find(has_rival).filter(|_| !is_settled) {
            Some(row) => Err(Cause::UnclearCapacity.at(row.line)),
            None if may_hide_index(&layout, rows, self.options) => {
                Err(Cause::UnclearIndex.at(first.line))
            }
            None if is_header => self.finish(layout, first.line),
            None => self.without_header(layout, first),
        })
    }

    /// Where one row may pass for an edge by chance, most must.
    fn is_convincing(&self, layout: &Layout) -> bool {
        let edges = self.unmarked().filter(|row| layout.is_edge(row)).count();
        !layout.takes_any_words() || 2 * edges >= self.unmarked().count()
    }

    /// From, to and capacity come first, or right after an index. `None` if there are no `rows`,
    /// or a flag gives a column by anything but a position within them.
    fn positional_layout(&self, rows: &[&Row]) -> Option<Layout> {
        let first = rows.first()?;
        let width = match self.separator {
            Separator::Space => first.len(),
            _ => rows.iter().map(|row| row.len()).max()?,
        };
        let shift = usize::from(has_index(rows));
        let (mut positions, mut guesses) = ([None; 5], Vec::new());
        for column in Column::ALL.into_iter().filter(|&column| !self.options.declines(column)) {
            let at = column as usize;
            if let Some(given) = self.options.column(column) {
                positions[at] = Some(header::position(given).filter(|&given| given < width)?);
            } else if self.options.needed().contains(&column) {
                positions[at] = Some(shift + at);
                guesses.push(Guess::ByPosition(column, shift + at));
            }
        }
        let [from, to, capacity, lower, direction] = positions;
        Some(Layout {
            separator: self.separator,
            first_line: first.line,
            ends: [from?, to?],
            capacity,
            lower,
            directions: Vec::from_iter(direction.map(|at| DirectionColumn::new(at, "", None))),
            width,
            is_own_output: false,
            guesses,
        })
    }

    /// With every column given by position, a header may be in any words.
    fn has_foreign_header(&self, body: &[&Row]) -> bool {
        let ([first, below @ ..], Some(layout)) = (body, self.positional_layout(body)) else {
            return false;
        };
        layout.guesses.is_empty()
            && !layout.is_edge(first)
            && layout.has_ends(first)
            && layout.capacity.is_some_and(|position| !first.cell(position).is_empty())
            && !layout.shares_a_name(first, below)
    }

    /// Given positions settle that the `first` row is an edge, if it has a capacity and does not
    /// number the columns as pandas does.
    fn without_header(&self, mut layout: Layout, first: &Row) -> Result<Layout, Error> {
        let numbers_columns =
            first.cells().enumerate().all(|(at, cell)| cell == at.to_string().as_bytes());
        let is_settled = layout.guesses.is_empty() && layout.capacity.is_some() && !numbers_columns;
        if self.options.header.is_none() && !is_settled {
            layout.guesses.insert(0, Guess::FirstEdge(first.line));
        }
        let title = self.unmarked().next().filter(|row| row.line < first.line);
        let doubtful_title = title.filter(|_| self.options.separator.is_none());
        layout.guesses.extend(doubtful_title.map(|row| Guess::Title(row.line)));
        self.finish(layout, first.line)
    }

    fn finish(&self, mut layout: Layout, line: u64) -> Result<Layout, Error> {
        if !self.options.undirected && self.options.column(Column::Direction).is_none() {
            let comments = self.rows.iter().take_while(|row| row.line < line);
            let mut comments =
                comments.filter(|row| row.marker.is_some() && layout.directions.is_empty());
            let claim = comments.find(|row| calls_graph_undirected(row));
            layout.guesses.extend(claim.map(|row| Guess::Directed(row.line)));
        }
        layout.checked(line)
    }

    /// For a table that fits no layout: why, or the layout under which reading will tell why.
    pub(super) fn explain(mut self) -> Result<Layout, Error> {
        let fault = self.fault.take();
        let body = self.body();
        let rows = &body[usize::from(self.options.header == Some(true) && body.len() > 1)..];
        let headers = body.iter().rev().map(|row| Header::new(row, self.options));
        let Some(header) = headers.max_by_key(Header::named_columns) else {
            let first = self.without_remarks().next();
            let cause = first.map_or(Cause::NoRows.at(1), |row| Cause::NoSeparator.at(row.line));
            return Err(fault.unwrap_or(cause));
        };
        if self.options.header == Some(true) && body.len() == 1 {
            return Err(fault.unwrap_or(Cause::NoRows.at(header.row.line)));
        }
        if !self.options.unit_capacity && body.iter().all(|row| row.len() <= 2) {
            return Err(Cause::NoCapacities.at(body[0].line));
        }
        let is_faulty_edge = |layout: &Layout| {
            let has_no_capacity = layout.capacity.is_none_or(|at| rows[0].cell(at).is_empty());
            self.options.header.is_some()
                || header.named_columns() == 0
                    && (has_no_capacity || layout.shares_a_name(rows[0], &rows[1..]))
        };
        match (self.positional_layout(rows), header.missing_column()) {
            (Some(layout), cause) if cause.is_none() || is_faulty_edge(&layout) => {
                self.without_header(layout, rows[0])
            }
            (_, cause) => Err(cause.unwrap_or(Cause::UnclearCapacity).at(header.row.line)),
        }
    }
}
