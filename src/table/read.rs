//! Reads the rows of a table into a network.

use std::io::{self, BufRead, BufReader, Read};
use std::string::String;
use std::vec::Vec;

use petgraph::graph::{DiGraph, NodeIndex};

use super::error::{Cause, Error};
use super::layout::Layout;
use super::limits::{MAX_EDGES, SAMPLE_BYTES};
use super::names::{Lookalikes, Names};
use super::numbers::Numbers;
use super::options::{Column, DecimalMark, Options, Separator};
use super::rows::{Row, Rows};
use crate::dimacs::capacity::WrittenCapacity;
use crate::dimacs::decimal::Decimal;
use crate::dimacs::encoding::Decoder;
use crate::dimacs::error::ErrorKind;
use crate::dimacs::instance::{Instance, Terminals};
use crate::dimacs::number::parse_decimal;
use crate::dimacs::scale::{CapacityList, Misfit, Unscaled};
use crate::dimacs::scaled_list::ScaledList;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A table's network.
pub struct Table {
    /// Its edges are the rows in order. If `undirected`, each row is two edges: as written, then
    /// reversed.
    pub instance: Instance,
    pub undirected: bool,
    /// By edge index, on the instance's scale; empty if there is no such column.
    pub lower_bounds: Vec<u128>,
    pub style: Style,
    names: Names,
}

/// How to write CSV for the program that saved the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub separator: Separator,
    pub decimal_mark: DecimalMark,
    /// The table had a mark or was not UTF-8, so its program may need one to recognise UTF-8.
    pub byte_order_mark: bool,
}

impl Table {
    pub fn name(&self, node: NodeIndex) -> &str {
        self.names.get(node)
    }

    /// The first node whose name was not UTF-8, and its line. Nothing shows whether Windows-1252,
    /// as which it was read, is the right code page.
    pub fn guessed_name(&self) -> Option<(NodeIndex, u64)> {
        self.names.first_guessed
    }

    /// The first pair of nodes whose names differ only in case, spacing and the like.
    pub fn lookalikes(&self) -> Option<Lookalikes> {
        self.names.lookalikes()
    }
}

/// Reads a table in one pass, in time and memory linear in its size. `input` needs no buffering.
pub fn read(input: &mut dyn Read, options: &Options) -> Result<Table, Error> {
    let mut text = Decoder::new(input).map_err(|kind| Cause::Input(kind).at(1))?;
    let head = read_head(&mut text)?;
    let unmarked = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&head);
    let layout = Layout::detect(unmarked, head.len() < SAMPLE_BYTES, options)?;

    let mut builder = Builder::new(&layout, options);
    builder.add_rows(unmarked.chain(BufReader::new(text)))?;
    builder.finish(unmarked.len() < head.len())
}

fn read_head(text: impl Read) -> Result<Vec<u8>, Error> {
    let mut head = Vec::new();
    let refuse = |head: &[u8], cause: io::Error| {
        let count = |end| head.iter().filter(|&&byte| byte == end).count() as u64;
        Cause::Input(ErrorKind::Io(cause)).at(1 + count(b'\n').max(count(b'\r')))
    };
    text.take(SAMPLE_BYTES as u64).read_to_end(&mut head).map_err(|cause| refuse(&head, cause))?;
    Ok(head)
}

struct Builder<'a> {
    layout: &'a Layout,
    options: &'a Options,
    most_rows: usize,
    names: Names,
    numbers: Numbers,
    /// By row.
    ends: Vec<[NodeIndex; 2]>,
    capacities: CapacityList,
    lower_bounds: ScaledList,
}

impl<'a> Builder<'a> {
    fn new(layout: &'a Layout, options: &'a Options) -> Self {
        Self {
            layout,
            options,
            most_rows: MAX_EDGES,
            names: Names::default(),
            numbers: Numbers::new(layout.separator, options.decimal_mark),
            ends: Vec::new(),
            capacities: CapacityList::default(),
            lower_bounds: ScaledList::default(),
        }
    }

    fn add_rows(&mut self, text: impl BufRead) -> Result<(), Error> {
        let (mut rows, mut row) = (Rows::new(text, self.layout.separator), Row::default());
        while rows.advance(&mut row)? {
            if row.line() >= self.layout.first_line {
                self.add_row(&row).map_err(|cause| cause.at(row.line()))?;
            }
        }
        Ok(())
    }

    fn add_row(&mut self, row: &Row) -> Result<(), Cause> {
        if self.ends.len() == self.most_rows {
            return Err(Cause::TooManyEdges);
        }
        self.layout.check_width(row)?;
        let cells = self.layout.needed.map(|position| row.cell(position));
        if let Some(empty) = cells.iter().position(|cell| cell.is_empty()) {
            return Err(Cause::EmptyCell(Column::ALL[empty]));
        }
        let ([from, to, capacity], line) = (cells, row.line());
        self.ends.push([self.names.intern(from, line)?, self.names.intern(to, line)?]);
        let capacity =
            self.numbers.read(capacity, Column::Capacity, line, WrittenCapacity::parse)?;
        if let Some(position) = self.layout.lower {
            self.add_lower_bound(row.cell(position), capacity, line)?;
        }
        self.capacities.push(capacity, line);
        if self.options.undirected {
            self.capacities.push(capacity, line);
        }
        Ok(())
    }

    fn add_lower_bound(
        &mut self,
        cell: &[u8],
        capacity: WrittenCapacity,
        line: u64,
    ) -> Result<(), Cause> {
        let bound = match cell {
            [] => Decimal::default(),
            _ => self.numbers.read(cell, Column::Lower, line, parse_decimal)?,
        };
        if self.options.undirected {
            return if bound.units() == 0 { Ok(()) } else { Err(Cause::UndirectedLowerBound) };
        }
        if bound.units() > capacity.bounds(bound.places()).floor {
            return Err(Cause::LowerAboveCapacity);
        }
        self.lower_bounds.push(bound).map_err(|kind| Cause::Number(Column::Lower, kind))
    }

    fn terminals(&self) -> Result<Terminals, Cause> {
        let sources = self.names.find_all(&self.options.sources)?;
        let sinks = self.names.find_all(&self.options.sinks)?;
        if sources.is_empty() || sinks.is_empty() {
            return Err(Cause::NoTerminal);
        }
        match sources.iter().find(|source| sinks.binary_search(source).is_ok()) {
            Some(&both) => Err(Cause::SourceIsSink(self.names.get(both).into())),
            None => Ok(Terminals { sources, sinks }),
        }
    }

    fn finish(self, is_marked: bool) -> Result<Table, Error> {
        if self.ends.is_empty() {
            return Err(Cause::NoRows.at(self.layout.first_line - 1));
        }
        let terminals = self.terminals()?;
        let Self { layout, names, capacities, lower_bounds, .. } = self;
        let undirected = self.options.undirected;
        let graph = graph_of(names.len(), self.ends, undirected);
        let byte_order_mark = is_marked || names.first_guessed.is_some();
        let decimal_mark = self.numbers.finish()?;
        let style = Style { separator: layout.separator, decimal_mark, byte_order_mark };
        let unscaled = Unscaled { graph, terminals, capacities, lower_bounds };
        let (instance, lower_bounds) =
            unscaled.scale().map_err(|misfit| explain(misfit, &names))?;
        Ok(Table { instance, undirected, lower_bounds, style, names })
    }
}

fn graph_of(nodes: usize, ends: Vec<[NodeIndex; 2]>, undirected: bool) -> DiGraph<u32, u128> {
    let mut graph = DiGraph::with_capacity(nodes, ends.len() << usize::from(undirected));
    for index in 0..nodes {
        graph.add_node(index as u32);
    }
    for [from, to] in ends {
        graph.add_edge(from, to, 0);
        if undirected {
            graph.add_edge(to, from, 0);
        }
    }
    graph
}

fn explain(misfit: Misfit, names: &Names) -> Cause {
    match misfit {
        Misfit::Unlimited(path) => {
            let name = |index: u32| String::from(names.get(index.into()));
            Cause::UnlimitedFlow(path.into_iter().map(name).collect())
        }
        Misfit::FlowTooLarge => Cause::FlowTooLarge,
        Misfit::BoundsTooTight => Cause::BoundsTooTight,
        Misfit::NetworkTooLarge => Cause::TooManyEdges,
    }
}

#[test]
fn the_first_edge_past_the_limit_ends_the_reading() {
    let (text, options) = (&b"a,b,1\n\nb,c,1\nc,d,1\nnot read\n"[..], Options::default());
    let layout = Layout::detect(text, true, &options).unwrap();
    let mut builder = Builder { most_rows: 2, ..Builder::new(&layout, &options) };
    let error = builder.add_rows(text).unwrap_err();
    assert!(matches!(error, Error { line: Some(4), cause: Cause::TooManyEdges }));
}
