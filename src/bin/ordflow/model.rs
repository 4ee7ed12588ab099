//! A problem file, DIMACS or table, and what the user must be told about its reading.

use std::fmt;

use ordflow::dimacs::{self, Decimal, ErrorKind, Instance};
use ordflow::table::{self, Table};
use petgraph::graph::{EdgeIndex, NodeIndex};

use crate::failure::{Failure, tell};
use crate::input::Input;

const UNTERMINATED: &str = "no newline after the last capacity, so the file may be cut off";
const ROUNDED: &str = "with a number this fine, the exact answer needs more than 128 bits";

pub struct Model<'a> {
    pub file: &'a Input,
    content: Content,
}

enum Content {
    Dimacs(Box<Instance>),
    Table(Box<Table>),
}

/// A node as the file knows it.
#[derive(Clone, Copy)]
pub enum Name<'a> {
    Id(u32),
    Text(&'a str),
}

/// One word of a line: a name that would not be is written as a JSON string.
impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Id(id) => id.fmt(f),
            Self::Text(text)
                if text.contains(|c: char| c.is_whitespace() || c.is_control() || c == '"') =>
            {
                serde_json::Value::from(text).fmt(f)
            }
            Self::Text(text) => f.write_str(text),
        }
    }
}

impl<'a> Model<'a> {
    /// The file is a table if there are `table_options`.
    pub fn read(
        file: &'a Input,
        table_options: Option<table::Options>,
        strict: bool,
    ) -> Result<Self, Failure> {
        let content = match table_options {
            Some(options) => {
                Content::Table(file.read(|mut text| table::read(&mut text, &options))?.into())
            }
            None => Content::Dimacs(
                file.read(|text| dimacs::read_instance(text).map_err(mention_tables))?.into(),
            ),
        };
        let model = Self { file, content };
        if let Some(line) = model.instance().unterminated_line().filter(|_| strict) {
            return Err(Failure::file(file, format!("line {line}: {UNTERMINATED}")));
        }
        model.warn_of_guesses();
        model.report_rounding(strict)?;
        model.warn_of_doubtful_names();
        Ok(model)
    }

    pub fn instance(&self) -> &Instance {
        match &self.content {
            Content::Dimacs(instance) => instance,
            Content::Table(table) => &table.instance,
        }
    }

    pub fn table(&self) -> Option<&Table> {
        match &self.content {
            Content::Dimacs(_) => None,
            Content::Table(table) => Some(table),
        }
    }

    pub fn name(&self, node: NodeIndex) -> Name<'_> {
        match &self.content {
            Content::Dimacs(instance) => Name::Id(instance.graph()[node]),
            Content::Table(table) => Name::Text(table.name(node)),
        }
    }

    /// By edge index, or empty.
    pub fn lower_bounds(&self) -> &[u128] {
        self.table().map_or(&[], |table| &table.lower_bounds)
    }

    /// The second edge of each undirected row, in order. It follows the edge as written.
    pub fn reversed_edges(&self) -> &[EdgeIndex] {
        self.table().map_or(&[], |table| &table.reversed_edges)
    }

    /// How far the true maximum may lie above the value, unless that is exact.
    pub fn shortfall(&self) -> Option<Decimal> {
        Some(self.instance().rounding()?.shortfall).filter(|shortfall| shortfall.units() > 0)
    }

    /// Warns if the last capacity may have lost digits and that arc `limits_flow`.
    pub fn warn_if_cut_off(&self, limits_flow: impl FnOnce(EdgeIndex) -> bool) {
        let Some(line) = self.instance().unterminated_line() else {
            return;
        };
        if self.instance().graph().edge_indices().next_back().is_some_and(limits_flow) {
            self.warn(line, format_args!("{UNTERMINATED}; the answer relies on that number"));
        }
    }

    fn report_rounding(&self, strict: bool) -> Result<(), Failure> {
        let Some((rounding, shortfall)) = self.instance().rounding().zip(self.shortfall()) else {
            return Ok(());
        };
        let line = rounding.line;
        if strict {
            let cause =
                format!("line {line}: {ROUNDED}; it would be rounded down by at most {shortfall}");
            return Err(Failure::file(self.file, cause));
        }
        self.warn(line, format_args!("{ROUNDED}; it is rounded down by at most {shortfall}"));
        Ok(())
    }

    fn warn_of_guesses(&self) {
        let guesses = self.table().map_or(&[][..], |table| &table.guesses);
        if !guesses.is_empty() {
            let taken = guesses.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
            let file = self.file;
            tell(format_args!("{file}: warning: took {taken}; the brackets say how to override"));
        }
    }

    fn warn_of_doubtful_names(&self) {
        let Some(table) = self.table() else { return };
        if let Some((node, line)) = table.guessed_name() {
            let name = table.name(node);
            self.warn(line, format_args!("{name:?} is not UTF-8, and is read as Windows-1252"));
        }
        if let Some(table::Lookalikes { nodes, line }) = table.lookalikes() {
            let [first, second] = nodes.map(|node| table.name(node));
            self.warn(
                line,
                format_args!("{second:?} looks like {first:?}, but is read as another node"),
            );
        }
    }

    fn warn(&self, line: u64, message: fmt::Arguments<'_>) {
        tell(format_args!("{}: line {line}: warning: {message}", self.file));
    }
}

/// A file that does not open as DIMACS is most likely a table given without its terminals.
fn mention_tables(error: dimacs::Error) -> String {
    match error.kind() {
        ErrorKind::UnexpectedLine { expected, .. } if expected.starts_with("`p ") => format!(
            "{error}; a table of edges is read by `solve` with --source NAME and --sink NAME"
        ),
        _ => error.to_string(),
    }
}
