//! What a solve gives back, and the check that a flow is right.

mod cut;
mod flow;
mod lattice;
mod min_cuts;
mod nodes;
mod paths;
mod sum;
mod verify;
mod violation;

pub use cut::Cut;
pub(crate) use flow::Outcome;
pub use flow::{DirectedFlow, Flow, Limited, Maximum, Minimum};
pub use min_cuts::{InCuts, MinCuts};
pub use nodes::NodeSet;
pub use paths::Path;
pub(crate) use verify::verify;
pub use violation::Violation;
