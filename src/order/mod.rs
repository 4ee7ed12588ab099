//! Topological order, `ord` and the core. Nothing here looks at flows.

mod arrivals;
mod core;
mod ord;
mod sort;
mod waist;

pub(crate) use self::core::{Core, Offer};
pub(crate) use arrivals::{Shape, Sorting};
pub(crate) use ord::{UNREACHED, ord_before, ord_labels, ord_of_links};
pub(crate) use sort::{CycleAt, is_acyclic, topological_order};
