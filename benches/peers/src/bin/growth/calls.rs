//! The list of public calls, and the networks that each is tried on.

use crate::catalogue::Posing::{self, *};
use crate::catalogue::{Pattern, Shape};
use crate::input::Input;
use crate::{flows, jobs};

/// One timing of one call.
#[derive(Clone, Copy)]
pub struct Sample {
    pub seconds: f64,
    /// The value of the network's maximum flow, if the call's answer implies it.
    pub value: Option<i64>,
    /// The length of an answer that can be far longer than the graph.
    pub output: usize,
}

impl Sample {
    pub fn new(seconds: f64) -> Self {
        Self { seconds, value: None, output: 0 }
    }

    pub fn with_value(seconds: f64, value: i64) -> Self {
        Self { seconds, value: Some(value), output: 0 }
    }
}

type Run = fn(&Input, Posing) -> Sample;

#[derive(Clone, Copy)]
pub struct Call {
    function: &'static str,
    /// The network that it is given, or for a job the plain reduction of the same question.
    pub posing: Posing,
    /// Whether it is one solve, and so has to keep up with `ord_max_flow`.
    pub is_raced: bool,
    run: Run,
}

/// The posings that are solved as flows, and as no job.
const FLOWS: &[Posing] = &[Closure, FiniteClosure, Supplies, EndToEnd];
const REDUCTIONS: &[Posing] = &[Antichain, Cover, DisjointCover, Matching];

const RACED: &[(&str, Run, &[Posing])] = &[
    ("max_flow", flows::max_flow, FLOWS),
    ("max_flow", flows::max_flow, &[Cover, DisjointCover, Matching]),
    ("min_cut", flows::min_cut, &[EndToEnd]),
    ("max_closure", jobs::max_closure, &[Closure]),
    ("largest_max_closure", jobs::largest_max_closure, &[Closure]),
    ("max_closure_float", jobs::max_closure_float, &[Closure]),
    ("max_antichain", jobs::max_antichain, &[Antichain]),
    ("min_path_cover", jobs::min_path_cover, &[Cover]),
    ("min_disjoint_path_cover", jobs::min_disjoint_path_cover, &[DisjointCover]),
    ("bipartite_matching", jobs::bipartite_matching, &[Matching]),
];

const OTHERS: &[(&str, Run, &[Posing])] = &[
    ("ord_max_flow", flows::ord_max_flow, FLOWS),
    ("ord_max_flow", flows::ord_max_flow, REDUCTIONS),
    ("max_flow_float", flows::max_flow_float, &[Supplies]),
    ("undirected", flows::undirected, &[Supplies]),
    ("node_capacities", flows::node_capacities, &[EndToEnd]),
    ("solve", flows::solve, &[LowerBounds, ForcedCycles]),
    ("min_flow", flows::min_flow, &[LowerBounds]),
    ("circulation", flows::circulation, &[LowerBounds]),
    ("set_capacity", flows::set_capacity, &[Supplies]),
    ("set_terminals", flows::set_terminals, &[EndToEnd]),
    ("paths", flows::paths, &[Closure, LowerBounds, ForcedCycles]),
    ("flow_cuts", flows::flow_cuts, &[Closure]),
    ("all_min_cuts", flows::all_min_cuts, &[EndToEnd]),
    ("verify", flows::verify, &[Closure]),
    ("ord", flows::ord, &[Cover]),
    ("nested_closures", jobs::nested_closures, &[Closure]),
    ("closures_by_ratio", jobs::closures_by_ratio, &[Closure]),
];

impl Call {
    pub fn all() -> Vec<Call> {
        let mut calls = Vec::new();
        for (table, is_raced) in [(RACED, true), (OTHERS, false)] {
            for &(function, run, posings) in table {
                calls.extend(posings.iter().map(|&posing| Call {
                    function,
                    posing,
                    is_raced,
                    run,
                }));
            }
        }
        calls
    }

    /// `ord_max_flow` on the same network.
    pub fn rival(&self) -> Call {
        Call { function: "ord_max_flow", is_raced: false, run: flows::ord_max_flow, ..*self }
    }

    pub fn name(&self) -> String {
        format!("{}:{}", self.function, self.posing.name())
    }

    /// A filter is a function, a posing or a whole name.
    pub fn matches(&self, filter: &str) -> bool {
        filter == self.function || filter == self.posing.name() || filter == self.name()
    }

    /// A posing that ignores the pattern is tried with only one.
    pub fn applies_to(&self, shape: &Shape, pattern: Pattern) -> bool {
        match self.posing {
            Closure | FiniteClosure | Supplies | EndToEnd | LowerBounds => true,
            Antichain => shape.is_acyclic,
            Cover | DisjointCover => shape.is_acyclic && pattern == Pattern::Equal,
            Matching => pattern == Pattern::Equal,
            ForcedCycles => !shape.is_acyclic && pattern == Pattern::Equal,
        }
    }

    pub fn run(&self, input: &Input) -> Sample {
        (self.run)(input, self.posing)
    }
}
