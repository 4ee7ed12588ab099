//! Mends a flow after lower bounds, changed capacities or moved terminals have made it wrong.

mod augment;
mod carriers;
mod debts;
mod feasible;
mod layers;
mod pair;
mod reroute;

pub(crate) use debts::Debts;
pub(crate) use feasible::Unmet;
pub(crate) use pair::PairSearch;
pub(crate) use reroute::Rerouter;
