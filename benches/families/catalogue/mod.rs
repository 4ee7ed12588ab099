//! Plain shapes, crossed with patterns of weight and capacity, to find time that grows too fast.
//!
//! A [`Case`] is a graph with numbers on it, and a [`Posing`] makes a flow [`Network`] of one.
//! The module stands alone and names what it takes from `std`, so that the unit tests of a `no_std`
//! crate can include it by `#[path]`.

mod case;
mod posing;
mod shapes;

pub use case::*;
pub use posing::*;
pub use shapes::*;
