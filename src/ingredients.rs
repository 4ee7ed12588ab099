//! The optimisations that a build can leave out, so that a benchmark can put a price on each.
//!
//! Building with `ORDFLOW_WITHOUT=twins` in the environment leaves one out. No answer changes.

#[allow(dead_code, reason = "only some targets have huge pages")]
pub(crate) const HUGE_PAGES: bool = is_used("huge_pages");
/// Letting the arrays of a large solve share huge pages, and take each other's place.
#[allow(dead_code, reason = "only some targets have huge pages")]
pub(crate) const POOL: bool = is_used("pool");
/// Amounts in 32 bits, where the flow fits those.
pub(crate) const SHORT_WORDS: bool = is_used("short_words");
pub(crate) const PREFETCH: bool = is_used("prefetch");
/// Augmenting paths on bit sets, for the smallest networks.
pub(crate) const TINY: bool = is_used("tiny");
/// Copying links that come sorted by node, instead of sorting them.
pub(crate) const SORTED_LINKS: bool = is_used("sorted_links");
/// Ordering by Kahn's algorithm for the forest, instead of by `toposort`.
pub(crate) const KAHN: bool = is_used("kahn");
/// Making twins of opposite arcs.
pub(crate) const TWINS: bool = is_used("twins");
/// Knowing that all inner links have one capacity, instead of reading each.
pub(crate) const UNIFORM: bool = is_used("uniform");
/// Moving the scarcer of supply and demand.
pub(crate) const SCARCER_SIDE: bool = is_used("scarcer_side");
/// Lowering each offer to what its node's own links carry, before that choice.
pub(crate) const LOCAL_BOUNDS: bool = is_used("local_bounds");
/// Running the forest first on the network as it comes, instead of on its core.
pub(crate) const FIRST_TRY: bool = is_used("first_try");
/// Giving up the forest's second try when it gets nowhere.
pub(crate) const TRIAL: bool = is_used("trial");
/// Starting excess scaling greedily, where no arc can fill.
pub(crate) const GREEDY: bool = is_used("greedy");
/// Starting it by gathering instead, if such a network is long or has cycles.
pub(crate) const GATHERING: bool = is_used("gathering");
/// Pausing excess scaling for a spanning forest and a blocking flow.
pub(crate) const PAUSES: bool = is_used("pauses");
/// Letting nodes join the forest downstream first, where no arc can fill.
pub(crate) const STAGES: bool = is_used("stages");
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
