//! Why a file is refused.

use std::string::String;
use std::vec::Vec;
use std::{fmt, io};

use crate::text::decimal::Decimal;
use crate::text::fault::{InputFault, NumberFault, write_path, write_unlimited_path};
use crate::text::lines::LINE_LIMIT;

/// A refused file: the line and the cause. It prints as `line N: cause`.
///
/// ```
/// use ordflow::dimacs::{self, ErrorKind};
///
/// let error = dimacs::read("p max 2 1\nn 3 s\n".as_bytes()).unwrap_err();
/// assert_eq!(error.line(), 2);
/// assert!(matches!(error.kind(), ErrorKind::IdOutOfRange { id: 3, nodes: 2 }));
/// assert_eq!(error.to_string(), "line 2: node 3 is out of range: ids run from 1 to 2");
/// ```
#[derive(Debug)]
pub struct Error {
    line: u64,
    kind: ErrorKind,
}

impl Error {
    /// The line, counted from 1. For something missing, it is the file's last line.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.kind)
    }
}

impl std::error::Error for Error {}

/// The cause of an [`Error`]. Nodes are given by their ids in the file, and a `String` holds the
/// start of the offending text.
#[derive(Debug)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input failed, or ended in the middle of a UTF-16 or UTF-32 character.
    Io(io::Error),
    /// The input is not text but an archive of the named format.
    Compressed(&'static str),
    /// A line has 64 KiB or more before its comment.
    LineTooLong,
    /// A line is of an unknown or misplaced kind, or has too few or too many fields.
    UnexpectedLine {
        /// A description of what belongs there.
        expected: &'static str,
        /// The line.
        found: String,
    },
    /// The file lacks the line described.
    MissingLine(&'static str),
    /// A second problem, source, sink or value line.
    RepeatedLine(&'static str),
    /// The problem type is not `max`.
    OtherProblem(String),
    /// A field is not a decimal number.
    NotANumber(String),
    /// A number has a comma, which could mark decimals or thousands.
    DecimalComma(String),
    /// A number is a fraction such as `1/3`.
    Fraction(String),
    /// A number is below zero.
    Negative(String),
    /// A number needs more than 128 bits.
    NumberTooLarge(String),
    /// A number has more than 1,000 decimal places.
    TooManyPlaces,
    /// A number needs more than 128 bits on the scale that another one calls for.
    ScaleOverflow {
        /// The large number, from this line or an earlier one.
        number: Decimal,
        /// The decimal places of the fine number.
        places: u16,
    },
    /// An id or a count is not a whole number that fits 32 bits.
    NotAnIndex(String),
    /// An id is 0 or above the declared node count.
    IdOutOfRange {
        /// The id.
        id: u32,
        /// The declared node count.
        nodes: u32,
    },
    /// One node is both terminals.
    SourceIsSink {
        /// The node.
        id: u32,
    },
    /// The file ends before all declared arcs are given.
    TooFewArcs {
        /// The count on the problem line.
        declared: u32,
        /// The arcs present.
        found: u32,
    },
    /// There are more arcs than declared.
    TooManyArcs {
        /// The count on the problem line.
        declared: u32,
    },
    /// A solution has more flow lines between two nodes than the problem has arcs.
    NoSuchArc {
        /// The tail.
        from: u32,
        /// The head.
        to: u32,
    },
    /// A solution puts more on an arc than it can carry.
    AboveCapacity {
        /// The arc's flow.
        flow: Decimal,
        /// The arc's capacity.
        capacity: Decimal,
    },
    /// In a solution, a node's inflow and outflow differ, or the source takes in more than it sends.
    NotConserved {
        /// The node.
        id: u32,
    },
    /// A solution is feasible, but more can be sent.
    NotMaximum {
        /// The nodes of an augmenting path, from the source to the sink.
        path: Vec<u32>,
    },
    /// A solution's `s` line is not what its flows deliver.
    WrongValue {
        /// The number on the `s` line.
        stated: Decimal,
        /// What the flows deliver.
        actual: Decimal,
    },
    /// A solution cannot be checked: its value needs more than 128 bits, or the network is too large.
    Unverifiable,
    /// The ids include both 0 and the declared count, so they start neither at 0 nor at 1.
    MixedIds {
        /// The declared node count.
        nodes: u32,
    },
    /// Unlimited arcs lead all the way from a source to a sink.
    UnlimitedFlow {
        /// The nodes of one such path.
        path: Vec<u32>,
    },
    /// The maximum flow needs more than 128 bits, even in whole numbers.
    FlowTooLarge,
    /// The network has too many nodes or arcs to be solved.
    TooLarge,
}

impl ErrorKind {
    pub(super) fn at(self, line: u64) -> Error {
        Error { line, kind: self }
    }

    pub(super) fn of_input(fault: InputFault) -> Self {
        match fault {
            InputFault::Io(cause) => Self::Io(cause),
            InputFault::Compressed(format) => Self::Compressed(format),
        }
    }

    pub(super) fn of_number(fault: NumberFault) -> Self {
        match fault {
            NumberFault::NotANumber(text) => Self::NotANumber(text),
            NumberFault::DecimalComma(text) => Self::DecimalComma(text),
            NumberFault::Fraction(text) => Self::Fraction(text),
            NumberFault::Negative(text) => Self::Negative(text),
            NumberFault::TooLarge(text) => Self::NumberTooLarge(text),
            NumberFault::TooManyPlaces => Self::TooManyPlaces,
            NumberFault::ScaleOverflow { number, places } => Self::ScaleOverflow { number, places },
        }
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(cause) => write!(f, "cannot read on: {cause}"),
            Self::Compressed(format) => InputFault::Compressed(format).fmt(f),
            Self::LineTooLong => {
                write!(f, "the line is too long: the limit is {} bytes", LINE_LIMIT - 1)
            }
            Self::UnexpectedLine { expected, found } => {
                write!(f, "expected {expected}, found {found:?}")
            }
            Self::MissingLine(line) => write!(f, "the file ends without {line}"),
            Self::RepeatedLine(role) => write!(f, "a second {role} line; a file has only one"),
            Self::OtherProblem(name) => {
                write!(f, "the problem type is {name:?}; only `max` (maximum flow) is read")
            }
            Self::NotANumber(text) => NumberFault::NotANumber(text.clone()).fmt(f),
            Self::DecimalComma(text) => NumberFault::DecimalComma(text.clone()).fmt(f),
            Self::Fraction(text) => NumberFault::Fraction(text.clone()).fmt(f),
            Self::Negative(text) => NumberFault::Negative(text.clone()).fmt(f),
            Self::NumberTooLarge(text) => NumberFault::TooLarge(text.clone()).fmt(f),
            Self::TooManyPlaces => NumberFault::TooManyPlaces.fmt(f),
            &Self::ScaleOverflow { number, places } => {
                NumberFault::ScaleOverflow { number, places }.fmt(f)
            }
            Self::NotAnIndex(text) => write!(
                f,
                "{text:?} cannot be an id or a count: those are whole numbers up to {}",
                u32::MAX
            ),
            Self::IdOutOfRange { id: 0, .. } => {
                write!(f, "node 0 is out of range: ids start at 1, so add 1 to each")
            }
            Self::IdOutOfRange { id, nodes } => {
                write!(f, "node {id} is out of range: ids run from 1 to {nodes}")
            }
            Self::SourceIsSink { id } => write!(f, "node {id} is both the source and the sink"),
            Self::TooFewArcs { declared, found } => write!(
                f,
                "the file ends after {found} of the {declared} arcs declared; is it cut off?"
            ),
            Self::TooManyArcs { declared } => write!(f, "more arcs than the {declared} declared"),
            Self::NoSuchArc { from, to } => write!(
                f,
                "the problem has no arc from {from} to {to}, or fewer than there are flow lines"
            ),
            Self::AboveCapacity { flow, capacity } => {
                write!(f, "the flow {flow} is above the arc's capacity {capacity}")
            }
            Self::NotConserved { id } => write!(f, "flow is not conserved at node {id}"),
            Self::NotMaximum { path } => {
                write!(f, "the flow is not maximum: more can be sent along")?;
                write_path(f, path)
            }
            Self::WrongValue { stated, actual } => {
                write!(f, "the value is given as {stated}, but the flows deliver {actual}")
            }
            Self::Unverifiable => write!(
                f,
                "cannot check: the value needs more than 128 bits, or the network is too large"
            ),
            Self::MixedIds { nodes } => write!(
                f,
                "both node 0 and node {nodes} appear, but only {nodes} nodes are declared; ids start at 0 or at 1"
            ),
            Self::UnlimitedFlow { path } => write_unlimited_path(f, path),
            Self::FlowTooLarge => {
                write!(f, "the maximum flow into this sink needs more than 128 bits")
            }
            Self::TooLarge => write!(
                f,
                "the network is too large to solve: the limits are 2^30 nodes and 2^31 arcs"
            ),
        }
    }
}
