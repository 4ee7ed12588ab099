//! The ways of asking ordflow about a network.

use clap::ValueEnum;

use super::closures::Weighted;
use super::flows;
use super::suitability::flow_bound;
use super::task::{Task, task};
use crate::families::Instance;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[value(rename_all = "snake_case")]
pub enum Call {
    MaxFlow,
    MinCut,
    Floats,
    WholeFloats,
    OrdMaxFlow,
    Solver,
    LowerBounds,
    Verify,
    Sorted,
    Unsorted,
    GraphMap,
    U32,
    I128,
    WideU128,
    MaxClosure,
    NestedClosures,
    ClosuresByRatio,
    MinPathCover,
    MaxAntichain,
}

impl Call {
    /// Its name in a table.
    pub fn title(self) -> &'static str {
        match self {
            Call::MaxFlow => "max_flow",
            Call::MinCut => "min_cut",
            Call::Floats => "max_flow_float, tenths",
            Call::WholeFloats => "max_flow_float, whole numbers",
            Call::OrdMaxFlow => "ord_max_flow",
            Call::Solver => "a new Solver, solved, changed and solved",
            Call::LowerBounds => "lower bounds on one edge in fifty",
            Call::Verify => "verify",
            Call::Sorted => "edges sorted by tail",
            Call::Unsorted => "edges in random order",
            Call::GraphMap => "GraphMap",
            Call::U32 => "u32",
            Call::I128 => "i128",
            Call::WideU128 => "u128, beyond 64 bits",
            Call::MaxClosure => "max_closure",
            Call::NestedClosures => "nested_closures",
            Call::ClosuresByRatio => "closures_by_ratio",
            Call::MinPathCover => "min_path_cover",
            Call::MaxAntichain => "max_antichain",
        }
    }

    /// Whether it is given a maximum flow beforehand.
    pub fn needs_flows(self) -> bool {
        matches!(self, Call::LowerBounds | Call::Verify)
    }

    /// `None` if the call does not apply to the network. `flows` has one for each edge, if needed.
    pub fn prepare(self, instance: &Instance, flows: Vec<u64>) -> Option<Task> {
        Some(match self {
            Call::MaxFlow => flows::max_flow::<u64>(instance, 0),
            Call::MinCut => flows::min_cut(instance),
            Call::Floats => flows::floats(instance, 10.0),
            Call::WholeFloats => flows::floats(instance, 1.0),
            Call::OrdMaxFlow => flows::ord_max_flow(instance),
            Call::Solver => flows::solver(instance),
            Call::LowerBounds => flows::lower_bounds(instance, flows),
            Call::Verify => flows::verify(instance, flows),
            Call::Sorted => flows::max_flow::<u64>(&instance.clone().sorted_by_tail(), 0),
            Call::Unsorted => flows::max_flow::<u64>(&instance.clone().in_random_order(0), 0),
            Call::GraphMap => flows::graph_map(instance),
            Call::U32 if flow_bound(instance) >= u32::MAX.into() => return None,
            Call::U32 => flows::max_flow::<u32>(instance, 0),
            Call::I128 => flows::max_flow::<i128>(instance, 0),
            Call::WideU128 => flows::max_flow::<u128>(instance, 64),
            Call::MaxClosure => task(Weighted::closure(instance)?, Weighted::max_closure),
            Call::NestedClosures => task(Weighted::closure(instance)?, Weighted::nested_closures),
            Call::ClosuresByRatio => {
                task(Weighted::closure(instance)?, Weighted::closures_by_ratio)
            }
            Call::MinPathCover => task(Weighted::cover(instance)?, Weighted::min_path_cover),
            Call::MaxAntichain => task(Weighted::cover(instance)?, Weighted::max_antichain),
        })
    }
}

#[test]
fn every_call_finds_the_same_value() -> anyhow::Result<()> {
    let fork = crate::files::dag::Dag { nodes: 4, edges: vec![(0, 1), (1, 2), (1, 3), (1, 3)] };
    let instance = fork.width();
    let flows: Vec<_> = flows::solved(&instance)?.edges.iter().map(|edge| edge.2).collect();
    for call in Call::value_variants() {
        let task = call.prepare(&instance, flows.clone()).expect("every call applies to a width");
        assert_eq!(task()?.value, 2, "{call:?}");
    }
    Ok(())
}
