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

/// The classic families and the applied ones.
const LISTED: &str = "listed";
/// Shapes met in practice.
const PRACTICE: &str = "practice";
/// Checks against cliffs.
const OTHER: &str = "other";
pub const GROUPS: [&str; 3] = [LISTED, PRACTICE, OTHER];

/// A kind of network that can be generated at any size.
#[derive(Clone, Copy)]
pub struct Family {
    pub name: &'static str,
    pub acyclic: bool,
    /// One of [`GROUPS`].
    pub group: &'static str,
    generator: Generator,
}

type Generator = fn(f64, &mut Random) -> Instance;

impl Family {
    /// A network with about `scale` times the standard number of edges.
    pub fn generate(&self, scale: f64, seed: u64) -> Instance {
        (self.generator)(scale, &mut rand::SeedableRng::seed_from_u64(seed))
    }

    pub fn named(name: &str) -> Option<&'static Family> {
        FAMILIES.iter().find(|family| family.name == name)
    }

    const fn listed(name: &'static str, generator: Generator) -> Self {
        Family { name, acyclic: true, group: LISTED, generator }
    }

    const fn practice(name: &'static str, generator: Generator) -> Self {
        Family { group: PRACTICE, ..Self::listed(name, generator) }
    }

    const fn other(name: &'static str, generator: Generator) -> Self {
        Family { group: OTHER, ..Self::listed(name, generator) }
    }

    const fn with_cycles(self) -> Self {
        Family { acyclic: false, ..self }
    }
}

pub const FAMILIES: &[Family] = &[
    Family::listed("random_dag", synthetic::random_dag),
    Family::listed("layered_wide", synthetic::layered_wide),
    Family::listed("layered_long", synthetic::layered_long),
    Family::listed("dense", synthetic::dense),
    Family::listed("line", synthetic::line),
    Family::listed("matching", applied::matching),
    Family::listed("scheduling", applied::scheduling),
    Family::listed("evacuation", applied::evacuation),
    Family::listed("open_pit", applied::open_pit),
    Family::listed("rmf", synthetic::rmf).with_cycles(),
    Family::listed("segmentation", applied::segmentation).with_cycles(),
    Family::practice("transport", practice::transport),
    Family::practice("hilo", practice::hilo),
    Family::practice("random_closure", practice::random_closure),
    Family::practice("inventory", practice::inventory),
    Family::practice("unit_mesh", practice::unit_mesh),
    Family::practice("nearly_acyclic", practice::nearly_acyclic).with_cycles(),
    Family::practice("volume", practice::volume).with_cycles(),
    Family::other("drainage", shapes::drainage),
    Family::other("skewed", shapes::skewed),
    Family::other("many_terminals", shapes::many_terminals),
    Family::other("wide_capacities", shapes::wide_capacities),
    Family::other("ak", shapes::ak),
    Family::other("ak_changed", shapes::ak_changed),
    Family::other("path", shapes::path),
    Family::other("grid", shapes::grid),
    Family::other("scale_free", shapes::scale_free).with_cycles(),
    Family::other("roads", shapes::roads).with_cycles(),
];
