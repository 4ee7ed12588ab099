//! Network in, maximum flow out.
//!
//! 1. [`words`] picks the word to work in. [`flow`] is the way in for links, and solves a [`tiny`]
//!    network on the spot. Closures and covers come in by [`unlimited`], at step 3.
//! 2. The links at the [`terminals`] become [`offers`]: a supply and a demand for each node.
//! 3. The scarcer [`side`] is chosen to move, and the other links are [grouped](orient) for it.
//! 4. [`route`] runs the methods. The [`forest`] works within a budget, and mostly finishes. A network
//!    that fails its [`trial`] is first cut down to its core. The paper's variant, which is excess
//!    [`scaling`] after the [`sweep`], a [`greedy`] start or gathering, finishes whatever is left.
//! 5. What the methods leave is a [`pseudoflow`]. Either [`recovery`] makes a true flow of it, or the
//!    [`cut`] is read off it.
//!
//! Lower bounds and solving again are built on those steps, in [`repair`].

mod cut;
mod flow;
mod forest;
mod greedy;
mod growth;
mod offers;
mod orient;
mod outcome;
mod pseudoflow;
mod recovery;
mod repair;
mod route;
mod scaling;
mod scratch;
mod settings;
mod side;
mod sweep;
mod terminals;
#[cfg(test)]
mod tests;
mod tiny;
mod trial;
mod unlimited;
mod words;
#[cfg(test)]
mod work_tests;

pub(crate) use repair::{Debts, Incidence, Network, PairSearch, Rerouter, ReturnLink, Unmet};
pub use settings::Algorithm;
pub(crate) use settings::Engine;
pub(crate) use unlimited::{Weights, heaviest_closed_set, unit_flows};
