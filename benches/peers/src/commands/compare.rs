//! ordflow's main calls against its peers.

use anyhow::{Result, ensure};

use super::standings::Standings;
use crate::measure::child::Entrant;
use crate::measure::race::Budget;
use crate::measure::row::details;
use crate::report::table::{Destination, Page};
use crate::selection::{Sample, Selection, Set};
use crate::solvers::call::Call;
use crate::solvers::job::Job;
use crate::solvers::peer::Peer;

/// Those whose drivers can solve networks in turn.
const EVERYDAY_PEERS: [Peer; 3] = [Peer::Bk, Peer::Lemon, Peer::Dinics];

#[derive(clap::Args)]
pub struct Comparison {
    #[command(flatten)]
    selection: Selection,
    /// Calls to time, separated by commas
    #[arg(long, value_delimiter = ',', default_value = "max_flow,min_cut,floats,ord_max_flow")]
    calls: Vec<Call>,
    /// Peers to run, separated by commas [default: bk, lemon and dinics for everyday; all but ford-fulkerson for large; else all]
    #[arg(long, value_delimiter = ',')]
    peers: Vec<Peer>,
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    destination: Destination,
}

impl Comparison {
    pub fn run(&self) -> Result<()> {
        self.selection.samples()?.iter().try_for_each(|sample| self.report(sample))
    }

    fn report(&self, sample: &Sample) -> Result<()> {
        let calls = self.calls.iter().copied().map(Job::Call);
        let jobs: Vec<Job> = calls.chain(self.peers()?.into_iter().map(Job::Peer)).collect();
        let entrants: Vec<_> = jobs.iter().copied().map(Entrant::new).collect();
        let rows = self.budget.measure(sample, &entrants)?;

        let introduction = self.budget.introduce(sample);
        let standings = Standings { jobs: &jobs, rows: &rows };
        let mut page = Page::default();
        page.introduce(&introduction);
        standings.write(&mut page);
        self.destination.save(&format!("{}.md", sample.name), page.text())?;

        let titles: Vec<_> = jobs.iter().map(|job| job.title()).collect();
        let details = details(&introduction, &titles, &rows);
        self.destination.save(&format!("{}-times.md", sample.name), details.text())?;
        if let Some(chart) = standings.chart()? {
            self.destination.save(&format!("{}.svg", sample.name), &chart)?;
        }
        Ok(())
    }

    fn peers(&self) -> Result<Vec<Peer>> {
        let set = self.selection.set;
        if self.peers.is_empty() {
            return Ok(match set {
                Set::Everyday => EVERYDAY_PEERS.to_vec(),
                Set::Large => Peer::all().filter(|&peer| peer != Peer::FordFulkerson).collect(),
                Set::Families | Set::Files => Peer::all().collect(),
            });
        }
        ensure!(
            set != Set::Everyday || self.peers.iter().all(|peer| EVERYDAY_PEERS.contains(peer)),
            "only bk, lemon and dinics run on the everyday networks"
        );
        Ok(self.peers.clone())
    }
}
