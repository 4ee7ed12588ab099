//! Random networks, in the shapes and capacity ranges that expose faults in flow algorithms.

use std::vec::Vec;

use quickcheck::Gen;

/// A network apart from its capacity type, so that generating and shrinking compile once.
#[derive(Clone)]
pub(super) struct Blueprint {
    pub node_count: usize,
    pub source: usize,
    pub sink: usize,
    /// `(tail, head, capacity)`.
    pub edges: Vec<(usize, usize, u128)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cycles {
    Allowed,
    Forbidden,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// Uniform pairs: shallow, with dead ends and lone nodes.
    Scattered,
    /// A path through all nodes, plus uniform pairs. Longest and shortest distances differ most
    /// here, which breaks algorithms that take one for the other.
    Spine,
    /// Short hops only, so that every path is long.
    Band,
    /// Edges between successive layers, the first fed by the source and the last draining to the
    /// sink. With two layers and unit capacities this is a matching.
    Layers,
}

#[derive(Clone, Copy)]
enum Capacities {
    /// Uniform in `0..=bound`: ties and zeros when the bound is small.
    UpTo(u128),
    /// All one.
    Unit,
    /// Every bit length equally likely, so that scaling algorithms run all their phases.
    AnyMagnitude,
    /// Tiny or next to the maximum: sums overflow although the answer often fits.
    Extremes,
}

/// Draws a valid network with capacities in `0..=max_capacity`.
pub(super) fn blueprint(generator: &mut Gen, cycles: Cycles, max_capacity: u128) -> Blueprint {
    let mut dice = Dice::seeded_from(generator);
    let most_nodes = generator.size().max(2);
    let most_nodes = dice.pick(&[most_nodes.min(8), most_nodes, most_nodes]);
    let node_count = 2 + dice.below(most_nodes - 1);

    // Nodes are positions in a topological order until they are renumbered below.
    let mut pairs = forward_pairs(&mut dice, node_count);
    if cycles == Cycles::Allowed {
        add_cycles(&mut dice, &mut pairs);
    }
    let (source, sink) = match dice.below(16) {
        0 => {
            let (sink, source) = dice.ascending_pair(node_count);
            (source, sink)
        }
        1..=3 => dice.ascending_pair(node_count),
        _ => (0, node_count - 1),
    };

    let mut number: Vec<usize> = (0..node_count).collect();
    dice.shuffle(&mut number);
    dice.shuffle(&mut pairs);
    let capacities = dice.pick(&[
        Capacities::Unit,
        Capacities::UpTo(3),
        Capacities::UpTo(10),
        Capacities::UpTo(40),
        Capacities::UpTo(max_capacity / 8),
        Capacities::UpTo(max_capacity / 2),
        Capacities::AnyMagnitude,
        Capacities::Extremes,
    ]);
    let edges = pairs.into_iter().map(|(tail, head)| {
        let capacity = capacities.draw(&mut dice, max_capacity);
        (number[tail], number[head], capacity)
    });
    Blueprint { node_count, source: number[source], sink: number[sink], edges: edges.collect() }
}

/// Pairs `(tail, head)` with `tail < head < node_count`.
fn forward_pairs(dice: &mut Dice, node_count: usize) -> Vec<(usize, usize)> {
    use Shape::{Band, Layers, Scattered, Spine};
    let shape = dice.pick(&[Scattered, Spine, Spine, Band, Layers]);
    let last = node_count - 1;
    let count = dice.below(5 * node_count);
    let mut pairs = Vec::new();
    if shape == Spine {
        pairs.extend((0..last).map(|node| (node, node + 1)));
    }
    match shape {
        Scattered | Spine => pairs.extend((0..count).map(|_| dice.ascending_pair(node_count))),
        Band => pairs.extend((0..count).map(|_| {
            let tail = dice.below(last);
            (tail, last.min(tail + 1 + dice.below(4)))
        })),
        Layers => {
            let width = 1 + dice.below(node_count / 2);
            for node in 1..last {
                if node <= width {
                    pairs.push((0, node));
                }
                let next_layer = 1 + node.div_ceil(width) * width;
                for _ in 0..=dice.below(3) {
                    pairs.push((node, last.min(next_layer + dice.below(width))));
                }
            }
        }
    }
    pairs
}

/// Turns some edges round, and gives others an opposite edge or a self-loop.
fn add_cycles(dice: &mut Dice, pairs: &mut Vec<(usize, usize)>) {
    let rarity = dice.pick(&[6, 12, 40]);
    for index in 0..pairs.len() {
        let (tail, head) = pairs[index];
        match dice.below(rarity) {
            0 => pairs[index] = (head, tail),
            1 | 2 => pairs.push((head, tail)),
            3 if dice.below(4) == 0 => pairs.push((tail, tail)),
            _ => {}
        }
    }
}

impl Capacities {
    fn draw(self, dice: &mut Dice, max: u128) -> u128 {
        match self {
            Self::UpTo(bound) => dice.up_to(bound.min(max)),
            Self::Unit => max.min(1),
            Self::AnyMagnitude => {
                let shift = dice.below(max.max(1).ilog2() as usize + 1);
                dice.up_to(max >> shift)
            }
            Self::Extremes => {
                let tiny = dice.up_to(max.min(3));
                dice.pick(&[tiny, tiny, tiny, max / 2, max - tiny, max])
            }
        }
    }
}

/// SplitMix64. `Gen` has no ranges, and its integers lean towards their type's extremes.
struct Dice(u64);

impl Dice {
    fn seeded_from(generator: &mut Gen) -> Self {
        let bytes: [u8; 256] = core::array::from_fn(|byte| byte as u8);
        let seed = [(); 8].map(|()| generator.choose(&bytes).copied().unwrap_or(0));
        Self(u64::from_le_bytes(seed))
    }

    fn roll(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    fn below(&mut self, bound: usize) -> usize {
        (self.roll() % bound as u64) as usize
    }

    fn up_to(&mut self, bound: u128) -> u128 {
        let bits = (u128::from(self.roll()) << 64) | u128::from(self.roll());
        bound.checked_add(1).map_or(bits, |count| bits % count)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Two different numbers below `bound`, the smaller first.
    fn ascending_pair(&mut self, bound: usize) -> (usize, usize) {
        let first = self.below(bound);
        let second = (first + 1 + self.below(bound - 1)) % bound;
        (first.min(second), first.max(second))
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.below(last + 1));
        }
    }
}
