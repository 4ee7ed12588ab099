//! Reads the rows of a table into a network.

use std::hint::black_box;
use std::io::{self, Read};
use std::string::String;
use std::vec;
use std::vec::Vec;

use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};

use super::detect::detect;
use super::error::{Cause, Error};
use super::guess::Guess;
use super::layout::Layout;
use super::limits::{MAX_EDGES, SAMPLE_BYTES};
use super::lookalikes::{Lookalikes, first_lookalikes};
use super::names::{BATCH, Names};
use super::numbers::Numbers;
use super::options::{Column, DecimalMark, Options, Separator};
use super::rows::{Marker, Row, Rows};
use crate::instance::capacity_list::CapacityList;
use crate::instance::scale::{Misfit, Unscaled};
use crate::instance::{Instance, Terminals};
use crate::text::capacity::WrittenCapacity;
use crate::text::decimal::Decimal;
use crate::text::encoding::Decoder;
use crate::text::fault::InputFault;
use crate::text::number::parse_decimal;
use crate::text::scaled_list::ScaledList;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A table's network.
pub struct Table {
    /// Its edges are the rows in order. An undirected row is two edges: as written, then reversed.
    pub instance: Instance,
    /// The second edge of each undirected row, in order.
    pub reversed_edges: Vec<EdgeIndex>,
    /// By edge index, on the instance's scale; empty if there is no such column.
    pub lower_bounds: Vec<u128>,
    pub style: Style,
    /// Whatever was taken for granted and bears on the answer.
    pub guesses: Vec<Guess>,
    names: Names,
}

/// How to write CSV for the program that saved the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub separator: Separator,
    pub decimal_mark: DecimalMark,
    /// The table had a mark or was not UTF-8, so its program may need one to recognise UTF-8.
    pub byte_order_mark: bool,
    /// The table itself, not an option, made some edge undirected.
    pub has_directions: bool,
}

impl Table {
    pub fn name(&self, node: NodeIndex) -> &str {
        self.names.get(node)
    }

    /// The first node whose name was not UTF-8, and its line. Nothing shows whether Windows-1252,
    /// as which it was read, is the right code page.
    pub fn guessed_name(&self) -> Option<(NodeIndex, u64)> {
        self.names.first_guessed.map(|node| (node, self.names.first_line(node)))
    }

    /// The first pair of nodes whose names differ only in case, spacing and the like.
    pub fn lookalikes(&self) -> Option<Lookalikes> {
        first_lookalikes(&self.names)
    }
}

/// Reads a table in one pass, in time and memory linear in its size. `input` needs no buffering.
pub fn read(input: &mut dyn Read, options: &Options) -> Result<Table, Error> {
    let mut text = Decoder::new(input).map_err(|kind| Cause::Input(kind).at(1))?;
    let head = read_head(&mut text)?;
    let unmarked = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&head);
    let layout = detect(unmarked, head.len() < SAMPLE_BYTES, options)?;

    let mut builder = Builder::new(&layout, options);
    builder.add_rows(&mut unmarked.chain(text))?;
    builder.finish(unmarked.len() < head.len())
}

fn read_head(text: impl Read) -> Result<Vec<u8>, Error> {
    let mut head = Vec::new();
    let refuse = |head: &[u8], cause: io::Error| {
        let count = |end| head.iter().filter(|&&byte| byte == end).count() as u64;
        Cause::Input(InputFault::Io(cause)).at(1 + count(b'\n').max(count(b'\r')))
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
    rows: usize,
    reversed_edges: Vec<EdgeIndex>,
    /// By direction column, whether it has made an edge undirected.
    decisive: Vec<bool>,
    /// The first comment that may be a faulty edge.
    doubtful_comment: Option<u64>,
    capacities: CapacityList,
    lower_bounds: ScaledList,
}

impl<'a> Builder<'a> {
    fn new(layout: &'a Layout, options: &'a Options) -> Self {
        Self {
            layout,
            options,
            most_rows: MAX_EDGES,
            names: Names::new(layout.is_own_output),
            numbers: Numbers::new(layout.separator, options.decimal_mark, layout.is_own_output),
            rows: 0,
            reversed_edges: Vec::new(),
            decisive: vec![false; layout.directions.len()],
            doubtful_comment: None,
            capacities: CapacityList::default(),
            lower_bounds: ScaledList::default(),
        }
    }

    fn add_rows(&mut self, text: &mut dyn Read) -> Result<(), Error> {
        let (mut rows, mut row) = (Rows::new(text, self.layout.separator), Row::default());
        while rows.advance(&mut row)? {
            if row.line < self.layout.first_line {
                continue;
            }
            if !self.layout.is_comment(&row) {
                self.add_row(&row).map_err(|cause| cause.at(row.line))?;
            } else if row.marker == Some(Marker::Attached) && self.layout.has_ends(&row) {
                self.doubtful_comment.get_or_insert(row.line);
            }
        }
        Ok(())
    }

    fn add_row(&mut self, row: &Row) -> Result<(), Cause> {
        if self.rows == self.most_rows {
            return Err(Cause::TooManyEdges);
        }
        self.layout.check_width(row)?;
        let filled = |column, position| match row.cell(position) {
            [] => Err(Cause::EmptyCell(column)),
            cell => Ok(cell),
        };
        let [from, to] = self.layout.ends;
        self.names.mention(filled(Column::From, from)?, row.line)?;
        self.names.mention(filled(Column::To, to)?, row.line)?;
        let capacity = match self.layout.capacity {
            Some(position) => {
                let cell = filled(Column::Capacity, position)?;
                self.numbers.read(cell, Column::Capacity, row.line, WrittenCapacity::parse)?
            }
            None => Decimal::from(1).into(),
        };
        let is_undirected = self.options.undirected || self.says_undirected(row)?;
        let bound = self.lower_bound(row, capacity, is_undirected)?;

        self.add_edge(capacity, bound, row.line)?;
        self.rows += 1;
        if is_undirected {
            self.reversed_edges.try_reserve(1)?;
            self.reversed_edges.push(EdgeIndex::new(self.rows + self.reversed_edges.len()));
            self.add_edge(capacity, bound, row.line)?;
        }
        Ok(())
    }

    fn says_undirected(&mut self, row: &Row) -> Result<bool, Cause> {
        for (column, is_decisive) in self.layout.directions.iter().zip(&mut self.decisive) {
            if column.says_undirected(row)? {
                *is_decisive = true;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// `None` if no edge of the table can have one.
    fn lower_bound(
        &mut self,
        row: &Row,
        capacity: WrittenCapacity,
        is_undirected: bool,
    ) -> Result<Option<Decimal>, Cause> {
        let bound = match self.layout.lower.map(|position| row.cell(position)) {
            None => return Ok(None),
            Some([]) => Decimal::default(),
            Some(cell) => self.numbers.read(cell, Column::Lower, row.line, parse_decimal)?,
        };
        if is_undirected && bound.units() > 0 {
            return Err(Cause::UndirectedLowerBound);
        }
        if bound.units() > capacity.bounds(bound.places()).floor {
            return Err(Cause::LowerAboveCapacity);
        }
        Ok(Some(bound).filter(|_| !self.options.undirected))
    }

    #[inline]
    fn add_edge(
        &mut self,
        capacity: WrittenCapacity,
        bound: Option<Decimal>,
        line: u64,
    ) -> Result<(), Cause> {
        self.capacities.try_reserve(1)?;
        self.capacities.push(capacity, line);
        let Some(bound) = bound else { return Ok(()) };
        self.lower_bounds.units.try_reserve(1)?;
        self.lower_bounds.push(bound).map_err(|fault| Cause::Number(Column::Lower, fault))
    }

    fn guesses(&self) -> Vec<Guess> {
        let directions = self.layout.directions.iter().zip(&self.decisive);
        let headers =
            directions.filter(|&(_, &is_decisive)| is_decisive).filter_map(|(column, _)| {
                Some(Guess::ByHeader(Column::Direction, column.doubtful_header.clone()?))
            });
        let comment = self.doubtful_comment.map(Guess::Comment);
        self.layout.guesses.iter().cloned().chain(headers).chain(comment).collect()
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

    fn finish(mut self, is_marked: bool) -> Result<Table, Error> {
        if self.rows == 0 {
            return Err(Cause::NoRows.at(self.layout.first_line - 1));
        }
        let ends = self.names.take_mentioned()?;
        let (terminals, guesses) = (self.terminals()?, self.guesses());
        let Self { layout, names, capacities, lower_bounds, reversed_edges, .. } = self;
        let style = Style {
            separator: layout.separator,
            decimal_mark: self.numbers.finish()?,
            byte_order_mark: is_marked || names.first_guessed.is_some(),
            has_directions: self.decisive.contains(&true),
        };
        let graph = graph_of(names.len(), ends, &reversed_edges);
        let unscaled = Unscaled { graph, terminals, capacities, lower_bounds };
        let (instance, lower_bounds) =
            unscaled.scale().map_err(|misfit| explain(misfit, &names))?;
        Ok(Table { instance, reversed_edges, lower_bounds, style, guesses, names })
    }
}

/// `ends` holds each row's from, then its to.
fn graph_of(nodes: usize, ends: Vec<NodeIndex>, reversed: &[EdgeIndex]) -> DiGraph<u32, u128> {
    let mut graph = DiGraph::with_capacity(nodes, ends.len() / 2 + reversed.len());
    for index in 0..nodes {
        graph.add_node(index as u32);
    }
    let mut reversed = reversed.iter().peekable();
    for batch in ends.chunks(BATCH) {
        // Fetched together, the nodes' waits for memory overlap.
        black_box(batch.iter().fold(0, |bits, &node| bits | graph[node]));
        for ends in batch.chunks_exact(2) {
            graph.add_edge(ends[0], ends[1], 0);
            if reversed.next_if(|edge| edge.index() == graph.edge_count()).is_some() {
                graph.add_edge(ends[1], ends[0], 0);
            }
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
    let (mut text, options) = (&b"a,b,1\n\nb,c,1\nc,d,1\nnot read\n"[..], Options::default());
    let layout = detect(text, true, &options).unwrap();
    let mut builder = Builder { most_rows: 2, ..Builder::new(&layout, &options) };
    let error = builder.add_rows(&mut text).unwrap_err();
    assert!(matches!(error, Error { line: Some(4), cause: Cause::TooManyEdges }));
}
