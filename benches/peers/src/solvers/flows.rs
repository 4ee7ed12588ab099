//! The calls for flows and cuts, each with the graph that its user would have.

use anyhow::{Context, Result};
use num_traits::PrimInt;
use ordflow::Problem;
use petgraph::graph::{EdgeIndex, EdgeReference, Graph, NodeIndex};
use petgraph::graphmap::DiGraphMap;
use petgraph::visit::EdgeRef;

use super::task::{Answer, Task, task};
use crate::families::Instance;

/// One edge in so many has a lower bound.
const BOUNDED: usize = 50;
/// The capacities that change between a solver's two solves.
const CHANGES: usize = 10;

pub struct Network<C> {
    pub graph: Graph<(), C>,
    pub source: NodeIndex,
    pub sink: NodeIndex,
}

impl Network<u64> {
    pub fn new(instance: &Instance) -> Self {
        Network::with_capacities(instance, |capacity| capacity)
    }
}

impl<C> Network<C> {
    fn with_capacities(instance: &Instance, convert: impl Fn(u64) -> C) -> Self {
        let (source, sink) = instance.terminals();
        Network { graph: instance.to_graph_with(convert), source, sink }
    }
}

fn weight<C: Copy>(edge: EdgeReference<C>) -> C {
    *edge.weight()
}

/// `max_flow` with every capacity times 2 to the `shift`. One that does not fit `C` is unlimited.
pub fn max_flow<C: PrimInt + 'static>(instance: &Instance, shift: usize) -> Task {
    let convert = |capacity| C::from(capacity).map_or(C::max_value(), |fitted| fitted << shift);
    task(Network::with_capacities(instance, convert), move |network| {
        let flow = ordflow::max_flow(&network.graph, network.source, network.sink, weight)?;
        let value = (flow.value() >> shift).to_u64().context("the value does not fit 64 bits")?;
        Ok(Answer::new(value, flow))
    })
}

pub fn ord_max_flow(instance: &Instance) -> Task {
    task(Network::new(instance), |network| {
        let flow = ordflow::ord_max_flow(&network.graph, network.source, network.sink, weight)?;
        Ok(Answer::new(flow.value(), flow))
    })
}

pub fn min_cut(instance: &Instance) -> Task {
    task(Network::new(instance), |network| {
        let cut = ordflow::min_cut(&network.graph, network.source, network.sink, weight)?;
        Ok(Answer::new(cut.capacity(), cut))
    })
}

/// `max_flow_float` with every capacity divided by `divisor`.
pub fn floats(instance: &Instance, divisor: f64) -> Task {
    let network = Network::with_capacities(instance, |capacity| capacity as f64 / divisor);
    task(network, move |network| {
        let flow = ordflow::max_flow_float(&network.graph, network.source, network.sink, weight)?;
        Ok(Answer::new((flow.value() * divisor).round() as u64, flow))
    })
}

/// A new solver is solved, has some capacities halved, and is solved again. The value is the first.
pub fn solver(instance: &Instance) -> Task {
    task(Network::new(instance), |Network { graph, source, sink }| {
        let mut solver = Problem::new(graph, weight).source(*source).sink(*sink).solver()?;
        let value = solver.solve()?.value();
        let stride = graph.edge_count().div_ceil(CHANGES).max(1);
        for edge in (0..graph.edge_count()).step_by(stride).map(EdgeIndex::new) {
            solver.set_capacity(edge, graph[edge] / 2)?;
        }
        solver.solve()?;
        Ok(Answer::new(value, solver))
    })
}

/// The bounds are half of a maximum flow, rounded up, so they can be met and leave the value as it
/// is. They are spread evenly over the edges that carry that flow.
pub fn lower_bounds(instance: &Instance, flows: Vec<u64>) -> Task {
    let wanted = flows.len().div_ceil(BOUNDED);
    let carrying = flows.iter().filter(|&&flow| flow > 0).count();
    let mut bounds = flows;
    let mut credit = 0;
    for bound in bounds.iter_mut().filter(|flow| **flow > 0) {
        credit += wanted;
        if credit >= carrying {
            credit -= carrying;
            *bound = bound.div_ceil(2);
        } else {
            *bound = 0;
        }
    }
    task(Network::new(instance), move |Network { graph, source, sink }| {
        let problem = Problem::new(graph, weight).source(*source).sink(*sink);
        let flow = problem.lower_bounds(|edge| bounds[edge.id().index()]).solve()?;
        Ok(Answer::new(flow.value(), flow))
    })
}

pub fn verify(instance: &Instance, flows: Vec<u64>) -> Task {
    task(Network::new(instance), move |Network { graph, source, sink }| {
        let flow = |edge: EdgeReference<u64>| flows[edge.id().index()];
        Ok(Answer::new(ordflow::verify(graph, *source, *sink, weight, flow)?, ()))
    })
}

/// `max_flow` on a `GraphMap`, where parallel edges are one.
pub fn graph_map(instance: &Instance) -> Task {
    let mut graph =
        DiGraphMap::<u32, u64>::with_capacity(instance.nodes as usize, instance.edges.len());
    for node in 0..instance.nodes {
        graph.add_node(node);
    }
    for &(tail, head, capacity) in &instance.edges {
        if let Some(parallel) = graph.add_edge(tail, head, capacity) {
            graph[(tail, head)] += parallel;
        }
    }
    let Instance { source, sink, .. } = *instance;
    task(graph, move |graph| {
        let flow = ordflow::max_flow(graph, source, sink, |edge| *edge.weight())?;
        Ok(Answer::new(flow.value(), flow))
    })
}

/// The same network with a maximum flow in place of its capacities.
pub fn solved(instance: &Instance) -> Result<Instance> {
    let Network { graph, source, sink } = Network::new(instance);
    let flow = ordflow::max_flow(&graph, source, sink, weight)?;
    let mut solved = instance.clone();
    for (edge, (_, _, amount)) in graph.edge_indices().zip(&mut solved.edges) {
        *amount = flow.edge_flow(edge);
    }
    Ok(solved)
}
