//! The grammar of a problem file.

use std::io::Read;

use super::error::{Error, ErrorKind, excerpt};
use super::lines::Lines;
use super::network::{Builder, Network};
use super::number::{parse_decimal, parse_whole};
use super::plain_arc;
use super::record::Record;

const PROBLEM_LINE: &str = "`p max NODES ARCS`";
const NODE_LINE: &str = "`n ID s` or `n ID t`";
const ARC_LINE: &str = "`a FROM TO CAPACITY`";

/// Reads a maximum-flow problem. `input` needs no buffering.
///
/// The [module page](super) lists the accepted forms and the limits.
///
/// # Errors
///
/// An [`Error`] with the line and the cause, if `input` fails or the file is broken, ambiguous or
/// past a limit. A file with fewer or more arcs than it declares is broken.
///
/// # Complexity
///
/// Time is linear in the file, plus a sort of the node ids if they are sparse. Memory is linear
/// in the arcs present, whatever counts and ids the file names.
///
/// # Example
///
/// ```
/// use ordflow::dimacs;
///
/// let network = dimacs::read("p max 2 1\nn 1 s\nn 2 t\na 1 2 3e1\n".as_bytes())?;
/// assert_eq!(network.graph().edge_weights().next(), Some(&30));
///
/// let error = dimacs::read("p max 2 1\nn 1 s\nn 2 t\na 1 2 2,5\n".as_bytes()).unwrap_err();
/// assert_eq!(error.line(), 4);
/// # Ok::<(), dimacs::Error>(())
/// ```
pub fn read(mut input: impl Read) -> Result<Network, Error> {
    read_dyn(&mut input)
}

/// Not generic, so that the parser is compiled once and inlined as a whole.
fn read_dyn(input: &mut dyn Read) -> Result<Network, Error> {
    let mut lines = Lines::new(input)?;
    let mut builder = read_header(&mut lines)?;
    loop {
        while let Some((tail, head, capacity)) = lines.next_if(plain_arc::scan) {
            builder.add_arc(tail, head, capacity).map_err(|kind| kind.at(lines.number()))?;
        }
        let Some(record) = lines.next_record()? else {
            return builder.finish().map_err(|kind| kind.at(lines.number()));
        };
        add_record(&mut builder, &record).map_err(|kind| kind.at(record.line))?;
    }
}

fn read_header(lines: &mut Lines<&mut dyn Read>) -> Result<Builder, Error> {
    while let Some(record) = lines.next_record()? {
        if !record.fields().is_empty() {
            return parse_header(&record).map_err(|kind| kind.at(record.line));
        }
    }
    Err(ErrorKind::MissingLine(PROBLEM_LINE).at(lines.number()))
}

fn parse_header(record: &Record<'_>) -> Result<Builder, ErrorKind> {
    match record.fields() {
        [b"p" | b"P", problem, ..] if problem.eq_ignore_ascii_case(b"max") => {
            let [_, nodes, arcs] = record.operands(PROBLEM_LINE)?;
            Ok(Builder::new(parse_whole(nodes)?, parse_whole(arcs)?))
        }
        [b"p" | b"P", problem, ..] if problem.iter().all(u8::is_ascii_alphabetic) => {
            Err(ErrorKind::OtherProblem(excerpt(problem)))
        }
        _ => Err(record.unexpected(PROBLEM_LINE)),
    }
}

fn add_record(builder: &mut Builder, record: &Record<'_>) -> Result<(), ErrorKind> {
    match record.fields() {
        [] => Ok(()),
        [b"a" | b"A", ..] => {
            let [tail, head, capacity] = record.operands(ARC_LINE)?;
            builder.unterminated_line = record.unterminated.then_some(record.line);
            builder.add_arc(parse_whole(tail)?, parse_whole(head)?, parse_decimal(capacity)?)
        }
        [b"n" | b"N", id, b"s" | b"S"] => builder.set_source(parse_whole(id)?),
        [b"n" | b"N", id, b"t" | b"T"] => builder.set_sink(parse_whole(id)?, record.line),
        [b"n" | b"N", ..] => Err(record.unexpected(NODE_LINE)),
        [b"p" | b"P", ..] => Err(ErrorKind::RepeatedLine("problem")),
        _ => Err(record.unexpected("a line that starts with `a`, `n` or `c`")),
    }
}
