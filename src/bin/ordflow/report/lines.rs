//! The answer as DIMACS lines.

use std::io::{self, Write};

use super::answer::{Answer, Arc, Width};
use crate::args::Sections;

/// What the format has no line for goes in comments, so the output stays a solution file.
pub fn write<C: Width>(
    output: &mut dyn Write,
    answer: &Answer<'_, C>,
    sections: &Sections,
) -> io::Result<()> {
    writeln!(output, "s {}", answer.value())?;
    if let Some(shortfall) = answer.model.shortfall() {
        writeln!(output, "c shortfall {shortfall}")?;
    }
    if sections.flows {
        for Arc { from, to, flow, .. } in answer.edges().map(|edge| answer.arc(edge)) {
            writeln!(output, "f {from} {to} {flow}")?;
        }
    }
    if sections.cut {
        write_cut(output, answer)?;
    }
    if sections.paths {
        for path in answer.flow.paths() {
            write!(output, "c path {}", answer.decimal(path.amount))?;
            for &node in &path.nodes {
                write!(output, " {}", answer.model.name(node))?;
            }
            writeln!(output)?;
        }
    }
    if sections.counters {
        for (name, count) in answer.counters() {
            writeln!(output, "c {name} {count}")?;
        }
    }
    Ok(())
}

fn write_cut<C: Width>(output: &mut dyn Write, answer: &Answer<'_, C>) -> io::Result<()> {
    let cut = answer.cut();
    for Arc { from, to, capacity, .. } in cut.edges.iter().map(|&edge| answer.arc(edge)) {
        writeln!(output, "c cut {from} {to} {capacity}")?;
    }
    for arc in cut.reverse_edges.iter().map(|&edge| answer.arc(edge)) {
        writeln!(
            output,
            "c reverse {} {} {}",
            arc.from,
            arc.to,
            arc.lower_bound.unwrap_or_default()
        )?;
    }
    for &node in &cut.source_side {
        writeln!(output, "c source_side {}", answer.model.name(node))?;
    }
    Ok(())
}
