//! Everything that can be timed in a child process, and how to start it.

use std::path::Path;
use std::process::Command;

use ordflow::Algorithm;

use crate::call::Call;
use crate::peer::Peer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    MaxFlow,
    MaxFlowU32,
    MaxFlowI128,
    Method(Algorithm),
    /// `max_flow` on the same network turned round.
    Turned,
    MinCut,
    Matching,
    Call(Call),
    CloneGraph,
    Peer(Peer),
}

impl Job {
    /// Its name in a table, and on a worker's command line.
    pub fn title(self) -> String {
        match self {
            Job::MaxFlow => "max_flow".into(),
            Job::MaxFlowU32 => "u32".into(),
            Job::MaxFlowI128 => "i128".into(),
            Job::Method(algorithm) => format!("{algorithm:?}"),
            Job::Turned => "turned round".into(),
            Job::Matching => "bipartite_matching".into(),
            Job::MinCut => "min_cut".into(),
            Job::Call(call) => call.title().into(),
            Job::CloneGraph => "clone".into(),
            Job::Peer(peer) => peer.title().into(),
        }
    }

    pub fn titled(title: &str) -> Result<Job, &'static str> {
        let plain = [Job::MaxFlow, Job::MaxFlowU32, Job::MaxFlowI128, Job::MinCut, Job::CloneGraph];
        let methods = Algorithm::ALL.iter().copied().map(Job::Method);
        let mut jobs = plain
            .into_iter()
            .chain([Job::Turned, Job::Matching])
            .chain(methods)
            .chain(Call::ALL.map(Job::Call))
            .chain(Peer::all().chain(Peer::MATCHERS).map(Job::Peer));
        jobs.find(|job| job.title() == title).ok_or("no job has this title")
    }

    pub fn peer(self) -> Option<Peer> {
        match self {
            Job::Peer(peer) => Some(peer),
            _ => None,
        }
    }

    pub fn command(self, worker: &Path, network: &Path) -> Command {
        let mut worker = Command::new(worker);
        worker.arg("worker").arg(self.title());
        let mut command = self.peer().and_then(Peer::driver).unwrap_or(worker);
        command.arg(network);
        command
    }
}
