//! Orders of the nodes, and `ord`. Nothing here looks at capacities or flows.

mod downstream;
mod numbering;
mod ord;
mod sort;
mod view;

pub(crate) use downstream::Downstream;
pub(crate) use numbering::numbering;
pub(crate) use ord::{UNREACHED, ord_before, ord_labels, ord_of_links};
pub(crate) use sort::{CycleAt, topological_order};
