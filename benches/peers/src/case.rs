//! A named network.

use crate::families::Instance;
use crate::posed::Question;

/// One row of a table.
pub struct Case {
    pub name: String,
    pub acyclic: bool,
    pub instance: Instance,
    /// What it asks, if it was posed at random.
    pub question: Option<Question>,
}

impl Case {
    pub fn new(name: String, instance: Instance) -> Self {
        Case { name, acyclic: instance.is_acyclic(), instance, question: None }
    }

    /// The network turned round, and listed by tail again if it was before.
    pub fn turned(&self) -> Instance {
        let turned = self.instance.clone().reversed();
        let was_sorted = self.instance.edges.is_sorted_by_key(|edge| edge.0);
        if was_sorted { turned.sorted_by_tail() } else { turned }
    }

    pub fn label(&self) -> String {
        format!("{}{}", self.name, if self.acyclic { "" } else { " (cyclic)" })
    }

    /// The label for a chart, where a family's identifier would say too little.
    pub fn words(&self) -> String {
        let words = match self.name.as_str() {
            "random_dag" => "random acyclic graph",
            "layered_wide" => "few wide layers",
            "layered_long" => "many narrow layers",
            "dense" => "complete acyclic graph",
            "line" => "long band",
            "rmf" => "stack of grids",
            "hilo" => "HiLo matching",
            "ak" => "AK worst case",
            "ak_changed" => "AK worst case, changed",
            name => name,
        };
        self.label().replacen(&self.name, &words.replace('_', " "), 1)
    }
}
