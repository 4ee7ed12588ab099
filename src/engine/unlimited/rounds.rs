//! Weights whose totals fit no word, solved a digit at a time from the highest.
//!
//! What the flow for the higher digits leaves to do is small. So in the next round any large amount
//! can be capped without changing a cut.

use alloc::vec;

use fixedbitset::FixedBitSet;

use super::weights::{DIGIT_BITS, Weights};
use crate::engine::settings::Engine;
use crate::network::{Adjacency, Links, Side};

/// More than one digit of all weights, which is the most that a round can add.
const AMPLE: u128 = 1 << (2 * DIGIT_BITS);

/// As [`Engine::reached`].
pub(super) fn reached(
    engine: &mut Engine<'_>,
    arcs: &Adjacency,
    weights: &Weights,
    side: Side,
) -> FixedBitSet {
    let (source, sink, arc_count) = (weights.len(), weights.len() + 1, arcs.all().len());
    let (mut flows, mut left) = (vec![0; arc_count], vec![0; weights.len()]);
    let mut nodes = FixedBitSet::with_capacity(weights.len());
    for (place, digits) in weights.digits.iter().enumerate().rev() {
        let amounts = flows.iter_mut().chain(&mut left);
        amounts.for_each(|amount| *amount = AMPLE.min(*amount) << DIGIT_BITS);
        left.iter_mut().zip(&**digits).for_each(|(left, &digit)| *left += u128::from(digit));
        let pairs = arcs.pairs().map(|(tail, head)| (tail as usize, head as usize));
        let both_ways = pairs
            .zip(&flows)
            .flat_map(|((tail, head), &flow)| [(tail, head, u128::MAX), (head, tail, flow)]);
        let taps = left.iter().enumerate().map(|(node, &left)| match weights.side(node) {
            Side::Source => (source, node, left),
            Side::Sink => (node, sink, left),
        });
        let mut links = Links::new(sink + 1, source, sink, 2 * arc_count + weights.len());
        links.extend(both_ways.chain(taps));
        let Ok((_, added)) = engine.flow(&mut links, u128::MAX) else {
            unreachable!("there is no callback to cancel")
        };
        for (arc, flow) in flows.iter_mut().enumerate() {
            *flow = *flow + added.amounts.get(2 * arc) - added.amounts.get(2 * arc + 1);
        }
        (2 * arc_count..).zip(&mut left).for_each(|(link, left)| *left -= added.amounts.get(link));
        if place == 0 {
            nodes.extend(added.reachable(&links, side).ones().filter(|&node| node < source));
        }
    }
    nodes
}
