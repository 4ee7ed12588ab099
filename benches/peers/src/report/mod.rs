//! Times, their ratios, and the tables and charts that show them.

pub mod chart;
pub mod figures;
pub mod ratio;
pub mod spread;
pub mod table;
pub mod timing;
