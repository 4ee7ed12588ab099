//! What the reader took for granted where the table left doubt.

use std::fmt;
use std::string::String;

use super::options::Column;

/// It prints as what was taken, and in brackets how to choose otherwise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Guess {
    /// The row on this line may be a header.
    FirstEdge(u64),
    /// The row on this line may be an edge.
    Header(u64),
    /// The row on this line may be an edge with another separator.
    Title(u64),
    /// The row on this line may be a faulty edge.
    Comment(u64),
    /// The position is from 0.
    ByPosition(Column, usize),
    /// The header could mean something else.
    ByHeader(Column, String),
    /// The comment on this line calls the graph undirected, but it may list both directions.
    Directed(u64),
}

impl fmt::Display for Guess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::FirstEdge(line) => write!(f, "line {line} as the first edge (--header yes)"),
            Self::Header(line) => write!(f, "line {line} as a header (--header no)"),
            Self::Title(line) => write!(f, "line {line} as a title (--separator)"),
            Self::Comment(line) => write!(f, "line {line} as a comment (quote its first name)"),
            Self::ByPosition(column, position) => {
                write!(f, "column {} as `{column}` (--{column}-column)", position + 1)
            }
            Self::ByHeader(column, header) => {
                let none = if column.is_optional() { " none" } else { "" };
                write!(f, "{header:?} as `{column}` (--{column}-column{none})")
            }
            Self::Directed(line) => {
                write!(f, "the edges as directed, against line {line} (--undirected)")
            }
        }
    }
}
