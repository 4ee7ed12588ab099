//! Charts of speed-ups, as SVG.

pub mod bars;
mod canvas;
pub mod dots;
