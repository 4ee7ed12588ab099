//! `max_closure_float` against all subsets, and where floats run out of digits.

use ordflow::{Error, max_closure_float};
use petgraph::graph::{EdgeIndex, NodeIndex};

use crate::small::{Set, Small, for_all, set_of};

fn best(
    weights: &[f64],
    edges: &[(usize, usize)],
) -> Result<(f64, Set), Error<NodeIndex, EdgeIndex>> {
    let graph = Small { weights: vec![0_i8; weights.len()], edges: edges.to_vec() }.graph();
    let set = max_closure_float(&graph, |node| weights[node.index()])?;
    Ok((set.weight(), set_of(set.nodes())))
}

#[test]
fn the_set_is_exact_and_its_weight_rounded_once() {
    fn property(small: Small<i8>, seed: u8) {
        // Digits up to 98 places apart, anywhere from the subnormal numbers to the largest.
        let shift = |node: usize| node * usize::from(seed) % 4 * 30;
        let unit = [f64::from_bits(1), 1.0, 0.5_f64.powi(70), 2_f64.powi(900)][seed as usize / 64];
        let weights =
            (0..).zip(&small.weights).map(|(at, &weight)| i128::from(weight) << shift(at));
        let exact = Small { weights: weights.collect(), edges: small.edges };
        let floats: Vec<_> = exact.weights.iter().map(|&weight| weight as f64 * unit).collect();
        let (weight, set, _) = exact.best_closures();
        let weight = weight.narrow::<i128>().unwrap() as f64 * unit;
        assert_eq!(best(&floats, &exact.edges), Ok((weight, set)));
    }
    for_all(1500, property as fn(_, _));
}

#[test]
fn fractions_are_not_cut_off() {
    assert_eq!(best(&[-0.6, 0.9], &[(1, 0)]), Ok((0.9 - 0.6, 0b11)));
}

#[test]
fn huge_weights_outside_the_set_round_nothing_away() {
    fn property(small: Small<i8>) {
        let (weight, set, _) = small.best_closures();
        let mut weights: Vec<_> = small.weights.iter().map(|&weight| f64::from(weight)).collect();
        let mut edges = small.edges;
        for (gain, cost) in [(1e300, f64::MIN), (1e200, -2e200), (1e60, -1e60), (9.0, -1e99)] {
            edges.push((weights.len(), weights.len() + 1));
            weights.extend([gain, cost]);
        }
        assert_eq!(best(&weights, &edges), Ok((weight.narrow::<i32>().unwrap().into(), set)));
    }
    for_all(300, property as fn(_));
}

#[test]
fn a_tiny_gain_beside_a_huge_one_is_kept() {
    assert_eq!(best(&[1e300, 1e-300, -1e-300], &[]), Ok((1e300, 0b11)));
}

#[test]
fn infinite_costs_bar_and_infinite_gains_overflow() {
    let (endless, node) = (f64::INFINITY, NodeIndex::new(1));
    assert_eq!(best(&[0.5, f64::MAX, -endless], &[(1, 2)]), Ok((0.5, 0b1)));
    assert_eq!(best(&[0.5, endless, endless, -endless], &[(1, 2), (2, 3)]), Ok((0.5, 0b1)));
    assert_eq!(best(&[0.5, endless, f64::MIN], &[(1, 2)]), Err(Error::WeightOverflow { node }));
    assert_eq!(best(&[-1.0, f64::MAX, f64::MAX], &[]), Err(Error::WeightOverflow { node }));
    assert_eq!(best(&[f64::MIN, f64::MAX, f64::MAX], &[(1, 0), (2, 0)]), Ok((f64::MAX, 0b111)));
    assert_eq!(
        best(&[0.0, f64::NAN], &[]),
        Err(Error::NotANumber { edge: None, node: Some(node) })
    );
}
