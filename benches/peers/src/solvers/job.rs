//! What a child process can be asked to do.

use anyhow::{Result, bail};
use clap::ValueEnum;
use petgraph::algo::{dinics, ford_fulkerson};
use petgraph::graph::UnGraph;

use super::call::Call;
use super::flows::Network;
use super::peer::Peer;
use super::task::{Answer, Task, task};
use crate::bipartite::{Bipartite, with_ordflow, with_petgraph};
use crate::families::Instance;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    Call(Call),
    /// `bipartite_matching`, on a network from `Bipartite::reduction`.
    Matching,
    Peer(Peer),
}

impl Job {
    /// Its name in a table.
    pub fn title(self) -> String {
        match self {
            Job::Call(call) => call.title().into(),
            Job::Matching => "bipartite_matching".into(),
            Job::Peer(peer) => peer.title().into(),
        }
    }

    /// Its name on a worker's command line.
    pub fn word(self) -> String {
        match self {
            Job::Call(call) => call.to_possible_value().expect("none is skipped").get_name().into(),
            _ => self.title(),
        }
    }

    pub fn from_word(word: &str) -> Result<Job, &'static str> {
        let calls = Call::value_variants().iter().copied().map(Job::Call);
        let peers = Peer::all().chain(Peer::MATCHERS).map(Job::Peer);
        let mut jobs = calls.chain([Job::Matching]).chain(peers);
        jobs.find(|job| job.word() == word).ok_or("expected `dinics` or a name that --calls takes")
    }

    pub fn peer(self) -> Option<Peer> {
        match self {
            Job::Peer(peer) => Some(peer),
            _ => None,
        }
    }

    pub fn needs_flows(self) -> bool {
        matches!(self, Job::Call(call) if call.needs_flows())
    }

    /// As [`Call::prepare`], for any job that is written in Rust.
    pub fn prepare(self, instance: &Instance, flows: Vec<u64>) -> Result<Option<Task>> {
        let task = match self {
            Job::Call(call) => return Ok(call.prepare(instance, flows)),
            Job::Matching => matching(instance, with_ordflow),
            Job::Peer(Peer::MaximumMatching) => matching(instance, with_petgraph),
            Job::Peer(Peer::Dinics) => task(Network::new(instance), |network| {
                let (value, flows) = dinics(&network.graph, network.source, network.sink);
                Ok(Answer::new(value, flows))
            }),
            Job::Peer(Peer::FordFulkerson) => task(Network::new(instance), |network| {
                let (value, flows) = ford_fulkerson(&network.graph, network.source, network.sink);
                Ok(Answer::new(value, flows))
            }),
            Job::Peer(peer) => bail!("{} has a driver of its own", peer.title()),
        };
        Ok(Some(task))
    }
}

fn matching(instance: &Instance, solve: fn(&UnGraph<(), ()>) -> Result<usize>) -> Task {
    let graph = Bipartite::from_reduction(instance).to_graph();
    task(graph, move |graph| Ok(Answer::new(solve(graph)? as u64, ())))
}
