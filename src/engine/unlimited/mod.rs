//! Networks whose arcs are all unlimited, and whose nodes have supply or demand.
//!
//! No arc ever fills, so the forest needs only each arc's head. If it runs out of budget, or the
//! totals fit no word, the same network is written out in full for excess scaling.

mod explicit;
mod weights;

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use num_traits::PrimInt;

use super::forest::{Forest, Stop, is_plain, scarcer};
use super::imbalance::Imbalance;
use crate::hints::Buffer;
use crate::network::{Adjacency, Forward, Search, Side};
use crate::progress::Monitor;
pub(crate) use weights::Weights;
use weights::Words;

/// A heaviest set that no arc leaves: the smallest of them, or from the sink's side the largest.
pub(crate) fn heaviest_closed_set(
    arcs: Adjacency,
    weights: &mut Weights,
    side: Side,
) -> FixedBitSet {
    closed_set_within(arcs, weights, side, None)
}

fn closed_set_within(
    arcs: Adjacency,
    weights: &mut Weights,
    side: Side,
    cap: Option<u64>,
) -> FixedBitSet {
    let mut reached = match &mut weights.0 {
        Words::Short(words) => reached(arcs, words, side, cap),
        Words::Long(words) => reached(arcs, words, side, cap),
        Words::Wide(words) if fitting_totals(words) != [None; 2] => reached(arcs, words, side, cap),
        Words::Wide(words) => explicit::reached_in_two_rounds(&arcs, words, side),
    };
    if side == Side::Sink {
        reached.toggle_range(..);
    }
    reached
}

/// Tails, heads and flows that leave as little demand unmet as can be, where each node has a supply
/// of one or, if it `lacks`, a demand of one. What cannot be placed may be left anywhere on its way.
pub(crate) fn unit_flows(arcs: Adjacency, lacks: impl Fn(usize) -> bool) -> Vec<(u32, u32, u32)> {
    let units = (0..arcs.node_count()).map(|node| (1, lacks(node)));
    unit_flows_within(arcs, Imbalance::from_balances(units), None)
}

fn unit_flows_within(
    arcs: Adjacency,
    mut units: Imbalance<u32>,
    cap: Option<u64>,
) -> Vec<(u32, u32, u32)> {
    match finished_forest(arcs, &mut units, cap) {
        Ok(forest) => forest.tree_flows().collect(),
        Err(arcs) => explicit::flows(&arcs, &units),
    }
}

/// The nodes that excess left over has a path to or, from the sink's side, those with a path to
/// demand left over.
fn reached<W: PrimInt>(
    arcs: Adjacency,
    imbalance: &mut Imbalance<W>,
    side: Side,
    cap: Option<u64>,
) -> FixedBitSet {
    let forest = match finished_forest(arcs, imbalance, cap) {
        Ok(forest) if forest.side() == side => return forest.reached_from_excess(&[]),
        Ok(forest) => forest,
        Err(arcs) => return explicit::reached(&arcs, imbalance, side),
    };
    // The forest has the arcs the wrong way round. It is freed before they are turned.
    let starts: Vec<_> = forest.unmet_demand().map(|node| node as u32).collect();
    let backwards = forest.tree_flows().map(|(tail, head, _)| side.orient(head, tail));
    let backwards: Vec<_> = backwards.collect();
    let arcs = forest.into_forward().into_lists().reversed();
    let backwards = Adjacency::from_pairs(arcs.node_count(), backwards.iter().copied());
    Search::run(arcs.node_count(), starts.into_iter().map(|node| node as usize), |node, search| {
        arcs.of(node)
            .iter()
            .chain(backwards.of(node))
            .for_each(|&next| search.reach(next as usize));
    })
}

/// Gives the arcs back if the forest does not finish. One side's total must fit a word.
fn finished_forest<W: PrimInt>(
    arcs: Adjacency,
    imbalance: &mut Imbalance<W>,
    cap: Option<u64>,
) -> Result<Forest<W>, Adjacency> {
    let (side, slope) = (moving_side(&arcs, imbalance), arcs.slope());
    let turn = |arcs: Adjacency| if side == Side::Source { arcs } else { arcs.reversed() };
    imbalance.mirror_for(side);
    let mut forest =
        Forest::new(Forward::unlimited(turn(arcs), side), slope, imbalance, W::max_value());
    imbalance.mirror_for(side);
    match forest.run(cap, &mut Monitor::default()) {
        Ok(Stop::Finished) => Ok(forest),
        _ => Err(turn(forest.into_forward().into_lists())),
    }
}

/// All the supply and all the demand, each if it is below the largest word.
fn fitting_totals<W: PrimInt>(imbalance: &Imbalance<W>) -> [Option<W>; 2] {
    imbalance.totals(|_, _| true).map(|total| Some(total).filter(|&total| total < W::max_value()))
}

fn moving_side<W: PrimInt>(arcs: &Adjacency, imbalance: &Imbalance<W>) -> Side {
    match fitting_totals(imbalance) {
        [Some(supply), Some(demand)] if is_plain([supply, demand]) => {
            scarcer([supply, demand], [false; 2]).0
        }
        [Some(_), Some(_)] => {
            // Supply without an arc out and demand without an arc in take no part.
            let mut is_needed = Buffer::filled(arcs.node_count(), false);
            arcs.all().iter().for_each(|&head| is_needed[head as usize] = true);
            let takes_part =
                |node, lacks| if lacks { is_needed[node] } else { !arcs.of(node).is_empty() };
            match scarcer(imbalance.totals(takes_part), [false; 2]) {
                (side, true) => side,
                _ => Side::Source,
            }
        }
        [None, Some(_)] => Side::Sink,
        _ => Side::Source,
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64;

    use super::*;

    fn random_arcs(random: &mut Pcg64, node_count: u32) -> impl Fn() -> Adjacency + use<> {
        let count = random.random_range(0..3 * node_count);
        let mut node = || random.random_range(0..node_count);
        let pairs: Vec<_> = (0..count).map(|_| (node(), node())).collect();
        move || Adjacency::from_pairs(node_count as usize, pairs.iter().copied())
    }

    #[test]
    fn the_sets_are_the_same_wherever_the_forest_stops() {
        for seed in 0..600 {
            let random = &mut Pcg64::seed_from_u64(seed);
            let node_count = random.random_range(1..40);
            let arcs = random_arcs(random, node_count);
            let mut weights =
                Weights::new((0..node_count).map(|_| (random.random_range(-9..9), false)));
            for side in [Side::Source, Side::Sink] {
                let cap = Some(random.random_range(0..200));
                let expected = closed_set_within(arcs(), &mut weights, side, None);
                assert_eq!(
                    closed_set_within(arcs(), &mut weights, side, cap),
                    expected,
                    "seed {seed}"
                );
            }
        }
    }

    #[test]
    fn a_second_round_can_undo_the_first() {
        for seed in 0..1000 {
            let random = &mut Pcg64::seed_from_u64(seed);
            let arcs = random_arcs(random, 20)();
            let sizes = (0..20).map(|_| (random.random_range(1..1_u128 << 34), random.random()));
            let weights = Imbalance::from_balances(sizes);
            assert_eq!(
                explicit::reached_in_two_rounds(&arcs, &weights, Side::Source),
                explicit::reached(&arcs, &weights, Side::Source),
                "seed {seed}"
            );
        }
    }

    #[test]
    fn a_second_round_has_room_for_all_the_low_bits() {
        let arcs = Adjacency::from_pairs(1000, (1..1000).map(|node| (node, 0)));
        let size = |node| if node == 0 { 1 << 100 } else { u128::from(u32::MAX) };
        let weights = Imbalance::from_balances((0..1000).map(|node| (size(node), node == 0)));
        assert!(explicit::reached_in_two_rounds(&arcs, &weights, Side::Source).is_clear());
    }

    #[test]
    fn a_total_at_a_words_limit_takes_the_next_word() {
        for seed in 0..200 {
            let arcs = random_arcs(&mut Pcg64::seed_from_u64(seed), 200);
            let [expected, others @ ..] = [1, u32::MAX.into(), u128::from(u64::MAX)].map(|size| {
                let mut weights = Weights::new((0..200).map(|node| (size, node == 0)));
                heaviest_closed_set(arcs(), &mut weights, Side::Source)
            });
            assert!(others.iter().all(|set| *set == expected), "seed {seed}");
        }
    }

    #[test]
    fn as_much_demand_is_unmet_without_the_forest() {
        for seed in 0..300 {
            let random = &mut Pcg64::seed_from_u64(seed);
            let arcs = random_arcs(random, 30);
            let [by_forest, without] = [None, Some(0)].map(|cap| {
                let units = Imbalance::from_balances((0..30).map(|node| (1, node % 2 == 0)));
                let mut balances: Vec<i64> = (0..30).map(|node| 2 * (node % 2) - 1).collect();
                for (tail, head, flow) in unit_flows_within(arcs(), units, cap) {
                    assert!(arcs().of(tail as usize).contains(&head), "seed {seed}");
                    balances[tail as usize] -= i64::from(flow);
                    balances[head as usize] += i64::from(flow);
                }
                balances.iter().map(|balance| balance.min(&0)).sum::<i64>()
            });
            assert_eq!(by_forest, without, "seed {seed}");
        }
    }
}
