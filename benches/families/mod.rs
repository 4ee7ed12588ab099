//! Seeded generators of benchmark networks. They know nothing of any solver.
//!
//! Every generator takes a `scale`, which multiplies the number of edges, and a `seed`.

mod applied;
mod instance;
mod parts;
mod practice;
mod shapes;
mod synthetic;

pub use instance::Instance;
use parts::Random;

/// A kind of network that can be generated at any size.
#[derive(Clone, Copy)]
pub struct Family {
    pub name: &'static str,
    pub acyclic: bool,
    generator: Generator,
}

type Generator = fn(f64, &mut Random) -> Instance;

impl Family {
    /// A network with about `scale` times the standard number of edges.
    pub fn generate(&self, scale: f64, seed: u64) -> Instance {
        (self.generator)(scale, &mut rand::SeedableRng::seed_from_u64(seed))
    }

    const fn new(name: &'static str, generator: Generator) -> Self {
        Family { name, acyclic: true, generator }
    }

    const fn with_cycles(self) -> Self {
        Family { acyclic: false, ..self }
    }
}

pub const FAMILIES: &[Family] = &[
    Family::new("layered_long", synthetic::layered_long),
    Family::new("dense", synthetic::dense),
    Family::new("line", synthetic::line),
    Family::new("matching", applied::matching),
    Family::new("scheduling", applied::scheduling),
    Family::new("rmf", synthetic::rmf).with_cycles(),
    Family::new("segmentation", applied::segmentation).with_cycles(),
    Family::new("transport", practice::transport),
    Family::new("hilo", practice::hilo),
    Family::new("inventory", practice::inventory),
    Family::new("unit_mesh", practice::unit_mesh),
    Family::new("nearly_acyclic", practice::nearly_acyclic).with_cycles(),
    Family::new("wide_capacities", shapes::wide_capacities),
    Family::new("ak", shapes::ak),
    Family::new("ak_changed", shapes::ak_changed),
    Family::new("path", shapes::path),
    Family::new("scale_free", shapes::scale_free).with_cycles(),
    Family::new("roads", shapes::roads).with_cycles(),
];
