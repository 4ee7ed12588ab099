//! Mends a flow after lower bounds, changed capacities or moved terminals have made it wrong.
//!
//! What reaches far is put to the engine as links of its own: [`feasible`] and [`augment`]. What may
//! stay local is searched for in a [`Network`]: [`reroute`] and [`pair`].

mod augment;
mod debts;
mod feasible;
mod imbalance;
mod incidence;
mod layers;
mod network;
mod pair;
mod reroute;
mod set_aside;
mod used_links;

pub(crate) use debts::Debts;
pub(crate) use feasible::Unmet;
pub(crate) use imbalance::ReturnLink;
pub(crate) use incidence::Incidence;
pub(crate) use network::Network;
pub(crate) use pair::PairSearch;
pub(crate) use reroute::Rerouter;
