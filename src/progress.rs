//! Operation counts, and the callback that reports them during a solve.

use alloc::boxed::Box;
use core::ops::ControlFlow;

/// The operations a solve has made, as the literature on push-relabel algorithms counts them.
///
/// They are the same on every run. For the functions in [`paper`](crate::paper) they follow from
/// the listings; the tuned methods count a push along a path as one, which is saturating if it
/// fills any arc on the way, and their counts may change between releases.
///
/// # Example
/// ```
/// # let graph = petgraph::graph::DiGraph::<(), u32>::from_edges([(0, 1, 5), (1, 2, 3)]);
/// let flow = ordflow::max_flow(&graph, 0.into(), 2.into(), |e| *e.weight())?;
/// println!("{} relabels", flow.counters().relabels);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Pushes that filled their arc.
    pub saturating_pushes: u64,
    /// Pushes that left room on their arc.
    pub non_saturating_pushes: u64,
    /// Times that a node's label was raised on its own.
    pub relabels: u64,
}

impl Counters {
    #[inline]
    pub(crate) fn count_push(&mut self, saturating: bool) {
        self.saturating_pushes += u64::from(saturating);
        self.non_saturating_pushes += u64::from(!saturating);
    }

    pub(crate) fn operations(self) -> u64 {
        self.saturating_pushes + self.non_saturating_pushes + self.relabels
    }
}

/// What [`Problem::on_progress`](crate::Problem::on_progress) is told; there is an example there.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The work done so far in this solve.
    pub counters: Counters,
}

pub(crate) type Callback<'a> = Box<dyn FnMut(Progress) -> ControlFlow<()> + Send + 'a>;

pub(crate) struct Cancelled;

/// Holds the counters and the callback for the engines.
#[derive(Default)]
pub(crate) struct Monitor<'a> {
    pub counters: Counters,
    pub callback: Option<Callback<'a>>,
    /// All the work so far.
    pub spent: u64,
    /// How much of it there was at the last report.
    reported: u64,
}

impl Monitor<'_> {
    /// Work between reports, in pushes or the like: a few milliseconds of it.
    const INTERVAL: u64 = 1 << 14;

    /// Begins a solve, with a first report so that even the shortest can be cancelled.
    pub fn start(&mut self) -> Result<(), Cancelled> {
        self.counters = Counters::default();
        self.report()
    }

    /// Notes work done, and reports if enough has added up.
    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), Cancelled> {
        self.spent += work as u64;
        if self.spent - self.reported < Self::INTERVAL { Ok(()) } else { self.report() }
    }

    #[cold]
    fn report(&mut self) -> Result<(), Cancelled> {
        self.reported = self.spent;
        let progress = Progress { counters: self.counters };
        match self.callback.as_mut().map(|callback| callback(progress)) {
            Some(ControlFlow::Break(())) => Err(Cancelled),
            _ => Ok(()),
        }
    }
}
