//! What a solve gives back, and the check that a flow is right.

mod answer;
mod crossing;
mod cut;
mod flow;
mod lattice;
mod min_cuts;
mod nodes;
mod paths;
mod verify;
mod violation;

pub(crate) use answer::Answer;
pub(crate) use crossing::Crossing;
pub use cut::Cut;
pub use flow::{DirectedFlow, Flow, Limited, Maximum, Minimum};
pub use min_cuts::{InCuts, MinCuts};
pub use nodes::NodeSet;
pub use paths::Path;
pub(crate) use verify::{Claim, verify};
pub use violation::Violation;
