//! ordflow against its peers.

use anyhow::Result;
use ordflow::Algorithm;

use crate::chart::bars::{self, Group};
use crate::child::{Budget, Runner};
use crate::job::Job;
use crate::peer::Peer;
use crate::population;
use crate::race::{MARGIN, Race};
use crate::report::{self, Destination, Table, grouped};
use crate::selection::Selection;
use crate::statistics::Ratio;
use crate::timing::{Timing, fastest};

const OURS: [Job; 2] = [Job::MaxFlow, Job::Method(Algorithm::ExcessScaling)];

#[derive(clap::Args)]
pub struct Comparison {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    budget: Budget,
    /// Peers to run, separated by commas [default: all]
    #[arg(long, value_delimiter = ',')]
    peers: Vec<Peer>,
    /// Gives every peer the whole limit, however far behind it is
    #[arg(long)]
    exhaustive: bool,
    #[command(flatten)]
    destination: Destination,
}

/// The peer to run first, where it is not the usual one. This only saves time: the sooner the best
/// has run, the sooner the others are cut off.
fn likely_fastest(family: &str) -> Option<Peer> {
    match family {
        "path" => Some(Peer::FordFulkerson),
        "ak" | "evacuation" => Some(Peer::Lemon),
        "matching" | "inventory" | "many_terminals" => Some(Peer::Bk),
        _ => None,
    }
}

impl Comparison {
    pub fn run(&self) -> Result<()> {
        let mut table =
            Table::new(self.destination.file("peers.md")?, &self.caption(), &self.titles());
        let (mut groups, mut acyclic, mut all) = (Vec::new(), Vec::new(), Vec::new());
        let mut posed = Vec::new();
        for case in self.selection.cases("listed") {
            let case = case?;
            let mut runner = Runner::new(&case)?;
            let timings = self.measure(&mut runner, &case.name)?;
            let (ours, peers) = timings.split_at(OURS.len());
            let (peer, peer_timing) = fastest(peers);
            let peer = peer_timing.median().map_or("none finished".into(), |_| peer.title());
            let ratios = [0, 1].map(|engine| Ratio::of(peer_timing, &ours[engine].1));

            let value = runner.value().map_or("–".into(), |value| grouped(value as usize));
            let mut cells = vec![grouped(case.instance.edges.len()), value];
            cells.extend(timings.iter().map(|(_, timing)| timing.cell()));
            cells.push(peer.clone());
            cells.extend(ratios.map(|ratio| ratio.to_string()));
            table.row(&case.label(), cells);
            groups.push(Group { label: case.words(), note: peer, ratios });
            acyclic.extend(case.acyclic.then_some(ratios));
            all.push(ratios);
            posed.extend(case.question.map(|question| (question, ratios)));
        }
        if acyclic.len() == all.len() {
            acyclic.clear();
        }
        let means = [("geometric mean, acyclic", acyclic), ("geometric mean, all", all)];
        for (label, rows) in means.into_iter().filter(|(_, rows)| !rows.is_empty()) {
            let ratios =
                [0, 1].map(|engine| Ratio::geometric_mean(rows.iter().map(|row| row[engine])));
            table.row(label, ratios.map(|ratio| ratio.to_string()));
            groups.push(Group { label: label.into(), note: String::new(), ratios });
        }
        table.save()?;
        report::save(&self.destination.file("peers.svg")?, &bars::draw(&groups)?)?;
        if posed.is_empty() { Ok(()) } else { population::report(&posed, &self.destination) }
    }

    fn peers(&self) -> impl Iterator<Item = Peer> {
        let chosen = |peer: &Peer| self.peers.is_empty() || self.peers.contains(peer);
        Peer::all().filter(chosen)
    }

    fn caption(&self) -> String {
        let thrift = format!(" A peer is cut off at {MARGIN} times the best.");
        format!(
            "Milliseconds, best of {}; \"> x\" was cut off at x, and \"n/a\" does not apply.{} MineFlow, HPF and BK stop at the cut. A speed-up is the fastest peer's time over ours. {}",
            self.budget.runs,
            if self.exhaustive { "" } else { &thrift },
            self.selection.describe(),
        )
    }

    fn titles(&self) -> Vec<String> {
        let mut titles = vec!["edges".to_string(), "flow".to_string()];
        titles.extend(OURS.into_iter().chain(self.peers().map(Job::Peer)).map(Job::title));
        titles.push("fastest peer".into());
        titles.extend(OURS.map(|job| format!("{} speed-up", job.title())));
        titles
    }

    /// Ours and then the peers, in the order of the columns.
    fn measure(&self, runner: &mut Runner, name: &str) -> Result<Vec<(Job, Timing)>> {
        let mut peers: Vec<Peer> = self.peers().collect();
        peers.sort_by_key(|&peer| Some(peer) != likely_fastest(name));
        let jobs: Vec<_> = OURS.into_iter().chain(peers.into_iter().map(Job::Peer)).collect();
        let race = Race { exhaustive: self.exhaustive, ..self.budget.race(self.selection.scale) };
        let mut timings = race.best_times(runner, &jobs)?;
        timings.sort_by_key(|(job, _)| job.peer());
        Ok(timings)
    }
}
