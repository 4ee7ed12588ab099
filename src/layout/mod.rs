//! Where the user's nodes and edges are in the network: ids there and back.
//!
//! A node with a capacity becomes an *entry* and an *exit* with a link between them. Several
//! terminals, or one with a supply or demand, hang from an added source or sink. An edge's link
//! holds only the part of its flow above its lower bound.

mod arcs;
mod bundles;
mod crosscheck;
mod edges;
mod graph;
mod halves;
mod ids;
mod listings;
mod map;
mod model;
mod names;
mod options;
mod reader;
mod stated;
mod translate;
mod view;

pub(crate) use crosscheck::crosscheck;
pub use graph::FlowGraph;
pub(crate) use graph::{GraphError, lister};
pub(crate) use ids::IdTable;
pub(crate) use map::Layout;
pub(crate) use model::Model;
pub(crate) use names::Names;
pub(crate) use options::{
    Checked, Given, Options, Terminal, check_edge_capacity, check_node_amount, sort_by_position,
};
pub(crate) use reader::GraphReader;
pub(crate) use stated::{Part, Stated};
pub(crate) use translate::{Purpose, Translation};
