//! The optimisations that a build can leave out, so that a benchmark can put a price on each.
//!
//! `RUSTFLAGS='--cfg ordflow_without="pairs"'` leaves one out, and no answer changes.

#[derive(Clone, Copy)]
pub(crate) enum Ingredient {
    HugePages,
    /// Asking for an array's small pages all at once.
    Populate,
    Prefetch,
    /// Using links that are already grouped by node where they lie.
    InPlace,
    /// Joining opposite links.
    Pairs,
    /// Moving the scarcer of supply and demand.
    ScarcerSide,
    /// Starting the forest from distances.
    Distances,
    /// Giving the distances up when excess only climbs.
    Flattening,
}

#[inline(always)]
pub(crate) const fn is_used(ingredient: Ingredient) -> bool {
    !match ingredient {
        Ingredient::HugePages => cfg!(ordflow_without = "huge_pages"),
        Ingredient::Populate => cfg!(ordflow_without = "populate"),
        Ingredient::Prefetch => cfg!(ordflow_without = "prefetch"),
        Ingredient::InPlace => cfg!(ordflow_without = "in_place"),
        Ingredient::Pairs => cfg!(ordflow_without = "pairs"),
        Ingredient::ScarcerSide => cfg!(ordflow_without = "scarcer_side"),
        Ingredient::Distances => cfg!(ordflow_without = "distances"),
        Ingredient::Flattening => cfg!(ordflow_without = "flattening"),
    }
}
