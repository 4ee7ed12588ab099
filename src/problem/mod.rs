//! The user's way in: the builder, its short forms, and the solver that keeps its state.

mod afresh;
mod builder;
mod failure;
mod functions;
mod once;
mod ord;
mod scale;
mod solver;
mod unlimited;

pub use builder::Problem;
pub(crate) use functions::solve_with;
pub use functions::{max_flow, max_flow_float, min_cut, ord_max_flow, verify};
pub(crate) use once::ForeignFlow;
pub use ord::{OrdLabels, ord};
pub use solver::Solver;
