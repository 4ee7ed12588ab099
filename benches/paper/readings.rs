//! What the variant's gain depends on: every reading of the paper on every generator.

use crate::model::{self, Outcome, Reading, Start};
use crate::networks::{Generator, NODE_COUNTS, sizes};
use crate::work::mean;

const NODES: usize = NODE_COUNTS[0];

/// Relabels from which a network counts as in table 1's slow regime.
const SLOW: u64 = (NODES * NODES / 10) as u64;

const ORIGINAL: Reading = Reading::plain(Start::Distance);
const VARIANT: Reading = Reading::plain(Start::Ord);
const RAISED: Reading = Reading { raise_source: true, ..VARIANT };

#[rustfmt::skip]
const READINGS: [(&str, Reading); 8] = [
    ("A&O", ORIGINAL),
    ("A&O, dead ends take flow", Reading::plain(Start::DistanceKeepingDeadEnds)),
    ("A&O, lifted at once", Reading { lift: true, ..ORIGINAL }),
    ("VA&O", VARIANT),
    ("VA&O, oldest node first", Reading { oldest_first: true, ..VARIANT }),
    ("VA&O, ord as rank", Reading::plain(Start::Rank)),
    ("VA&O, lifted at once", Reading { lift: true, ..VARIANT }),
    ("VA&O, d(s) = n + max ord", RAISED),
];

/// One generator's outcomes: for each reading, one per network.
struct Column(Vec<(Reading, Vec<Outcome>)>);

impl Column {
    fn new(generator: Generator, seed: u64) -> Self {
        let mut column = Self(READINGS.map(|(_, reading)| (reading, Vec::new())).into());
        for (_, network) in generator.networks(sizes(NODES), seed) {
            let graph = &network.graph;
            let flow = ordflow::max_flow(graph, network.source, network.sink, |e| *e.weight());
            let maximum = flow.expect("the generators make valid networks").value();
            for (reading, outcomes) in &mut column.0 {
                let outcome = model::solve(&network, *reading);
                assert_eq!(outcome.value, maximum);
                outcomes.push(outcome);
            }
        }
        column
    }

    fn outcomes(&self, reading: Reading) -> impl Iterator<Item = &Outcome> {
        let matching = self.0.iter().filter(move |(other, _)| *other == reading);
        matching.flat_map(|(_, outcomes)| outcomes)
    }

    fn mean(&self, reading: Reading, measure: impl Fn(&Outcome) -> u64) -> u64 {
        mean(self.outcomes(reading).map(measure).sum(), self.outcomes(reading).count())
    }

    fn operations(&self, reading: Reading) -> u64 {
        self.mean(reading, |outcome| outcome.work.operations())
    }

    fn count(&self, reading: Reading, test: impl Fn(&Outcome) -> bool) -> u64 {
        self.outcomes(reading).filter(|outcome| test(outcome)).count() as u64
    }
}

pub fn print(seed: u64) {
    let columns = Generator::ALL.map(|generator| Column::new(generator, seed));
    let heading = |title: &str| {
        println!("\n{title}, {} networks of {NODES} nodes\n", sizes(NODES).count());
        print_row("", Generator::ALL.map(Generator::name));
    };
    let row = |name, cell: &dyn Fn(&Column) -> u64| print_row(name, columns.iter().map(cell));

    heading("Mean relabels");
    for (name, reading) in READINGS {
        row(name, &|column| column.mean(reading, |outcome| outcome.work.relabels));
    }

    heading("Gain: A&O's operations (NSAT + SAT + RET) over each reading's");
    for (name, reading) in READINGS.into_iter().skip(1) {
        let gain = |column: &Column| {
            let (original, other) = (column.operations(ORIGINAL), column.operations(reading));
            format!("{:.2}", original as f64 / other as f64)
        };
        print_row(name, columns.iter().map(gain));
    }

    heading("Regimes");
    for (name, reading) in [("A&O", ORIGINAL), ("VA&O", VARIANT)] {
        let slow = |column: &Column| column.count(reading, |run| run.work.relabels >= SLOW);
        print_row(&format!("{name}, RET at least n²/10"), columns.iter().map(slow));
    }
    row("mean max ord", &|column| column.mean(VARIANT, |run| run.highest_start as u64));

    heading("The two repairs, in mean operations");
    row("networks that need one", &|column| {
        column.count(VARIANT, |run| run.repair.operations() > 0)
    });
    row("search and go on: in all", &|column| column.operations(VARIANT));
    row("  of which the repair", &|column| column.mean(VARIANT, |run| run.repair.operations()));
    row("raised source: in all", &|column| column.operations(RAISED));
}

fn print_row(name: &str, cells: impl IntoIterator<Item = impl std::fmt::Display>) {
    print!("{name:26}");
    for cell in cells {
        print!(" {cell:>10}");
    }
    println!();
}
