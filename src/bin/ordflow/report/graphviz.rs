//! Draws a flow and its minimum cut.

use std::fmt::{self, Write as _};
use std::io::{self, Write};

use super::answer::{Answer, Arc, Width};
use crate::model::Name;

/// Arcs read `flow/capacity`. Those in the cut are red, idle ones grey, and the source side is
/// shaded.
pub fn write<C: Width>(output: &mut dyn Write, answer: &Answer<'_, C>) -> io::Result<()> {
    let (model, instance) = (answer.model, answer.model.instance());
    // A circle round a name would be as tall as the name is long.
    let [shape, terminal_shape] = match model.table() {
        Some(_) => ["shape=ellipse", "peripheries=2"],
        None => ["shape=circle", "shape=doublecircle"],
    };
    writeln!(output, "digraph flow {{")?;
    writeln!(output, "  rankdir=LR;")?;
    writeln!(output, "  label=\"maximum flow {}\";", answer.value())?;
    writeln!(output, "  node [{shape}];")?;
    for (terminals, role) in [(instance.sources(), "source"), (instance.sinks(), "sink")] {
        for &node in terminals {
            writeln!(output, "  {} [{terminal_shape}, xlabel=\"{role}\"];", Id(model.name(node)))?;
        }
    }
    for &node in &answer.cut().source_side {
        writeln!(output, "  {} [style=filled, fillcolor=lightblue];", Id(model.name(node)))?;
    }
    for edge in answer.edges() {
        let Arc { from, to, capacity, flow, is_directed, .. } = answer.arc(edge);
        let style = if answer.is_in_cut(edge) {
            ", color=red, fontcolor=red, penwidth=2.5"
        } else if flow.units() == 0 {
            ", color=gray, fontcolor=gray"
        } else {
            ""
        };
        let arrow = if !is_directed && flow.units() == 0 { ", dir=none" } else { "" };
        let (from, to) = (Id(from), Id(to));
        writeln!(output, "  {from} -> {to} [label=\"{flow}/{capacity}\"{style}{arrow}];")?;
    }
    writeln!(output, "}}")
}

/// A node's id, which Graphviz also shows as its label.
struct Id<'a>(Name<'a>);

impl fmt::Display for Id<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Name::Text(text) = self.0 else {
            return self.0.fmt(f);
        };
        f.write_char('"')?;
        for (at, character) in text.char_indices() {
            match character {
                '"' | '\\' => write!(f, "\\{character}"),
                '\n' => f.write_str("\\n"),
                // Labels expand entities, and ids that start with `%` are Graphviz's own.
                '&' => f.write_str("&amp;"),
                '%' if at == 0 => f.write_str("&#37;"),
                // SVG cannot hold these, so they are shown by their code.
                _ if character.is_control() => write!(f, "&lt;{:02x}>", u32::from(character)),
                _ => f.write_char(character),
            }?;
        }
        f.write_char('"')
    }
}
