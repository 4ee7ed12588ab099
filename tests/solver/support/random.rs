//! Random options on top of the kit's random networks, in amounts that fit `u8`.

use ordflow::testing::{AcyclicNetwork, Network};
use quickcheck::{Arbitrary, Gen};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::Spec;

pub const TERMINALS: u8 = 1;
pub const NODE_CAPACITIES: u8 = 2;
pub const LOWER_BOUNDS: u8 = 4;
pub const LIMIT: u8 = 8;
/// Each of the others half the time.
pub const MIXED: u8 = 16;

/// A random problem that uses the given options.
#[derive(Clone, Debug)]
pub struct With<const OPTIONS: u8>(pub Spec);

impl<const OPTIONS: u8> Arbitrary for With<OPTIONS> {
    fn arbitrary(generator: &mut Gen) -> Self {
        let rng = &mut rng_from(generator);
        let mut spec = match rng.random_bool(0.5) {
            true => Spec::of(&AcyclicNetwork::<u8>::arbitrary(generator)),
            false => Spec::of(&Network::<u8>::arbitrary(generator)),
        };
        let options = if OPTIONS == MIXED { rng.random() } else { OPTIONS };
        spec.undirected = options & LOWER_BOUNDS == 0 && rng.random_bool(0.4);
        add_options(&mut spec, options, rng);
        Self(spec)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(simpler(&self.0).into_iter().map(Self))
    }
}

pub fn rng_from(generator: &mut Gen) -> Pcg64 {
    // One draw alone would often be zero or the maximum.
    let draws = [(); 3].map(|()| u64::arbitrary(generator));
    Pcg64::seed_from_u64(draws[0] ^ draws[1].rotate_left(21) ^ draws[2].rotate_left(42))
}

pub fn add_options(spec: &mut Spec, options: u8, rng: &mut Pcg64) {
    if options & TERMINALS != 0 {
        add_terminals(spec, rng);
    }
    if options & NODE_CAPACITIES != 0 {
        let share = *[0.1, 0.4, 1.0].choose(rng).unwrap();
        for node in 0..spec.node_count {
            if rng.random_bool(share) {
                spec.node_capacities.insert(node, amount(spec, rng));
            }
        }
    }
    if options & LOWER_BOUNDS != 0 {
        add_lower_bounds(spec, rng);
    }
    if options & LIMIT != 0 {
        spec.limit = Some(amount(spec, rng));
    }
}

/// An amount on the scale of the edges' capacities, or now and then an extreme of `u8`.
pub fn amount(spec: &Spec, rng: &mut Pcg64) -> u128 {
    let typical = spec.edges.choose(rng).map_or(1, |edge| edge.capacity);
    match rng.random_range(0..16) {
        0 => 0,
        1 => 254,
        2 | 3 => 255,
        _ => rng.random_range(typical / 2..=2 * typical + 1).min(255),
    }
}

fn add_terminals(spec: &mut Spec, rng: &mut Pcg64) {
    let share = *[0.0, 0.2, 0.6].choose(rng).unwrap();
    for node in 0..spec.node_count {
        let bound = rng.random_bool(0.7).then(|| amount(spec, rng));
        if let Some(old) = spec.sources.get_mut(&node).or(spec.sinks.get_mut(&node)) {
            *old = bound;
        } else if rng.random_bool(share) {
            let side = if rng.random() { &mut spec.sources } else { &mut spec.sinks };
            side.insert(node, bound);
        }
    }
}

/// Bounds drawn blindly can rarely be met, so most are laid along walks that end at a sink or
/// close a cycle.
fn add_lower_bounds(spec: &mut Spec, rng: &mut Pcg64) {
    let sources: Vec<_> = spec.sources.keys().copied().collect();
    for _ in 0..rng.random_range(1..6) {
        let walk = walk_from(spec, *sources.choose(rng).unwrap(), rng);
        let slack = |&edge: &usize| spec.edges[edge].capacity - spec.edges[edge].lower;
        let forced = rng.random_range(0..=walk.iter().map(slack).min().unwrap_or(0));
        for edge in walk {
            spec.edges[edge].lower += forced * u128::from(rng.random_bool(0.7));
        }
    }
    for _ in 0..*[0, 0, 1, 3].choose(rng).unwrap() {
        if !spec.edges.is_empty() {
            let index = rng.random_range(0..spec.edges.len());
            let edge = &mut spec.edges[index];
            edge.lower = rng.random_range(edge.lower..=edge.capacity);
        }
    }
}

/// The edges of a path to a sink or of a cycle; none if the walk gets stuck.
fn walk_from(spec: &Spec, start: usize, rng: &mut Pcg64) -> Vec<usize> {
    let mut order: Vec<_> = (0..spec.edges.len()).collect();
    order.shuffle(rng);
    let (mut node, mut walk) = (start, Vec::<usize>::new());
    while !spec.sinks.contains_key(&node) {
        let leaves = |&edge: &usize| spec.edges[edge].tail == node;
        if let Some(first_visit) = walk.iter().position(leaves) {
            return walk.split_off(first_visit);
        }
        let Some(edge) = order.iter().copied().find(leaves) else {
            return Vec::new();
        };
        walk.push(edge);
        node = spec.edges[edge].head;
    }
    walk
}

/// The problem with one edge or one option less, or with one amount halved.
pub fn simpler(spec: &Spec) -> Vec<Spec> {
    let mut found = Vec::new();
    let mut offer = |applies: bool, change: &dyn Fn(&mut Spec)| {
        if applies {
            let mut changed = spec.clone();
            change(&mut changed);
            found.push(changed);
        }
    };
    offer(spec.limit.is_some(), &|s| s.limit = None);
    for index in 0..spec.edges.len() {
        offer(true, &|s| _ = s.edges.remove(index));
    }
    for node in spec.node_capacities.keys() {
        offer(true, &|s| _ = s.node_capacities.remove(node));
    }
    for (node, supply) in &spec.sources {
        offer(spec.sources.len() > 1, &|s| _ = s.sources.remove(node));
        offer(supply.is_some(), &|s| _ = s.sources.insert(*node, None));
    }
    for (node, demand) in &spec.sinks {
        offer(spec.sinks.len() > 1, &|s| _ = s.sinks.remove(node));
        offer(demand.is_some(), &|s| _ = s.sinks.insert(*node, None));
    }
    for (index, edge) in spec.edges.iter().enumerate() {
        let halved = edge.lower.midpoint(edge.capacity);
        offer(edge.lower > 0, &|s| s.edges[index].lower /= 2);
        offer(halved < edge.capacity, &|s| s.edges[index].capacity = halved);
    }
    found
}
