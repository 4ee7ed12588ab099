//! Maximum flow and minimum cut for petgraph graphs.
