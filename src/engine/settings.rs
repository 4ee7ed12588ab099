//! Which methods run, and where they report.

use crate::progress::Monitor;

/// Which methods solve a problem. All give the same value and the same cuts; where several flows
/// are maximum, they may give different ones. All take O(nm + n² log U) time, as
/// [`max_flow`](crate::max_flow) does.
///
/// # Example
/// ```
/// use ordflow::{Algorithm, Problem};
/// # let graph = petgraph::graph::DiGraph::<(), u32>::from_edges([(0, 1, 5), (1, 2, 3)]);
/// let problem = Problem::new(&graph, |e| *e.weight()).source(0.into()).sink(2.into());
/// assert_eq!(problem.algorithm(Algorithm::ExcessScaling).solve()?.value(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// [`Pseudoflow`](Self::Pseudoflow), but for tiny networks, which get augmenting paths. The
    /// choice may change between releases.
    #[default]
    Auto,
    /// The paper's variant alone, as [`ord_max_flow`](crate::ord_max_flow) runs it.
    ExcessScaling,
    /// Another name for [`Pseudoflow`](Self::Pseudoflow), whose trees serve image-like networks too.
    SearchTrees,
    /// Hochbaum's pseudoflow forest. If O(m) work does not finish the job, excess scaling does.
    Pseudoflow,
}

impl Algorithm {
    /// Every choice, for tests that should run under each.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::ExcessScaling, Self::SearchTrees, Self::Pseudoflow];
}

/// The settings of a solve. Its steps are methods of this, each in the file that describes it.
#[derive(Default)]
pub(crate) struct Engine<'a> {
    pub algorithm: Algorithm,
    /// Set by tests: the forest's budget.
    pub forest_cap: Option<u64>,
    /// Set by tests: the operations after which each of the forest's trials fails. The variant then changes
    /// sides before it starts.
    pub change_sides_after: Option<u64>,
    pub monitor: Monitor<'a>,
}

impl Engine<'_> {
    /// One that makes the same choices.
    pub fn without_callback(&self) -> Engine<'static> {
        let Self { algorithm, forest_cap, change_sides_after, monitor: _ } = *self;
        Engine { algorithm, forest_cap, change_sides_after, monitor: Monitor::default() }
    }
}
