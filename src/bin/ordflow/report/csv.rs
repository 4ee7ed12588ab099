//! The edges as a table again, with their flows.

use std::io::{self, Write};

use ordflow::table::{DecimalMark, Separator, Style, escape_formula};

use super::answer::{Answer, Width};
use crate::model::Name;

const PLAIN: Style = Style {
    separator: Separator::Comma,
    decimal_mark: DecimalMark::Point,
    byte_order_mark: false,
    has_directions: false,
};

/// Rows keep their order and their ends, so the flow of an undirected one is negative if it runs
/// backwards.
pub fn write<C: Width>(output: &mut dyn Write, answer: &Answer<'_, C>) -> io::Result<()> {
    let style = answer.model.table().map_or(PLAIN, |table| table.style);
    if style.byte_order_mark {
        write!(output, "\u{feff}")?;
    }
    let number = |text: String| match style.decimal_mark {
        DecimalMark::Point => text,
        DecimalMark::Comma => text.replace('.', ","),
    };
    // Spreadsheets do not split at spaces.
    let separator = match (style.separator, style.decimal_mark) {
        (Separator::Space, DecimalMark::Point) => Separator::Comma,
        (Separator::Space, DecimalMark::Comma) => Separator::Semicolon,
        (separator, _) => separator,
    };
    let mut writer = csv::WriterBuilder::new().delimiter(separator as u8).from_writer(output);
    let lower = (!answer.model.lower_bounds().is_empty()).then_some("lower");
    let header = ["from", "to", "capacity"].into_iter().chain(lower).chain(["flow", "in_cut"]);
    writer
        .write_record(header.chain(style.has_directions.then_some("directed")))
        .map_err(into_io)?;
    for edge in answer.edges() {
        let arc = answer.arc(edge);
        let (from, to, sign) =
            if arc.is_reversed { (arc.to, arc.from, "-") } else { (arc.from, arc.to, "") };
        let cells = [as_text(from), as_text(to), number(arc.capacity.to_string())]
            .into_iter()
            .chain(arc.lower_bound.map(|bound| number(bound.to_string())))
            .chain([number(format!("{sign}{}", arc.flow)), answer.is_in_cut(edge).to_string()])
            .chain(style.has_directions.then(|| arc.is_directed.to_string()));
        writer.write_record(cells).map_err(into_io)?;
    }
    writer.flush()
}

fn as_text(name: Name<'_>) -> String {
    match name {
        Name::Id(id) => id.to_string(),
        Name::Text(text) => escape_formula(text).into_owned(),
    }
}

/// The crate's own conversion would hide that a pipe was closed.
fn into_io(error: csv::Error) -> io::Error {
    match error.kind() {
        csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
        _ => error.into(),
    }
}
