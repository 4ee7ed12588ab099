//! Topological order, `ord`, the core and strong components. Nothing here looks at flows.

mod arrivals;
mod components;
mod core;
mod ord;
mod proportions;
mod sort;

pub(crate) use self::core::core_of;
pub(crate) use arrivals::Sorting;
pub(crate) use components::{flood, group_components};
pub(crate) use ord::{UNREACHED, ord_before, ord_of_links};
pub(crate) use proportions::Proportions;
pub(crate) use sort::{CycleAt, downstream_first, downstream_first_by_lanes, topological_order};
