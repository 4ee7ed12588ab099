//! The tables and the chart that sum up a comparison.

use anyhow::Result;

use crate::case::Label;
use crate::measure::row::{Row, nanoseconds_an_edge, spread};
use crate::report::chart::{bars, dots};
use crate::report::table::Page;
use crate::solvers::call::Call;
use crate::solvers::job::Job;
use crate::solvers::peer::Peer;

/// Each band of sizes, with the number of edges at which it ends.
const SIZES: [(&str, usize); 5] = [
    ("under 3,000 edges", 3_000),
    ("3,000 to 20,000 edges", 20_000),
    ("20,000 to 200,000 edges", 200_000),
    ("200,000 to a million edges", 1_000_000),
    ("over a million edges", usize::MAX),
];

pub struct Standings<'a> {
    /// The columns of the rows.
    pub jobs: &'a [Job],
    pub rows: &'a [Row],
}

struct Group<'a> {
    name: &'static str,
    rows: Vec<&'a Row>,
}

impl Standings<'_> {
    pub fn write(&self, page: &mut Page) {
        self.write_calls(page, "the fastest peer", &self.peers());
        let compiled = self.columns(|job| job.peer().is_some_and(|peer| !peer.is_petgraph()));
        self.write_calls(page, "the fastest C or C++ peer", &compiled);
        self.write_calls(page, "`dinics`", &self.columns(|job| job == Job::Peer(Peer::Dinics)));

        self.write_groups(page, "question", &self.by_question());
        let mut by_size = self.groups(|label| Some(size(label)));
        by_size.sort_by_key(|group| group.rows[0].label.edges);
        self.write_groups(page, "size", &by_size);
        self.write_groups(page, "order of edges", &self.groups(|label| Some(order(label))));
        self.write_groups(page, "graph", &self.groups(|label| label.graph));
    }

    /// A dot for each posed network, or else bars. `None` unless both of its calls were timed.
    pub fn chart(&self) -> Result<Option<String>> {
        let column = |call| self.jobs.iter().position(|&job| job == Job::Call(call));
        let (Some(max_flow), Some(variant)) = (column(Call::MaxFlow), column(Call::OrdMaxFlow))
        else {
            return Ok(None);
        };
        let series = |rows: &[&Row]| {
            [max_flow, variant].map(|call| spread(rows.iter().copied(), &self.peers(), call))
        };
        let mut groups = self.by_question();
        groups.push(Group { name: "all", rows: self.rows.iter().collect() });
        if self.rows.iter().all(|row| row.label.graph.is_some()) {
            let sample = |group: &Group| dots::Sample {
                label: group.name.into(),
                series: series(&group.rows),
            };
            return dots::draw(&groups.iter().map(sample).collect::<Vec<_>>()).map(Some);
        }
        let bars = |label: &str, note: String, rows: &[&Row]| bars::Group {
            label: label.into(),
            note,
            ratios: series(rows).map(|spread| spread.mean()),
        };
        let networks = self.rows.iter().map(|row| bars(&row.label.name, self.winner(row), &[row]));
        let means =
            groups.iter().map(|group| bars(group.name, "geometric mean".into(), &group.rows));
        bars::draw(&networks.chain(means).collect::<Vec<_>>()).map(Some)
    }

    fn write_calls(&self, page: &mut Page, rival: &str, rivals: &[usize]) {
        if rivals.is_empty() {
            return;
        }
        let caption = format!("Speed-up over {rival} on each network, in geometric mean.");
        let titles = ["networks", "mean", "worst", "lost", "worst on", "ns an edge"];
        page.table(&caption, "call", &titles);
        for call in self.calls() {
            let spread = spread(self.rows, rivals, call);
            let mut cells = vec![spread.ratios().len().to_string()];
            cells.extend(spread.as_speed_ups());
            cells.push(spread.name_at(spread.least()));
            cells.push(nanoseconds_an_edge(self.rows, call));
            page.row(&self.jobs[call].title(), cells);
        }
    }

    fn write_groups(&self, page: &mut Page, corner: &str, groups: &[Group]) {
        if groups.len() < 2 {
            return;
        }
        let caption = format!("Over the fastest peer, by {corner}: mean (worst, lost).");
        let mut titles = vec!["networks".to_string()];
        titles.extend(self.calls().into_iter().map(|call| self.jobs[call].title()));
        page.table(&caption, corner, &titles);
        for group in groups {
            let mut cells = vec![group.rows.len().to_string()];
            for call in self.calls() {
                let spread = spread(group.rows.iter().copied(), &self.peers(), call);
                let [mean, worst, lost] = spread.as_speed_ups();
                cells.push(format!("{mean} ({worst}, {lost})"));
            }
            page.row(group.name, cells);
        }
    }

    fn by_question(&self) -> Vec<Group<'_>> {
        self.groups(|label| Some(label.question))
    }

    /// The rows by the name that each is given, in the order in which the names first come.
    fn groups(&self, name_of: impl Fn(&Label) -> Option<&'static str>) -> Vec<Group<'_>> {
        let mut groups: Vec<Group> = Vec::new();
        for row in self.rows {
            let Some(name) = name_of(&row.label) else { continue };
            match groups.iter_mut().find(|group| group.name == name) {
                Some(group) => group.rows.push(row),
                None => groups.push(Group { name, rows: vec![row] }),
            }
        }
        groups
    }

    fn winner(&self, row: &Row) -> String {
        let peers = self.peers();
        let best = row.fastest(&peers);
        let winner = peers.into_iter().find(|&peer| row.timings[peer] == best);
        match winner {
            Some(peer) if best.finished().is_some() => self.jobs[peer].title(),
            _ => "none finished".into(),
        }
    }

    fn calls(&self) -> Vec<usize> {
        self.columns(|job| job.peer().is_none())
    }

    fn peers(&self) -> Vec<usize> {
        self.columns(|job| job.peer().is_some())
    }

    fn columns(&self, is_wanted: impl Fn(Job) -> bool) -> Vec<usize> {
        (0..self.jobs.len()).filter(|&column| is_wanted(self.jobs[column])).collect()
    }
}

fn size(label: &Label) -> &'static str {
    SIZES[SIZES.partition_point(|&(_, end)| end <= label.edges)].0
}

fn order(label: &Label) -> &'static str {
    if label.is_sorted_by_tail { "sorted by tail" } else { "not sorted" }
}

#[test]
fn each_network_is_held_to_its_own_fastest_peer() -> Result<()> {
    use crate::report::timing::Timing::{CutOff, Finished};
    let row = |question: &'static str, timings: [_; 4]| {
        let name = question.into();
        let label = Label { name, question, graph: Some("g"), edges: 9, is_sorted_by_tail: true };
        Row { label, timings: timings.to_vec() }
    };
    let rows = [
        row("won", [Finished(1.0), Finished(2.0), Finished(8.0), CutOff(32.0)]),
        row("lost", [Finished(2.0), Finished(2.0), Finished(4.0), Finished(1.0)]),
    ];
    let ours = [Call::MaxFlow, Call::OrdMaxFlow].map(Job::Call);
    let jobs = [ours, [Peer::Bk, Peer::Dinics].map(Job::Peer)].concat();
    let standings = Standings { jobs: &jobs, rows: &rows };
    let mut page = Page::quiet();
    standings.write(&mut page);
    for figures in ["2.00× | 0.50× | 1 | lost", "4.00× | 2.00× | 0", "> 4.00× | 0.50× | 1"] {
        assert!(page.text().contains(&format!("| max_flow | 2 | {figures}")), "{figures}");
    }
    assert_eq!(standings.chart()?.unwrap().matches("<circle").count(), 8);
    Ok(())
}
