//! Reads a solution file against its problem, and checks it.

use std::cmp::Reverse;
use std::io::Read;
use std::vec;
use std::vec::Vec;

use petgraph::graph::{EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

use super::error::{Error, ErrorKind};
use super::network::Network;
use super::record::{self, Record, parse_decimal, parse_whole};
use crate::instance::Instance;
use crate::solution::Violation;
use crate::text::decimal::Decimal;
use crate::text::scaled_list::ScaledList;

const VALUE_LINE: &str = "`s VALUE`";
const FLOW_LINE: &str = "`f FROM TO FLOW`";

/// What a solution file claims about a [`Network`] or an [`Instance`].
/// See [`read_solution`] for an example.
#[derive(Clone, Debug)]
pub struct Solution<'a> {
    instance: &'a Instance,
    value: Decimal,
    value_line: u64,
    /// The scale of `flows`: the problem's, or finer.
    places: u16,
    /// By edge index.
    flows: Vec<Claim>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Claim {
    units: u128,
    /// 0 for an arc that no line speaks of.
    line: u64,
}

/// Reads a solution of `network`: one `s VALUE` line and `f FROM TO FLOW` lines, in any order and
/// in any form that [`read`](super::read()) accepts. Flows may have more decimals than capacities.
///
/// An arc without a line carries nothing. Lines for parallel arcs go to those arcs in order or, if
/// that overloads one, largest to largest; a single line is their total.
///
/// # Errors
///
/// An [`Error`] with the line and the cause, if `input` fails, the file is broken or it names an
/// arc that `network` lacks. Whether the flow is right is up to [`Solution::verify`].
///
/// # Complexity
///
/// O(m log m) time and O(m) memory for m arcs, plus one pass over the file.
///
/// # Example
///
/// ```
/// use ordflow::dimacs::{self, Decimal, ErrorKind};
/// use petgraph::graph::EdgeIndex;
///
/// let network = dimacs::read("p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n".as_bytes())?;
/// let solution = dimacs::read_solution("s 4.5\nf 1 2 4.5\n".as_bytes(), &network)?;
/// assert_eq!(solution.value(), Decimal::new(45, 1));
/// assert_eq!(solution.edge_flow(EdgeIndex::new(0)), solution.value());
/// assert!(matches!(solution.verify().unwrap_err().kind(), ErrorKind::NotMaximum { .. }));
/// # Ok::<(), dimacs::Error>(())
/// ```
pub fn read_solution(input: impl Read, network: &Network) -> Result<Solution<'_>, Error> {
    network.instance.read_solution(input)
}

impl Instance {
    /// Reads a solution as [`read_solution`] does, which has an example.
    ///
    /// If the instance's [rounding](Self::rounding) has a shortfall, [`Solution::verify`] proves a
    /// flow feasible, and maximum only to within that.
    ///
    /// # Errors
    ///
    /// Those of `read_solution`.
    pub fn read_solution(&self, mut input: impl Read) -> Result<Solution<'_>, Error> {
        let mut lines = record::open(&mut input)?;
        let mut parser = Parser::new(self);
        while let Some(record) = Record::next(&mut lines)? {
            parser.add_record(&record).map_err(|kind| kind.at(record.line))?;
        }
        parser.finish(lines.number())
    }
}

impl Solution<'_> {
    /// The number on the `s` line.
    pub fn value(&self) -> Decimal {
        self.value
    }

    /// The flow on an edge of [`Network::graph`], in constant time; 0 for an unknown edge.
    pub fn edge_flow(&self, edge: EdgeIndex) -> Decimal {
        let units = self.flows.get(edge.index()).map_or(0, |claim| claim.units);
        Decimal::new(units, self.places)
    }

    /// Checks, in linear time, that the flows are a maximum flow of the stated value.
    ///
    /// # Errors
    ///
    /// [`AboveCapacity`](ErrorKind::AboveCapacity), [`NotConserved`](ErrorKind::NotConserved),
    /// [`NotMaximum`](ErrorKind::NotMaximum) or [`WrongValue`](ErrorKind::WrongValue), with a line
    /// of the solution file; [`Unverifiable`](ErrorKind::Unverifiable) if there is no verdict.
    pub fn verify(&self) -> Result<(), Error> {
        let Instance { graph, terminals, .. } = self.instance;
        let units = (terminals.problem(graph, |edge| self.capacity(edge.id())))
            .verify(|edge| self.flows[edge.id().index()].units)
            .map_err(|violation| self.explain(violation))?;
        let (stated, actual) = (self.value, Decimal::new(units, self.places));
        if stated != actual {
            return Err(ErrorKind::WrongValue { stated, actual }.at(self.value_line));
        }
        Ok(())
    }

    /// A capacity too large for the finer scale becomes `u128::MAX`. That is still above every
    /// flow: on a finer scale, [`Parser::finish`] refuses that one number.
    fn capacity(&self, edge: EdgeIndex) -> u128 {
        self.instance.written_capacity(edge).bounds(self.places).floor
    }

    fn explain(&self, violation: Violation<NodeIndex, EdgeIndex>) -> Error {
        let graph = self.instance.graph();
        match violation {
            Violation::AboveCapacity { edge } => {
                // No flow is above an unlimited capacity.
                let capacity = self.instance.capacity(edge).unwrap_or_default();
                let flow = self.edge_flow(edge);
                ErrorKind::AboveCapacity { flow, capacity }.at(self.flows[edge.index()].line)
            }
            Violation::NotConserved { node } | Violation::TerminalOutOfRange { node } => {
                let first_line = (graph.edge_references().zip(&self.flows))
                    .filter(|(edge, claim)| {
                        claim.units > 0 && [edge.source(), edge.target()].contains(&node)
                    })
                    .map(|(_, claim)| claim.line)
                    .min();
                ErrorKind::NotConserved { id: graph[node] }
                    .at(first_line.unwrap_or(self.value_line))
            }
            Violation::NotMaximum { .. } if self.flows.iter().all(|claim| claim.line == 0) => {
                ErrorKind::MissingLine("any `f FROM TO FLOW` line to check").at(self.value_line)
            }
            Violation::NotMaximum { path } => {
                let path = path.into_iter().map(|node| graph[node]).collect();
                ErrorKind::NotMaximum { path }.at(self.value_line)
            }
            _ => ErrorKind::Unverifiable.at(self.value_line),
        }
    }

    /// The format does not say which of several parallel arcs a line means, so flows that overload
    /// them as listed get the assignment that fits if any does.
    fn reassign_parallel(&mut self, mut edges: Vec<EdgeIndex>) {
        if edges.iter().all(|&edge| self.flows[edge.index()].units <= self.capacity(edge)) {
            return;
        }
        let mut claims: Vec<Claim> = edges.iter().map(|edge| self.flows[edge.index()]).collect();
        edges.sort_by_key(|&edge| Reverse(self.capacity(edge)));
        if claims[1].line == 0 {
            // The last arc keeps whatever part of the total does not fit.
            for position in 1..edges.len() {
                let total = claims[position - 1];
                let kept = total.units.min(self.capacity(edges[position - 1]));
                claims[position - 1].units = kept;
                claims[position] = Claim { units: total.units - kept, ..total };
            }
        } else {
            claims.sort_by_key(|claim| Reverse(claim.units));
        }
        for (edge, claim) in edges.iter().zip(claims) {
            self.flows[edge.index()] = claim;
        }
    }
}

struct Parser<'a> {
    instance: &'a Instance,
    /// Every arc by its ends' ids, sorted, so that parallel arcs are neighbours in file order.
    arcs: Vec<([u32; 2], EdgeIndex)>,
    /// At the first of each run of parallel arcs, how many of the run have had a line.
    lines_seen: Vec<u32>,
    value: Option<(Decimal, u64)>,
    /// The edge and line of each of `amounts`.
    mentions: Vec<(EdgeIndex, u64)>,
    amounts: ScaledList,
}

impl<'a> Parser<'a> {
    fn new(instance: &'a Instance) -> Self {
        let mut arcs: Vec<_> = instance.ends().map(|(edge, ends)| (ends, edge)).collect();
        arcs.sort_unstable();
        Self {
            instance,
            lines_seen: vec![0; arcs.len()],
            arcs,
            value: None,
            mentions: Vec::new(),
            amounts: ScaledList::with_places(instance.places),
        }
    }

    fn add_record(&mut self, record: &Record<'_>) -> Result<(), ErrorKind> {
        match record.fields() {
            [] => Ok(()),
            [b"s" | b"S", ..] => {
                let [value] = record.operands(VALUE_LINE)?;
                match self.value.replace((parse_decimal(value)?, record.line)) {
                    Some(_) => Err(ErrorKind::RepeatedLine("value")),
                    None => Ok(()),
                }
            }
            [b"f" | b"F", ..] => {
                let [from, to, amount] = record.operands(FLOW_LINE)?;
                let edge = self.next_arc(parse_whole(from)?, parse_whole(to)?)?;
                self.mentions.push((edge, record.line));
                self.amounts.push(parse_decimal(amount)?).map_err(ErrorKind::of_number)
            }
            _ => Err(record.unexpected("a line that starts with `s`, `f` or `c`")),
        }
    }

    /// The first arc between the two nodes that has not had a line.
    fn next_arc(&mut self, from: u32, to: u32) -> Result<EdgeIndex, ErrorKind> {
        let first = self.arcs.partition_point(|(ends, _)| *ends < [from, to]);
        let next = self.lines_seen.get(first).map(|&seen| first + seen as usize);
        match next.and_then(|next| self.arcs.get(next)) {
            Some(&(ends, edge)) if ends == [from, to] => {
                self.lines_seen[first] += 1;
                Ok(edge)
            }
            _ => Err(ErrorKind::NoSuchArc { from, to }),
        }
    }

    fn finish(self, last_line: u64) -> Result<Solution<'a>, Error> {
        let (value, value_line) =
            self.value.ok_or(ErrorKind::MissingLine(VALUE_LINE).at(last_line))?;
        let (instance, places) = (self.instance, self.amounts.places);
        let mut flows = vec![Claim::default(); self.arcs.len()];
        for ((edge, line), units) in self.mentions.into_iter().zip(self.amounts.units) {
            if units == u128::MAX && places > instance.places {
                let number = Decimal::new(units, places);
                return Err(ErrorKind::ScaleOverflow { number, places }.at(line));
            }
            flows[edge.index()] = Claim { units, line };
        }
        let mut solution = Solution { instance, value, value_line, places, flows };
        for parallel in self.arcs.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() > 1) {
            solution.reassign_parallel(parallel.iter().map(|&(_, edge)| edge).collect());
        }
        Ok(solution)
    }
}
