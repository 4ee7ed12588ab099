//! Tables of named edges, as spreadsheets, dataframes and graph tools save them.
//!
//! This is the `ordflow` command's reader. It is in the library to share the handling of text and
//! numbers, and is not part of the stable API.

mod cell;
mod detect;
mod direction;
mod error;
mod formula;
mod guess;
mod header;
mod index;
mod layout;
mod limits;
mod lookalikes;
mod name_table;
mod names;
mod numbers;
mod options;
mod read;
mod rows;
mod sample;
mod thousands;

pub use error::{Cause, Error};
pub use formula::escape_formula;
pub use guess::Guess;
pub use lookalikes::Lookalikes;
pub use options::{Column, DecimalMark, Options, Separator};
pub use read::{Style, Table, read};
