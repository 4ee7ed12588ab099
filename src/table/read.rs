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
    builder.byte_order_mark = unmarked.len() < head.len();
    builder.add_rows(unmarked.chain(BufReader::new(text)))?;
    builder.finish()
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
    rows_left: usize,
    byte_order_mark: bool,
    names: Names,
    numbers: Numbers,
    graph: DiGraph<u32, u128>,
    capacities: CapacityList,
    lower_bounds: ScaledList,
}

impl<'a> Builder<'a> {
    fn new(layout: &'a Layout, options: &'a Options) -> Self {
        Self {
            layout,
            options,
            rows_left: MAX_EDGES,
            byte_order_mark: false,
            names: Names::default(),
            numbers: Numbers::new(layout.separator, options.decimal_mark),
            graph: DiGraph::default(),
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
        self.rows_left = self.rows_left.checked_sub(1).ok_or(Cause::TooManyEdges)?;
        self.layout.check_width(row)?;
        let cells = self.layout.needed.map(|position| row.cell(position));
        if let Some(empty) = cells.iter().position(|cell| cell.is_empty()) {
            return Err(Cause::EmptyCell(Column::ALL[empty]));
        }
        let ([from, to, capacity], line) = (cells, row.line());
        let (from, to) = (self.node(from, line)?, self.node(to, line)?);
        let capacity =
            self.numbers.read(capacity, Column::Capacity, line, WrittenCapacity::parse)?;
        if let Some(position) = self.layout.lower {
            self.add_lower_bound(row.cell(position), capacity, line)?;
        }
        for (tail, head) in
            [(from, to), (to, from)].into_iter().take(1 + usize::from(self.options.undirected))
        {
            self.graph.add_edge(tail, head, 0);
            self.capacities.push(capacity, line);
        }
        Ok(())
    }

    fn node(&mut self, cell: &[u8], line: u64) -> Result<NodeIndex, Cause> {
        let node = self.names.intern(cell, line)?;
        if node.index() == self.graph.node_count() {
            self.graph.add_node(node.index() as u32);
            self.byte_order_mark |= std::str::from_utf8(cell).is_err();
        }
        Ok(node)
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

    fn finish(self) -> Result<Table, Error> {
        if self.graph.edge_count() == 0 {
            return Err(Cause::NoRows.at(self.layout.first_line - 1));
        }
        let terminals = self.terminals()?;
        let Self { layout, names, graph, capacities, lower_bounds, byte_order_mark, .. } = self;
        let decimal_mark = self.numbers.finish()?;
        let style = Style { separator: layout.separator, decimal_mark, byte_order_mark };
        let unscaled = Unscaled { graph, terminals, capacities, lower_bounds };
        let (instance, lower_bounds) =
            unscaled.scale().map_err(|misfit| explain(misfit, &names))?;
        Ok(Table { instance, undirected: self.options.undirected, lower_bounds, style, names })
    }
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
    let mut builder = Builder { rows_left: 2, ..Builder::new(&layout, &options) };
    let error = builder.add_rows(text).unwrap_err();
    assert!(matches!(error, Error { line: Some(4), cause: Cause::TooManyEdges }));
}
