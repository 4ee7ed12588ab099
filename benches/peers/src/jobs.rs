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

/// A peer is cut off once it has taken this many times as long as the best so far.
const MARGIN: f64 = 1.5;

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
            "Milliseconds, median of {}, and in brackets the speed-up over the fastest peer on the reduction. `nested_closures` takes 1,000 steps, and its brackets give a multiple of `max_closure`. {}",
            self.budget.runs,
            self.selection.describe(),
        );
        let titles = [&["fastest peer", "its time"][..], &Call::ALL.map(Call::title)].concat();
        let mut table = Table::new(self.destination.file("jobs.md")?, &caption, &titles);
        let limit = self.budget.limit_ms(self.selection.scale);
        for case in self.selection.cases("open_pit") {
            let case = case?;
            let calls = Call::ALL.into_iter().filter(|call| call.pose(&case.instance).is_some());
            let mut runner = Runner::new(&case)?;
            let (mut peers, mut allowance) = (Vec::new(), limit);
            for peer in Peer::all().filter(|peer| peer.applies_to(&case.instance)).map(Job::Peer) {
                let timing = runner.run(peer, allowance)?;
                allowance = timing.median().map_or(allowance, |time| allowance.min(MARGIN * time));
                peers.push((peer, timing));
            }
            let mut timings = vec![fastest(&peers).clone()];
            for call in calls.map(Job::Call) {
                timings.push((call, runner.run(call, limit)?));
            }
            runner.complete(&mut timings, self.budget.runs, limit)?;

            let (peer, peer_timing) = &timings[0];
            let timing_of = |call| {
                timings.iter().find(|(job, _)| *job == Job::Call(call)).map(|(_, timing)| timing)
            };
            let cell = |call| {
                let timing = timing_of(call)?;
                let ratio = match call {
                    Call::NestedClosures => Ratio::of(timing, timing_of(Call::MaxClosure)?),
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
