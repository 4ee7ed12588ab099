//! The calls for closures and covers, against the peers on the same reductions.

use anyhow::Result;

use crate::call::Call;
use crate::child::{Budget, Runner};
use crate::job::Job;
use crate::peer::Peer;
use crate::report::{Destination, Table};
use crate::selection::Selection;
use crate::statistics::Ratio;
use crate::timing::fastest;

#[derive(clap::Args)]
pub struct Jobs {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    destination: Destination,
}

impl Jobs {
    pub fn run(&self) -> Result<()> {
        let caption = format!(
            "Milliseconds, best of {}, and in brackets the speed-up over the fastest peer on the reduction. `nested_closures` takes 1,000 steps and `closures_by_ratio` sizes of 1, and their brackets give a multiple of `max_closure`. {}",
            self.budget.runs,
            self.selection.describe(),
        );
        let titles = [&["fastest peer", "its time"][..], &Call::ALL.map(Call::title)].concat();
        let mut table = Table::new(self.destination.file("jobs.md")?, &caption, &titles);
        let race = self.budget.race(self.selection.scale);
        for case in self.selection.cases("open_pit") {
            let case = case?;
            let calls = Call::ALL.into_iter().filter(|call| call.pose(&case.instance).is_some());
            let mut jobs: Vec<_> = Peer::all().map(Job::Peer).collect();
            let peer_count = jobs.len();
            jobs.extend(calls.map(Job::Call));
            let timings = race.best_times(&mut Runner::new(&case)?, &jobs)?;

            let (peer, peer_timing) = fastest(&timings[..peer_count]);
            let timing_of = |call| {
                timings.iter().find(|(job, _)| *job == Job::Call(call)).map(|(_, timing)| timing)
            };
            let cell = |call| {
                let timing = timing_of(call)?;
                let ratio = match call {
                    Call::NestedClosures | Call::ClosuresByRatio => {
                        Ratio::of(timing, timing_of(Call::MaxClosure)?)
                    }
                    _ => Ratio::of(peer_timing, timing),
                };
                Some(format!("{} ({ratio})", timing.cell()))
            };
            let cells = Call::ALL.map(|call| cell(call).unwrap_or("n/a".into()));
            table.row(&case.label(), [peer.title(), peer_timing.cell()].into_iter().chain(cells));
        }
        table.save()
    }
}
