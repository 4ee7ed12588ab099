//! A named network.

use crate::families::Instance;

/// What tables say of a network.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub name: String,
    /// The question that was posed, or else the kind of network.
    pub question: &'static str,
    /// The published graph, if the network was posed on one.
    pub graph: Option<&'static str>,
    pub edges: usize,
    pub is_sorted_by_tail: bool,
}

pub struct Case {
    pub label: Label,
    pub instance: Instance,
}

impl Case {
    pub fn new(name: String, question: &'static str, instance: Instance) -> Self {
        let label = Label {
            name,
            question,
            graph: None,
            edges: instance.edges.len(),
            is_sorted_by_tail: instance.is_sorted_by_tail(),
        };
        Case { label, instance }
    }
}
