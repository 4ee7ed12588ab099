//! Tables of named edges, as spreadsheets and dataframes save them.
//!
//! This is the `ordflow` command's reader. It is in the library to share the DIMACS reader's
//! decoding and numbers, and is not part of the stable API.

mod cell;
mod error;
mod header;
mod layout;
mod limits;
mod names;
mod numbers;
mod options;
mod read;
mod rows;
mod tidy;

pub use error::{Cause, Error};
pub use names::Lookalikes;
pub use options::{Column, DecimalMark, Options, Separator};
pub use read::{Style, Table, read};
