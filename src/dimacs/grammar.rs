//! The grammar of a problem file.

use std::io::Read;

use super::error::{Error, ErrorKind};
use super::plain_arc;
use super::record::{self, Record, Text, parse_whole};
use crate::text::decimal::Decimal;
use crate::text::fault::excerpt;

const PROBLEM_LINE: &str = "`p max NODES ARCS`";
const NODE_LINE: &str = "`n ID s` or `n ID t`";
const ARC_LINE: &str = "`a FROM TO CAPACITY`";

#[derive(Clone, Copy)]
pub(super) enum Role {
    Source,
    Sink,
}

/// Takes a problem line by line, and decides which ids, terminals and capacities are allowed.
pub(super) trait Collector: Sized {
    type Capacity: From<Decimal>;
    type Output;

    fn new(declared_nodes: u32, declared_arcs: u32) -> Result<Self, ErrorKind>;

    fn parse_capacity(text: &[u8]) -> Result<Self::Capacity, ErrorKind>;

    fn add_terminal(&mut self, id: u32, role: Role, line: u64) -> Result<(), ErrorKind>;

    fn add_arc(
        &mut self,
        ends: [u32; 2],
        capacity: Self::Capacity,
        line: u64,
    ) -> Result<(), ErrorKind>;

    fn finish(self, last_line: u64, unterminated_line: Option<u64>) -> Result<Self::Output, Error>;
}

/// The input is not generic, so that each parser is compiled once and inlined as a whole.
pub(super) fn parse<C: Collector>(input: &mut dyn Read) -> Result<C::Output, Error> {
    let mut lines = record::open(input)?;
    let mut collector: C = read_header(&mut lines)?;
    let mut unterminated_line = None;
    loop {
        while let Some((tail, head, capacity)) = lines.next_if(plain_arc::scan) {
            let line = lines.number();
            collector.add_arc([tail, head], capacity.into(), line).map_err(|kind| kind.at(line))?;
        }
        let Some(record) = Record::next(&mut lines)? else {
            return collector.finish(lines.number(), unterminated_line);
        };
        if record.unterminated && matches!(record.fields(), [b"a" | b"A", ..]) {
            unterminated_line = Some(record.line);
        }
        add_record(&mut collector, &record).map_err(|kind| kind.at(record.line))?;
    }
}

fn read_header<C: Collector>(lines: &mut Text<'_>) -> Result<C, Error> {
    while let Some(record) = Record::next(lines)? {
        if !record.fields().is_empty() {
            return parse_header(&record).map_err(|kind| kind.at(record.line));
        }
    }
    Err(ErrorKind::MissingLine(PROBLEM_LINE).at(lines.number()))
}

fn parse_header<C: Collector>(record: &Record<'_>) -> Result<C, ErrorKind> {
    match record.fields() {
        [b"p" | b"P", problem, ..] if problem.eq_ignore_ascii_case(b"max") => {
            let [_, nodes, arcs] = record.operands(PROBLEM_LINE)?;
            C::new(parse_whole(nodes)?, parse_whole(arcs)?)
        }
        [b"p" | b"P", problem, ..] if problem.iter().all(u8::is_ascii_alphabetic) => {
            Err(ErrorKind::OtherProblem(excerpt(problem)))
        }
        _ => Err(record.unexpected(PROBLEM_LINE)),
    }
}

fn add_record<C: Collector>(collector: &mut C, record: &Record<'_>) -> Result<(), ErrorKind> {
    let line = record.line;
    match record.fields() {
        [] => Ok(()),
        [b"a" | b"A", ..] => {
            let [tail, head, capacity] = record.operands(ARC_LINE)?;
            let ends = [parse_whole(tail)?, parse_whole(head)?];
            collector.add_arc(ends, C::parse_capacity(capacity)?, line)
        }
        [b"n" | b"N", id, b"s" | b"S"] => {
            collector.add_terminal(parse_whole(id)?, Role::Source, line)
        }
        [b"n" | b"N", id, b"t" | b"T"] => {
            collector.add_terminal(parse_whole(id)?, Role::Sink, line)
        }
        [b"n" | b"N", ..] => Err(record.unexpected(NODE_LINE)),
        [b"p" | b"P", ..] => Err(ErrorKind::RepeatedLine("problem")),
        _ => Err(record.unexpected("a line that starts with `a`, `n` or `c`")),
    }
}
