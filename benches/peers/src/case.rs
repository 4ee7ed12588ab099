//! A named network.

use crate::families::Instance;

/// One row of a table.
pub struct Case {
    pub name: String,
    pub acyclic: bool,
    pub instance: Instance,
}

impl Case {
    pub fn new(name: String, instance: Instance) -> Self {
        Case { name, acyclic: instance.is_acyclic(), instance }
    }

    pub fn label(&self) -> String {
        format!("{}{}", self.name, if self.acyclic { "" } else { " (cyclic)" })
    }
}
