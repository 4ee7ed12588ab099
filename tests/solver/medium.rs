//! Networks of hundreds to thousands of nodes, where gaps, global relabelling and the choice of
//! engine come into play. The reference is too slow here, so each answer is checked as a proof.

use ordflow::Algorithm;
use petgraph::Directed;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::support::Spec;
use crate::support::check::certify;
use crate::support::random::{LIMIT, NODE_CAPACITIES, TERMINALS, add_options};
use crate::support::run::{Context, Instance, Method};

const SOURCE: usize = 0;
const SINK: usize = 1;
/// The first node that is not a terminal.
const INNER: usize = 2;
const UNLIMITED: u128 = u64::MAX as u128;

/// A network under construction.
struct Sketch {
    rng: Pcg64,
    size: usize,
    max_capacity: u128,
    edges: Vec<(usize, usize, u128)>,
}

impl Sketch {
    fn link(&mut self, tail: usize, head: usize) {
        let capacity = self.rng.random_range(1..=self.max_capacity);
        self.edges.push((tail, head, capacity));
    }

    fn below(&mut self, bound: usize) -> usize {
        self.rng.random_range(0..bound)
    }

    fn layers(&mut self, width: usize, count: usize) {
        for place in 0..width {
            self.link(SOURCE, INNER + place);
            self.link(INNER + (count - 1) * width + place, SINK);
        }
        for node in 0..(count - 1) * width {
            for _ in 0..=self.below(4) {
                let head = (node / width + 1) * width + self.below(width);
                self.link(INNER + node, INNER + head);
            }
        }
    }

    /// A path through all nodes, and hops of at most `reach` along it.
    fn spine(&mut self, reach: usize) {
        let last = self.size;
        let name = |place| match place {
            0 => SOURCE,
            _ if place >= last => SINK,
            _ => INNER + place - 1,
        };
        for place in 0..last {
            self.link(name(place), name(place + 1));
            for _ in 0..3 {
                let (one, other) = (self.below(last), 1 + self.below(reach));
                let ends = if reach < last {
                    (one, one + other)
                } else {
                    (one.min(other), one.max(other))
                };
                if ends.0 != ends.1 {
                    self.link(name(ends.0), name(ends.1));
                }
            }
        }
    }

    /// Ties a node to one terminal or the other.
    fn anchor(&mut self, node: usize) {
        match self.rng.random() {
            true => self.link(SOURCE, node),
            false => self.link(node, SINK),
        }
    }

    fn grid(&mut self, both_ways: bool) {
        let side = self.size.isqrt();
        for cell in 0..side * side {
            self.anchor(INNER + cell);
            let right = (cell % side + 1 < side).then_some(cell + 1);
            let down = (cell / side + 1 < side).then_some(cell + side);
            for neighbour in right.into_iter().chain(down) {
                self.link(INNER + cell, INNER + neighbour);
                if both_ways {
                    self.link(INNER + neighbour, INNER + cell);
                }
            }
        }
    }

    /// Layers that leak into the sink at every depth, as an evacuation does over time.
    fn staggered(&mut self) {
        let (width, exits) = (20, 1 + self.below(2));
        let count = self.size / width;
        for place in 0..width {
            self.link(SOURCE, INNER + place);
        }
        for node in 0..(count - 1) * width {
            for _ in 0..3 {
                let head = (node / width + 1) * width + self.below(width);
                self.link(INNER + node, INNER + head);
            }
            if node % width < exits && self.below(count) < 12 {
                self.link(INNER + node, SINK);
            }
        }
    }

    fn closure(&mut self) {
        for node in 1..self.size {
            self.anchor(INNER + node);
            for _ in 0..2 {
                let needed = node - 1 - self.below(node.min(40));
                self.edges.push((INNER + node, INNER + needed, UNLIMITED));
            }
        }
    }
}

pub const SHAPES: u64 = 9;

/// The seed's remainder picks the shape.
pub fn network(seed: u64) -> Spec {
    let mut rng = Pcg64::seed_from_u64(seed);
    let size = *[200, 400, 800, 2500].choose(&mut rng).unwrap();
    let max_capacity = *[1, 10, 1000, 1 << 40].choose(&mut rng).unwrap();
    let mut sketch = Sketch { rng, size, max_capacity, edges: Vec::new() };
    match seed % SHAPES {
        0 => sketch.layers(size.isqrt(), size.isqrt()),
        1 => sketch.layers(5, size / 5),
        2 => sketch.layers(size / 2, 2),
        3 => sketch.spine(size),
        4 => sketch.spine(12),
        5 => sketch.grid(false),
        6 => sketch.grid(true),
        7 => sketch.staggered(),
        _ => sketch.closure(),
    }
    let Sketch { mut rng, mut edges, .. } = sketch;
    let mut name: Vec<_> = (0..INNER + size).collect();
    if rng.random() {
        name.shuffle(&mut rng);
        edges.shuffle(&mut rng);
    }
    let edges = edges.into_iter().map(|e| (name[e.0], name[e.1], e.2));
    Spec::plain(name.len(), name[SOURCE], name[SINK], edges)
}

fn certify_every_algorithm(spec: &Spec) {
    let (graph, nodes) = spec.graph::<Directed>();
    let instance = Instance::new(spec, &graph, &nodes);
    for &algorithm in Algorithm::ALL {
        let _context = Context(&algorithm);
        let answer = instance.solve::<u64>(algorithm).unwrap();
        certify(spec, &answer);
        if spec.limit.is_none() {
            let cut = instance.problem::<u64>(algorithm).min_cut().unwrap();
            assert_eq!(Some(instance.ids.cut(&cut, &u128::from)), answer.cuts[0]);
        }
    }
    if let Some((source, sink)) = spec.plain_terminals() {
        let flow = Method::MaxFlow.solve(&graph, nodes[source], nodes[sink], &|e| {
            spec.edges[*e.weight()].capacity as u64
        });
        certify(spec, &instance.ids.maximum(spec, &flow.unwrap()));
    }
}

#[test]
fn plain_answers_prove_themselves() {
    for seed in 0..8 * SHAPES {
        let _context = Context(&seed);
        certify_every_algorithm(&network(seed));
    }
}

#[test]
fn answers_with_options_prove_themselves() {
    for seed in 100..100 + 3 * SHAPES {
        let _context = Context(&seed);
        let mut spec = network(seed);
        let options = [TERMINALS, NODE_CAPACITIES, TERMINALS | NODE_CAPACITIES | LIMIT];
        // Unlimited edges between the extra terminals would overflow.
        for edge in &mut spec.edges {
            edge.capacity = edge.capacity.min(1 << 40);
        }
        add_options(&mut spec, options[seed as usize % 3], &mut Pcg64::seed_from_u64(seed));
        certify_every_algorithm(&spec);
    }
}

#[test]
fn lower_bounds_taken_from_a_flow_are_met() {
    for seed in 200..200 + 2 * SHAPES {
        let _context = Context(&seed);
        let mut spec = network(seed);
        let (graph, nodes) = spec.graph::<Directed>();
        let known = Instance::new(&spec, &graph, &nodes).solve::<u64>(Algorithm::Auto).unwrap();
        let rng = &mut Pcg64::seed_from_u64(seed);
        for (edge, flow) in spec.edges.iter_mut().zip(known.flows) {
            edge.lower = rng.random_range(0..=flow.amount);
        }
        certify_every_algorithm(&spec);
    }
}
