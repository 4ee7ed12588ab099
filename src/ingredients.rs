//! The optimisations that a build can leave out, so that a benchmark can put a price on each.
//!
//! Building with `ORDFLOW_WITHOUT=pairs` in the environment leaves one out. No answer changes.

#[allow(dead_code, reason = "only some targets have huge pages")]
pub(crate) const HUGE_PAGES: bool = is_used("huge_pages");
/// Letting small arrays share huge pages.
#[allow(dead_code, reason = "only some targets have huge pages")]
pub(crate) const POOL: bool = is_used("pool");
/// Amounts in 32 bits, where the flow fits those.
pub(crate) const SHORT_WORDS: bool = is_used("short_words");
/// Copying the core, numbered by `ord`.
pub(crate) const EXCERPT: bool = is_used("excerpt");
/// Finding the order level by level, within the first pass.
pub(crate) const LEVELS: bool = is_used("levels");
/// Changing sides when the first gets nowhere.
pub(crate) const TRIAL: bool = is_used("trial");
pub(crate) const PREFETCH: bool = is_used("prefetch");
/// Using links that are already grouped by node where they lie.
pub(crate) const IN_PLACE: bool = is_used("in_place");
/// Joining opposite links.
pub(crate) const PAIRS: bool = is_used("pairs");
/// Moving the scarcer of supply and demand.
pub(crate) const SCARCER_SIDE: bool = is_used("scarcer_side");
/// Moving the side nearer to a narrow place between layers.
pub(crate) const WAIST: bool = is_used("waist");
/// Starting the forest from distances.
pub(crate) const DISTANCES: bool = is_used("distances");
/// Knowing that all inner links have one capacity, rather than reading each.
pub(crate) const UNIFORM: bool = is_used("uniform");
/// Letting nodes join the forest downstream first, where no arc can fill.
pub(crate) const STAGES: bool = is_used("stages");
/// Filling a root's own arcs in a loop of their own.
pub(crate) const POURING: bool = is_used("pouring");
/// Giving the distances up when excess only climbs.
pub(crate) const FLATTENING: bool = is_used("flattening");

const fn is_used(name: &str) -> bool {
    let Some(left_out) = option_env!("ORDFLOW_WITHOUT") else { return true };
    let (name, left_out, mut same) = (name.as_bytes(), left_out.as_bytes(), 0);
    while same < name.len() && same < left_out.len() && name[same] == left_out[same] {
        same += 1;
    }
    same < name.len() || same < left_out.len()
}
