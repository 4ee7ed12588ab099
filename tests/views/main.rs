//! Every graph type under every adaptor, held against a plain edge list.

mod cases;
mod model;
mod own_graph;
mod own_types;
mod property;
mod subject;
