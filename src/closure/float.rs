//! The heaviest closed set under floating-point weights.
//!
//! Weights are rounded up, so the set found holds the true one. If the gain that forced a coarse
//! unit is not in it, a finer unit is tried on that set alone.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::float::FloatCore;

use super::part::Part;
use crate::capacity::{Digits, Encoding, Float};
use crate::engine::Weights;
use crate::error::Error;
use crate::layout::{FlowGraph, GraphReader};
use crate::network::Adjacency;
use crate::solution::NodeSet;

/// The gains add up to no more than `2^TOTAL_BITS` units.
const TOTAL_BITS: i32 = 126;
/// Where rounding occurs, the set's largest gain is at least `2^PRECISION_BITS` units.
const PRECISION_BITS: i32 = 64;

/// [`max_closure`](crate::max_closure) for `f32` or `f64` weights.
///
/// A weight of −∞ keeps its node out, with all that needs it.
///
/// # Rounding
/// Weights become 128-bit multiples of one power of two, the *unit*, and that problem is solved
/// exactly. Usually the unit divides every weight, and the only error is the rounding of the set's
/// weight to the nearest float. A decimal counts as the float that stands for it, so gains of 0.1
/// and 0.2 outweigh a cost of 0.3.
///
/// If the weights span too many binary digits for that, each is rounded up by less than one unit,
/// and the unit is at most 2⁻⁶⁴ of the largest weight in the set. The set's true weight and the
/// one reported are then within one unit for each of its nodes of the best. Either way it is closed.
///
/// # Errors
/// [`Error::NotANumber`], naming the node. [`Error::WeightOverflow`] if the set's weight is
/// infinite, or too large for `A`. Also [`Error::AmbiguousEdge`] and [`Error::TooLarge`].
///
/// # Complexity
/// That of `max_closure` on `i128`. It is repeated on the set found while a gain outside that set
/// is over 2³² times any inside, and made the unit too coarse.
///
/// # Example
/// ```
/// use petgraph::graph::DiGraph;
///
/// let mut blocks = DiGraph::<f64, ()>::new();
/// let [soil, ore] = [-0.6, 0.9].map(|value| blocks.add_node(value));
/// blocks.add_edge(ore, soil, ());
///
/// let pit = ordflow::max_closure_float(&blocks, |block| blocks[block])?;
/// assert_eq!(pit.weight(), 0.9 - 0.6);
/// assert!(pit.contains(soil) && pit.contains(ore));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn max_closure_float<G, A, F>(
    graph: G,
    mut weight: F,
) -> Result<NodeSet<G::NodeId, A>, Error<G::NodeId, G::EdgeId>>
where
    G: FlowGraph,
    A: FloatCore,
    F: FnMut(G::NodeId) -> A,
{
    let reader = GraphReader::new(&graph)?;
    let mut weights = Vec::with_capacity(reader.node_count());
    for &node in reader.nodes.ids() {
        let number = weight(node).to_f64().filter(|weight| !weight.is_nan());
        weights.push(number.ok_or(Error::NotANumber { edge: None, node: Some(node) })?);
    }
    let (set, total) = best_set(reader.successors()?, weights);
    let total = total.map(|(units, exponent)| Float::<A>::decode(units, exponent));
    NodeSet::new(reader.nodes, set, total.filter(|total| total.is_finite()))
}

/// The set, and its weight as a number of units and their exponent. If that is infinite, there is
/// no weight and the set has only a node that makes it so.
fn best_set(needs: Adjacency, mut weights: Vec<f64>) -> (FixedBitSet, Option<(u128, i32)>) {
    let mut members = FixedBitSet::with_capacity(weights.len());
    if weights.contains(&f64::INFINITY) {
        let barred = (0..weights.len()).filter(|&node| weights[node] == f64::NEG_INFINITY);
        let barred = needs.reversed().reachable(barred);
        barred.ones().for_each(|node| weights[node] = f64::NEG_INFINITY);
        if let Some(node) = weights.iter().position(|&weight| weight == f64::INFINITY) {
            members.insert(node);
            return (members, None);
        }
    }
    let mut part = Part::whole(needs);
    loop {
        let own: Vec<_> = part.positions.iter().map(|&node| weights[node as usize]).collect();
        let finest = own.iter().filter_map(|&weight| digits(weight)).map(|digits| digits.low).min();
        let sum_bits = own.len().next_power_of_two().ilog2() as i32;
        let fitting = top_digit(own.iter().copied()).map(|top| top + sum_bits - TOTAL_BITS);
        let exponent = finest.max(fitting).unwrap_or(0);

        let units = in_units(&own, exponent);
        let set = part.best_set(&units);
        let top = top_digit(set.ones().map(|member| own[member]));
        let too_coarse =
            fitting > finest && top.is_some_and(|top| top <= exponent + PRECISION_BITS);
        if let Some(smaller) = too_coarse.then(|| part.inside(&set)).flatten() {
            part = smaller;
        } else {
            members.extend(set.ones().map(|member| part.positions[member] as usize));
            return (members, units.total(&set).map(|total| (total, exponent)));
        }
    }
}

fn digits(weight: f64) -> Option<Digits> {
    Float::<f64>::digits(weight)
}

/// The least exponent whose power of two is above every gain, if there is a gain.
fn top_digit(weights: impl Iterator<Item = f64>) -> Option<i32> {
    digits(weights.fold(0.0, f64::max)).map(|digits| digits.high)
}

/// Rounded up. A cost above all the gains together is as good as any larger one.
fn in_units(weights: &[f64], exponent: i32) -> Weights {
    let size = |weight: f64| {
        let rounds_up = weight > 0.0 && digits(weight).is_some_and(|digits| digits.low < exponent);
        Float::<f64>::encode(FloatCore::abs(weight), exponent) + u128::from(rounds_up)
    };
    let gains: u128 = weights.iter().filter(|&&weight| weight > 0.0).map(|&gain| size(gain)).sum();
    Weights::new(weights.iter().map(|&weight| (size(weight).min(gains + 1), weight < 0.0)))
}
