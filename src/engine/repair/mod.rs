//! Mends a flow that lower bounds or changed capacities have put out of balance.

mod debts;
mod feasible;
mod reroute;

pub(crate) use debts::Debts;
pub(crate) use feasible::{Unmet, make_feasible};
pub(crate) use reroute::Rerouter;
