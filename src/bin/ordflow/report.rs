//! Prints an answer as DIMACS lines or JSON, in the file's own ids and numbers.
//!
//! Both forms are streamed, because the paths together can be far larger than the network.

use std::io::{self, Write};

use num_traits::PrimInt;
use ordflow::dimacs::{self, Decimal, Network};
use petgraph::graph::{EdgeIndex, NodeIndex};

use crate::args::Sections;

pub type Flow<C> = ordflow::Flow<NodeIndex, EdgeIndex, C>;

pub struct Answer<'a, C: PrimInt> {
    pub network: &'a Network,
    pub flow: &'a Flow<C>,
}

/// An arc as the file knows it.
pub struct Arc {
    /// Its position among the file's arcs, from 1, which tells parallel arcs apart.
    pub number: usize,
    pub from: u32,
    pub to: u32,
    pub capacity: Decimal,
    pub flow: Decimal,
}

impl<C: PrimInt + Into<u128>> Answer<'_, C> {
    pub fn value(&self) -> Decimal {
        self.decimal(self.flow.value())
    }

    pub fn arc(&self, edge: EdgeIndex) -> Arc {
        let stored = &self.network.graph().raw_edges()[edge.index()];
        Arc {
            number: edge.index() + 1,
            from: self.id(stored.source()),
            to: self.id(stored.target()),
            capacity: self.network.decimal(stored.weight),
            flow: self.decimal(self.flow.edge_flow(edge)),
        }
    }

    fn id(&self, node: NodeIndex) -> u32 {
        self.network.graph()[node]
    }

    fn decimal(&self, units: C) -> Decimal {
        self.network.decimal(units.into())
    }

    /// The cut's arcs in the file's order, and its source side by rising id.
    pub fn cut(&self) -> (Vec<EdgeIndex>, Vec<u32>) {
        let cut = self.flow.min_cut();
        let mut edges: Vec<_> = cut.edges().collect();
        let mut side: Vec<_> = cut.source_side().map(|node| self.id(node)).collect();
        edges.sort_unstable();
        side.sort_unstable();
        (edges, side)
    }

    fn counters(&self) -> [(&'static str, u64); 3] {
        let counters = self.flow.counters();
        [
            ("saturating_pushes", counters.saturating_pushes),
            ("non_saturating_pushes", counters.non_saturating_pushes),
            ("relabels", counters.relabels),
        ]
    }

    /// What the format has no line for goes in comments, so the output stays a solution file.
    pub fn write_lines(&self, output: &mut dyn Write, sections: &Sections) -> io::Result<()> {
        if sections.flows {
            let edge_flow = |edge| self.flow.edge_flow(edge).into();
            dimacs::write_solution(
                &mut *output,
                self.network,
                self.flow.value().into(),
                edge_flow,
            )?;
        } else {
            writeln!(output, "s {}", self.value())?;
        }
        if sections.cut {
            let (edges, side) = self.cut();
            for arc in edges.into_iter().map(|edge| self.arc(edge)) {
                writeln!(output, "c cut {} {} {}", arc.from, arc.to, arc.capacity)?;
            }
            for id in side {
                writeln!(output, "c source_side {id}")?;
            }
        }
        if sections.paths {
            for path in self.flow.paths() {
                write!(output, "c path {}", self.decimal(path.amount))?;
                for &node in &path.nodes {
                    write!(output, " {}", self.id(node))?;
                }
                writeln!(output)?;
            }
        }
        if sections.counters {
            for (name, count) in self.counters() {
                writeln!(output, "c {name} {count}")?;
            }
        }
        Ok(())
    }

    /// Everything is a fixed key or a plain decimal, so nothing needs escaping or is rounded.
    pub fn write_json(&self, output: &mut dyn Write, sections: &Sections) -> io::Result<()> {
        let write_arc = |output: &mut dyn Write, edge| {
            let Arc { number, from, to, capacity, flow } = self.arc(edge);
            write!(
                output,
                r#"{{"arc":{number},"from":{from},"to":{to},"capacity":{capacity},"flow":{flow}}}"#
            )
        };
        write!(output, r#"{{"value":{}"#, self.value())?;
        if sections.flows {
            write_array(output, r#","flows":"#, self.network.graph().edge_indices(), write_arc)?;
        }
        if sections.cut {
            let (edges, side) = self.cut();
            write_array(output, r#","cut":{"arcs":"#, edges, write_arc)?;
            write_array(output, r#","source_side":"#, side, write_number)?;
            write!(output, "}}")?;
        }
        if sections.paths {
            write_array(output, r#","paths":"#, self.flow.paths(), |output, path| {
                write!(output, r#"{{"amount":{}"#, self.decimal(path.amount))?;
                let ids = path.nodes.iter().map(|&node| self.id(node));
                write_array(output, r#","nodes":"#, ids, write_number)?;
                let numbers = path.edges.iter().map(|edge| edge.index() + 1);
                write_array(output, r#","arcs":"#, numbers, write_number)?;
                write!(output, "}}")
            })?;
        }
        if sections.counters {
            let members = self.counters().map(|(name, count)| format!(r#""{name}":{count}"#));
            write!(output, r#","counters":{{{}}}"#, members.join(","))?;
        }
        writeln!(output, "}}")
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

fn write_number(output: &mut dyn Write, number: impl std::fmt::Display) -> io::Result<()> {
    write!(output, "{number}")
}
