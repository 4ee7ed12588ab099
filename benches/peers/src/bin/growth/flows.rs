//! Times the calls that take a flow network, or read a flow.

use ordflow::{InCuts, Problem};
use petgraph::graph::{EdgeReference, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::calls::Sample;
use crate::catalogue::{Posing, UNLIMITED};
use crate::clock::timed;
use crate::input::{Bounds, Input, capacity, lower_bound};

/// Paths can be quadratic in all, so they are read only up to this many times the graph's edges.
const OUTPUT_PER_EDGE: usize = 10;

/// Reads the `lengths` of paths until there are enough, and returns their sum.
pub fn read_paths(input: &Input, lengths: impl Iterator<Item = usize>) -> usize {
    let mut total = 0;
    for length in lengths {
        total += length;
        if total > OUTPUT_PER_EDGE * input.case.edges.len() {
            break;
        }
    }
    total
}

pub fn max_flow(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let (flow, seconds) =
        timed(|| ordflow::max_flow(&posed.graph, posed.source, posed.sink, capacity).unwrap());
    let value = flow.value();
    posed.flow.get_or_init(|| flow);
    Sample::with_value(seconds, value)
}

pub fn ord_max_flow(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let (flow, seconds) =
        timed(|| ordflow::ord_max_flow(&posed.graph, posed.source, posed.sink, capacity).unwrap());
    Sample::with_value(seconds, flow.value())
}

pub fn min_cut(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let (cut, seconds) =
        timed(|| ordflow::min_cut(&posed.graph, posed.source, posed.sink, capacity).unwrap());
    Sample::with_value(seconds, cut.capacity())
}

/// The capacities are tenths, which floats cannot hold exactly.
pub fn max_flow_float(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let tenths = |edge: EdgeReference<Bounds>| capacity(edge) as f64 / 10.0;
    let (flow, seconds) =
        timed(|| ordflow::max_flow_float(&posed.graph, posed.source, posed.sink, tenths).unwrap());
    Sample::with_value(seconds, (10.0 * flow.value()).round() as i64)
}

pub fn undirected(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let graph = posed.graph.clone().into_edge_type::<petgraph::Undirected>();
    let (_, seconds) =
        timed(|| ordflow::max_flow(&graph, posed.source, posed.sink, capacity).unwrap());
    Sample::new(seconds)
}

pub fn node_capacities(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let limit = |node: NodeIndex| Some(input.case.nodes.get(node.index())?.weight.abs() + 1);
    let (_, seconds) = timed(|| posed.problem().node_capacities(limit).solve().unwrap());
    Sample::new(seconds)
}

pub fn solve(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let (flow, seconds) = timed(|| posed.problem().solve().unwrap());
    let value = flow.value();
    posed.flow.get_or_init(|| flow);
    Sample::with_value(seconds, value)
}

pub fn min_flow(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let (_, seconds) = timed(|| posed.problem().min_flow().unwrap().max_cut());
    Sample::new(seconds)
}

/// An edge from the sink to the source closes the network.
pub fn circulation(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let mut graph = posed.graph.clone();
    graph.add_edge(posed.sink, posed.source, Bounds { lower: 0, capacity: UNLIMITED });
    let (_, seconds) =
        timed(|| Problem::new(&graph, capacity).lower_bounds(lower_bound).circulation().unwrap());
    Sample::new(seconds)
}

/// Halves one capacity in a hundred and solves again, then restores them and solves again.
pub fn set_capacity(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let mut solver = posed.problem().solver().unwrap();
    solver.solve().unwrap();
    let mut solve_with_divisor = |divisor: i64| {
        for edge in posed.graph.edge_references().step_by(100) {
            solver.set_capacity(edge.id(), capacity(edge) / divisor).unwrap();
        }
        solver.solve().unwrap().value()
    };
    let (value, seconds) = timed(|| {
        solve_with_divisor(2);
        solve_with_divisor(1)
    });
    Sample::with_value(seconds, value)
}

/// Solves between the ends of one edge, and then between the network's own terminals.
pub fn set_terminals(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let edge = input.case.edges[input.case.edges.len() / 2];
    let mut solver = posed.problem().solver().unwrap();
    let mut solve_between = |source, sink| {
        solver.set_terminals(source, sink).unwrap();
        solver.solve().unwrap().value()
    };
    let (value, seconds) = timed(|| {
        solve_between(edge.tail.into(), edge.head.into());
        solve_between(posed.source, posed.sink)
    });
    Sample::with_value(seconds, value)
}

pub fn paths(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let flow = posed.solved();
    let (output, seconds) = timed(|| read_paths(input, flow.paths().map(|path| path.nodes.len())));
    Sample { seconds, value: None, output }
}

pub fn flow_cuts(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let flow = posed.solved();
    let ((smallest, largest), seconds) = timed(|| (flow.min_cut(), flow.largest_min_cut()));
    assert_eq!(smallest.capacity(), largest.capacity());
    Sample::with_value(seconds, smallest.capacity())
}

/// Asks about every edge, and lists the first cuts in both ways.
pub fn all_min_cuts(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let flow = posed.solved();
    let ((_, last_cut), seconds) = timed(|| {
        let cuts = flow.all_min_cuts();
        let in_none = posed.graph.edge_indices().filter(|&edge| cuts.edge(edge) == InCuts::None);
        (in_none.count(), cuts.iter().take(2).chain(cuts.distinct().take(2)).last())
    });
    Sample::with_value(seconds, last_cut.expect("there is a minimum cut").capacity())
}

pub fn verify(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let flow = posed.solved();
    let amount = |edge: EdgeReference<Bounds>| flow.edge_flow(edge.id());
    let (value, seconds) = timed(|| {
        ordflow::verify(&posed.graph, posed.source, posed.sink, capacity, amount).unwrap()
    });
    Sample::with_value(seconds, value)
}

pub fn ord(input: &Input, posing: Posing) -> Sample {
    let posed = input.posed(posing);
    let (_, seconds) = timed(|| ordflow::ord(&posed.graph, posed.sink).unwrap());
    Sample::new(seconds)
}
