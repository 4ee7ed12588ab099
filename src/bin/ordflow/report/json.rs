//! The answer as one JSON object. Numbers are plain decimals, so none is rounded.

use std::io::{self, Write};

use petgraph::graph::{EdgeIndex, NodeIndex};

use super::answer::{Answer, Arc, Width};
use crate::args::Sections;
use crate::model::Name;

pub fn write<C: Width>(
    output: &mut dyn Write,
    answer: &Answer<'_, C>,
    sections: &Sections,
) -> io::Result<()> {
    let arc = |output: &mut dyn Write, edge: EdgeIndex| write_arc(output, &answer.arc(edge));
    let node =
        |output: &mut dyn Write, node: &NodeIndex| write_name(output, answer.model.name(*node));
    write!(output, r#"{{"value":{}"#, answer.value())?;
    if let Some(shortfall) = answer.model.shortfall() {
        write!(output, r#","shortfall":{shortfall}"#)?;
    }
    if sections.flows {
        write_array(output, r#","flows":"#, answer.edges(), arc)?;
    }
    if sections.cut {
        let cut = answer.cut();
        write_array(output, r#","cut":{"arcs":"#, cut.edges.iter().copied(), arc)?;
        if !answer.model.lower_bounds().is_empty() {
            write_array(output, r#","reverse_arcs":"#, cut.reverse_edges.iter().copied(), arc)?;
        }
        write_array(output, r#","source_side":"#, &cut.source_side, node)?;
        write!(output, "}}")?;
    }
    if sections.paths {
        write_array(output, r#","paths":"#, answer.flow.paths(), |output, path| {
            write!(output, r#"{{"amount":{}"#, answer.decimal(path.amount))?;
            write_array(output, r#","nodes":"#, &path.nodes, node)?;
            write_array(output, r#","arcs":"#, path.edges, |output, edge| {
                write!(output, "{}", answer.arc_number(edge))
            })?;
            write!(output, "}}")
        })?;
    }
    if sections.counters {
        let members = answer.counters().map(|(name, count)| format!(r#""{name}":{count}"#));
        write!(output, r#","counters":{{{}}}"#, members.join(","))?;
    }
    writeln!(output, "}}")
}

fn write_arc(output: &mut dyn Write, arc: &Arc<'_>) -> io::Result<()> {
    write!(output, r#"{{"arc":{},"from":"#, arc.number)?;
    write_name(output, arc.from)?;
    write!(output, r#","to":"#)?;
    write_name(output, arc.to)?;
    match arc.capacity.0 {
        Some(capacity) => write!(output, r#","capacity":{capacity}"#)?,
        None => write!(output, r#","capacity":null"#)?,
    }
    if let Some(lower_bound) = arc.lower_bound {
        write!(output, r#","lower":{lower_bound}"#)?;
    }
    write!(output, r#","flow":{}}}"#, arc.flow)
}

fn write_name(output: &mut dyn Write, name: Name<'_>) -> io::Result<()> {
    match name {
        Name::Id(id) => write!(output, "{id}"),
        Name::Text(text) => Ok(serde_json::to_writer(output, text)?),
    }
}

fn write_array<T>(
    output: &mut dyn Write,
    prefix: &str,
    items: impl IntoIterator<Item = T>,
    write_item: impl Fn(&mut dyn Write, T) -> io::Result<()>,
) -> io::Result<()> {
    write!(output, "{prefix}[")?;
    for (position, item) in items.into_iter().enumerate() {
        if position > 0 {
            write!(output, ",")?;
        }
        write_item(output, item)?;
    }
    write!(output, "]")
}
